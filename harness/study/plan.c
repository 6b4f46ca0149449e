/* Finds, loads and selects the studies. */
#include "harness/study/plan.h"

#include "harness/study/case_paths.h"
#include "harness/study/kind.h"

#include <fnmatch.h>
#include <string.h>

struct LoadedCase {
    Case *loaded;
    bool selected; /* rather than loaded as a partner or control */
    struct LoadedCase *next;
};

/* The plan keeps the case. NULL on failure. */
static const Case *load(Plan *plan, const char *path, Override *overrides, int count,
                        Error *error) {
    struct LoadedCase *entry = ARENA_NEW(&plan->arena, struct LoadedCase, 1);
    if (!entry) error_no_memory(error);
    if (!entry || case_load(path, overrides, count, &entry->loaded, error)) return NULL;
    entry->next = plan->cases;
    plan->cases = entry;
    return entry->loaded;
}

/* A partner takes the run's overrides too, and a control takes its own in place of any of the same
 * key. */
static Status load_other(Plan *plan, const Selection *selection, SeriesPlan *series, Error *error) {
    const Study *study = series->study;
    if (!study->partner && !study->control) return STATUS_OK;
    Override *overrides = ARENA_NEW(&plan->arena, Override, selection->override_count + 1);
    if (!overrides) return error_no_memory(error);
    int count = 0;
    for (; count < selection->override_count; count++)
        overrides[count] = selection->overrides[count];
    if (study->control) overrides[count++] = (Override){study->control, false};
    series->other =
        load(plan, study->partner ? study->partner : series->loaded->path, overrides, count, error);
    if (!series->other)
        return error_locate(error, study->partner ? study->partner_place : study->control_place);
    if (study->control &&
        (!overrides[count - 1].used || series->other->digest == series->loaded->digest))
        return error_at(error, study->control_place, "the control '%s' changes nothing in the case",
                        study->control);
    return STATUS_OK;
}

static Status select_study(Plan *plan, const Selection *selection, SeriesPlan prototype,
                           Error *error) {
    const Case *loaded = prototype.loaded;
    const Study *study = prototype.study;
    if (kind_of_study(loaded, study, &prototype.kind, error)) return error->status;
    const char *name = arena_format(&plan->arena, "%s/%s", loaded->name, study->name);
    if (!name) return error_no_memory(error);
    bool wanted = selection->filter_count == 0;
    for (int f = 0; f < selection->filter_count; f++)
        if (fnmatch(selection->filters[f], name, 0) == 0) wanted = plan->filter_matched[f] = true;
    if (!wanted) return STATUS_OK;
    for (int s = 0; s < plan->series_count; s++) {
        const SeriesPlan *earlier = &plan->series[s];
        if (strcmp(earlier->loaded->name, loaded->name) == 0 &&
            strcmp(earlier->study->name, study->name) == 0)
            return error_at(error, study->place,
                            "%s is also the name of a study in %s; rename one of the files", name,
                            earlier->loaded->path);
    }
    return load_other(plan, selection, &prototype, error) ? error->status
                                                          : plan_expand(plan, prototype, error);
}

static Status select_case(Plan *plan, const Selection *selection, const char *path, Error *error) {
    const int count = selection->override_count;
    Override *overrides = ARENA_NEW(&plan->arena, Override, count);
    bool *overridden = ARENA_NEW(&plan->arena, bool, count);
    if (plan->arena.failed) return error_no_memory(error);
    for (int o = 0; o < count; o++) overrides[o].text = selection->overrides[o].text;
    SeriesPlan prototype = {.loaded = load(plan, path, overrides, count, error),
                            .overridden = overridden};
    if (!prototype.loaded) return error->status;
    plan->cases->selected = true;
    for (int o = 0; o < count; o++)
        selection->overrides[o].used |= overridden[o] = overrides[o].used;
    for (int s = 0; s < prototype.loaded->study_count; s++) {
        prototype.study = &prototype.loaded->studies[s];
        if (select_study(plan, selection, prototype, error)) return error->status;
    }
    return STATUS_OK;
}

Status selection_check_overrides(const Selection *selection, Error *error) {
    for (int o = 0; o < selection->override_count; o++)
        if (!selection->overrides[o].used)
            return error_set(error, STATUS_BAD_INPUT,
                             "--set '%s': no case has that section, headed as in its file, or uses "
                             "that constant",
                             selection->overrides[o].text);
    return STATUS_OK;
}

static Status load_selection(Plan *plan, const Selection *selection, Error *error) {
    PathList files;
    plan->filter_matched = ARENA_NEW(&plan->arena, bool, selection->filter_count);
    if (find_case_files(selection->paths, selection->path_count, &plan->arena, &files, error))
        return error->status;
    for (int f = 0; f < files.count; f++)
        if (select_case(plan, selection, files.paths[f], error)) return error->status;
    return selection_check_overrides(selection, error);
}

/* Each filter must match, since a mistyped one would drop its studies unseen. */
static Status check_filters(const Plan *plan, const Selection *selection, Error *error) {
    for (int f = 0; f < selection->filter_count; f++)
        if (!plan->filter_matched[f])
            return error_set(
                error, STATUS_BAD_INPUT,
                "no study matches --filter '%s', a glob on case/study; `dppv list` shows the names",
                selection->filters[f]);
    return STATUS_OK;
}

Status plan_create(const Selection *selection, Plan *plan, Error *error) {
    if (load_selection(plan, selection, error) || check_filters(plan, selection, error))
        return error->status;
    if (plan->series_count > 0) return STATUS_OK;
    return error_at(error, (Place){selection->paths[0], 0},
                    "there is no [study NAME] section to run");
}

Status plan_create_single(const Selection *selection, Plan *plan, Error *error) {
    plan->single = true;
    if (load_selection(plan, selection, error) || check_filters(plan, selection, error))
        return error->status;
    const Case *loaded = plan->cases->loaded;
    if (plan->series_count == 0 &&
        plan_expand(plan, (SeriesPlan){.loaded = loaded, .study = &loaded->defaults}, error))
        return error->status;
    SeriesPlan *series = plan->series;
    series->levels += series->level_count - 1;
    series->level_count = plan->series_count = 1;
    series->kind = NULL;
    return STATUS_OK;
}

const char *plan_idle_case(const Plan *plan, int index) {
    for (const struct LoadedCase *entry = plan->cases; entry; entry = entry->next) {
        int loads = 0;
        for (const struct LoadedCase *other = plan->cases; other; other = other->next)
            loads += other->loaded->digest == entry->loaded->digest;
        if (entry->selected && entry->loaded->study_count == 0 && loads == 1 && index-- == 0)
            return entry->loaded->path;
    }
    return NULL;
}

void plan_release(Plan *plan) {
    for (const struct LoadedCase *entry = plan->cases; entry; entry = entry->next)
        case_destroy(entry->loaded);
    arena_release(&plan->arena);
    *plan = (Plan){0};
}
