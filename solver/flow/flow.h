/* Steady and transient solutions of a flow problem. */
#pragma once

#include "solver/flow/solution.h"

/* Steps of backward Euler from time 0. The last is shortened to finish at `end`. */
typedef struct {
    double end, step;
} Schedule;

int schedule_step_count(Schedule schedule);

/* Where a run has got to. */
typedef struct {
    int step, step_count;
    double time, time_step;
} Progress;

typedef Status StepHandler(void *context, Progress at, Error *error);

/* Calls the handler for step 0, at time 0, and then for each step. */
Status schedule_run(Schedule schedule, StepHandler *handler, void *context, Error *error);

typedef struct {
    const Problem *problem;
    Method method;
    Schedule schedule;           /* zero for steady flow */
    const double *concentration; /* optional nodal values, read afresh at each step */
    /* Optional: called with step 0 for the initial velocities, then after each step. */
    StepHandler *observe;
    void *observer;
} FlowOptions;

/* Fills the solution's values. Those it has are the first guess of a steady solve, and may be zero.
 * `iterations` gets the most that a solve took, or 0 if all were direct. */
Status flow_solve(const FlowOptions *options, const Solution *solution, int *iterations,
                  Error *error);
