/* A chart as a gnuplot script and its data, with the key above the frame so that it hides nothing.
 */
#include "reports/figures/axes.h"
#include "reports/figures/script.h"
#include "reports/text/number.h"

#include <math.h>

/* Okabe and Ito's colours, which colour-blind readers can tell apart. In greyscale the markers and
 * dashes do. An open marker is the larger, so that it shows around its filled twin. */
static const struct {
    const char *colour;
    int marker;
    double size;
    const char *dashes;
} STYLES[MOST_CURVES] = {
    {"#0072b2", 7, 0.9, "solid"},  {"#d55e00", 6, 1.3, "(8,6)"},
    {"#009e73", 5, 0.8, "(2,4)"},  {"#cc79a7", 4, 1.2, "(10,4,2,4)"},
    {"#000000", 9, 1.1, "(16,6)"}, {"#e69f00", 8, 1.6, "(10,4,2,4,2,4)"},
    {"#56b4e9", 13, 1.2, "(4,8)"}, {"#777777", 12, 1.5, "(16,4,6,4)"},
};

static const double FRAME_HEIGHT = 2.1, BOTTOM_MARGIN = 0.46, RIGHT_MARGIN = 0.14;
static const double KEY_SAMPLE_WIDTH = 0.33;
enum { LONGEST_NAME = 36 };

/* Widens an interval by a share of its length at each end, and to at least `least`. */
static void pad(double *low, double *high, double share, double least) {
    const double extra = fmax(share * (*high - *low), (least - (*high - *low)) / 2);
    *low -= extra;
    *high += extra;
}

static double least_length(Axis axis, double low, double high) {
    const double size = fmax(fabs(low), fabs(high));
    if (axis.log) return 0.5;
    return size < 1e-140 ? 2 : size * (low == high ? 0.2 : 1e-8);
}

static Box view_of(const Chart *chart) {
    Box view = chart_extent(chart);
    bool markers = false;
    for (int i = 0; i < chart->trace_count; i++) markers |= chart->traces[i].markers;
    pad(&view.left, &view.right, markers ? 0.06 : 0, least_length(chart->x, view.left, view.right));
    pad(&view.bottom, &view.top, 0.06, least_length(chart->y, view.bottom, view.top));
    return view;
}

static void write_slope(FILE *script, const Slope *slope) {
    const Box box = {pow(10, slope->box.left), pow(10, slope->box.right),
                     pow(10, slope->box.bottom), pow(10, slope->box.top)};
    const bool above = slope->side > 0;
    const double corner_x = above ? box.left : box.right, corner_y = above ? box.top : box.bottom;
    fprintf(script,
            "set object polygon from %g,%g to %g,%g to %g,%g to %g,%g \\\n"
            "    fillstyle empty border linecolor 'black' linewidth 1\n",
            box.left, box.bottom, box.right, box.top, corner_x, corner_y, box.left, box.bottom);
    fprintf(script, "set label '%.3g' at %g,%g %s offset %g,0\n", slope->order, corner_x,
            sqrt(box.bottom) * sqrt(box.top), above ? "right" : "left", -0.4 * slope->side);
    fprintf(script, "set label '1' at %g,%g center offset 0,%g\n", sqrt(box.left) * sqrt(box.right),
            corner_y, 0.5 * slope->side);
}

/* Makes room for the triangles. That shrinks the scale they were placed for, so it is done twice.
 */
static void write_slopes(FILE *script, const Chart *chart, Box *view) {
    Slope slopes[MOST_CURVES];
    int count = 0;
    for (int pass = 0; pass < 2; pass++) {
        count = chart_place_slopes(chart, *view, FIGURE_WIDTH - 0.75, FRAME_HEIGHT, slopes);
        const double margin = 0.025 * (view->top - view->bottom);
        for (int i = 0; i < count; i++) {
            view->bottom = fmin(view->bottom, slopes[i].claimed.bottom - margin);
            view->top = fmax(view->top, slopes[i].claimed.top + margin);
        }
    }
    for (int i = 0; i < count; i++) write_slope(script, &slopes[i]);
}

static bool is_new_limit(const Chart *chart, int index) {
    for (int i = 0; i < index; i++)
        if (chart->traces[i].limit == chart->traces[index].limit) return false;
    return !isnan(chart->traces[index].limit);
}

static Label name_of(const Trace *trace) {
    return (Label){trace->name, trace->name_kind};
}

/* Returns the key's height. */
static double write_key(FILE *script, const Chart *chart) {
    int entries = 0, widest = 0;
    bool limits = false;
    for (int i = 0; i < chart->trace_count; i++) {
        const int width = label_width(name_of(&chart->traces[i]));
        if (width > widest) widest = width < LONGEST_NAME ? width : LONGEST_NAME;
        entries += width > 0;
        limits |= is_new_limit(chart, i);
    }
    const int limit_width = limits ? label_width((Label){chart->limit_name, LABEL_TEXT}) : 0;
    const double column = KEY_SAMPLE_WIDTH + 0.86 * CHARACTER_WIDTH * fmax(widest, limit_width);
    const int rows = (int)ceil((entries + limits) / fmax(1, floor(FIGURE_WIDTH / column)));
    fprintf(script,
            "set key at screen 0.51, screen 0.995 center top vertical maxrows %d \\\n"
            "    Left reverse samplen 1.2 spacing 1.15 width %.2f\n",
            rows ? rows : 1, -0.2 * widest);
    return rows * LINE_HEIGHT;
}

static void write_trace(FILE *script, const Trace *trace, int index) {
    const int style = trace->colour % MOST_CURVES;
    fprintf(script, "data index %d using 1:2 with %s%s linecolor '%s'", index,
            trace->line ? "lines" : "", trace->markers ? "points" : "", STYLES[style].colour);
    if (trace->markers)
        fprintf(script, " pointtype %d pointsize %g * marker", STYLES[style].marker,
                STYLES[style].size);
    else
        fprintf(script, " dashtype %s", STYLES[style].dashes);
    fprintf(script, " linewidth %g \\\n            title ", trace->markers ? 1.4 : 2);
    script_label(script, name_of(trace), LONGEST_NAME);
}

static void write_plot(FILE *script, const Chart *chart) {
    const char *limit_name = chart->limit_name;
    fputs("    plot ", script);
    for (int i = 0; i < chart->trace_count; i++) {
        if (i > 0) fputs(", \\\n        ", script);
        write_trace(script, &chart->traces[i], i);
    }
    for (int i = 0; i < chart->trace_count; i++) {
        if (!is_new_limit(chart, i)) continue;
        fprintf(script,
                ", \\\n        %.15e with lines linecolor 'black' dashtype (8,6) linewidth 1.2 "
                "title '%s'",
                chart->traces[i].limit, limit_name);
        limit_name = "";
    }
    fputc('\n', script);
}

static void write_chart(FILE *script, const Figure *figure, const Chart *chart) {
    Box view = view_of(chart);
    script_begin(script, figure);
    fputs("set border linewidth 1\nset tics scale 0.7, 0.35\n"
          "set xtics offset 0,0.1\nset ytics offset 0.3,0\nset xlabel offset 0,0.4\n"
          "set ylabel offset 1,0\n",
          script);
    write_slopes(script, chart, &view);
    axis_write(script, 'x', chart->x, view.left, view.right);
    const int tick_width = axis_write(script, 'y', chart->y, view.bottom, view.top);
    const double key_height = write_key(script, chart);
    const double height = BOTTOM_MARGIN + FRAME_HEIGHT + key_height + 0.1;
    fprintf(script, "set margins at screen %.3f, at screen %.3f, at screen %.3f, at screen %.3f\n",
            (0.33 + 1.05 * CHARACTER_WIDTH * tick_width) / FIGURE_WIDTH,
            1 - RIGHT_MARGIN / FIGURE_WIDTH, BOTTOM_MARGIN / height,
            (BOTTOM_MARGIN + FRAME_HEIGHT) / height);
    script_begin_drawing(script, figure, height);
    write_plot(script, chart);
    script_end_drawing(script);
}

Status chart_write_script(FILE *script, const Figure *figure, Error *error) {
    Chart chart;
    const Status status = chart_build(figure, &chart, error);
    if (!status) write_chart(script, figure, &chart);
    chart_release(&chart);
    return status;
}

Status chart_write_data(FILE *data, const Figure *figure, Error *error) {
    Chart chart;
    const Status status = chart_build(figure, &chart, error);
    for (int i = 0; !status && i < chart.trace_count; i++) {
        const Trace *trace = &chart.traces[i];
        markup_print(data, MARKUP_TERMINAL, "# %s against %s\n", trace->name, chart.x.label.text);
        for (const Point *point = trace->points; point < trace->points + trace->count; point++) {
            number_write(data, point->x);
            fputc(' ', data);
            number_write(data, point->y);
            fputc('\n', data);
        }
        fputs("\n\n", data);
    }
    chart_release(&chart);
    return status;
}
