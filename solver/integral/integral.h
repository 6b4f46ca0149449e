/* The one loop over a mesh, behind every matrix, load vector and measure. */
#pragma once

#include "solver/integral/batch.h"

typedef enum { OVER_CELLS, OVER_BOUNDARY } Region;

typedef struct {
    const Space *space;
    Region region;
    int degree;
    double time, time_step;
    const double *concentration; /* optional nodal values, sampled for the callbacks */

    /* Called for each batch, from several threads. */
    Status (*visit)(Batch *batch, const void *context, Error *error);
    const void *context;

    /* With sums, each cell is visited once, and what `visit` adds to batch->sums is added to these.
     * Without, each thread visits the cells around its own nodes, and may add to their rows. */
    int sum_count;
    double *sums;
} Integral;

Status integrate(const Integral *integral, Error *error);
