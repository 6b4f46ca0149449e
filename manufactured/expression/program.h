/* Terms compiled for evaluation over batches of points. */
#pragma once

#include "manufactured/expression/graph.h"
#include "solver/base/function.h"

typedef struct Program Program;

/* Compiles `count` terms. The first `row_count` are the rows of output; the others are only tested
 * for being finite. The program lives in the arena, apart from the graph. NULL for lack of memory.
 */
const Program *program_compile(const Graph *graph, const Term *terms, int count, int row_count,
                               Arena *arena);

/* How many operations it holds. */
int program_length(const Program *program);

/* Writes row r at point i to values[r * points->count + i], and tells whether every term was finite
 * at every point. Thread-safe. Only a very large program allocates, and so can fail. */
Status program_run(const Program *program, const Points *points, double *values, bool *finite,
                   Error *error);
