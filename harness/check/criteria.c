/* Applies the measures and gates of the studies to files. */
#include "harness/check/criteria.h"

#include "harness/check/balance.h"
#include "harness/check/expectations.h"
#include "harness/gates/gates.h"
#include "harness/study/judge.h"

#include <math.h>
#include <strings.h>

static const double POWER_IMBALANCE_LIMIT = 0.01;

static Status measure_mechanics(const Trial *trial, int level, Record record, Error *error) {
    const Subject *subject = &trial->own->files[level].subject;
    if (measure_outflow(subject, record, error)) return error->status;
    return measure_dissipation(subject, record, error);
}

static bool claims_more_than_errors(const Study *study) {
    int on_errors = 0;
    for (int i = 0; i < study->claim_count; i++)
        for (ErrorKind kind = 0; kind < ERROR_COUNT; kind++)
            on_errors += strcasecmp(study->claims[i].quantity, error_info(kind)->name) == 0;
    return on_errors < study->claim_count;
}

static Status measure_against_exact(const Trial *trial, int level, Record record, Error *error) {
    Subject subject = trial->own->files[level].subject;
    for (ErrorKind kind = 0; kind < ERROR_COUNT; kind++)
        if (governing_order(trial->own, kind) < 0) subject.omitted |= 1U << kind;
    if (measure_errors(&subject, record, error)) return error->status;
    if (!claims_more_than_errors(trial->study) || !sweep_has_all_fields(trial->own))
        return STATUS_OK;
    return measure_mechanics(trial, level, record, error);
}

static void judge_rates(const Trial *trial, Series *series) {
    for (ErrorKind kind = 0; kind < ERROR_COUNT; kind++) {
        const int order = governing_order(trial->own, kind);
        const ErrorInfo *info = error_info(kind);
        if (order >= 0)
            judge_rate(trial->study, order, info->name, fmax(1, order + info->extra_order), series);
    }
}

static void judge_patch(const Trial *trial, Series *series) {
    for (ErrorKind kind = 0; kind < ERROR_COUNT; kind++)
        if (governing_order(trial->own, kind) >= 0) gate_patch(series, error_info(kind)->name);
}

static void judge_balance(const Trial *trial, Series *series) {
    (void)trial;
    gate_outflow(series);
}

/* Velocities that are constant in each cell have no divergence, which `dissipation` needs. */
static void judge_dissipation(const Trial *trial, Series *series) {
    const FieldFacts *facts = sweep_facts(trial->own);
    if (facts[0].order > 0 && facts[2].order > 0) {
        gate_dissipation(series);
    } else {
        series_column(series, "dissipation_pressure", false);
        gate_converges(series, "boundary_error");
        gate_vanishing(series, "dissipation", "power_imbalance", POWER_IMBALANCE_LIMIT,
                       "The power dissipated is not the work done: the drag, exchange or body "
                       "force is probably wrong, or the finest mesh is too coarse");
    }
    gate_outflow(series);
}

static Status measure_pair(const Trial *trial, int level, Record record, Error *error) {
    const Subject *own = &trial->own->files[level].subject;
    const Subject *partner = &trial->partner->files[level].subject;
    Arena arena = {0};
    Problem on_own, on_partner;
    const bool failed =
        case_problem(trial->partner->loaded, own->solution.space->mesh, &arena, &on_own, error) ||
        case_problem(trial->own->loaded, partner->solution.space->mesh, &arena, &on_partner,
                     error) ||
        measure_reciprocity((Reciprocal){own, &on_own}, (Reciprocal){partner, &on_partner}, record,
                            error);
    arena_release(&arena);
    return failed ? error->status : STATUS_OK;
}

static void judge_reciprocity(const Trial *trial, Series *series) {
    (void)trial;
    gate_reciprocity(series);
}

const Criterion CHECK_RATES = {"h", measure_against_exact, judge_rates};
const Criterion CHECK_PATCH = {"patch", measure_against_exact, judge_patch};
const Criterion CHECK_DISSIPATION = {"dissipation", measure_mechanics, judge_dissipation};
const Criterion CHECK_BALANCE = {"balance", measure_mechanics, judge_balance};
const Criterion CHECK_RECIPROCITY = {"reciprocity", measure_pair, judge_reciprocity};
