/* One node's rows of the products with the system's blocks. `size` is that of the drag: 1 or d. */
#pragma once

#include "solver/base/parallel.h"
#include "solver/flow/system.h"

UNROLLED void add_tensor_product(int d, int size, const Pair *tensor, const Pair *u, Pair sum[3]) {
    for (int i = 0; i < d; i++) {
        if (size == 1) sum[i] += tensor[0] * u[i];
        for (int j = 0; size > 1 && j < d; j++) sum[i] += tensor[tensor_index(i, j)] * u[j];
    }
}

/* Adds the boundary's part of the velocity block times u. */
UNROLLED void add_penalty_row(int d, const System *system, int node, const Pair *u, Pair sum[3]) {
    const Pattern *facets = &system->facets;
    for (size_t e = facets->start[node]; system->penalty && e < facets->start[node + 1]; e++)
        add_tensor_product(d, d, system->penalty + e * (size_t)tensor_width(d),
                           u + (ptrdiff_t)facets->columns[e] * d, sum);
}

/* (β/μ)(p_0 − p_1) leaves the first network and enters the second. */
static inline Pair exchanged(double exchange, Pair p) {
    return exchange * (p - (Pair){p[1], p[0]});
}
