#include "harness/study/series.h"

#include "harness/study/judge.h"
#include "harness/study/kind.h"
#include "harness/study/size.h"

#include <omp.h>
#include <stdlib.h>

static void name_series(const SeriesPlan *plan, Series *series) {
    series_set_text(series, &series->case_name, plan->loaded->name);
    series_set_text(series, &series->title, plan->loaded->title);
    series_set_text(series, &series->study, plan->study->name);
    series_set_text(series, &series->kind, plan->kind->name);
    series_set_text(series, &series->cell, plan->cell);
    series_set_text(series, &series->variant, plan->variant);
    series->refines = plan->kind->refines;
}

const char *planned_label(const SeriesPlan *plan, Arena *arena) {
    Series named = {0};
    name_series(plan, &named);
    char *label = series_label(&named);
    arena->failed |= !label || named.out_of_memory;
    const char *copy = arena_format(arena, "%s", label ? label : "");
    free(label);
    series_release(&named);
    return copy ? copy : "";
}

static void describe_level(const SeriesPlan *plan, const LevelPlan *planned, Record record) {
    Level *level = record.level;
    level->order = planned->order;
    level->divisions = planned->divisions;
    level->refinements = planned->refinements;
    if (planned->file >= 0)
        series_set_text(record.series, &level->file, plan->loaded->mesh_files[planned->file].path);
    if (!plan->loaded->transient) return;
    const Schedule schedule = level_schedule(plan->loaded, planned);
    level->steps = schedule_step_count(schedule);
    level->time_step = schedule.step;
}

static Status run_level(const SeriesPlan *plan, const LevelPlan *planned, const Solution *coarser,
                        Trial *trial, Record record, Error *error) {

    if (trial_open(trial, plan, planned, plan->loaded, error) ||
        measure_mesh(trial->space, record.level, error))
        return error->status;
    trial->coarser = coarser;
    record.level->unknowns =
        (long long)(trial->subject.solution.values ? solution_size(trial->space) : 0) +
        (trial->concentration ? trial->space->node_count : 0);
    return plan->kind->measure(trial, record, error);
}

static void run_levels(const SeriesPlan *plan, Series *series, Error *obstacle) {
    Trial trials[2] = {0}; /* this level's and the one before, in turn */
    const Solution *coarser = NULL;
    for (int l = 0; l < plan->level_count; l++) {
        Level *level = series_add_level(series);
        if (!level) break;
        describe_level(plan, &plan->levels[l], (Record){series, level});
        if (l > 0 &&
            !coarser) { /* the series has failed already, and finer levels would fail more slowly */
            series_set_text(series, &level->failure, "not solved, since a coarser level failed");
            continue;
        }
        const double start = omp_get_wtime();
        Trial *trial = &trials[l % 2];
        Error error = {0};
        trial_close(trial);
        const Status status =
            run_level(plan, &plan->levels[l], coarser, trial, (Record){series, level}, &error);
        coarser = status ? NULL : &trial->subject.solution;
        level->iterations = trial->iterations;
        level->seconds = omp_get_wtime() - start;
        if (status) series_set_text(series, &level->failure, error.message);
        if (status && status != STATUS_NUMERICAL && !obstacle->status) *obstacle = error;
    }
    trial_close(&trials[0]);
    trial_close(&trials[1]);
}

void run_series(const SeriesPlan *plan, Series *series, Error *obstacle) {
    name_series(plan, series);
    run_levels(plan, series, obstacle);
    if (plan->kind->judge) plan->kind->judge(plan, series);
    judge_claims(plan->study, plan->levels[plan->level_count - 1].order, series);
}
