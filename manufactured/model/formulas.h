/* The fields of a case as terms: those that the user wrote, and those that follow from them. */
#pragma once

#include "manufactured/expression/scope.h"

/* The field of the second network follows that of the first. */
typedef enum {
    FIELD_MU,
    FIELD_BETA,
    FIELD_K1,
    FIELD_K2,
    FIELD_RHO1,
    FIELD_RHO2,
    FIELD_BODY_FORCE,
    FIELD_DIFFUSIVITY,
    FIELD_VELOCITY, /* that carries the solute, in place of the flow */
    FIELD_C,        /* the exact solution */
    FIELD_P1,
    FIELD_P2,
    FIELD_U1,
    FIELD_U2,
    FIELD_INITIAL_U1,
    FIELD_INITIAL_U2,
    FIELD_INITIAL_C,
    WRITTEN_FIELDS, /* the rest are always derived */
    FIELD_GRAD_P1 = WRITTEN_FIELDS,
    FIELD_GRAD_P2,
    FIELD_GRAD_C,
    FIELD_EXCHANGE,  /* β/μ */
    FIELD_MOBILITY1, /* K/μ */
    FIELD_MOBILITY2,
    FIELD_F1,
    FIELD_F2,
    FIELD_S1,
    FIELD_S2,
    FIELD_SOLUTE_SOURCE,
    FIELD_COUNT
} Field;

/* What a case says. A field that it does not give has no text, and the place of its section. */
typedef struct {
    int constant_count;
    const Definition *constants;
    Definition fields[WRITTEN_FIELDS];
    bool transient, has_solute;
    bool physical_sources; /* f = γb and s = 0, whatever the exact solution */
    Suggester *suggest;
} ModelText;

typedef struct {
    Graph graph;
    Scope *scope;
    ModelText text; /* whose strings must outlive the formulas */
    int dimension;
    bool has_flow;
    bool known[FIELD_COUNT]; /* written, derived or given a default */
    Value values[FIELD_COUNT];
    Place places[FIELD_COUNT]; /* of the field, or of the one that it mainly comes from */
} Formulas;

/* Parses the constants and coefficients, after which the scope can be used. The formulas must not
 * move, and need formulas_release even after a failure. */
Status formulas_init(Formulas *formulas, const ModelText *text, bool readable, Error *error);

/* Reads the written fields and derives the others. */
Status formulas_derive(Formulas *formulas, int dimension, Error *error);

void formulas_release(Formulas *formulas);

/* The value of an expression, which must have this rank. A scalar also passes for a matrix, and
 * for a vector if it is 0 or there is one dimension. */
Status formulas_evaluate(Formulas *formulas, Definition definition, Rank rank, unsigned allowed,
                         Value *value, Error *error);
