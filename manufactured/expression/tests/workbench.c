/* Parses and evaluates expressions for tests. */
#include "manufactured/expression/tests/workbench.h"

#include "manufactured/expression/program.h"

const char *suggest_first(const char *word, const char *const *names, int count) {
    (void)word, (void)count;
    return names[0];
}

Scope *open_scope(Graph *graph) {
    Error error;
    Scope *scope = NULL;
    assert_ok(graph_init(graph, false, &error));
    assert_ok(scope_create(graph, NULL, 0, suggest_first, &scope, &error));
    return scope;
}

Status try_parse(Scope *scope, const char *text, Value *value, Error *error) {
    return scope_evaluate(scope, (Definition){"e", text, {"f", 7}}, ~0U, value, error);
}

Term parse_term(Scope *scope, const char *text) {
    Error error;
    Value value = {0};
    assert_ok(try_parse(scope, text, &value, &error));
    ck_assert_int_eq(value.rank, RANK_SCALAR);
    return value.items[0];
}

double term_at(const Graph *graph, Term term, const double point[4]) {
    Arena arena = {0};
    Error error;
    double value = NAN;
    bool finite = false;
    const Points points = {.count = 1, .x = {point, point + 1, point + 2}, .time = point[3]};
    assert_ok(
        program_run(program_compile(graph, &term, 1, 1, &arena), &points, &value, &finite, &error));
    ck_assert(finite == (isfinite(value) != 0));
    arena_release(&arena);
    return value;
}

char *repeat_around(Arena *arena, const char *before, const char *middle, const char *after,
                    int count) {
    char *text = ARENA_NEW(arena, char,
                           (size_t)count *(strlen(before) + strlen(after)) + strlen(middle) + 1);
    char *end = text;
    for (int i = 0; i < count; i++) end = stpcpy(end, before);
    end = stpcpy(end, middle);
    for (int i = 0; i < count; i++) end = stpcpy(end, after);
    return text;
}
