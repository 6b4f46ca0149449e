/* Random smooth expressions, each with its value computed directly in C. */
#pragma once

#include "solver/base/arena.h"

#include <gsl/gsl_rng.h>

typedef struct {
    const char *text;
    double value; /* at the point that it was made for */
} Sample;

/* A tree of this depth in x, y, z and t, over every smooth function. */
Sample random_expression(gsl_rng *random, int depth, const double point[4], Arena *arena);
