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

static Status run_level(const SeriesPlan *plan, const LevelPlan *planned, Record record,
                        Error *error) {
    const double start = omp_get_wtime();
    Trial trial = {0};
    describe_level(plan, planned, record);
    Status status = trial_open(&trial, plan, planned, plan->loaded, error);
    if (!status) status = measure_mesh(trial.space, record.level, error);
    if (!status) {
        record.level->unknowns =
            (long long)(trial.subject.solution.values ? solution_size(trial.space) : 0) +
            (trial.concentration ? trial.space->node_count : 0);
        status = plan->kind->measure(&trial, record, error);
    }
    record.level->iterations = trial.iterations;
    trial_close(&trial);
    record.level->seconds = omp_get_wtime() - start;
    return status;
}

void run_series(const SeriesPlan *plan, Series *series, Error *obstacle) {
    name_series(plan, series);
    for (int l = 0; l < plan->level_count; l++) {
        Level *level = series_add_level(series);
        Error error = {0};
        if (!level) return;
        if (!run_level(plan, &plan->levels[l], (Record){series, level}, &error)) continue;
        series_set_text(series, &level->failure, error.message);
        if (error.status != STATUS_NUMERICAL && !obstacle->status) *obstacle = error;
    }
    if (plan->kind->judge) plan->kind->judge(plan, series);
    judge_claims(plan->study, plan->levels[plan->level_count - 1].order, series);
}
