"""Builds a seeded sample of mutants in scratch copies, and counts those that the gates catch.

Neither the unit tests nor the baseline take part. Exits with 1 if the score is under 95%.
"""
import argparse
import json
import random
import shutil
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from queue import Queue
from typing import Iterator, Optional

from mutate import Mutant, all_mutants

TARGET = 0.95
TIMEOUT_SECONDS = 20
# Folders of suites and filters, the quickest and sharpest first.
QUICK = [("", "*/reference*"), ("patch", "*"), ("theory", "*"), ("transient", "[!c]*"),
         ("transport", "solute-*"), ("", "counterflow-1d/*"), ("curved", "*/units")]
CAUGHT, CRASHED = "caught by a gate", "crashed or hung"
SURVIVED, SAME = "survived", "changed no result"

Values = dict[str, tuple[float, float]]


def build(copy: Path) -> bool:
    command = ["make", "-C", str(copy), "BUILD=build", "CFLAGS=-O2", "build/dppv"]
    return subprocess.run(command, capture_output=True).returncode == 0


def read_values(path: Path) -> Iterator[tuple[str, tuple[float, float]]]:
    """Each measured value, with its round-off floor."""
    for series in json.loads(path.read_text())["series"]:
        label = "/".join(str(series.get(key)) for key in ("case", "study", "cell", "variant"))
        for index, level in enumerate(series["levels"]):
            for name, value in level["values"].items():
                yield f"{label}/{index}/{name}", (value, level.get("floors", {}).get(name, 0))


def run_suites(copy: Path) -> tuple[Optional[str], Values]:
    values: Values = {}
    for folder, pattern in QUICK:
        command = ["build/dppv", "run", f"suites/{folder}", "--filter", pattern, "-j1",
                   "--no-plots", "--out", "report"]
        try:
            done = subprocess.run(command, cwd=copy, capture_output=True, timeout=TIMEOUT_SECONDS)
        except subprocess.TimeoutExpired:
            return CRASHED, values
        if done.returncode != 0:
            return CAUGHT if done.returncode == 1 else CRASHED, values
        values |= read_values(copy / "report/results.json")
    return None, values


def differs(original: Values, mutated: Values) -> bool:
    return original.keys() != mutated.keys() or any(
        not abs(mutated[key][0] - value) <= max(floor, 1e-9 * abs(value))
        for key, (value, floor) in original.items())


def try_mutant(mutant: Mutant, copies: "Queue[Path]", original: Values) -> Optional[str]:
    """The outcome, or None if the mutant does not compile."""
    copy, text = copies.get(), Path(mutant.path).read_text()
    try:
        (copy / mutant.path).write_text(mutant.apply(text))
        if not build(copy):
            return None
        outcome, values = run_suites(copy)
        return outcome or (SURVIVED if differs(original, values) else SAME)
    finally:
        (copy / mutant.path).write_text(text)
        copies.put(copy)


def make_copies(folder: Path, count: int) -> tuple["Queue[Path]", Values]:
    shutil.rmtree(folder, ignore_errors=True)
    first = folder / "0"
    for part in ("solver", "manufactured", "reports", "harness", "suites", "ci"):
        shutil.copytree(part, first / part)
    shutil.copy("Makefile", first)
    outcome, original = run_suites(first) if build(first) else (CRASHED, {})
    if outcome:
        sys.exit(f"the unchanged copy in {first} does not build and pass")
    copies: "Queue[Path]" = Queue()
    for index in range(count):
        copies.put(shutil.copytree(first, folder / str(index)) if index else first)
    return copies, original


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("--count", "--seed", "--jobs"):
        parser.add_argument(name, type=int, required=True)
    parser.add_argument("--folder", type=Path, required=True)
    options = parser.parse_args()
    population = all_mutants(Path("."))
    sample = random.Random(options.seed).sample(population, min(options.count, len(population)))
    sample.sort(key=lambda mutant: (mutant.path, mutant.start))  # one file to rebuild at a time
    copies, original = make_copies(options.folder, options.jobs)
    tally: Counter[Optional[str]] = Counter()
    with ThreadPoolExecutor(options.jobs) as pool:
        outcomes = pool.map(lambda mutant: try_mutant(mutant, copies, original), sample)
        for mutant, outcome in zip(sample, outcomes):
            tally[outcome] += 1
            if outcome in (SURVIVED, SAME):
                print(f"{outcome}: {mutant.describe(Path(mutant.path).read_text())}", flush=True)
    print(f"\n{len(sample) - tally[None]} of {len(sample)} mutants compiled, "
          f"drawn from {len(population)} with seed {options.seed}")
    for outcome in (CAUGHT, SURVIVED, CRASHED, SAME):
        print(f"{tally[outcome]:5}  {outcome}")
    score = tally[CAUGHT] / max(tally[CAUGHT] + tally[SURVIVED], 1)
    print(f"The gates caught {score:.1%} of those that ran to the end with a changed result.")
    return 0 if score >= TARGET else 1


if __name__ == "__main__":
    sys.exit(main())
