/* The plan of a report: its sections and figures, and the names of their files. */
#pragma once

#include "reports/figures/figure.h"

/* Series that share tables, or the overview that comes before the sections of a study. A stem is
 * unique, and has only lower-case letters, digits, - and _. */
typedef struct {
    char stem[STEM_SIZE];
    Span span;
} Section;

typedef struct {
    const Results *results;
    int section_count, figure_count;
    Section *sections;
    Figure *figures;
} Contents;

/* The contents borrow from the results. Release them whether or not this succeeds. */
Status contents_build(const Results *results, bool figures, Contents *contents, Error *error);
void contents_release(Contents *contents);
