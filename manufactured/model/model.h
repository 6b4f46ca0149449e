/* A case's expressions, with the sources derived from its exact solution, as the solver's
 * callbacks. Each callback fails with the place of the expression and the point, where a value is
 * not finite or a coefficient has the wrong sign. */
#pragma once

#include "manufactured/model/formulas.h"
#include "solver/flow/problem.h"
#include "solver/transport/solute.h"

typedef struct Model Model;

/* What the studies need to know. A Function that does not apply has no `evaluate`. */
typedef struct {
    bool has_flow;   /* false for transport by a given velocity */
    bool has_solute; /* there is a [transport] section */
    Function exact;  /* for each network: the d components of u, then p, then those of ∇p */
    Function exact_concentration; /* c, then the d components of ∇c */
    Function force_curl;          /* for each network: 3 rows of curl f, then the norm of ∇f */
    Place exact_place, force_place;
} ModelFacts;

const ModelFacts *model_facts(const Model *model);

/* The flow problem and the solute, without their boundary conditions. */
Problem model_problem(const Model *model);
Solute model_solute(const Model *model);

/* A model is built in two steps, because the mesh, which sets the dimension, may use its constants.
 * The strings of `text` must outlive it. None of what follows is thread-safe, but the Functions
 * are.
 */
Status model_create(const ModelText *text, Model **model, Error *error);
Status model_complete(Model *model, int dimension, Error *error);
void model_destroy(Model *model);

const Formulas *model_formulas(const Model *model);

/* The value of a constant expression. It may use `order`, unless that is given as −1. */
Status model_number(Model *model, Definition definition, int order, double *number, Error *error);

/* The same for a scalar or a vector, with the count of its components. */
Status model_numbers(Model *model, Definition definition, double numbers[3], int *count,
                     Error *error);

/* After model_complete, a scalar expression in the set of variables `allowed`. */
Status model_function(Model *model, Definition definition, unsigned allowed, Function *function,
                      Error *error);

/* After model_complete, what `exact` stands for on the boundary: an exact pressure or
 * concentration, or the normal component of an exact velocity. */
Status model_exact_trace(Model *model, Field field, Definition definition, Function *function,
                         Error *error);
