/* Chooses the criteria that a case allows, and makes a series of each. */
#include "harness/check/check.h"

#include "harness/check/criteria.h"
#include "harness/check/expectations.h"
#include "harness/study/assumptions.h"
#include "harness/study/judge.h"

#include <math.h>
#include <stdio.h>
#include <strings.h>

/* The two files of a level may differ in h by this share. */
#define PAIRING_TOLERANCE 0.1

#define NOTABLE_ROUNDING 1e-9

typedef struct {
    Arena arena;
    const CheckOptions *options;
    Sweep own, partner;
    Case *partner_case;
    bool study_used; /* the one that the options name */
    Results *results;
} Check;

static bool is_zero_throughout(const Solution *solution) {
    for (size_t i = 0; i < solution_size(solution->space); i++)
        if (solution->values[i] != 0) return false;
    return true;
}

static bool same_fields(const ResultFile *first, const ResultFile *second) {
    const Solution *a = &first->subject.solution, *b = &second->subject.solution;
    if (solution_size(a->space) != solution_size(b->space)) return false;
    for (size_t i = 0; i < solution_size(a->space); i++)
        if (a->values[i] != b->values[i]) return false;
    return true;
}

static Status add_level(Check *check, const Criterion *criterion, const Trial *trial, int index,
                        Series *series, Error *error) {
    const ResultFile *file = &check->own.files[index];
    Level *level = series_add_level(series);
    if (!level) return error_no_memory(error);
    level->order = sweep_highest_order(&check->own);
    level->h = file->size.h;
    level->cells = file->size.cells;
    series_set_text(series, &level->file, file->path);
    if (is_zero_throughout(&file->subject.solution))
        series_set_text(series, &level->failure, "the fields in the file are zero throughout");
    else if (index > 0 && same_fields(file, file - 1))
        series_set_text(series, &level->failure, "the same fields were given twice");
    return criterion->measure(trial, index, (Record){series, level}, error);
}

/* The order, the time, and any rounding that is coarse enough to hide errors. */
static void set_variant(const Sweep *sweep, Series *series) {
    const Subject *finest = &sweep->files[sweep->count - 1].subject;
    const int lowest = sweep_lowest_order(sweep), highest = sweep_highest_order(sweep);
    char order[40] = "cell data", time[32] = "", rounding[32] = "", variant[104];
    if (lowest < highest)
        snprintf(order, sizeof order, "orders %d to %d", lowest, highest);
    else if (highest > 0)
        snprintf(order, sizeof order, "order %d", highest);
    if (sweep->loaded->transient) snprintf(time, sizeof time, ", t = %g", finest->time);
    if (finest->storage_epsilon > NOTABLE_ROUNDING)
        snprintf(rounding, sizeof rounding, ", rounded to %.0e", finest->storage_epsilon);
    snprintf(variant, sizeof variant, "%s%s%s", order, time, rounding);
    series_set_text(series, &series->variant, variant);
}

static void describe(const Sweep *sweep, const char *kind, const Study *study, Series *series) {
    const Shape shape = common_shape(sweep->files[sweep->count - 1].fields->mesh);
    series_set_text(series, &series->case_name, sweep->loaded->name);
    series_set_text(series, &series->title, sweep->loaded->title);
    series_set_text(series, &series->study, study ? study->name : kind);
    series_set_text(series, &series->kind, kind);
    series_set_text(series, &series->cell,
                    shape == SHAPE_COUNT ? "mixed" : shape_info(shape)->name);
    set_variant(sweep, series);
    series->refines = REFINES_H;
}

/* The study that the options name, if it is of this kind, or else the one that fits best. */
static const Study *choose_study(const Check *check, const char *kind) {
    const Study *named = fitting_study(&check->own, kind, check->options->study);
    return named ? named : fitting_study(&check->own, kind, NULL);
}

static bool is_named(const Check *check, const Study *study) {
    return study && check->options->study && strcasecmp(study->name, check->options->study) == 0;
}

static Status apply(Check *check, const Criterion *criterion, Error *error) {
    const Study *study = choose_study(check, criterion->kind);
    Study adapted;
    const Trial trial = {&check->own, &check->partner, &adapted};
    Series series = {.position = check->results->series_count};
    check->study_used |= is_named(check, study);
    describe(&check->own, criterion->kind, study, &series);
    Status status = adapt_study(&check->own, study, &check->arena, &adapted, error);
    for (int i = 0; !status && i < check->own.count; i++)
        status = add_level(check, criterion, &trial, i, &series, error);
    if (!status) {
        criterion->judge(&trial, &series);
        judge_claims(&adapted, 1, &series);
        status = results_take(check->results, &series, error);
    }
    series_release(&series);
    return status;
}

/* Cell data cannot reproduce a linear pressure, so it has rates even in a patch test. */
static Status apply_exact(Check *check, Error *error) {
    const Study *patch = choose_study(check, CHECK_PATCH.kind);
    const bool is_patch =
        is_named(check, patch) || (patch && !choose_study(check, CHECK_RATES.kind));
    return apply(check, is_patch && sweep_lowest_order(&check->own) ? &CHECK_PATCH : &CHECK_RATES,
                 error);
}

static const Space *coarsest_space(const Check *check) {
    return check->own.files->fields->space;
}

/* Mass balance alone would pass any drag, so it is not enough without the reciprocal relation. */
static Status apply_mechanics(Check *check, Error *error) {
    Error why;
    if (!assume_dissipation(check->own.loaded, coarsest_space(check), &why))
        return apply(check, &CHECK_DISSIPATION, error);
    if (why.status == STATUS_BAD_INPUT && check->options->partner_files.count)
        return apply(check, &CHECK_BALANCE, error);
    return error_set(
        error, why.status,
        "%.1800s. To check files against this case, give it an [exact] section, or add "
        "a second series with --partner-files",
        why.message);
}

static Status require_pair(const ResultFile *own, const ResultFile *partner, Error *error) {
    if (proportional_fields(&own->subject, &partner->subject))
        return error_at(error, (Place){partner->path, 0},
                        "it holds the same fields as %s, or a multiple of them, and the reciprocal "
                        "relation needs two different flows",
                        own->path);
    if (fabs(partner->size.h / own->size.h - 1) <= PAIRING_TOLERANCE) return STATUS_OK;
    return error_at(error, (Place){partner->path, 0},
                    "its h is %.4g, but that of %s is %.4g; both series need the same levels",
                    partner->size.h, own->path, own->size.h);
}

static Status load_partner(Check *check, Error *error) {
    const CheckOptions *options = check->options;
    const Study *study = options->partner ? NULL : choose_study(check, CHECK_RECIPROCITY.kind);
    const char *path = study ? study->partner : options->partner;
    if (!path)
        return error_set(error, STATUS_BAD_INPUT,
                         "%s has no reciprocity study with a partner; name the case of the partner "
                         "files with --partner",
                         check->own.loaded->path);
    const Case *own = check->own.loaded;
    const Place place = study ? study->partner_place : (Place){path, 0};
    if (case_load(path, own->overrides, own->override_count, &check->partner_case, error) ||
        assume_reciprocity(own, check->partner_case, place, coarsest_space(check), error) ||
        sweep_load(&check->partner, check->partner_case, options->partner_files, options, error))
        return error->status;
    for (int i = 0; i < check->own.count; i++)
        if (require_pair(&check->own.files[i], &check->partner.files[i], error))
            return error->status;
    return STATUS_OK;
}

static Status require_usable(const Case *loaded, const CheckOptions *options, Error *error) {
    const int partners = options->partner_files.count;
    if (!options->files.count)
        return error_set(error, STATUS_BAD_INPUT, "give a result file for each level");
    if (model_facts(loaded->model)->has_solute)
        return error_at(error, (Place){loaded->path, 0},
                        "files can be checked only against a case with no [transport] section");
    if ((partners || options->partner) && partners != options->files.count)
        return error_set(error, STATUS_BAD_INPUT,
                         "--partner-files needs one file for each of the %d levels, not %d",
                         options->files.count, partners);
    return require_known_kinds(loaded, error);
}

static Status apply_all(Check *check, const Case *loaded, Error *error) {
    const CheckOptions *options = check->options;
    const bool exact = model_facts(loaded->model)->exact.evaluate;
    const bool paired = options->partner_files.count > 0;
    if (sweep_load(&check->own, loaded, options->files, options, error)) return error->status;
    if ((!exact || paired) && !sweep_has_all_fields(&check->own))
        return error_set(error, STATUS_BAD_INPUT,
                         "the dissipation criterion and the reciprocal relation need all four "
                         "fields; --fields suits only a check against an [exact] section");
    if ((paired && load_partner(check, error)) ||
        (exact ? apply_exact : apply_mechanics)(check, error) ||
        (paired && apply(check, &CHECK_RECIPROCITY, error)))
        return error->status;
    if (!options->study || check->study_used) return STATUS_OK;
    return error_at(error, (Place){loaded->path, 0},
                    "there is no [study %s] of a kind that applies to these files", options->study);
}

Status check_files(const Case *loaded, const CheckOptions *options, Results *results,
                   Error *error) {
    if (require_usable(loaded, options, error)) return error->status;
    Check check = {.options = options, .results = results};
    const Status status = apply_all(&check, loaded, error);
    sweep_release(&check.own);
    sweep_release(&check.partner);
    case_destroy(check.partner_case);
    arena_release(&check.arena);
    return status;
}
