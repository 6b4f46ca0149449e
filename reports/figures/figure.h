/* A figure: what it shows, and the gnuplot script and data file that draw it. */
#pragma once

#include "reports/files/atomic_file.h"
#include "reports/results/verdicts.h"

typedef enum {
    FIGURE_ERRORS,     /* a series' vanishing quantities */
    FIGURE_VALUES,     /* its other quantities */
    FIGURE_COMPARISON, /* one error, for each series of a study */
    FIGURE_CURVES,     /* a picture's */
    FIGURE_FIELDS,     /* a picture's rasters */
} FigureKind;

enum { STEM_SIZE = 200, MOST_CURVES = 8 };

typedef struct {
    char stem[STEM_SIZE]; /* of its files' names */
    FigureKind kind;
    Span span;
    int first_column, end_column; /* of the first series, among which it finds its quantities */
    const Picture *picture;
} Figure;

/* Whether there is anything to draw. */
Status figure_has_content(const Figure *figure, bool *has_content, Error *error);

/* Each takes a Figure as its context. */
FileWriter figure_write_script, figure_write_data;

void figure_write_caption(FILE *html, const Figure *figure);

/* What a script draws, each beside it under the same stem. */
typedef struct {
    const char *extension;
    const char *terminal, *options;
    double units_per_inch; /* of the terminal's size */
    double point_scale;    /* that makes markers the same size in all */
    const char *ending;    /* found near the end of a file that is complete */
} ImageFormat;

enum { IMAGE_FORMAT_COUNT = 3 };
extern const ImageFormat IMAGE_FORMATS[IMAGE_FORMAT_COUNT];
