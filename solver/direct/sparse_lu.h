/* LU factors of a square sparse matrix, by UMFPACK. */
#pragma once

#include "solver/base/error.h"

#include <SuiteSparse_config.h>

typedef SuiteSparse_long SparseIndex;

/* Compressed rows, each in rising order of column. */
typedef struct {
    SparseIndex size, *start, *columns;
    double *values;
} SparseMatrix;

/* Zero is a valid empty one. */
typedef struct {
    void *symbolic, *numeric;
} SparseLu;

/* Factors a matrix. A later call must have the same pattern, whose analysis it reuses. Fails with
 * STATUS_NUMERICAL if the matrix is singular to working precision. */
Status sparse_lu_factor(SparseLu *lu, const SparseMatrix *matrix, Error *error);

Status sparse_lu_solve(const SparseLu *lu, const double *right_side, double *x, Error *error);

void sparse_lu_release(SparseLu *lu);
