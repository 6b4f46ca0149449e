"""Writes the binary seeds of the VTU target with VTK's own writer. Needs python3-vtk9."""

from pathlib import Path

import vtk

SEEDS = Path(__file__).parent / "seeds" / "vtu"

# Cell type, order, encoding, compression, bits in a header, big-endian.
FORMS = {
    "line-raw": (vtk.VTK_LAGRANGE_CURVE, 4, "raw", False, 32, True),
    "triangle-base64": (vtk.VTK_LAGRANGE_TRIANGLE, 3, "inline", False, 32, False),
    "quadrilateral-zlib": (vtk.VTK_QUADRATIC_QUAD, 2, "inline", True, 64, False),
    "tetrahedron-appended": (vtk.VTK_TETRA, 1, "base64", True, 32, False),
    "hexahedron-raw": (vtk.VTK_LAGRANGE_HEXAHEDRON, 2, "raw", False, 64, False),
}


def one_block(cell_type: int, order: int) -> vtk.vtkUnstructuredGrid:
    """A unit box whose velocities are the position and whose pressures are x."""
    source = vtk.vtkCellTypeSource()
    source.SetCellType(cell_type)
    source.SetCellOrder(order)
    source.Update()
    grid = source.GetOutput()
    grid.GetPointData().Initialize()
    for name, components in (("u1", 3), ("p1", 1), ("u2", 3), ("p2", 1)):
        array = vtk.vtkFloatArray()
        array.SetName(name)
        array.SetNumberOfComponents(components)
        for point in range(grid.GetNumberOfPoints()):
            array.InsertNextTuple(grid.GetPoint(point)[:components])
        grid.GetPointData().AddArray(array)
    return grid


def main() -> None:
    for name, (cell_type, order, encoding, compressed, bits, big_endian) in FORMS.items():
        writer = vtk.vtkXMLUnstructuredGridWriter()
        writer.SetInputData(one_block(cell_type, order))
        writer.SetFileName(str(SEEDS / f"{name}.vtu"))
        writer.SetDataMode(writer.Binary if encoding == "inline" else writer.Appended)
        writer.SetEncodeAppendedData(encoding == "base64")
        writer.SetCompressorType(writer.ZLIB if compressed else writer.NONE)
        writer.SetHeaderType(bits)
        writer.SetByteOrder(writer.BigEndian if big_endian else writer.LittleEndian)
        writer.Write()


if __name__ == "__main__":
    main()
