/* Gates on the observed order of convergence in h or in the time step. */
#include "harness/gates/diagnosis.h"
#include "harness/gates/evidence.h"
#include "harness/gates/gates.h"

#include <math.h>

/* With no expected order, a slower fall than this cannot be told from a stall. */
static const double LEAST_CONVERGENT_RATE = 0.25;

/* How far below its order a rate may be and still pass by extrapolation. */
static const double APPROACH_WINDOW = 0.3;

static double log_refinement(const Series *series, int fine) {
    return log(series_abscissa(series, fine - 1)) - log(series_abscissa(series, fine));
}

/* The rate from the level before `fine`, or NaN if there is none. */
static double rate_into(const Evidence *evidence, int fine) {
    if (fine < 1) return NAN;
    return (log(evidence_value(evidence, fine - 1)) - log(evidence_value(evidence, fine))) /
           log_refinement(evidence->series, fine);
}

/* For e = C h^p exp(a h), the rate between two levels is p + a m, where m is the logarithmic mean
 * of their sizes. So that is where the rate belongs on the h axis, whatever the ratio. */
static double rate_position(const Series *series, int fine) {
    return (series_abscissa(series, fine - 1) - series_abscissa(series, fine)) /
           log_refinement(series, fine);
}

/* The last two rates, extrapolated linearly to h = 0; NaN if there is only one. */
static double limit_of_rates(const Evidence *evidence, int fine) {
    if (fine < 2) return NAN;
    const double near = rate_position(evidence->series, fine);
    const double far = rate_position(evidence->series, fine - 1);
    const double last = rate_into(evidence, fine);
    return last + (last - rate_into(evidence, fine - 1)) * near / (far - near);
}

static bool demand_sweep(const Evidence *evidence, int *above) {
    if (!demand_magnitudes(evidence, 2)) return false;
    const Refines refines = evidence->series->refines;
    if (refines == REFINES_H || refines == REFINES_TIME_STEP)
        return demand_refinement(evidence) && demand_descent_to_floor(evidence, above);
    evidence_fail(evidence, NAN, "a rate requires a study that refines the mesh or the time step");
    return false;
}

/* Only the coarsest level is above the floor. The next one's error is at most its floor, which
 * bounds the rate from below. */
static void judge_by_floor(const Evidence *evidence, const char *verdict) {
    const Series *series = evidence->series;
    const double error = evidence_value(evidence, 0), next_floor = evidence_at(evidence, 1)->floor;
    const double least = (log(error) - log(next_floor)) / log_refinement(series, 1);
    if (least >= evidence->required)
        evidence_pass(evidence, verdict, least,
                      "falls from %.3g to round-off between %s and %s, at a rate of at least %.2f; "
                      "%.2f required",
                      error, level_name(series, 0).text, level_name(series, 1).text, least,
                      evidence->required);
    else
        evidence_fail(evidence, least,
                      "too few levels above the round-off floor: only %s is (error %.3g), and the "
                      "next floor of %.3g proves a rate of just %.2f, where %.2f is required. Add "
                      "coarser levels, or choose a solution that varies more",
                      level_name(series, 0).text, error, next_floor, least, evidence->required);
}

static void fail_rate(const Evidence *evidence, int fine, double expected_order) {
    const Series *series = evidence->series;
    const Value *value = evidence_at(evidence, fine);
    const Symptoms symptoms = {
        .expected_order = expected_order,
        .rate = rate_into(evidence, fine),
        .previous_rate = rate_into(evidence, fine - 1),
        .relative_error =
            value->value / (value->norm > 0 ? value->norm : evidence_value(evidence, 0)),
        .in_time = series->refines == REFINES_TIME_STEP,
    };
    evidence_fail(evidence, symptoms.rate,
                  "rate %.3f from %s to %s (error %.3g to %.3g), where at least %.3g is required. "
                  "%s%s",
                  symptoms.rate, level_name(series, fine - 1).text, level_name(series, fine).text,
                  evidence_value(evidence, fine - 1), value->value, evidence->required,
                  diagnose_rate(&symptoms), diagnose_quantity(evidence->quantity));
}

/* A good last rate means nothing if it only undoes part of a blow-up. */
static bool demand_net_fall(const Evidence *evidence, int fine) {
    const double first = evidence_value(evidence, 0), last = evidence_value(evidence, fine);
    if (last < first) return true;
    evidence_fail(evidence, rate_into(evidence, fine),
                  "the last rate is %.3f, but the error at %s (%.3g) is required to be below that "
                  "at %s (%.3g); the scheme is probably unstable, or the levels are too coarse",
                  rate_into(evidence, fine), level_name(evidence->series, fine).text, last,
                  level_name(evidence->series, 0).text, first);
    return false;
}

static void pass_rate(const Evidence *evidence, int fine, double expected_order) {
    const Series *series = evidence->series;
    const double rate = rate_into(evidence, fine);
    if (isnan(expected_order))
        evidence_pass(
            evidence, "consistent", rate,
            "falls at rate %.3f from %s to %s; no order was expected, so none is verified", rate,
            level_name(series, fine - 1).text, level_name(series, fine).text);
    else if (rate >= evidence->required)
        evidence_pass(evidence, NULL, rate, "rate %.3f from %s to %s; at least %.3g required%s",
                      rate, level_name(series, fine - 1).text, level_name(series, fine).text,
                      evidence->required,
                      fine + 1 < series->level_count ? " (finer levels are at round-off)" : "");
    else
        evidence_pass(evidence, "approaching", rate,
                      "rates %.3f and %.3f extrapolate to %.3f; at least %.3g required",
                      rate_into(evidence, fine - 1), rate, limit_of_rates(evidence, fine),
                      evidence->required);
}

static bool rate_suffices(const Evidence *evidence, int fine, double expected_order) {
    const double rate = rate_into(evidence, fine);
    if (rate >= evidence->required) return true;
    return rate > 0 && rate >= expected_order - APPROACH_WINDOW &&
           limit_of_rates(evidence, fine) >= evidence->required;
}

/* The expected order is NaN if there is none. */
static void judge_sweep(const Evidence *evidence, double expected_order) {
    int above = 0;
    if (!demand_sweep(evidence, &above)) return;
    if (above == 0)
        evidence_pass_as_exact(evidence);
    else if (above == 1)
        judge_by_floor(evidence, isnan(expected_order) ? "consistent" : NULL);
    else if (!rate_suffices(evidence, above - 1, expected_order))
        fail_rate(evidence, above - 1, expected_order);
    else if (demand_net_fall(evidence, above - 1))
        pass_rate(evidence, above - 1, expected_order);
}

void gate_rate(Series *series, const char *quantity, double expected_order, double tolerance) {
    Column *column = series_column(series, quantity, true);
    if (column) column->expected_order = expected_order;
    const Evidence evidence = {series, "rate", quantity, expected_order - tolerance};
    if (evidence.required > 0 && isfinite(evidence.required))
        judge_sweep(&evidence, expected_order);
    else
        evidence_fail(&evidence, NAN,
                      "order %g less tolerance %g would pass an error that never falls; a positive "
                      "rate must be required",
                      expected_order, tolerance);
}

void gate_converges(Series *series, const char *quantity) {
    series_column(series, quantity, true);
    const Evidence evidence = {series, "rate", quantity, LEAST_CONVERGENT_RATE};
    judge_sweep(&evidence, NAN);
}

void gate_locking(Series *series, const char *quantity, double highest_order) {
    series_column(series, quantity, true);
    const Evidence evidence = {series, "locking", quantity, highest_order};
    int above = 0;
    if (!demand_sweep(&evidence, &above)) return;
    const int fine = series->level_count - 1;
    const double rate = above > fine ? rate_into(&evidence, fine) : NAN;
    if (rate <= highest_order)
        evidence_pass(&evidence, NULL, rate, "locks as expected: rate %.3f, at most %.3g required",
                      rate, highest_order);
    else if (above > fine)
        evidence_fail(&evidence, rate,
                      "rate %.3f, where at most %.3g is required to show locking; the study "
                      "probably does not select the method that locks, or is too coarse",
                      rate, highest_order);
    else
        evidence_fail(&evidence, NAN,
                      "the error reaches round-off, where one above the floor is required to show "
                      "locking; the solution probably lies in the element space");
}
