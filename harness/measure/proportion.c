/* Whether two flows differ only by a factor. */
#include "harness/measure/measure.h"

#include <math.h>

/* Fields that differ from a multiple of others by less than this share are no second flow. */
static const double PROPORTION_TOLERANCE = 1e-6;

/* The largest magnitude of a − factor b among the velocities, or among the pressures. */
static double largest_gap(const Solution *a, const Solution *b, double factor, bool pressures) {
    const int d = a->space->mesh->dimension;
    double largest = 0;
    for (int node = 0; node < a->space->node_count; node++)
        for (int c = pressures ? d : 0; c < d + pressures; c++)
            for (int i = 0; i < NETWORKS; i++) {
                const size_t at = solution_index(a->space, node, c, i);
                largest = fmax(largest, fabs(a->values[at] - factor * b->values[at]));
            }
    return largest;
}

bool proportional_fields(const Subject *first, const Subject *second) {
    const Solution *a = &first->solution, *b = &second->solution;
    if (solution_size(a->space) != solution_size(b->space)) return false;
    double product = 0, square = 0;
    for (size_t i = 0; i < solution_size(a->space); i++)
        product += a->values[i] * b->values[i], square += b->values[i] * b->values[i];
    const double factor = product / square;
    const double slack =
        PROPORTION_TOLERANCE + 10 * (first->storage_epsilon + second->storage_epsilon);
    return isnormal(factor) &&
           largest_gap(a, b, factor, false) <= slack * largest_gap(a, b, 0, false) &&
           largest_gap(a, b, factor, true) <= slack * largest_gap(a, b, 0, true);
}
