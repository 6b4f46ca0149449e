/* What the functions and operators of the language mean. Failures have no place yet. */
#pragma once

#include "manufactured/expression/parse.h"

enum { MAX_CALL_ARGUMENTS = 8 };

typedef struct {
    const char *name;
    Operation operation;
    int fewest, most; /* arguments */
    Term order;       /* of a Bessel function */
} Builtin;

/* The function of this name, in any letter case. */
Status builtin_find(const char *name, Suggester *suggest, const Builtin **builtin, Error *error);

/* Only the first MAX_CALL_ARGUMENTS arguments need be there. */
Status builtin_call(Graph *graph, const Builtin *builtin, const Value *arguments, int count,
                    Value *result, Error *error);

/* Sets a to `a operation b`, if their shapes allow it. */
Status operator_call(Graph *graph, Operation operation, Value *a, const Value *b, Error *error);

/* The vector of these scalars, or the matrix of these rows. */
Status bracket_call(const Value *items, int count, Value *result, Error *error);
