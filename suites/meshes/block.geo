// A block with a bore, in curved tetrahedra.
//   gmsh -3 -order 2 -format msh41 block.geo
SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 1.2, 1, 0.5};
Cylinder(2) = {0.6, 0.5, 0, 0, 0, 0.5, 0.25};
BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};
Mesh.MeshSizeMin = 0.3;
Mesh.MeshSizeMax = 0.35;
Physical Surface("inlet") = Surface In BoundingBox{-0.1, -0.1, -0.1, 0.1, 1.1, 0.6};
Physical Surface("bore") = Surface In BoundingBox{0.3, 0.2, -0.1, 0.9, 0.8, 0.6};
Physical Volume("block") = {3};
