/* Parses and evaluates expressions for tests. */
#pragma once

#include "ci/testing/testing.h"
#include "manufactured/expression/scope.h"

/* Stands in for a search for the nearest name. */
const char *suggest_first(const char *word, const char *const *names, int count);

/* A new graph, and a scope in it that has only the built-in names. */
Scope *open_scope(Graph *graph);

/* The value of an expression on line 7 of the file f. */
Status try_parse(Scope *scope, const char *text, Value *value, Error *error);

/* The term of a scalar expression that must be valid. */
Term parse_term(Scope *scope, const char *text);

/* A term's value at (x, y, z, t), computed on its own rather than in a vector. */
double term_at(const Graph *graph, Term term, const double point[4]);

/* `count` copies of `before`, then `middle`, then `count` copies of `after`. */
char *repeat_around(Arena *arena, const char *before, const char *middle, const char *after,
                    int count);
