/* Small cases for tests. */
#include "harness/case/tests/example.h"

Status try_case(const char *text, const char *setting, Case **loaded, Error *error) {
    return case_parse("a.ini", text, strlen(text), &(Override){setting, false}, setting != NULL,
                      loaded, error);
}

Case *example_case(const char *text, const char *setting) {
    Case *loaded = NULL;
    Error error;
    assert_ok(try_case(text, setting, &loaded, &error));
    return loaded;
}

double first_row(Function function) {
    const double x = 2, y = 3, one = 1;
    double values[32];
    Error error;
    const Points points = {.count = 1, .x = {&x, &y}, .normal = {NULL, &one}};
    assert_ok(function_evaluate(function, &points, values, &error));
    return values[0];
}
