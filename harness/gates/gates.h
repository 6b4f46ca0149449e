/* Verdicts on a series' values. Each function adds its gates to the series, and the columns that
 * show them. A gate that cannot be evaluated fails. A value is round-off only if its floor is
 * positive, so an error of zero with no floor fails. */
#pragma once

#include "reports/results/results.h"

#define DEFAULT_RATE_TOLERANCE 0.1

/* The error is at its floor on every level. */
void gate_patch(Series *series, const char *quantity);

/* The error falls at the expected order in h or in the time step. */
void gate_rate(Series *series, const char *quantity, double expected_order, double tolerance);

/* With no order to expect: the error falls at a clearly positive rate, which is "consistent". */
void gate_converges(Series *series, const char *quantity);

/* The error is above its floor and its last rate is at most `highest_order`: shows that a method
 * which is known to lock does so. */
void gate_locking(Series *series, const char *quantity, double highest_order);

/* The error falls exponentially with the order. */
void gate_exponential(Series *series, const char *quantity);

/* The trends of `dissipation`, `boundary_error` and `power_imbalance`. */
void gate_dissipation(Series *series);

/* The trend of `reciprocal_error`, with `reciprocal_left` and `reciprocal_right` not zero. */
void gate_reciprocity(Series *series);

/* The finest level meets a known value, to a relative tolerance (absolute if the value is 0). */
void gate_value(Series *series, const char *quantity, double known, double tolerance);

/* The finest level's value is at least, or at most, the bound. */
void gate_at_least(Series *series, const char *quantity, double bound);
void gate_at_most(Series *series, const char *quantity, double bound);

/* An identity's defect, such as `mass_imbalance`, is at its floor on every level. `gate` names it,
 * and `likely_cause` ends the reason of a failure. */
void gate_round_off(Series *series, const char *gate, const char *quantity,
                    const char *likely_cause);
