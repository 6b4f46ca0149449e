"""Saves FEniCSx's fields in the ways that FEniCSx, VTK and meshio offer."""
from contextlib import redirect_stderr
from dataclasses import dataclass
from functools import partial
from io import StringIO
from pathlib import Path
from typing import Callable

import basix
import meshio
import numpy as np
import vtk
from dolfinx import fem, io
from vtk.util import numpy_support

Fields = list[fem.Function]

LAGRANGE = {"interval": vtk.vtkLagrangeCurve, "triangle": vtk.vtkLagrangeTriangle,
            "quadrilateral": vtk.vtkLagrangeQuadrilateral, "tetrahedron": vtk.vtkLagrangeTetra,
            "hexahedron": vtk.vtkLagrangeHexahedron}
# The cells of orders 1 and 2, and meshio's names for them.
FIXED = {"interval": (vtk.vtkLine, vtk.vtkQuadraticEdge),
         "triangle": (vtk.vtkTriangle, vtk.vtkQuadraticTriangle),
         "quadrilateral": (vtk.vtkQuad, vtk.vtkBiQuadraticQuad),
         "tetrahedron": (vtk.vtkTetra, vtk.vtkQuadraticTetra),
         "hexahedron": (vtk.vtkHexahedron, vtk.vtkTriQuadraticHexahedron)}
MESHIO = {"interval": ("line", "line3"), "triangle": ("triangle", "triangle6"),
          "quadrilateral": ("quad", "quad9"), "tetrahedron": ("tetra", "tetra10"),
          "hexahedron": ("hexahedron", "hexahedron27")}


@dataclass
class Samples:
    """The fields at the nodes of VTK's cells, each cell with points of its own."""
    vtk_type: int
    meshio_type: str
    connectivity: np.ndarray
    points: np.ndarray
    values: dict[str, np.ndarray]


def reference_cell(shape: str, order: int, count: int, lagrange: bool) -> vtk.vtkCell:
    if not lagrange:
        return FIXED[shape][order - 1]()
    cell = LAGRANGE[shape]()
    cell.GetPointIds().SetNumberOfIds(count)
    cell.GetPoints().SetNumberOfPoints(count)
    if hasattr(cell, "SetUniformOrderFromNumPoints"):
        cell.SetUniformOrderFromNumPoints(count)
    cell.Initialize()
    return cell


def sample(fields: Fields, lagrange: bool) -> Samples:
    space = fields[1].function_space
    domain, order, count = space.mesh, space.ufl_element().degree(), space.element.space_dimension
    shape, lagrange = domain.topology.cell_name(), lagrange or order > 2
    cell = reference_cell(shape, order, count, lagrange)
    xi = np.reshape(cell.GetParametricCoords()[:3 * count], (count, 3))[:, :domain.topology.dim]
    geometry = basix.create_element(basix.ElementFamily.P, getattr(basix.CellType, shape),
                                    domain.ufl_domain().ufl_coordinate_element().degree())
    nodes = domain.geometry.x[domain.geometry.dofmap.array.reshape(-1, geometry.dim)]
    points = (geometry.tabulate(0, xi.copy())[0, :, :, 0] @ nodes).reshape(-1, 3)
    owners = np.repeat(np.arange(len(nodes), dtype=np.int32), count)
    name = cell.GetClassName().replace("Tetra", "Tetrahedron").removeprefix("vtkLagrange")
    return Samples(cell.GetCellType(),
                   "VTK_LAGRANGE_" + name.upper() if lagrange else MESHIO[shape][order - 1],
                   np.arange(len(points)).reshape(-1, count), points,
                   {field.name: field.eval(points, owners) for field in fields})


def make_grid(samples: Samples, real: type) -> vtk.vtkUnstructuredGrid:
    grid, points = vtk.vtkUnstructuredGrid(), vtk.vtkPoints()
    points.SetData(numpy_support.numpy_to_vtk(samples.points.astype(real), deep=True))
    grid.SetPoints(points)
    for cell in samples.connectivity:
        grid.InsertNextCell(samples.vtk_type, len(cell), cell.tolist())
    for name, values in samples.values.items():
        array = numpy_support.numpy_to_vtk(values.astype(real), deep=True)
        array.SetName(name)
        grid.GetPointData().AddArray(array)
    return grid


def with_vtk(settings: str, fields: Fields, stem: Path, lagrange: bool = False,
             real: type = np.float64, parallel: bool = False) -> Path:
    """`settings` names the writer's methods to call. A parallel file has two pieces."""
    writer = vtk.vtkXMLPUnstructuredGridWriter() if parallel else vtk.vtkXMLUnstructuredGridWriter()
    grid = make_grid(sample(fields, lagrange), real)
    writer.SetInputData(grid)
    if parallel:
        splitter = vtk.vtkExtractUnstructuredGridPiece()
        splitter.SetInputData(grid)
        writer.SetInputConnection(splitter.GetOutputPort())
        writer.SetNumberOfPieces(2)
        writer.SetEndPiece(1)
    for setting in settings.split():
        getattr(writer, setting)()
    path = stem.with_suffix(".pvtu" if parallel else ".vtu")
    writer.SetFileName(str(path))
    writer.Write()
    return path


def with_meshio(fields: Fields, stem: Path, **options: object) -> Path:
    samples, path = sample(fields, False), stem.with_suffix(".vtu")
    cells = [(samples.meshio_type, samples.connectivity)]
    with redirect_stderr(StringIO()):  # it warns against text
        meshio.Mesh(samples.points, cells, point_data=samples.values).write(path, **options)
    return path


def writable(field: fem.Function) -> fem.Function:
    """FEniCSx 0.5 refuses a vector of one component."""
    if field.ufl_shape != (1,):
        return field
    scalar = field.sub(0).collapse()
    scalar.name = field.name
    return scalar


def with_fenicsx(fields: Fields, stem: Path, together: bool) -> Path:
    path = stem.with_suffix(".pvd")
    with io.VTKFile(fields[0].function_space.mesh.comm, str(path), "w") as file:
        for group in [fields] if together else [[field] for field in fields]:
            file.write_function([writable(field) for field in group])
    return path


RAW, PLAIN = "EncodeAppendedDataOff ", "SetCompressorTypeToNone "
WIDE, BIG = "SetHeaderTypeToUInt64 ", "SetByteOrderToBigEndian "

WRITERS: dict[str, Callable[[Fields, Path], Path]] = {
    "fenicsx": partial(with_fenicsx, together=True),
    "fenicsx-apart": partial(with_fenicsx, together=False),
    "vtk-ascii": partial(with_vtk, "SetDataModeToAscii"),
    "vtk-base64": partial(with_vtk, PLAIN + "SetDataModeToBinary", lagrange=True),
    "vtk-base64-zlib-big": partial(with_vtk, BIG + WIDE + "SetDataModeToBinary"),
    "vtk-appended": partial(with_vtk, ""),
    "vtk-raw-big": partial(with_vtk, RAW + PLAIN + BIG + "SetIdTypeToInt32"),
    "vtk-raw-zlib": partial(with_vtk, RAW + WIDE, lagrange=True),
    "vtk-single": partial(with_vtk, RAW, real=np.float32),
    "vtk-parallel": partial(with_vtk, "", parallel=True),
    "meshio-ascii": partial(with_meshio, binary=False),
    "meshio-base64": partial(with_meshio, compression=None),
    "meshio-zlib": with_meshio,
}
