// A five-sided plate of triangles beside quadrilaterals. No wall follows an axis.
//   gmsh -2 -format msh22 plate.geo
h = 0.45;
Point(1) = {0, 0, 0, h};
Point(2) = {0.9, 0.2, 0, h};
Point(3) = {1.7, 0.6, 0, h};
Point(4) = {1.3, 1.4, 0, h};
Point(5) = {-0.3, 0.9, 0, h};
Point(6) = {0.5, 1.15, 0, h};
Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 6};
Line(5) = {6, 5};
Line(6) = {5, 1};
Line(7) = {2, 6};
Curve Loop(1) = {1, 7, 5, 6};
Curve Loop(2) = {-4, -3, -2, 7};
Plane Surface(1) = {1};
Plane Surface(2) = {2};
Recombine Surface{1};
Physical Curve("inlet") = {6};
Physical Curve("outlet") = {3};
Physical Curve("side walls") = {1, 2, 4, 5};
Physical Surface("plate") = {1, 2};
