/* The gate on exponential convergence under p-refinement. */
#include "harness/gates/diagnosis.h"
#include "harness/gates/evidence.h"
#include "harness/gates/gates.h"

#include <math.h>

/* The later mean drop in log e, as a share of the earlier one. */
static const double LEAST_SHARE = 0.8;

/* A drop in log e per order below this, about 5%, is a stall however steady it is. */
static const double LEAST_DROP = 0.05;

/* How far above the next floor a lone error must be for its fall to mean something. */
static const double LONE_MARGIN = 10;

/* All that is known of an error at its floor is that it is no larger. */
static double log_error(const Evidence *evidence, int level) {
    const Value *value = evidence_at(evidence, level);
    return log(fmax(value->value, value->floor));
}

/* log e at an order between the first and the last, linear between levels. */
static double log_error_at_order(const Evidence *evidence, double order) {
    const Level *levels = evidence->series->levels;
    int next = 1;
    while (levels[next].order < order) next++;
    const double weight =
        (levels[next].order - order) / (levels[next].order - levels[next - 1].order);
    return weight * log_error(evidence, next - 1) + (1 - weight) * log_error(evidence, next);
}

static bool demand_fall_at_each_order(const Evidence *evidence, int above) {
    for (int level = 1; level < above; level++) {
        const double before = evidence_value(evidence, level - 1);
        const double now = evidence_value(evidence, level);
        if (now < before) continue;
        evidence_fail(evidence, NAN,
                      "the error goes from %.3g at %s to %.3g at %s, above the floor, and is "
                      "required to fall at each order. A wrong term, too low a quadrature degree "
                      "or an ill-conditioned basis probably stalls it%s",
                      before, level_name(evidence->series, level - 1).text, now,
                      level_name(evidence->series, level).text,
                      diagnose_quantity(evidence->quantity));
        return false;
    }
    return true;
}

static void judge_lone_error(const Evidence *evidence) {
    const double error = evidence_value(evidence, 0), next_floor = evidence_at(evidence, 1)->floor;
    const Phrase first = level_name(evidence->series, 0);
    if (error >= LONE_MARGIN * next_floor)
        evidence_pass(evidence, NULL, NAN, "falls from %.3g at %s straight to round-off", error,
                      first.text);
    else
        evidence_fail(evidence, NAN,
                      "too few levels above the round-off floor: only %s is (error %.3g, next "
                      "floor %.3g). Start from a lower order or a coarser mesh",
                      first.text, error, next_floor);
}

static void judge_halves(const Evidence *evidence, int last) {
    const Level *levels = evidence->series->levels;
    const double half = (levels[last].order - levels[0].order) / 2.0;
    const double middle = log_error_at_order(evidence, levels[0].order + half);
    const double earlier = (log_error(evidence, 0) - middle) / half;
    const double later = (middle - log_error(evidence, last)) / half;
    const double share = later / earlier;
    if (!(later >= LEAST_DROP))
        evidence_fail(evidence, share,
                      "the error has stalled near %.3g: log e drops by %.2g per order, where at "
                      "least %g is required. The solution probably converges to something else, as "
                      "from a wrong sign, coefficient or source term%s",
                      evidence_value(evidence, last), later, LEAST_DROP,
                      diagnose_quantity(evidence->quantity));
    else if (!(share >= LEAST_SHARE))
        evidence_fail(
            evidence, share,
            "log e drops by %.2f per order at first and %.2f later, a ratio of %.2f where "
            "at least %g is required. The fall is algebraic or levels off: the solution "
            "is probably not smooth, or the geometry, quadrature or solver limits it",
            earlier, later, share, LEAST_SHARE);
    else
        evidence_pass(evidence, NULL, share,
                      "log e drops by %.2f per order at first and %.2f later, from order %d to %d: "
                      "a ratio of %.2f; at least %g required",
                      earlier, later, levels[0].order, levels[last].order, share, LEAST_SHARE);
}

void gate_exponential(Series *series, const char *quantity) {
    series_column(series, quantity, true);
    const Evidence evidence = {series, "exponential", quantity, LEAST_SHARE};
    if (series->refines != REFINES_ORDER) {
        evidence_fail(&evidence, NAN, "this gate requires a study that raises the order");
        return;
    }
    int above = 0;
    if (!demand_magnitudes(&evidence, 3) || !demand_refinement(&evidence) ||
        !demand_descent_to_floor(&evidence, &above) || !demand_fall_at_each_order(&evidence, above))
        return;
    if (above == 0)
        evidence_pass_as_exact(&evidence);
    else if (above == 1)
        judge_lone_error(&evidence);
    else /* two halves need three levels, so with two above the floor, the floor is the third */
        judge_halves(&evidence, above == 2 ? 2 : above - 1);
}
