/* results.json: its documented fields, reading it back, and refusing what is not sound. */
#include "ci/testing/testing.h"
#include "reports/tests/samples.h"

#include <jansson.h>

static Status read_text(const char *json, Results *results, Error *error) {
    const char *path = scratch_file("in.json", json);
    return report_read(&path, 1, results, error);
}

START_TEST(has_the_documented_fields) {
    Results results = {0};
    add_every_kind(&results);
    results.series->levels->values->value = 0.1 + 0.2;
    write_report(&results, false);
    json_t *root = json_loads(report_file("results.json"), 0, NULL), *observed = NULL, *x = NULL;
    const json_t *all = json_object_get(root, "series");
    int format = 0, passed = 1, order = 0, divisions = 0, unknowns = 0, gate_passed = 0;
    double h = 0, seconds = 0, value = 0, required = 0, extrapolated = 0;
    const char *name = NULL, *text = NULL;
    ck_assert(!json_unpack(root, "{si sb}", "format", &format, "passed", &passed));
    ck_assert(!json_unpack(json_array_get(all, 0), "{ss ss ss ss s[{si si sF si sF s{sF}}]}",
                           "case", &name, "study", &text, "kind", &text, "cell", &text, "levels",
                           "order", &order, "divisions", &divisions, "h", &h, "unknowns", &unknowns,
                           "seconds", &seconds, "values", "L2_p1", &value));
    ck_assert(format == 1 && !passed && order == 1 && divisions == 2 && h == 0.5 && unknowns == 12);
    ck_assert(value == 0.1 + 0.2);
    ck_assert_str_eq(name, "smooth");
    ck_assert(!json_unpack(json_array_get(all, 7), "{s[o{ss ss sb so sF ss}]}", "gates", &x, "gate",
                           &text, "quantity", &text, "passed", &gate_passed, "observed", &observed,
                           "required", &required, "reason", &text));
    ck_assert(!gate_passed && json_is_null(observed) && required == 0.9);
    x = json_object_iter_value(
        json_object_iter(json_object_get(json_array_get(all, 6), "estimates")));
    ck_assert(
        !json_unpack(x, "{sF sF sF}", "order", &h, "extrapolated", &extrapolated, "gci", &value));
    ck_assert(h == 2 && extrapolated == -1);
    json_decref(root);
}
END_TEST

START_TEST(reporting_again_changes_nothing) {
    static const char *const FILES[] = {"results.json",
                                        "junit.xml",
                                        "index.html",
                                        "dppv-files.txt",
                                        "figures/bend_dissipation_triangle_fields.dat",
                                        "figures/bend_dissipation_triangle_fields.gp",
                                        "figures/bend_dissipation_triangle_profile.gp",
                                        "figures/smooth_h.gp",
                                        "tables/flat_patch.tex"};
    enum { COUNT = sizeof FILES / sizeof *FILES };
    Error error;
    Results results = {0};
    const char *before[COUNT];
    add_every_kind(&results);
    const char *terminal = printed(&results, false);
    write_report(&results, true);
    for (int i = 0; i < COUNT; i++) before[i] = report_file(FILES[i]);
    assert_ok(read_text(before[0], &results, &error));
    ck_assert(strcmp(printed(&results, false), terminal) == 0);
    const double *samples = results.series[5].pictures->rasters->values;
    ck_assert(samples[0] == 0 && isnan(samples[3]) && samples[4] == 1);
    assert_near(samples[2], 0.7, 0.5 / 4095 + 1e-15);
    write_report(&results, true);
    for (int i = 0; i < COUNT; i++)
        ck_assert_msg(strcmp(report_file(FILES[i]), before[i]) == 0, "%s changed", FILES[i]);
}
END_TEST

START_TEST(a_minimal_file_is_enough_and_its_gates_decide) {
    Error error;
    Results results;
    assert_ok(read_text(
        "\xEF\xBB\xBF{\"format\": 1, \"passed\": true, \"later\": [], \"series\": [{\"case\": "
        "\"a\", "
        "\"study\": \"h\", \"kind\": \"h\", \"cell\": \"line\", \"levels\": ["
        "{\"order\": 1, \"h\": 0.3, \"values\": {\"L2_p1\": 9, \"dissipation\": null}},"
        "{\"order\": 1, \"h\": 0.1, \"values\": {\"L2_p1\": 1}}], \"gates\": [{\"gate\": \"rate\", "
        "\"passed\": false, \"verdict\": \"passed\"}]}]}",
        &results, &error));
    ck_assert(!results_passed(&results) && results.series->refines == REFINES_H);
    ck_assert(results.series->columns[0].vanishes && !results.series->columns[1].vanishes);
    assert_contains(printed(&results, false), "1.000e+00  2.00");
    assert_contains(printed(&results, false), "FAILED a/h, line, order 1\n  failed rate");
    write_report(&results, true);
    assert_contains(report_file("results.json"), "\"passed\": false,\n");
}
END_TEST

#define ONE_SERIES(fields) "{\"format\": 1, \"series\": [{" fields "}]}"
#define ONE_PICTURE(fields)                                                                        \
    ONE_SERIES("\"levels\": [], \"gates\": [], \"pictures\": [{" fields "}]")

static const struct {
    const char *json, *message;
} UNSOUND[] = {
    {"", "not valid JSON"},
    {"{\"format\": 1,\n\"series\": [", "in.json:2: not valid JSON"},
    {"{\"format\": 1, \"passed\": false, \"series\": [{\"levels\": [], "
     "\"gates\": [{\"gate\": \"a\", \"passed\": true}]}]}",
     "no failed gate"},
    {"[]", "not results of dppv"},
    {"{\"format\": 2}", "newer dppv"},
    {"{\"format\": 1}", ".series must be given"},
    {"{\"format\": 1, \"passed\": true, \"series\": []}", "no series"},
    {ONE_SERIES("\"levels\": []"), ".series[0].gates must be given"},
    {ONE_SERIES("\"levels\": [], \"gates\": [{\"gate\": \"a\", \"passed\": \"no\"}]"),
     ".gates[0].passed must be true or false"},
    {ONE_SERIES("\"levels\": [], \"gates\": [{\"passed\": false, \"passed\": true}]"), "duplicate"},
    {ONE_SERIES("\"levels\": [{\"values\": {\"e\": \"1\"}}]"), ".values.e must be a number"},
    {ONE_SERIES("\"levels\": [{\"order\": 1e12}]"), ".order must be a whole number"},
    {ONE_SERIES("\"refines\": \"all\""), ".refines must be"},
    {ONE_PICTURE("\"curves\": [{\"x\": [], \"y\": [1]}]"), ".y must be a list of 0"},
    {ONE_PICTURE(
         "\"rasters\": [{\"columns\": 2e9, \"rows\": 2e9, \"low\": [0, 0], \"high\": [1, 1], "
         "\"values\": {\"shades\": \"AA\"}}]"),
     "for each sample"},
};

START_TEST(unsound_files_are_refused_with_the_place) {
    Error error;
    Results results;
    assert_fails(read_text(UNSOUND[_i].json, &results, &error), STATUS_BAD_INPUT,
                 UNSOUND[_i].message);
    assert_contains(error.message, "in.json");
    ck_assert_int_eq(results.series_count, 0);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, has_the_documented_fields);
    tcase_add_test(tests, reporting_again_changes_nothing);
    tcase_add_test(tests, a_minimal_file_is_enough_and_its_gates_decide);
    tcase_add_loop_test(tests, unsound_files_are_refused_with_the_place, 0,
                        sizeof UNSOUND / sizeof *UNSOUND);
}
