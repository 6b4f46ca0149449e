#include "solver/element/quadrature.h"

#include <gsl/gsl_integration.h>
#include <string.h>

/* The Gauss rule on [0, 1] for the weight (1 − x)^alpha x^beta. `weights` may be NULL. */
static Status gauss_jacobi(int count, double alpha, double beta, double *points, double *weights,
                           Error *error) {
    gsl_integration_fixed_workspace *rule =
        gsl_integration_fixed_alloc(gsl_integration_fixed_jacobi, (size_t)count, 0, 1, alpha, beta);
    if (!rule) return error_no_memory(error);
    const size_t bytes = (size_t)count * sizeof(double);
    memcpy(points, gsl_integration_fixed_nodes(rule), bytes);
    if (weights) memcpy(weights, gsl_integration_fixed_weights(rule), bytes);
    gsl_integration_fixed_free(rule);
    return STATUS_OK;
}

Status lobatto_points(int order, double *points, Error *error) {
    points[0] = 0;
    if (order > 1 && gauss_jacobi(order - 1, 1, 1, points + 1, NULL, error)) return error->status;
    /* Exact symmetry, so that neighbouring cells agree on their common nodes. */
    for (int i = 0; 2 * i <= order; i++) points[order - i] = 2 * i == order ? 0.5 : 1 - points[i];
    return STATUS_OK;
}

/* Sweeps the rule along one more axis. A simplex is a cone over the one below: its section at
 * height t is shrunk by 1 − t, which the Jacobi weight (1 − t)^axis accounts for. */
static void extrude(Quadrature *rule, int axis, bool cone, int count, const double *heights,
                    const double *weights) {
    for (int layer = count - 1; layer >= 0; layer--) {
        const double shrink = cone ? 1 - heights[layer] : 1;
        for (int q = 0; q < rule->count; q++) {
            const int to = layer * rule->count + q;
            for (int i = 0; i < axis; i++) rule->points[to][i] = shrink * rule->points[q][i];
            rule->points[to][axis] = heights[layer];
            rule->weights[to] = weights[layer] * rule->weights[q];
        }
    }
    rule->count *= count;
}

Status quadrature_init(Quadrature *rule, Shape shape, int degree, Arena *arena, Error *error) {
    const ShapeInfo *info = shape_info(shape);
    const int per_axis = degree / 2 + 1;
    size_t total = 1;
    for (int axis = 0; axis < info->dimension; axis++) total *= (size_t)per_axis;
    *rule = (Quadrature){1, arena_array(arena, total, sizeof *rule->points),
                         ARENA_NEW(arena, double, total)};
    double *heights = ARENA_NEW(arena, double, 2 * per_axis);
    if (arena->failed) return error_no_memory(error);
    double *weights = heights + per_axis;
    rule->weights[0] = 1;
    for (int axis = 0; axis < info->dimension; axis++) {
        if (gauss_jacobi(per_axis, info->simplex ? axis : 0, 0, heights, weights, error))
            return error->status;
        extrude(rule, axis, info->simplex, per_axis, heights, weights);
    }
    return STATUS_OK;
}
