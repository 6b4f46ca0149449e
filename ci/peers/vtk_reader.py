"""Reads what `dppv solve` writes with VTK's own reader, and compares it between the nodes.

Usage: vtk_reader.py DPPV

On a box the exact pressures are polynomials of the fields' order, which the solver reproduces, so
VTK must find them at any point. On a curved domain VTK's cells must follow the true boundary.
"""
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Iterator

import numpy as np
import vtk
from vtk.util.numpy_support import vtk_to_numpy

DIMENSIONS = {"line": 1, "triangle": 2, "quadrilateral": 2, "tetrahedron": 3, "hexahedron": 3}
SLOPE = np.array([1, 0.5, -0.7])
RANDOM = np.random.default_rng(1)


def solve(dppv: str, mesh: str, cell: str, order: int, divisions: int) -> vtk.vtkUnstructuredGrid:
    pressure = f"(0.3 + x + {SLOPE[1]}*y + {SLOPE[2]}*z)^{order}"
    with tempfile.TemporaryDirectory() as folder:
        case = Path(folder) / "case.ini"
        case.write_text(f"[model]\nmu = 1\nbeta = 1\nk1 = 1\nk2 = 1\n[mesh]\n{mesh}\n"
                        f"cell = {cell}\n[exact]\np1 = {pressure}\np2 = 0\n"
                        "[boundary all]\np1 = exact\np2 = exact\n[study patch]\nkind = patch\n"
                        f"order = {order}\ndivisions = {divisions}\n")
        subprocess.run([dppv, "solve", case, "--out", folder], check=True,
                       stdout=subprocess.DEVNULL)
        reader = vtk.vtkXMLUnstructuredGridReader()
        reader.SetFileName(str(case.with_suffix(".vtu")))
        reader.Update()
    return reader.GetOutput()


def cells(grid: vtk.vtkUnstructuredGrid) -> Iterator[vtk.vtkCell]:
    assert grid.GetNumberOfCells() > 0
    return (grid.GetCell(index) for index in range(grid.GetNumberOfCells()))


def interpolate(cell: vtk.vtkCell, array: vtk.vtkDataArray, xi: np.ndarray) -> np.ndarray:
    weights = [0.0] * cell.GetNumberOfPoints()
    cell.EvaluateLocation(vtk.reference(0), list(xi), [0.0] * 3, weights)
    return weights @ vtk_to_numpy(array)[[cell.GetPointId(i) for i in range(len(weights))]]


def field_miss(grid: vtk.vtkUnstructuredGrid, dimension: int, order: int) -> float:
    """The largest error of p1 and u1 at random points; infinite if a cell is inside out."""
    points, data, misses = grid.GetPoints().GetData(), grid.GetPointData(), []
    slope = SLOPE * (np.arange(3) < dimension)
    for cell in cells(grid):
        xi = RANDOM.dirichlet(np.ones(4))[:3]
        x = interpolate(cell, points, xi)
        steps = [interpolate(cell, points, xi + 1e-6 * axis) - x for axis in np.eye(3)]
        linear = 0.3 + slope @ x
        gradient = order * linear ** (order - 1) * slope
        misses += [0 if np.linalg.det(np.array(steps)[:dimension, :dimension]) > 0 else np.inf,
                   interpolate(cell, data.GetArray("p1"), xi) - linear ** order,
                   *interpolate(cell, data.GetArray("u1"), xi) + gradient]
    return float(np.max(np.abs(misses)))


def radius_miss(grid: vtk.vtkUnstructuredGrid) -> float:
    """The true radius is linear in each cell, so it shows how well VTK's cells are curved."""
    radii, misses = vtk.vtkDoubleArray(), []
    for x in vtk_to_numpy(grid.GetPoints().GetData()):
        radii.InsertNextValue(np.linalg.norm(x))
    for cell in cells(grid):
        xi = RANDOM.dirichlet(np.ones(4))[:3]
        x = interpolate(cell, grid.GetPoints().GetData(), xi)
        misses.append(np.linalg.norm(x) - interpolate(cell, radii, xi))
    return float(np.max(np.abs(misses)))


def main() -> None:
    passed = True
    for cell, dimension in DIMENSIONS.items():
        box = f"shape = box\nsize = {[1] * dimension}"
        miss = np.max([field_miss(solve(sys.argv[1], box, cell, order, 2), dimension, order)
                       for order in range(1, 6)])
        print(f"{cell:14}orders 1 to 5: fields within {miss:.1e}", flush=True)
        passed &= bool(miss < 1e-9)
        if dimension > 1:
            ring = f"shape = {'annulus' if dimension == 2 else 'shell'}\nradii = [0.3, 1]"
            misses = [radius_miss(solve(sys.argv[1], ring, cell, k, 2)) for k in range(1, 5)]
            print(f"{'':14}curved, orders 1 to 4: radius within", *(f"{m:.1e}" for m in misses))
            passed &= all(finer < coarser / 2 for coarser, finer in zip(misses, misses[1:]))
    sys.exit(not passed)


if __name__ == "__main__":
    main()
