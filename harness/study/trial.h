/* One level of a series: its mesh, its problem and, once solved, its fields. */
#pragma once

#include "harness/measure/measure.h"
#include "harness/study/plan.h"
#include "solver/flow/flow.h"

/* Zero is a valid empty one. An open trial must not be moved. */
typedef struct {
    Arena arena;
    const Solution *coarser; /* optional: the previous level's, from which an iteration starts */
    const SeriesPlan *series;
    const LevelPlan *level;
    const Case *loaded;
    Mesh *own_mesh; /* NULL if the mesh is the case's, as it was read */
    Space *space;
    Problem problem;
    Solute solute;
    double *concentration;
    Subject subject;
    int iterations;
} Trial;

/* Makes the mesh and binds the case to it: the series' own case, or its other one. */
Status trial_open(Trial *trial, const SeriesPlan *series, const LevelPlan *level,
                  const Case *loaded, Error *error);
void trial_close(Trial *trial);

/* Sees a transient trial at step 0 and after each step, with its subject at that time. */
typedef struct {
    Status (*see)(void *context, const Trial *trial, Progress at, Error *error);
    void *context;
} Watcher;

/* Each step solves the flow, then carries any solute with it. The watcher may be zero. */
Status trial_solve(Trial *trial, Watcher watcher, Error *error);

static inline bool trial_is_finest(const Trial *trial) {
    return trial->level == trial->series->levels + trial->series->level_count - 1;
}
