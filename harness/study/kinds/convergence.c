/* Studies of the error against an exact solution: patch tests, and sweeps in h, order and time. */
#include "harness/gates/gates.h"
#include "harness/study/judge.h"
#include "harness/study/kind.h"

static void judge(const SeriesPlan *plan, Series *series) {
    const ModelFacts *facts = model_facts(plan->loaded->model);
    const int order = plan->levels[0].order;
    for (ErrorKind kind = 0; kind < ERROR_COUNT; kind++) {
        const ErrorInfo *info = error_info(kind);
        if (!error_is_known(facts, kind)) continue;
        switch (series->refines) {
        case REFINES_NOTHING: gate_patch(series, info->name); break;
        case REFINES_ORDER: gate_exponential(series, info->name); break;
        case REFINES_H:
            judge_rate(plan->study, order, info->name, order + info->extra_order, series);
            break;
        case REFINES_TIME_STEP: judge_rate(plan->study, order, info->name, 1, series); break;
        }
    }
}

const Kind KIND_PATCH = {"patch", REFINES_NOTHING,   NEEDS_EXACT, BALANCE_QUANTITIES,
                         NULL,    measure_unwatched, judge};
const Kind KIND_H = {"h",  REFINES_H,         NEEDS_EXACT, BALANCE_QUANTITIES,
                     NULL, measure_unwatched, judge};
const Kind KIND_P = {"p",  REFINES_ORDER,     NEEDS_EXACT, BALANCE_QUANTITIES,
                     NULL, measure_unwatched, judge};
const Kind KIND_TIME = {"time",
                        REFINES_TIME_STEP,
                        NEEDS_EXACT | NEEDS_TIME,
                        BALANCE_QUANTITIES,
                        NULL,
                        measure_unwatched,
                        judge};
