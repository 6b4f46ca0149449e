/* Carries out a plan. */
#pragma once

#include "harness/study/plan.h"
#include "reports/results/results.h"

typedef struct {
    int jobs;               /* threads */
    int shard, shard_count; /* as in Results */
    /* Optional: told of each finished series, by one thread at a time. */
    void (*progress)(void *context, const Series *series, int done, int total);
    void *context;
} RunOptions;

/* Finds the bad input that can be found without solving: levels too large for memory, boundaries
 * without conditions, and broken assumptions. */
Status run_preflight(const Plan *plan, Error *error);

/* Solves and gates the series of one share. One that fails does not stop the others. If one met bad
 * input or ran out of memory, the results are complete all the same, and `obstacle` has the first
 * such error. */
Status run_plan(const Plan *plan, const RunOptions *options, Results *results, Error *obstacle,
                Error *error);
