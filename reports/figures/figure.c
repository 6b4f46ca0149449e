/* What is asked of a figure of any kind. */
#include "reports/figures/chart.h"
#include "reports/figures/script.h"

Status figure_has_content(const Figure *figure, bool *has_content, Error *error) {
    *has_content = figure->kind == FIGURE_FIELDS && figure->picture->raster_count > 0;
    if (figure->kind == FIGURE_FIELDS) return STATUS_OK;
    Chart chart;
    const Status status = chart_build(figure, &chart, error);
    *has_content = chart.trace_count > (figure->kind == FIGURE_COMPARISON);
    chart_release(&chart);
    return status;
}

Status figure_write_script(FILE *stream, const void *context, Error *error) {
    const Figure *figure = context;
    if (figure->kind != FIGURE_FIELDS) return chart_write_script(stream, figure, error);
    fields_write_script(stream, figure);
    return STATUS_OK;
}

Status figure_write_data(FILE *stream, const void *context, Error *error) {
    const Figure *figure = context;
    if (figure->kind != FIGURE_FIELDS) return chart_write_data(stream, figure, error);
    fields_write_data(stream, figure);
    return STATUS_OK;
}

void figure_write_caption(FILE *html, const Figure *figure) {
    static const char *const REFINED[] = {"level", "mesh size", "polynomial order", "time step"};
    const Series *series = figure->span.series;
    if (figure->picture) {
        markup_text(html, MARKUP_XML, figure->picture->caption);
        return;
    }
    fputs(figure->kind == FIGURE_VALUES ? "Values" : "Errors", html);
    if (figure->kind == FIGURE_COMPARISON) fputs(" of each series", html);
    fprintf(html, " against the %s.", REFINED[series->refines]);
    bool slopes = false;
    for (int i = figure->first_column; i < figure->end_column; i++)
        slopes |= series->columns[i].expected_order > 0;
    if (slopes && figure->kind != FIGURE_VALUES && series->refines != REFINES_ORDER)
        fputs(" Triangles show the expected orders.", html);
}
