/* Prolongations from a coarser level. Both networks share each, so that a pressure common to them,
 * which a strong exchange leaves as the only soft mode, exists on every level. The arena owns the
 * result and records a failure. */
#pragma once

#include "solver/iterative/rows.h"

/* From the vertices to the nodes of a space of higher order, by interpolation. */
Rows prolongation_from_vertices(const Space *space, Arena *arena);

/* From aggregates of strongly coupled nodes (Vaněk, Mandel and Brezina, 1996). It needs no
 * hierarchy of meshes. */
Rows prolongation_from_aggregates(const Rows *fine, Arena *arena);
