/* Series for the gates' tests, and assertions on their verdicts. */
#pragma once

#include "ci/testing/testing.h"
#include "harness/gates/gates.h"

typedef struct {
    int count;
    const double *at;
} Numbers;

#define NUMBERS(...)                                                                               \
    ((Numbers){(int)(sizeof((double[]){__VA_ARGS__}) / sizeof(double)), (double[]){__VA_ARGS__}})

/* Levels on the unit interval with no values yet. `counts` are the divisions or steps at that
 * order; or, when the order is refined, the orders on 5 divisions. */
Series sweep(Refines refines, int order, Numbers counts);

/* One value a level, with the floor min(4 ε (k/h)², 1e-8) × norm. */
void add_values(Series *series, const char *quantity, double norm, Numbers values);

/* `L2_p1` of norm 1 at order 1, on 10, 20, 40, ... divisions. */
Series halving(Numbers errors);

/* Asserts the verdict of the gate at `index`, and that its reason contains `words`. */
void assert_gate(const Series *series, int index, const char *verdict, const char *words);

/* Asserts that there is just one gate, as above, releases the series and returns what it observed.
 */
double assert_only_gate(Series *series, const char *verdict, const char *words);
