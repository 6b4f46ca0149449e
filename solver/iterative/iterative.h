/* A solver of linear cost for the stabilized form with the scaled Nitsche terms. */
#pragma once

#include "solver/flow/system.h"

typedef struct IterativeSolver IterativeSolver;

/* Builds the preconditioner for the system's present matrix. */
Status iterative_create(const System *system, IterativeSolver **solver, Error *error);
void iterative_destroy(IterativeSolver *solver);

/* Improves x, which meets the strong conditions, until its error is round-off. Fails with
 * STATUS_NUMERICAL if it cannot within about `limit` iterations. */
Status iterative_solve(IterativeSolver *solver, int limit, double *x, int *iterations,
                       Error *error);
