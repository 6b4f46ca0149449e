/* Gauss rules on the reference cells. */
#pragma once

#include "solver/base/arena.h"
#include "solver/base/error.h"
#include "solver/element/shape.h"

typedef struct {
    int count;
    double (*points)[3];
    double *weights;
} Quadrature;

/* Exact for polynomials of this degree: in total on a simplex, in each variable on a cube. */
Status quadrature_init(Quadrature *rule, Shape shape, int degree, Arena *arena, Error *error);

/* The order + 1 Gauss–Lobatto points of [0, 1], for an order of at least 1. */
Status lobatto_points(int order, double *points, Error *error);
