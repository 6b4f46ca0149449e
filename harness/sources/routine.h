/* A value as the straight-line code of one function, and what a language must say to write it. */
#pragma once

#include "manufactured/expression/value.h"

#include <stdio.h>

typedef struct {
    const char *name, *text;
    bool logical;
} Statement;

/* Every function takes these, and dt and c only if it uses them. */
enum { ALWAYS_PASSED = USES_SPACE | 1U << VARIABLE_T };

typedef struct {
    const char *name, *purpose;
    const char *parameters; /* "x, y, z, t" and any others, each after the language's type */
    Value value;
    unsigned uses; /* the set of variables */
    int statement_count, temporary_count;
    Statement *statements;
    const char *results[MAX_ITEMS];
    bool constant[MAX_ITEMS]; /* the result uses no variable */
    bool performs[OP_COUNT];
} Routine;

/* How tightly a piece of code holds together. */
typedef enum { BOND_LOGIC, BOND_COMPARISON, BOND_SUM, BOND_PRODUCT, BOND_POWER, BOND_ATOM } Bond;

typedef struct {
    const char *name, *comment;
    const char *parameter_type;
    const char *library; /* the prefix of mathematical functions */
    const char *exponent,
        *no_exponent; /* the letter of an exponent; the end of a number with none */
    const char *not_a_number, *infinity; /* as values */
    /* Code with $0, $1 and $2 for the arguments, where an operation is not written as in a case
     * file. A form that starts with an argument is an operator; any other holds together. */
    const char *forms[OP_COUNT];
    const char *as_number; /* of a condition */
    const char *opening, *closing;
    const char *helpers[OP_COUNT]; /* the definitions that an operation needs */
    void (*write)(FILE *out, const Routine *routine);
} Language;

extern const Language c_language, fortran_language, python_language;

/* Fills in a routine that has its name, purpose and value. Strings go in the arena. */
Status routine_plan(Routine *routine, const Graph *graph, const Language *language, Arena *arena,
                    Error *error);

/* A name for a new statement that is safe in every language: `wish`, unless that is NULL or unsafe.
 */
const char *routine_local_name(Routine *routine, const char *wish, Arena *arena);
