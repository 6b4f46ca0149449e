#include "reports/contents/contents.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_PART = 36 };

/* Appends the ASCII letters and digits of the text, with one dash for whatever lies between. */
static void append_part(char stem[STEM_SIZE], const char *text) {
    const size_t start = strlen(stem);
    size_t length = start;
    bool gap = false;
    for (; text && *text && length < start + LONGEST_PART; text++) {
        const bool kept = isalnum((unsigned char)*text) && (unsigned char)*text < 0x80;
        if (kept && length > 0 && (gap || length == start)) {
            const char separator = length == start ? '_' : '-';
            stem[length++] = separator;
        }
        if (kept) stem[length++] = (char)tolower((unsigned char)*text);
        gap = !kept;
    }
    stem[length] = '\0';
}

_Static_assert(5 * (LONGEST_PART + 1) + 12 < STEM_SIZE, "five parts and a number fit in a stem");

static void name_span(char stem[STEM_SIZE], Span span) {
    append_part(stem, span.series->case_name);
    append_part(stem, span.series->study);
    if (span.count == 1) append_part(stem, span.series->cell);
    if (span.count == 1) append_part(stem, span.series->variant);
    if (!*stem) append_part(stem, "series");
}

/* Numbers the stem of the last of `count` items, each starting with its stem, if an earlier one has
 * the same. */
static void make_unique(void *items, int count, size_t size) {
    char *stem = (char *)items + (size_t)(count - 1) * size;
    const size_t length = strlen(stem);
    int number = 1;
    for (const char *other = items; other < stem;) {
        const bool taken = strcmp(other, stem) == 0;
        if (taken) snprintf(stem + length, STEM_SIZE - length, "_%d", ++number);
        other = taken ? items : other + size;
    }
}

static Status add_figure(Contents *contents, Figure figure, const char *name, Error *error) {
    bool has_content = false;
    if (figure_has_content(&figure, &has_content, error)) return error->status;
    if (!has_content) return STATUS_OK;
    Figure *all = realloc(contents->figures, ((size_t)contents->figure_count + 1) * sizeof *all);
    if (!all) return error_no_memory(error);
    contents->figures = all;
    name_span(figure.stem, figure.span);
    append_part(figure.stem, name);
    all[contents->figure_count++] = figure;
    make_unique(all, contents->figure_count, sizeof *all);
    return STATUS_OK;
}

/* An error that is round-off throughout is not drawn. */
static bool is_drawn(const Series *series, const Column *column, bool vanishing) {
    bool significant = !column->vanishes;
    for (int i = 0; i < series->level_count; i++)
        significant |= !level_at_floor(&series->levels[i], column->quantity);
    return significant && column->vanishes == vanishing;
}

/* Figures of the columns that vanish, or of those that do not, with at most `most` in each. */
static Status add_column_figures(Contents *contents, const Series *series, bool vanishing, int most,
                                 Error *error) {
    Figure figure = {.kind = vanishing ? FIGURE_ERRORS : FIGURE_VALUES, .span = {series, 1}};
    while (figure.end_column < series->column_count) {
        figure.first_column = figure.end_column;
        for (int taken = 0; taken < most && figure.end_column < series->column_count;)
            taken += is_drawn(series, &series->columns[figure.end_column++], vanishing);
        const char *name = most == 1 ? series->columns[figure.end_column - 1].quantity : "values";
        if (add_figure(contents, figure, vanishing ? NULL : name, error)) return error->status;
    }
    return STATUS_OK;
}

/* The values in a user's table may have any units, so each has its own axes. */
static Status add_series_figures(Contents *contents, const Series *series, Error *error) {
    if (add_column_figures(contents, series, true, MOST_CURVES, error) ||
        add_column_figures(contents, series, false, series->cell ? MOST_CURVES : 1, error))
        return error->status;
    for (int i = 0; i < series->picture_count; i++) {
        const Picture *picture = &series->pictures[i];
        const Figure figure = {.kind = picture->raster_count ? FIGURE_FIELDS : FIGURE_CURVES,
                               .span = {series, 1},
                               .picture = picture};
        if (add_figure(contents, figure, picture->name, error)) return error->status;
    }
    return STATUS_OK;
}

/* Compares the study's series by their first error. */
static Status add_comparison(Contents *contents, Span study, Error *error) {
    for (int i = 0; study.count <= MOST_CURVES && i < study.series->column_count; i++) {
        const Figure figure = {
            .kind = FIGURE_COMPARISON, .span = study, .first_column = i, .end_column = i + 1};
        if (is_drawn(study.series, &study.series->columns[i], true))
            return add_figure(contents, figure, NULL, error);
    }
    return STATUS_OK;
}

static void add_section(Contents *contents, Span span) {
    Section *section = &contents->sections[contents->section_count++];
    section->span = span;
    name_span(section->stem, span);
    make_unique(contents->sections, contents->section_count, sizeof *section);
}

static Status add_study(Contents *contents, Span study, bool figures, Error *error) {
    if (span_is_overview(study)) add_section(contents, study);
    for (int first = 0; first < study.count;) {
        const Span section = span_section(study, &study.series[first]);
        add_section(contents, section);
        first += section.count;
    }
    if (!figures) return STATUS_OK;
    if (span_is_overview(study) && add_comparison(contents, study, error)) return error->status;
    for (int i = 0; i < study.count; i++)
        if (add_series_figures(contents, &study.series[i], error)) return error->status;
    return STATUS_OK;
}

Status contents_build(const Results *results, bool figures, Contents *contents, Error *error) {
    const Span all = results_span(results);
    *contents = (Contents){.results = results,
                           .sections = calloc(2 * (size_t)all.count + 1, sizeof(Section))};
    if (!contents->sections) return error_no_memory(error);
    for (int first = 0; first < all.count;) {
        const Span study = span_study(all, &all.series[first]);
        if (add_study(contents, study, figures, error)) return error->status;
        first += study.count;
    }
    return STATUS_OK;
}

void contents_release(Contents *contents) {
    if (!contents) return;
    free(contents->sections);
    free(contents->figures);
    *contents = (Contents){0};
}
