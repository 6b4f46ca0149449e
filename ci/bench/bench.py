"""Measures dppv against FEniCSx, under growth, and on an unstructured mesh. Prints Markdown.

Usage: bench.py PROGRAM [peer] [growth] [mesh]. Exits with 1 if a target is missed.
"""
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable

REPEATS = 3
CORES = len(os.sched_getaffinity(0))
SIMPLE = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
PROBLEMS = [("triangle", 1, 400, "split"), ("triangle", 3, 80, "ldlt"),
            ("hexahedron", 1, 32, "split"), ("tetrahedron", 2, 16, "split")]
GROWTH = [("triangle", 400, 1268), ("hexahedron", 49, 107)]


@dataclass
class Run:
    seconds: float
    bytes: float
    values: dict[str, float]
    levels: list[dict[str, Any]]


def median_run(measure: Callable[[], Run]) -> Run:
    return sorted((measure() for _ in range(REPEATS)), key=lambda run: run.seconds)[REPEATS // 2]


def run_dppv(program: str, case: str, study: str, settings: list[str]) -> Run:
    """The whole process. Its gates may fail, since a sweep here ends where the peer's run does."""
    with tempfile.TemporaryDirectory() as folder:
        command = [program, "run", case, "--filter", f"*/{study}", "--no-plots", "--out", folder]
        command += [word for setting in settings for word in ("--set", f"study {study}.{setting}")]
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if os.waitstatus_to_exitcode(status) not in (0, 1):
            sys.exit(f"failed: {command}")
        levels = json.loads(Path(folder, "results.json").read_text())["series"][0]["levels"]
    if any(level.get("failure") for level in levels):
        sys.exit(f"a solve failed: {command}")
    return Run(seconds, 1024 * usage.ru_maxrss, levels[-1]["values"], levels)


def run_sweep(program: str, cell: str, order: int, divisions: int) -> Run:
    case, study = ("2d", "h") if cell == "triangle" else ("3d", "linear")
    settings = [f"cell={cell}", f"order={order}",
                f"divisions={divisions // 4}, {divisions // 2}, {divisions}"]
    return median_run(
        lambda: run_dppv(program, f"suites/convergence/exponential-{case}.ini", study, settings))


def run_peer(cell: str, order: int, divisions: int, solver: str) -> Run:
    as_root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
    command = ["mpirun", *as_root, "--use-hwthread-cpus", "-n", str(CORES), sys.executable,
               str(Path(__file__).with_name("peer.py")), solver, cell, str(order), str(divisions)]
    done = subprocess.run(command, env=os.environ | SIMPLE, capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(done.stderr[-2000:])
    return Run(**json.loads(done.stdout.splitlines()[-1]), levels=[])


def table(*headings: str) -> None:
    print()
    row(*headings)
    row(*["---"] * len(headings))


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def cost(run: Run) -> str:
    return f"{run.seconds:.2f} s, {run.bytes / 1e9:.2f} GB"


def against_peer(program: str) -> dict[str, bool]:
    table("Problem", "Unknowns", "FEniCSx", "dppv", "Speed ratio", "Memory share",
          "Errors differ by")
    ratios, shares, gaps = [], [], []
    for cell, order, divisions, solver in PROBLEMS:
        run_peer(cell, order, 4, solver)  # compiles the forms
        peer = median_run(lambda: run_peer(cell, order, divisions, solver))
        own = run_sweep(program, cell, order, divisions)
        ratios.append(peer.seconds / own.seconds)
        shares.append(own.bytes / peer.bytes)
        gaps.append(max(abs(own.values[name] / value - 1) for name, value in peer.values.items()))
        row(f"{cell}, order {order}, {divisions} divisions", f"{own.levels[-1]['unknowns']:,}",
            cost(peer), cost(own), f"{ratios[-1]:.1f}", f"{shares[-1]:.0%}", f"{gaps[-1]:.3%}")
    mean = statistics.geometric_mean(ratios)
    return {f"the speed ratios' geometric mean, {mean:.1f}, is at least 4": mean >= 4,
            "no speed ratio is under 2.5": min(ratios) >= 2.5,
            "no run takes over a quarter of the peer's memory": max(shares) <= 0.25,
            "the errors agree within 0.5%": all(gap <= 0.005 for gap in gaps)}


def under_growth(program: str) -> dict[str, bool]:
    table("Cell, order 1", "Unknowns", "Cost", "Unknowns", "Cost", "Time ratio", "Memory ratio")
    targets = {}
    for cell, few, many in GROWTH:
        small, large = run_sweep(program, cell, 1, few), run_sweep(program, cell, 1, many)
        slower, larger = large.seconds / small.seconds, large.bytes / small.bytes
        row(cell, f"{small.levels[-1]['unknowns']:,}", cost(small),
            f"{large.levels[-1]['unknowns']:,}", cost(large), f"{slower:.1f}", f"{larger:.1f}")
        targets[f"{cell}: ten times the unknowns takes at most 13 times the time"] = slower <= 13
        targets[f"{cell}: and at most 11 times the memory"] = larger <= 11
        targets[f"{cell}: 10 million unknowns fit in 8 GB"] = large.bytes <= 8e9
    return targets


def on_gmsh_mesh(program: str) -> dict[str, bool]:
    """Each level is also solved alone, since a sweep starts each from the one before."""
    table("Refinements", "Unknowns", "Iterations from zero", "Iterations in a sweep", "Time")
    case, method = "suites/meshes/block.ini", ["order=1", "solver=iterative"]
    sweep = run_dppv(program, case, "h", method + ["refinements=1, 2, 3, 4"])
    counts = []
    for level in sweep.levels:
        alone = run_dppv(program, case, "h", method + [f"refinements={level['refinements']}"])
        counts.append(alone.levels[0]["iterations"])
        row(str(level["refinements"]), f"{level['unknowns']:,}", str(counts[-1]),
            str(level["iterations"]), f"{level['seconds']:.2f} s")
    flat = 0 < max(counts) <= 1.25 * counts[0]
    return {"iterations on the Gmsh mesh grow by at most a quarter": flat}


def main(program: str, parts: list[str]) -> int:
    benchmarks = {"peer": against_peer, "growth": under_growth, "mesh": on_gmsh_mesh}
    print(f"{CORES} cores; times are medians of {REPEATS} runs.")
    targets: dict[str, bool] = {}
    for part in parts or benchmarks:
        targets |= benchmarks[part](program)
    print()
    for target, met in targets.items():
        print(f"- {'met' if met else 'MISSED'}: {target}")
    return 0 if all(targets.values()) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], sys.argv[2:]))
