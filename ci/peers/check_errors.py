"""Shows that `dppv check` finds the errors that FEniCSx computes for its own solutions.

Usage: check_errors.py DPPV compares every cell, order and writer.
       check_errors.py DPPV FOLDER writes the unit tests' files and FEniCSx's errors there.
"""
import json
import logging
import subprocess
import sys
import tempfile
from pathlib import Path
from types import ModuleType

import numpy as np
import ufl
from dolfinx import fem, mesh
from fenicsx_solver import solve
from mpi4py import MPI
from writers import WRITERS, Fields

TOLERANCE = 0.005
QUANTITIES = ["L2_p1", "L2_p2", "H1_p1", "H1_p2", "L2_u1", "L2_u2"]
PRESSURES, PERMEABILITIES = ["sin(2*x - y + z/2)", "exp(x*(1 + y/2) - z)"], [1, 0.1]
DOMAINS = {"interval": "shape = box\nsize = [1]", "square": "shape = box\nsize = [1, 1]",
           "cube": "shape = box\nsize = [1, 1, 1]",
           "sector": "shape = annulus\nradii = [1, 2]\nangle = 1"}
MESHES = [("interval", "interval"), ("square", "triangle"), ("square", "quadrilateral"),
          ("sector", "triangle"), ("sector", "quadrilateral"), ("cube", "tetrahedron"),
          ("cube", "hexahedron")]
FIXTURES = [("interval", "interval", 3, "vtk-ascii"), ("interval", "interval", 2, "fenicsx-apart"),
            ("square", "triangle", 1, "vtk-parallel"), ("square", "triangle", 2, "vtk-single"),
            ("square", "triangle", 4, "fenicsx"), ("square", "triangle", 3, "meshio-zlib"),
            ("square", "quadrilateral", 2, "meshio-ascii"),
            ("square", "quadrilateral", 3, "vtk-base64-zlib-big"),
            ("sector", "quadrilateral", 3, "fenicsx"), ("sector", "triangle", 2, "meshio-base64"),
            ("cube", "tetrahedron", 1, "vtk-raw-big"), ("cube", "tetrahedron", 3, "fenicsx"),
            ("cube", "hexahedron", 2, "vtk-appended"), ("cube", "hexahedron", 2, "vtk-base64"),
            ("cube", "hexahedron", 3, "vtk-raw-zlib")]


def write_case(dppv: str, folder: Path, domain: str) -> tuple[Path, ModuleType]:
    """The case file, and its sources as a module."""
    path = folder / f"{domain}.ini"
    path.write_text(f"[model]\nmu = 1\nbeta = 2\nk1 = {PERMEABILITIES[0]}\n"
                    f"k2 = {PERMEABILITIES[1]}\n\n[mesh]\n{DOMAINS[domain]}\n\n"
                    f"[exact]\np1 = {PRESSURES[0]}\np2 = {PRESSURES[1]}\n\n"
                    "[boundary all]\np1 = exact\np2 = exact\n")
    data = ModuleType("manufactured")
    exec(subprocess.check_output([dppv, "sources", path, "--language", "python"]), vars(data))
    return path, data


def bend_into_sector(square: mesh.Mesh) -> mesh.Mesh:
    space = fem.FunctionSpace(square, ("CG", 2))
    radius, angle, _ = (space.tabulate_dof_coordinates() + [1, 0, 0]).T
    cells = space.dofmap.list.array.reshape(-1, space.element.space_dimension).astype(np.int64)
    points = np.column_stack([radius * np.cos(angle), radius * np.sin(angle)])
    element = ufl.VectorElement("CG", square.ufl_cell(), 2)
    return mesh.create_mesh(MPI.COMM_WORLD, cells, points, ufl.Mesh(element))


def make_mesh(domain: str, cell: str, n: int) -> mesh.Mesh:
    if domain == "interval":
        return mesh.create_unit_interval(MPI.COMM_WORLD, n)
    if domain == "cube":
        return mesh.create_unit_cube(MPI.COMM_WORLD, n, n, n, getattr(mesh.CellType, cell))
    square = mesh.create_unit_square(MPI.COMM_WORLD, n, n, getattr(mesh.CellType, cell))
    return bend_into_sector(square) if domain == "sector" else square


def own_errors(fields: Fields, order: int) -> list[float]:
    """In the order of QUANTITIES."""
    position = [*ufl.SpatialCoordinate(fields[0].function_space.mesh), 0, 0]
    names = {"sin": ufl.sin, "exp": ufl.exp, **dict(zip("xyz", position))}
    exact = [eval(formula, names) for formula in PRESSURES]
    gaps = [fields[2 * i + 1] - exact[i] for i in range(2)]
    gaps += [ufl.grad(gap) for gap in gaps]
    gaps += [fields[2 * i] + PERMEABILITIES[i] * ufl.grad(exact[i]) for i in range(2)]
    dx = ufl.dx(degree=2 * order + 6)
    return [fem.assemble_scalar(fem.form(ufl.inner(gap, gap) * dx)) ** 0.5 for gap in gaps]


def checked_errors(dppv: str, case: Path, file: Path) -> list[float]:
    """One level has no rate, so `check` reports its errors and exits with 1."""
    report = case.parent / "report"
    run = subprocess.run([dppv, "check", case, file, "--out", report, "--no-plots"],
                         stdout=subprocess.DEVNULL, check=False)
    if run.returncode != 1:
        sys.exit(f"dppv check exited with {run.returncode} on {file.name}")
    values = json.loads((report / "results.json").read_text())["series"][0]["levels"][0]["values"]
    return [values[quantity] for quantity in QUANTITIES]


def compare(dppv: str, folder: Path, domain: str, cell: str, order: int) -> bool:
    case, data = write_case(dppv, folder, domain)
    fields = solve(make_mesh(domain, cell, 2 if domain == "cube" else 4), order, data)
    expected, misses = np.array(own_errors(fields, order)), {}
    for name, writer in WRITERS.items():
        if name.startswith("fenicsx") and cell == "hexahedron" and order > 2:
            continue  # FEniCSx 0.5 cannot write these
        file = writer(fields, folder / f"{domain}-{cell}{order}-{name}")
        misses[name] = np.max(np.abs(checked_errors(dppv, case, file) / expected - 1))
    failed = [name for name, miss in misses.items() if not miss <= TOLERANCE]
    print(f"{domain:9}{cell:14}order {order}: {len(misses)} writers, within",
          f"{100 * max(misses.values()):.4f}%", *(f"FAILED {name}" for name in failed), flush=True)
    return not failed


def write_fixtures(dppv: str, folder: Path) -> None:
    lines = [" ".join(["case", "file", "order", *QUANTITIES])]
    for domain, cell, order, name in FIXTURES:
        case, data = write_case(dppv, folder, domain)
        divisions = 1 if domain == "cube" or order > 3 else 2
        fields = solve(make_mesh(domain, cell, divisions), order, data)
        file = WRITERS[name](fields, folder / f"{domain}-{cell}{order}-{name}")
        errors = [f"{error:.6e}" for error in own_errors(fields, order)]
        lines.append(" ".join([case.name, file.name, str(order), *errors]))
    (folder / "errors.txt").write_text("\n".join(lines) + "\n")


def main() -> None:
    logging.disable(logging.WARNING)
    if len(sys.argv) > 2:
        write_fixtures(sys.argv[1], Path(sys.argv[2]))
        return
    with tempfile.TemporaryDirectory() as folder:
        # Order 1 cannot hold the sector's quadratic cells.
        passes = [compare(sys.argv[1], Path(folder), domain, cell, order)
                  for domain, cell in MESHES for order in range(1 + (domain == "sector"), 4)]
    sys.exit(not all(passes))


if __name__ == "__main__":
    main()
