/* JUnit XML for CI systems: a suite for each study and a test case for each gate. */
#include "reports/pages/pages.h"

#include "reports/text/names.h"

#include <math.h>

static double seconds_of(const Series *series) {
    double seconds = 0;
    for (int i = 0; i < series->level_count; i++) seconds += fmax(0, series->levels[i].seconds);
    return seconds;
}

static void write_totals(FILE *xml, Span span) {
    const Tally tally = span_tally(span);
    double seconds = 0;
    for (int i = 0; i < span.count; i++) seconds += seconds_of(&span.series[i]);
    fprintf(xml, "\" tests=\"%d\" failures=\"%d\" errors=\"0\" time=\"%.3f\">\n", tally.gates,
            tally.failed_gates, seconds);
}

static void write_failure(FILE *xml, const Series *series, const Gate *gate) {
    markup_print(xml, MARKUP_XML, "      <failure type=\"%s\" message=\"%s\">%s", gate->gate,
                 gate->reason, gate->reason);
    for (int i = 0; i < series->level_count; i++)
        if (series->levels[i].failure)
            markup_print(xml, MARKUP_XML, "\nlevel %d: %s", i + 1, series->levels[i].failure);
    if (series->rerun) markup_print(xml, MARKUP_XML, "\nrerun: %s", series->rerun);
    fputs("</failure>\n", xml);
}

static void write_case(FILE *xml, const Series *series, const Gate *gate) {
    fputs("    <testcase classname=\"", xml);
    write_series_name(xml, MARKUP_XML, series);
    fputs("\" name=\"", xml);
    write_gate_name(xml, MARKUP_XML, gate);
    fprintf(xml, "\" time=\"%.3f\">\n", seconds_of(series) / fmax(1, series->gate_count));
    if (gate->passed)
        markup_print(xml, MARKUP_XML, "      <system-out>%s: %s</system-out>\n", gate_word(gate),
                     gate->reason);
    else
        write_failure(xml, series, gate);
    fputs("    </testcase>\n", xml);
}

static void write_suite(FILE *xml, Span study) {
    fputs("  <testsuite name=\"", xml);
    write_study_name(xml, MARKUP_XML, study.series);
    write_totals(xml, study);
    for (const Series *series = study.series; series < study.series + study.count; series++) {
        const GateList list = series_gates(series);
        for (int i = 0; i < list.count; i++) write_case(xml, series, &list.gates[i]);
    }
    fputs("  </testsuite>\n", xml);
}

Status junit_write(FILE *stream, const void *context, Error *error) {
    (void)error;
    const Span all = results_span(((const Contents *)context)->results);
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"dppv", stream);
    write_totals(stream, all);
    for (int first = 0; first < all.count;) {
        const Span study = span_study(all, &all.series[first]);
        write_suite(stream, study);
        first += study.count;
    }
    fputs("</testsuites>\n", stream);
    return STATUS_OK;
}
