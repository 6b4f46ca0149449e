/* Checks the arguments of functions and operators, and builds their values. */
#include "manufactured/expression/calls.h"

#include <strings.h>

static const Builtin builtins[] = {
    {"sin", OP_SIN, 1, 1, 0},
    {"cos", OP_COS, 1, 1, 0},
    {"tan", OP_TAN, 1, 1, 0},
    {"asin", OP_ASIN, 1, 1, 0},
    {"acos", OP_ACOS, 1, 1, 0},
    {"atan", OP_ATAN, 1, 1, 0},
    {"atan2", OP_ATAN2, 2, 2, 0},
    {"sinh", OP_SINH, 1, 1, 0},
    {"cosh", OP_COSH, 1, 1, 0},
    {"tanh", OP_TANH, 1, 1, 0},
    {"log", OP_LOG, 1, 1, 0},
    {"exp", OP_EXP, 1, 1, 0},
    {"sqrt", OP_SQRT, 1, 1, 0},
    {"abs", OP_ABS, 1, 1, 0},
    {"min", OP_MIN, 2, MAX_CALL_ARGUMENTS, 0},
    {"max", OP_MAX, 2, MAX_CALL_ARGUMENTS, 0},
    {"erf", OP_ERF, 1, 1, 0},
    {"erfc", OP_ERFC, 1, 1, 0},
    {"if", OP_IF, 3, 3, 0},
    {"besseli0", OP_BESSEL_I, 1, 1, TERM_ZERO},
    {"besseli1", OP_BESSEL_I, 1, 1, TERM_ONE},
    {"besselk0", OP_BESSEL_K, 1, 1, TERM_ZERO},
    {"besselk1", OP_BESSEL_K, 1, 1, TERM_ONE},
    {"noise", OP_NOISE, 1, 4, 0},
};

enum { BUILTIN_COUNT = sizeof builtins / sizeof *builtins };

Status builtin_find(const char *name, Suggester *suggest, const Builtin **builtin, Error *error) {
    const char *names[BUILTIN_COUNT];
    for (int i = 0; i < BUILTIN_COUNT; i++) {
        *builtin = &builtins[i];
        names[i] = builtins[i].name;
        if (strcasecmp(name, names[i]) == 0) return STATUS_OK;
    }
    return error_set(error, STATUS_BAD_INPUT,
                     "unknown function '%s'; did you mean '%s', or %s*(...)?", name,
                     suggest(name, names, BUILTIN_COUNT), name);
}

static Status check_count(const Builtin *builtin, int count, Error *error) {
    if (count >= builtin->fewest && count <= builtin->most) return STATUS_OK;
    if (builtin->fewest < builtin->most)
        return error_set(error, STATUS_BAD_INPUT, "%s takes %d to %d arguments, not %d",
                         builtin->name, builtin->fewest, builtin->most, count);
    return error_set(error, STATUS_BAD_INPUT, "%s takes %d argument%s, not %d", builtin->name,
                     builtin->most, builtin->most == 1 ? "" : "s", count);
}

static Status choose(Graph *graph, const Value *arguments, Value *result, Error *error) {
    if (!value_same_shape(&arguments[1], &arguments[2]))
        return error_set(error, STATUS_BAD_INPUT, "the branches of if are %s and %s",
                         value_shape(&arguments[1]), value_shape(&arguments[2]));
    *result = value_map(graph, OP_IF, arguments[0], arguments[1], arguments[2]);
    return STATUS_OK;
}

Status builtin_call(Graph *graph, const Builtin *builtin, const Value *arguments, int count,
                    Value *result, Error *error) {
    const Operation operation = builtin->operation;
    if (check_count(builtin, count, error)) return error->status;
    for (int i = 0; i < (operation == OP_IF ? 1 : count); i++)
        if (arguments[i].rank != RANK_SCALAR)
            return error_set(error, STATUS_BAD_INPUT, "%s takes a scalar, not %s", builtin->name,
                             value_shape(&arguments[i]));
    if (operation == OP_IF) return choose(graph, arguments, result, error);
    Term term = arguments[0].items[0];
    if (operation_info(operation)->arity == 1)
        term = term_unary(graph, operation, term);
    else if (builtin->fewest == 1) /* Bessel functions and noise have a hidden first argument */
        term = term_binary(graph, operation, builtin->order, term);
    for (int i = 1; i < count; i++)
        term = term_binary(graph, operation, term, arguments[i].items[0]);
    *result = value_scalar(term);
    return STATUS_OK;
}

static bool shapes_fit(Operation operation, const Value *a, const Value *b) {
    switch (operation) {
    case OP_ADD:
    case OP_SUBTRACT: return value_same_shape(a, b);
    case OP_MULTIPLY:
        return a->rank == RANK_SCALAR || b->rank == RANK_SCALAR ||
               (a->rank == RANK_MATRIX && a->size == b->size);
    case OP_DIVIDE: return b->rank == RANK_SCALAR;
    default: return a->rank == RANK_SCALAR && b->rank == RANK_SCALAR;
    }
}

Status operator_call(Graph *graph, Operation operation, Value *a, const Value *b, Error *error) {
    if (!shapes_fit(operation, a, b))
        return error_set(error, STATUS_BAD_INPUT, "'%s' cannot join %s and %s",
                         operation_info(operation)->name, value_shape(a), value_shape(b));
    *a = operation == OP_MULTIPLY ? value_product(graph, *a, *b)
                                  : value_binary(graph, operation, *a, *b);
    return STATUS_OK;
}

Status bracket_call(const Value *items, int count, Value *result, Error *error) {
    if (count > 3)
        return error_set(error, STATUS_BAD_INPUT,
                         "a vector has at most 3 components, not %d; a matrix is written by rows, "
                         "as [[a, b], [b, c]]",
                         count);
    const Value row = {.rank = RANK_VECTOR, .size = count}, scalar = {0};
    const Value *shape = items[0].rank == RANK_SCALAR ? &scalar : &row;
    *result = (Value){.rank = shape == &row ? RANK_MATRIX : RANK_VECTOR, .size = count};
    for (int i = 0, width = value_count(shape); i < count; i++) {
        if (!value_same_shape(&items[i], shape))
            return error_set(error, STATUS_BAD_INPUT,
                             "item %d in the brackets is %s, but must be %s (matrices are square)",
                             i + 1, value_shape(&items[i]), value_shape(shape));
        for (int j = 0; j < width; j++) result->items[i * width + j] = items[i].items[j];
    }
    return STATUS_OK;
}
