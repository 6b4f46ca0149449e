/* Named expressions that may use one another, in any order. */
#pragma once

#include "manufactured/expression/parse.h"

typedef struct Scope Scope;

/* Parses every definition, used or not. Fails on a name that is reserved or repeated, a circle of
 * definitions, or a constant that is not finite. The scope lives in the graph's arena, and the
 * definitions' strings must last as long. */
Status scope_create(Graph *graph, const Definition *definitions, int count, Suggester *suggest,
                    Scope **scope, Error *error);

/* The value of an expression that may depend on the set of variables `allowed`. A name means the
 * definition or variable spelled exactly so, or else the only one that differs by letter case. */
Status scope_evaluate(Scope *scope, Definition definition, unsigned allowed, Value *value,
                      Error *error);
