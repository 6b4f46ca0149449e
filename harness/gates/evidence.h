/* One quantity over the levels of a series, and what every gate demands of it before judging. */
#pragma once

#include "reports/results/results.h"

#include <stddef.h>

typedef struct {
    Series *series;
    const char *gate, *quantity;
    double required; /* recorded in the gate */
} Evidence;

/* Short text returned by value, for use as an argument: level_name(series, 0).text. */
typedef struct {
    char text[96];
} Phrase;

/* "40 divisions", "order 3", "h = 0.025", ... */
Phrase level_name(const Series *series, int level);

/* Adds the gate as failed; or as passed, with a verdict that may be NULL. */
#define evidence_fail(evidence, observed, ...)                                                     \
    series_add_gate((evidence)->series, (evidence)->gate, (evidence)->quantity, false, NULL,       \
                    (observed), (evidence)->required, __VA_ARGS__)
#define evidence_pass(evidence, verdict, observed, ...)                                            \
    series_add_gate((evidence)->series, (evidence)->gate, (evidence)->quantity, true, (verdict),   \
                    (observed), (evidence)->required, __VA_ARGS__)

/* Each demand that is not met adds the failed gate and returns false. */

/* At least that many levels, none of which failed. */
bool demand_levels(const Evidence *evidence, int least);

/* That level has a finite value. */
bool demand_value(const Evidence *evidence, int level);

/* demand_levels, and on each a finite value that is not negative, with a finite floor. */
bool demand_magnitudes(const Evidence *evidence, int least);

/* Each level is finer than the one before. */
bool demand_refinement(const Evidence *evidence);

/* The error is positive until it reaches the floor, and then stays there. Sets how many levels lie
 * above the floor, which are then the first ones. */
bool demand_descent_to_floor(const Evidence *evidence, int *above);

/* These need a level that has the value. */
const Value *evidence_at(const Evidence *evidence, int level);
double evidence_value(const Evidence *evidence, int level);

/* Passes an error that is at its floor on every level. */
void evidence_pass_as_exact(const Evidence *evidence);
