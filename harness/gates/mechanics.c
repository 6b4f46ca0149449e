/* Gates on the trends that the dissipation and reciprocal theorems imply. */
#include "harness/gates/evidence.h"
#include "harness/gates/gates.h"

#include <math.h>

static const double BOUNDARY_ERROR_LIMIT = 0.5, IMBALANCE_LIMIT = 0.01;

static bool demand_trend(const Evidence *evidence) {
    return demand_magnitudes(evidence, 2) && demand_refinement(evidence);
}

/* The value is no higher at `to` than at `from`, round-off aside. */
static bool demand_no_rise(const Evidence *evidence, int from, int to, const char *cause) {
    const Value *before = evidence_at(evidence, from), *after = evidence_at(evidence, to);
    if (after->value - before->value <= fmax(before->floor, after->floor)) return true;
    evidence_fail(evidence, after->value,
                  "%s rises by %.2g, from %.6g at %s to %.6g at %s, and is required not to. %s",
                  evidence->quantity, after->value - before->value, before->value,
                  level_name(evidence->series, from).text, after->value,
                  level_name(evidence->series, to).text, cause);
    return false;
}

/* Reports the first rise against the value before it. */
static bool demand_never_rises(const Evidence *evidence, const char *cause) {
    for (int level = 1; level < evidence->series->level_count; level++) {
        Evidence step = *evidence;
        step.required = evidence_value(evidence, level - 1);
        if (!demand_no_rise(&step, level - 1, level, cause)) return false;
    }
    return true;
}

static void judge_end(const Evidence *evidence, const char *cause) {
    const int finest = evidence->series->level_count - 1;
    const double first = evidence_value(evidence, 0), last = evidence_value(evidence, finest);
    if (last < evidence->required)
        evidence_pass(evidence, "consistent", last, "goes from %.3g to %.3g; under %g required",
                      first, last, evidence->required);
    else
        evidence_fail(evidence, last, "%s ends at %.3g at %s, where under %g is required. %s",
                      evidence->quantity, last, level_name(evidence->series, finest).text,
                      evidence->required, cause);
}

static void gate_ends_low(Series *series, const char *quantity, double limit, const char *cause) {
    series_column(series, quantity, true);
    const Evidence evidence = {series, "dissipation", quantity, limit};
    if (!demand_trend(&evidence)) return;
    Evidence overall = evidence;
    overall.required = evidence_value(&evidence, 0);
    if (demand_no_rise(&overall, 0, series->level_count - 1, cause)) judge_end(&evidence, cause);
}

static bool is_zero(const Value *value) {
    return value->value == 0 || value_at_floor(value);
}

static bool demand_flow(const Evidence *evidence) {
    for (int level = 0; level < evidence->series->level_count; level++) {
        if (!is_zero(evidence_at(evidence, level))) continue;
        evidence_fail(evidence, evidence_value(evidence, level),
                      "dissipation is zero at %s, and the criterion requires a flow; the "
                      "velocities are zero, or the case drives none",
                      level_name(evidence->series, level).text);
        return false;
    }
    return true;
}

static void gate_least_dissipation(Series *series) {
    series_column(series, "dissipation", false);
    Evidence evidence = {series, "dissipation", "dissipation", NAN};
    if (!demand_trend(&evidence) || !demand_flow(&evidence) ||
        !demand_never_rises(&evidence,
                            "Either the coarser mesh does not resolve the boundary data (start "
                            "from a finer one), or the drag, exchange or stabilization is wrong. "
                            "With weak un, a correct solver too can near the minimum from below: "
                            "if the rise is slight, try strong un"))
        return;
    evidence.required = evidence_value(&evidence, 0);
    const double last = evidence_value(&evidence, series->level_count - 1);
    evidence_pass(&evidence, "consistent", last, "never rises, as required: from %.6g to %.6g",
                  evidence.required, last);
}

void gate_dissipation(Series *series) {
    gate_least_dissipation(series);
    gate_ends_low(series, "boundary_error", BOUNDARY_ERROR_LIMIT,
                  "The velocities do not meet the prescribed un: check its sign (outward is "
                  "positive), the boundary terms and the penalty");
    gate_ends_low(series, "power_imbalance", IMBALANCE_LIMIT,
                  "The power dissipated is not the work done: the drag, exchange or body force is "
                  "probably wrong, or the finest mesh is too coarse");
}

/* Fields of zeros satisfy the relation as 0 = 0. */
static bool demand_work(const Evidence *evidence) {
    Series *series = evidence->series;
    const Evidence left = {series, evidence->gate, "reciprocal_left", NAN};
    const Evidence right = {series, evidence->gate, "reciprocal_right", NAN};
    for (int level = 0; level < series->level_count; level++) {
        if (!demand_value(&left, level) || !demand_value(&right, level)) return false;
        if (!is_zero(evidence_at(&left, level)) && !is_zero(evidence_at(&right, level))) continue;
        evidence_fail(evidence, NAN,
                      "the reciprocal work is zero at %s (left %.3g, right %.3g), and is required "
                      "not to be. The fields of a case are zero, or the two cases do no work on "
                      "each other and need other data",
                      level_name(series, level).text, evidence_value(&left, level),
                      evidence_value(&right, level));
        return false;
    }
    return true;
}

void gate_reciprocity(Series *series) {
    static const char CAUSE[] =
        "The operator is probably not symmetric (check the signs of the exchange and boundary "
        "terms), or the meshes do not resolve the data";
    series_column(series, "reciprocal_left", false);
    series_column(series, "reciprocal_right", false);
    series_column(series, "reciprocal_error", true);
    const Evidence evidence = {series, "reciprocity", "reciprocal_error", IMBALANCE_LIMIT};
    if (demand_trend(&evidence) && demand_work(&evidence) && demand_never_rises(&evidence, CAUSE))
        judge_end(&evidence, CAUSE);
}
