/* Building series, and what is read off them. */
#include "ci/testing/testing.h"
#include "reports/results/results.h"

#include <stdlib.h>

static void add_level(Series *series, double h, double error) {
    Level *level = series_add_level(series);
    level->h = h;
    series_add_value(series, level, "e", error, 1, 0);
}

START_TEST(rates_follow_uneven_ratios_and_are_nan_where_undefined) {
    Series series = {.refines = REFINES_H};
    const double h[] = {0.3, 0.1, 0.1, 0.05, 0.02, 0.01}, e[] = {27, 1, 2, 0, -1, -0.5};
    for (int i = 0; i < 6; i++) add_level(&series, h[i], e[i]);
    assert_near(series_rate(&series, "e", 0, 1), 3, 1e-14);
    for (int i = 1; i < 6; i++) ck_assert(isnan(series_rate(&series, "e", i, i + 1)));
    ck_assert(isnan(series_rate(&series, "e", -1, 0)));
    ck_assert(isnan(series_rate(&series, "absent", 0, 1)));
    series_release(&series);
}
END_TEST

START_TEST(values_and_columns_have_unique_names) {
    Series series = {0};
    add_level(&series, 1, 2);
    series_add_value(&series, series.levels, "e", 3, 0, 0);
    ck_assert_int_eq(series.levels->value_count, 1);
    assert_near(level_value(series.levels, "e"), 3, 0);
    series_column(&series, "e", true)->expected_order = 2;
    assert_near(series_column(&series, "e", false)->expected_order, 2, 0);
    ck_assert(series.column_count == 1 && series.columns->vanishes);
    series_release(&series);
}
END_TEST

START_TEST(label_leaves_out_what_is_absent) {
    Series series = {.case_name = "a", .study = "h", .variant = "order 2"};
    char *label = series_label(&series);
    ck_assert_str_eq(label, "a/h, order 2");
    free(label);
}
END_TEST

START_TEST(nothing_passes_without_a_gate) {
    Error error;
    Results results = {0};
    Series series = {0};
    ck_assert(!results_passed(&results) && !series_passed(&series));
    series_add_gate(&series, "rate", "e", true, NULL, 2, 1.9, "rate %g", 2.0);
    ck_assert_str_eq(series.gates->reason, "rate 2");
    assert_ok(results_take(&results, &series, &error));
    ck_assert(results_passed(&results));
    series_add_gate(results.series, "rate", "f", false, NULL, 1, 1.9, "slow");
    ck_assert_str_eq(results.series->gates[1].verdict, "failed");
    ck_assert(!results_passed(&results));
    results_release(&results);
}
END_TEST

START_TEST(a_series_that_ran_out_of_memory_is_refused) {
    Error error;
    Results results = {0};
    Series series = {0};
    series_add_gate(&series, "rate", "e", true, NULL, 2, 1.9, "fine");
    series.out_of_memory = true;
    series_add_gate(&series, "rate", "f", false, NULL, 1, 1.9, "lost");
    ck_assert(!series_passed(&series) && !series_add_level(&series));
    assert_fails(results_take(&results, &series, &error), STATUS_NO_MEMORY, "memory");
    ck_assert_int_eq(series.gate_count + results.series_count, 0);
}
END_TEST

START_TEST(a_share_with_nothing_to_run_has_failed_nothing) {
    ck_assert(results_passed(&(Results){.shard = 3, .shard_count = 3}));
    ck_assert(!results_passed(&(Results){.shard = 1, .shard_count = 1}));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, rates_follow_uneven_ratios_and_are_nan_where_undefined);
    tcase_add_test(tests, values_and_columns_have_unique_names);
    tcase_add_test(tests, label_leaves_out_what_is_absent);
    tcase_add_test(tests, nothing_passes_without_a_gate);
    tcase_add_test(tests, a_series_that_ran_out_of_memory_is_refused);
    tcase_add_test(tests, a_share_with_nothing_to_run_has_failed_nothing);
}
