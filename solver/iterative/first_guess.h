/* A coarser level's solution, as the start of a finer one's iteration. */
#pragma once

#include "solver/flow/solution.h"

/* Interpolates `from` at the nodes of `to`. The meshes need not be nested. A node far from the
 * first mesh keeps its values. */
Status solution_interpolate(const Solution *from, const Solution *to, Error *error);
