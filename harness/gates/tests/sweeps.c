/* Series for the gates' tests, and assertions on their verdicts. */
#include "harness/gates/tests/sweeps.h"

#include <float.h>

Series sweep(Refines refines, int order, Numbers counts) {
    Series series = {.refines = refines};
    for (int i = 0; i < counts.count; i++) {
        Level *level = series_add_level(&series);
        const int count = (int)counts.at[i];
        level->order = refines == REFINES_ORDER ? count : order;
        level->divisions = refines == REFINES_ORDER || refines == REFINES_TIME_STEP ? 5 : count;
        level->h = 1.0 / level->divisions;
        if (refines != REFINES_TIME_STEP) continue;
        level->steps = count;
        level->time_step = 1.0 / count;
    }
    return series;
}

void add_values(Series *series, const char *quantity, double norm, Numbers values) {
    ck_assert_ptr_nonnull(series->levels);
    for (int i = 0; i < values.count; i++) {
        Level *level = &series->levels[i];
        const double floor = fmin(4 * DBL_EPSILON * pow(level->order / level->h, 2), 1e-8) * norm;
        series_add_value(series, level, quantity, values.at[i], norm, floor);
    }
}

Series halving(Numbers errors) {
    static const double DIVISIONS[] = {10, 20, 40, 80, 160, 320, 640, 1280};
    Series series = sweep(REFINES_H, 1, (Numbers){errors.count, DIVISIONS});
    add_values(&series, "L2_p1", 1, errors);
    return series;
}

void assert_gate(const Series *series, int index, const char *verdict, const char *words) {
    ck_assert_int_lt(index, series->gate_count);
    const Gate *gate = &series->gates[index];
    ck_assert_msg(strcmp(gate->verdict, verdict) == 0, "%s, not %s: %s", gate->verdict, verdict,
                  gate->reason);
    ck_assert(gate->passed == (strcmp(verdict, "failed") != 0));
    assert_contains(gate->reason, words);
}

double assert_only_gate(Series *series, const char *verdict, const char *words) {
    ck_assert_int_eq(series->gate_count, 1);
    assert_gate(series, 0, verdict, words);
    const double observed = series->gates[0].observed;
    series_release(series);
    return observed;
}
