/* Terms as a solver's Function that explains its own failures. */
#pragma once

#include "manufactured/expression/graph.h"
#include "solver/base/function.h"

/* Something that must hold at every point. It does where `term` is finite. */
typedef struct {
    Term term;
    Term shown; /* a value to quote when it fails, or −1 */
    const char *subject, *complaint;
    Place place;
    bool enforced; /* at every call; the others serve to explain a row that is not finite */
} Check;

enum { MAX_ROWS = 32, MAX_CHECKS = 160 };

/* Checks come in order of blame, and between them cover every row. */
typedef struct {
    int row_count, check_count;
    Term rows[MAX_ROWS];
    Check checks[MAX_CHECKS];
} Recipe;

/* Fails at once if a check is constant and does not hold. The function lives in the graph's arena,
 * and takes its length from `budget`. */
Status callback_create(Graph *graph, const Recipe *recipe, int dimension, long *budget,
                       Function *function, Error *error);
