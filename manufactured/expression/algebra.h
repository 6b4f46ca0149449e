/* Builds terms in their simplest form, and takes exact derivatives. */
#pragma once

#include "manufactured/expression/graph.h"

/* Any operation. Arguments beyond its arity are TERM_ZERO. */
Term term_apply(Graph *graph, Operation operation, Term a, Term b, Term c);

static inline Term term_unary(Graph *graph, Operation operation, Term a) {
    return term_apply(graph, operation, a, TERM_ZERO, TERM_ZERO);
}

static inline Term term_binary(Graph *graph, Operation operation, Term a, Term b) {
    return term_apply(graph, operation, a, b, TERM_ZERO);
}

static inline Term term_add(Graph *graph, Term a, Term b) {
    return term_binary(graph, OP_ADD, a, b);
}

static inline Term term_subtract(Graph *graph, Term a, Term b) {
    return term_binary(graph, OP_SUBTRACT, a, b);
}

static inline Term term_multiply(Graph *graph, Term a, Term b) {
    return term_binary(graph, OP_MULTIPLY, a, b);
}

static inline Term term_divide(Graph *graph, Term a, Term b) {
    return term_binary(graph, OP_DIVIDE, a, b);
}

static inline Term term_scale(Graph *graph, double factor, Term a) {
    return term_multiply(graph, graph_number(graph, factor), a);
}

/* `term` with `replacement` wherever it has `variable`. */
Term term_substitute(Graph *graph, Term term, Variable variable, Term replacement);

/* The derivative by x, y, z or t. At a jump or a kink it is that of one side. */
Term term_derivative(Graph *graph, Term term, Variable variable);
