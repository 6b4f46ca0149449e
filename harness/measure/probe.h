/* Values of a field at the points of a regular grid, for pictures and profiles. */
#pragma once

#include "reports/results/results.h"
#include "solver/mesh/locate.h"
#include "solver/mesh/space.h"

/* The grid's points are the centres of its pixels, in the plane at height z. */
typedef struct {
    const Space *space;
    int columns, rows;
    double low[2], high[2], z;
    Location *locations; /* of each point, row by row */
} Probe;

/* Finds the points of a probe that has its other fields. The arena owns the arrays. */
Status probe_locate(Probe *probe, Arena *arena, Error *error);

/* A located probe over the whole mesh, or its middle plane in 3D, with about `pixels` along its
 * longer side. In 1D it has one row. */
Status probe_mesh(Probe *probe, const Space *space, int pixels, Arena *arena, Error *error);

/* The coordinate along an axis of the points with this index. */
double probe_coordinate(const Probe *probe, int axis, int index);

/* A scalar field, or the length of a vector field: component c at node n is
 * nodal[n × stride + c × component_stride]. */
typedef struct {
    const double *nodal;
    int stride, component_count, component_stride;
} NodalField;

/* Samples a field; NaN outside the mesh. The arena owns the values, and records a failure. */
Raster probe_sample(const Probe *probe, NodalField field, const char *name, Arena *arena);
