/* The numbers and layout of tables, in each format. */
#include "ci/testing/testing.h"
#include "reports/tests/samples.h"

START_TEST(a_sweep_has_its_rates_in_every_format) {
    Results results = {0};
    add_every_kind(&results);
    assert_contains(printed(&results, false),
                    "  divisions      h  unknowns      L2_p1  rate      H1_p1  rate\n"
                    "          2  0.500        12  2.500e-01        5.000e+00\n"
                    "          4  0.250        20  6.250e-02  2.00  2.500e+00  1.00\n"
                    "          8  0.125        36  1.562e-02  2.00  1.250e+00  1.00\n"
                    "   expected                              2.00             1.00\n");
    write_report(&results, false);
    assert_contains(
        report_file("tables/smooth_h_line_order-1.csv"),
        "divisions,h,unknowns,L2_p1,L2_p1_rate,H1_p1,H1_p1_rate\n2,0.5,12,0.25,,5,\n4,");
    assert_contains(report_file("tables/smooth_h_line_order-2.md"),
                    "| 8 | 0.125 | 68 | 1.953e-03 | 3.00 | 1.562e-01 | 2.00 |\n");
    assert_contains(report_file("tables/smooth_h_line_order-2.tex"),
                    "$0.125$ & $68$ & $1.95{\\times}10^{-3}$ & $3.00$ &");
    assert_contains(report_file("tables/smooth_h_rates.md"), "| order 2 | passed | 3.00 | 2.00 |");
    assert_contains(report_file("tables/high_h_line_order-1.md"), "| 6.250e-02 | 4.00 |");
    assert_contains(report_file("tables/broken_h_line_order-1.csv"), "\n16,0.0625,68,,,,\n");
}
END_TEST

START_TEST(round_off_is_marked_and_has_no_rate) {
    Results results = {0};
    add_sweep(&results, "a", 1)->levels[2].values[0].value = 4e-13;
    add_sweep(&results, "a", 2)->levels[2].values[0].value = NAN;
    write_report(&results, false);
    assert_contains(report_file("tables/a_h_line_order-1.md"),
                    "| 4e-13\\* |  | 1.250e+00 | 1.00 |");
    assert_contains(report_file("tables/a_h_line_order-1.md"), "at round-off");
    assert_contains(report_file("tables/a_h_line_order-2.md"), "| NaN |  |");
    assert_contains(report_file("tables/a_h_rates.md"), "| order 1 | passed | 2.00 | 1.00 |");
    assert_contains(report_file("tables/a_h_rates.md"), "| order 2 | passed | - | 2.00 |");
}
END_TEST

START_TEST(patch_tests_share_a_table_and_estimates_have_their_own) {
    Results results = {0};
    add_every_kind(&results);
    write_report(&results, false);
    ck_assert_str_eq(report_file("tables/flat_patch.csv"), "cell,verdict,unknowns,L2_p1\n"
                                                           "triangle,passed,20,3e-15\n"
                                                           "quadrilateral,passed,20,3e-15\n");
    assert_contains(report_file("tables/up_gci_estimates.md"),
                    "| 2.000 | -1 | 1.26% | monotonic |");
    assert_contains(report_file("tables/up_gci.csv"), "h,\"'=a_b `touch ran` 'q' \"\"d\"\" ");
    assert_contains(report_file("tables/up_gci.csv"), "\"\n4,-0.84\n");
}
END_TEST

START_TEST(a_wide_table_is_split_without_losing_a_column) {
    Results results = {0};
    Series *series = add_sweep(&results, "a", 1);
    char name[] = "error_a";
    for (char *last = name + 6; *last <= 'l'; ++*last) series_column(series, name, true);
    const char *text = printed(&results, false);
    for (const char *line = text; *line; line += strcspn(line, "\n") + 1)
        ck_assert_uint_le(strcspn(line, "\n"), 104);
    write_report(&results, false);
    for (name[6] = 'a'; name[6] <= 'l'; name[6]++) assert_contains(text, name);
    assert_contains(report_file("tables/a_h_line_order-1.tex"), "error $l$ & rate \\\\");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_sweep_has_its_rates_in_every_format);
    tcase_add_test(tests, round_off_is_marked_and_has_no_rate);
    tcase_add_test(tests, patch_tests_share_a_table_and_estimates_have_their_own);
    tcase_add_test(tests, a_wide_table_is_split_without_losing_a_column);
}
