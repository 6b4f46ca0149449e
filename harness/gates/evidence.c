/* What every gate demands of a series before it judges the numbers. */
#include "harness/gates/evidence.h"

#include <math.h>
#include <stdio.h>

/* Sizes closer than this are one mesh measured twice, and a rate between them is noise. */
static const double LEAST_REFINEMENT = 1.005;

/* An error that keeps this share of its size from one level to the next has stalled. */
static const double STALLED_SHARE = 0.75;

/* As the levels from a list of mesh files do. */
static bool share_refinements(const Series *series) {
    return series->level_count > 1 &&
           series->levels[0].refinements == series->levels[1].refinements;
}

Phrase level_name(const Series *series, int level) {
    const Level *at = &series->levels[level];
    Phrase name;
    const size_t size = sizeof name.text;
    if (series->refines == REFINES_ORDER)
        snprintf(name.text, size, "order %d", at->order);
    else if (series->refines == REFINES_TIME_STEP && at->steps >= 0)
        snprintf(name.text, size, "%d steps", at->steps);
    else if (series->refines == REFINES_TIME_STEP)
        snprintf(name.text, size, "time step %.4g", at->time_step);
    else if (at->divisions >= 0)
        snprintf(name.text, size, "%d divisions", at->divisions);
    else if (at->refinements >= 0 && !share_refinements(series))
        snprintf(name.text, size, "%d refinements", at->refinements);
    else if (isfinite(at->h))
        snprintf(name.text, size, "h = %.4g", at->h);
    else
        snprintf(name.text, size, "level %d", level + 1);
    return name;
}

const Value *evidence_at(const Evidence *evidence, int level) {
    return level_find(&evidence->series->levels[level], evidence->quantity);
}

double evidence_value(const Evidence *evidence, int level) {
    return evidence_at(evidence, level)->value;
}

bool demand_levels(const Evidence *evidence, int least) {
    const Series *series = evidence->series;
    for (int level = 0; level < series->level_count; level++) {
        if (!series->levels[level].failure) continue;
        evidence_fail(evidence, NAN, "no result at %s, and every level is required: %s",
                      level_name(series, level).text, series->levels[level].failure);
        return false;
    }
    if (series->level_count >= least) return true;
    evidence_fail(evidence, NAN, "too few levels: %d, where at least %d %s required; add more",
                  series->level_count, least, least == 1 ? "is" : "are");
    return false;
}

bool demand_value(const Evidence *evidence, int level) {
    const Value *value = evidence_at(evidence, level);
    const Phrase name = level_name(evidence->series, level);
    if (!value) {
        evidence_fail(evidence, NAN,
                      "%s is missing at %s, where a value is required; check its name, and that "
                      "this kind of study measures it",
                      evidence->quantity, name.text);
        return false;
    }
    if (isfinite(value->value)) return true;
    evidence_fail(evidence, NAN,
                  "%s is %s at %s, where a finite value is required; the solve probably broke "
                  "down, or the data or fields are not finite or give 0/0",
                  evidence->quantity, isnan(value->value) ? "NaN" : "infinite", name.text);
    return false;
}

static bool demand_magnitude(const Evidence *evidence, int level) {
    if (!demand_value(evidence, level)) return false;
    const Value *value = evidence_at(evidence, level);
    const Phrase name = level_name(evidence->series, level);
    if (value->value < 0) {
        evidence_fail(evidence, NAN,
                      "%s is negative (%.3g) at %s, where a magnitude is required; it is probably "
                      "a signed difference or a logarithm",
                      evidence->quantity, value->value, name.text);
        return false;
    }
    if (isfinite(value->floor) && isfinite(value->norm)) return true;
    evidence_fail(evidence, NAN,
                  "the round-off floor at %s is not finite, so nothing can be judged against it; "
                  "the exact field is probably singular or overflows",
                  name.text);
    return false;
}

bool demand_magnitudes(const Evidence *evidence, int least) {
    if (!demand_levels(evidence, least)) return false;
    for (int level = 0; level < evidence->series->level_count; level++)
        if (!demand_magnitude(evidence, level)) return false;
    return true;
}

static bool is_finer(const Series *series, int level) {
    const double before = series_abscissa(series, level - 1), now = series_abscissa(series, level);
    if (series->refines == REFINES_ORDER) return before >= 0 && now > before;
    return now > 0 && isfinite(before) && before >= LEAST_REFINEMENT * now;
}

bool demand_refinement(const Evidence *evidence) {
    const Series *series = evidence->series;
    for (int level = 1; level < series->level_count; level++) {
        if (is_finer(series, level)) continue;
        evidence_fail(evidence, NAN,
                      "level %d (%s) is no finer than level %d (%s), and each must refine the one "
                      "before; the same mesh, file or row was probably given twice",
                      level + 1, level_name(series, level).text, level,
                      level_name(series, level - 1).text);
        return false;
    }
    return true;
}

static bool demand_no_bare_zero(const Evidence *evidence) {
    for (int level = 0; level < evidence->series->level_count; level++) {
        const Value *value = evidence_at(evidence, level);
        if (value->value > 0 || value_at_floor(value)) continue;
        evidence_fail(evidence, NAN,
                      "the error is zero at %s and there is no scale to call that round-off; a "
                      "positive error is required. The fields are probably zero, or the error was "
                      "never computed or was printed with too few digits",
                      level_name(evidence->series, level).text);
        return false;
    }
    return true;
}

static bool demand_no_return(const Evidence *evidence, int first_at_floor) {
    const Series *series = evidence->series;
    for (int level = first_at_floor + 1; level < series->level_count; level++) {
        const Value *value = evidence_at(evidence, level);
        if (value_at_floor(value)) continue;
        evidence_fail(evidence, NAN,
                      "the error is at round-off at %s but climbs to %.3g at %s, where at most "
                      "%.3g is required; the system is probably ill-conditioned or unstable, or "
                      "the linear solver stops too early",
                      level_name(series, first_at_floor).text, value->value,
                      level_name(series, level).text, value->floor);
        return false;
    }
    return true;
}

/* The floor rises under refinement, and could overtake an error that has stopped falling. */
static bool demand_no_hidden_stall(const Evidence *evidence, int first_at_floor) {
    const Series *series = evidence->series;
    if (first_at_floor == 0 || first_at_floor == series->level_count) return true;
    const Value *before = evidence_at(evidence, first_at_floor - 1);
    const double next = evidence_value(evidence, first_at_floor);
    if (next <= before->floor || next < STALLED_SHARE * before->value) return true;
    evidence_fail(evidence, NAN,
                  "the error stalled: %.3g at %s, above the floor of %.3g, then %.3g at %s, where "
                  "only the floor's rise covers it. It is required to fall; a solver tolerance or "
                  "a constant with too few digits probably limits it",
                  before->value, level_name(series, first_at_floor - 1).text, before->floor, next,
                  level_name(series, first_at_floor).text);
    return false;
}

bool demand_descent_to_floor(const Evidence *evidence, int *above) {
    int count = 0;
    while (count < evidence->series->level_count && !value_at_floor(evidence_at(evidence, count)))
        count++;
    *above = count;
    return demand_no_bare_zero(evidence) && demand_no_return(evidence, count) &&
           demand_no_hidden_stall(evidence, count);
}

void evidence_pass_as_exact(const Evidence *evidence) {
    const Value *finest = evidence_at(evidence, evidence->series->level_count - 1);
    evidence_pass(evidence, "exact", NAN,
                  "reproduced to round-off on every level (%.2g on the finest, floor %.2g), so no "
                  "rate can be seen",
                  finest->value, finest->floor);
}
