/* The system as a general sparse matrix Tᵀ A T, in variables that suit pivoting. At each node T
 *
 *   - projects the velocities on the directions that strong conditions leave free (the others get
 *     the identity),
 *   - trades the less permeable network's pressure for its difference from the other's, which alone
 *     feels the exchange, and
 *   - scales the diagonal to about 1, whatever the units. */
#pragma once

#include "solver/direct/sparse_lu.h"
#include "solver/flow/system.h"

typedef struct {
    const System *system;
    SparseMatrix matrix;
    Pair *velocity_scale, *pressure_scale; /* at each node */
} Expansion;

/* The arena owns the arrays. */
Status expansion_init(Expansion *expansion, const System *system, Arena *arena, Error *error);

/* right_side = Tᵀ residual */
void expansion_restrict(const Expansion *expansion, const double *residual, double *right_side);

/* x += T y */
void expansion_add(const Expansion *expansion, const double *y, double *x);
