#include "harness/study/tests/running.h"

enum { MAX_SETTINGS = 24 };

Status try_studies(const char *path, const char *filter, const char *const *settings, int jobs,
                   Results *results, Error *error) {
    Override overrides[MAX_SETTINGS] = {{0}};
    Selection selection = {&path, 1, &filter, filter != NULL, overrides, 0};
    for (; settings && *settings; settings++)
        overrides[selection.override_count++].text = *settings;
    Plan plan = {0};
    Error obstacle = {0};
    Status status = plan_create(&selection, &plan, error);
    if (!status) status = run_preflight(&plan, error);
    if (!status) status = run_plan(&plan, &(RunOptions){.jobs = jobs}, results, &obstacle, error);
    plan_release(&plan);
    if (obstacle.status) *error = obstacle;
    return status ? status : obstacle.status;
}

Results run_studies(const char *path, const char *filter, const char *const *settings) {
    Results results = {0};
    Error error = {0};
    assert_ok(try_studies(path, filter, settings, 1, &results, &error));
    return results;
}

double finest_value(const Results *results, const char *quantity) {
    return level_value(&results->series->levels[results->series->level_count - 1], quantity);
}

const Gate *failed_gate(const Results *results, const char *name) {
    for (const Series *series = results->series; series < results->series + results->series_count;
         series++)
        for (const Gate *gate = series->gates; gate < series->gates + series->gate_count; gate++)
            if (!gate->passed && strcmp(gate->gate, name) == 0) return gate;
    return NULL;
}
