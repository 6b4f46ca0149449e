/* Lays out the formulas of a case as the rows that the solver asks for. */
#include "manufactured/model/build.h"

#include "manufactured/model/checks.h"

#include <stdlib.h>

struct Model {
    Formulas formulas;
    long budget; /* how many more operations its Functions may hold */
    ModelFacts facts;
    Problem problem;
    Solute solute;
};

Status model_create(const ModelText *text, Model **model, Error *error) {
    *model = calloc(1, sizeof **model);
    if (!*model) return error_no_memory(error);
    (*model)->budget = 4L * MAX_TERMS;
    if (formulas_init(&(*model)->formulas, text, false, error) == STATUS_OK) return STATUS_OK;
    model_destroy(*model);
    *model = NULL;
    return error->status;
}

void model_destroy(Model *model) {
    if (!model) return;
    formulas_release(&model->formulas);
    free(model);
}

const ModelFacts *model_facts(const Model *model) {
    return &model->facts;
}

const Formulas *model_formulas(const Model *model) {
    return &model->formulas;
}

Problem model_problem(const Model *model) {
    return model->problem;
}

Solute model_solute(const Model *model) {
    return model->solute;
}

static Status finish(Model *model, const Recipe *recipe, Function *function, Error *error) {
    return callback_create(&model->formulas.graph, recipe, model->formulas.dimension,
                           &model->budget, function, error);
}

/* Starts a recipe with the fields that others derive from, so that the blame goes to the cause. */
static void suspect_origins(Recipe *recipe, Formulas *formulas) {
    recipe_add_checks(recipe, formulas, FIELD_MU, FIELD_P2, false);
    recipe_add_checks(recipe, formulas, FIELD_GRAD_P1, FIELD_GRAD_C, false);
    recipe_add_checks(recipe, formulas, FIELD_U1, FIELD_U2, false);
}

/* The rows of some fields, in a list that ends with FIELD_COUNT. */
static Status build_fields(Model *model, const Field *fields, Function *function, Error *error) {
    Recipe recipe = {0};
    suspect_origins(&recipe, &model->formulas);
    if (fields[0] == FIELD_DIFFUSIVITY)
        recipe_add_checks(&recipe, &model->formulas, FIELD_DIFFUSIVITY, FIELD_DIFFUSIVITY, true);
    for (; *fields != FIELD_COUNT; fields++) recipe_add_field(&recipe, &model->formulas, *fields);
    return finish(model, &recipe, function, error);
}

static Value as_matrix(Value value, int dimension) {
    if (value.rank == RANK_MATRIX) return value;
    Value matrix = {.rank = RANK_MATRIX, .size = dimension};
    for (int i = 0; i < dimension; i++) matrix.items[i * dimension + i] = value.items[0];
    return matrix;
}

static Status build_material(Model *model, Error *error) {
    Formulas *formulas = &model->formulas;
    Problem *problem = &model->problem;
    Value *values = formulas->values;
    problem->anisotropic = values[FIELD_K1].rank || values[FIELD_K2].rank;
    Recipe recipe = {0};
    recipe_add_checks(&recipe, formulas, FIELD_MU, FIELD_RHO2, true);
    recipe_add_field(&recipe, formulas, FIELD_EXCHANGE);
    for (Field field = FIELD_RHO1; field <= FIELD_RHO2; field++)
        recipe.rows[recipe.row_count++] =
            formulas->text.transient ? values[field].items[0] : TERM_ZERO;
    for (Field field = FIELD_MOBILITY1; field <= FIELD_MOBILITY2; field++) {
        if (problem->anisotropic) values[field] = as_matrix(values[field], formulas->dimension);
        recipe_add_field(&recipe, formulas, field);
    }
    for (int i = 0; i < recipe.row_count; i++)
        if (formulas->graph.nodes[recipe.rows[i]].uses & (USES_TIME | USES_CONCENTRATION))
            problem->material_varies = true;
    return finish(model, &recipe, &problem->material, error);
}

/* The curl of a force, and the Frobenius norm of its gradient to judge the curl by. */
static void add_curl(Recipe *recipe, Formulas *formulas, Field force) {
    Graph *graph = &formulas->graph;
    Term slopes[3][3] = {{0}}, squares = TERM_ZERO;
    for (int i = 0; i < formulas->dimension; i++)
        for (int j = 0; j < formulas->dimension; j++) {
            slopes[i][j] = term_derivative(graph, formulas->values[force].items[i], (Variable)j);
            squares = term_add(graph, squares, term_multiply(graph, slopes[i][j], slopes[i][j]));
        }
    Value curl = {.rank = RANK_VECTOR, .size = 3};
    for (int i = 0; i < 3; i++)
        curl.items[i] = term_subtract(graph, slopes[(i + 2) % 3][(i + 1) % 3],
                                      slopes[(i + 1) % 3][(i + 2) % 3]);
    const Value norm = value_scalar(term_unary(graph, OP_SQRT, squares));
    recipe_add_rows(recipe, &curl, "the curl of the force", formulas->places[force]);
    recipe_add_rows(recipe, &norm, "the gradient of the force", formulas->places[force]);
}

static Status build_flow(Model *model, Error *error) {
    static const Field load[] = {FIELD_F1, FIELD_S1, FIELD_F2, FIELD_S2, FIELD_COUNT};
    static const Field initial[] = {FIELD_INITIAL_U1, FIELD_INITIAL_U2, FIELD_COUNT};
    static const Field exact[] = {FIELD_U1, FIELD_P1,      FIELD_GRAD_P1, FIELD_U2,
                                  FIELD_P2, FIELD_GRAD_P2, FIELD_COUNT};
    if (build_material(model, error) || build_fields(model, load, &model->problem.load, error) ||
        build_fields(model, initial, &model->problem.initial, error) ||
        (model->formulas.known[FIELD_P1] && build_fields(model, exact, &model->facts.exact, error)))
        return error->status;
    Recipe recipe = {0};
    add_curl(&recipe, &model->formulas, FIELD_F1);
    add_curl(&recipe, &model->formulas, FIELD_F2);
    return finish(model, &recipe, &model->facts.force_curl, error);
}

static Status build_solute(Model *model, Error *error) {
    static const Field coefficients[] = {FIELD_DIFFUSIVITY, FIELD_SOLUTE_SOURCE, FIELD_COUNT};
    static const Field initial[] = {FIELD_INITIAL_C, FIELD_COUNT};
    static const Field velocity[] = {FIELD_VELOCITY, FIELD_COUNT};
    static const Field exact[] = {FIELD_C, FIELD_GRAD_C, FIELD_COUNT};
    const bool *known = model->formulas.known;
    Solute *solute = &model->solute;
    if (build_fields(model, coefficients, &solute->coefficients, error) ||
        build_fields(model, initial, &solute->initial, error) ||
        (known[FIELD_VELOCITY] && build_fields(model, velocity, &solute->velocity, error)) ||
        (known[FIELD_C] && build_fields(model, exact, &model->facts.exact_concentration, error)))
        return error->status;
    return STATUS_OK;
}

Status model_complete(Model *model, int dimension, Error *error) {
    Formulas *formulas = &model->formulas;
    if (formulas_derive(formulas, dimension, error)) return error->status;
    const bool *known = formulas->known;
    model->facts = (ModelFacts){
        .has_flow = formulas->has_flow,
        .has_solute = formulas->text.has_solute,
        .exact_place = formulas->places[known[FIELD_C] && !known[FIELD_P1] ? FIELD_C : FIELD_P1],
        .force_place = formulas->places[FIELD_BODY_FORCE]};
    if (model->facts.has_flow && build_flow(model, error)) return error->status;
    return model->facts.has_solute ? build_solute(model, error) : STATUS_OK;
}

Status model_number(Model *model, Definition definition, int order, double *number, Error *error) {
    Graph *graph = &model->formulas.graph;
    Value value = {0};
    if (formulas_evaluate(&model->formulas, definition, RANK_SCALAR, order < 0 ? 0 : USES_ORDER,
                          &value, error))
        return error->status;
    const Term term =
        term_substitute(graph, value.items[0], VARIABLE_ORDER, graph_number(graph, order));
    if (graph_status(graph, error)) return error_locate(error, definition.place);
    *number = graph->nodes[term].number;
    return STATUS_OK;
}

Status model_numbers(Model *model, Definition definition, double numbers[3], int *count,
                     Error *error) {
    Value value = {0};
    if (scope_evaluate(model->formulas.scope, definition, 0, &value, error)) return error->status;
    if (value.rank == RANK_MATRIX)
        return error_at(error, definition.place, "%s is a matrix, but must be a vector",
                        definition.name);
    *count = value_count(&value);
    for (int i = 0; i < *count; i++)
        numbers[i] = model->formulas.graph.nodes[value.items[i]].number;
    return STATUS_OK;
}

Status model_function(Model *model, Definition definition, unsigned allowed, Function *function,
                      Error *error) {
    Recipe recipe = {0};
    Value value = {0};
    if (formulas_evaluate(&model->formulas, definition, RANK_SCALAR, allowed, &value, error))
        return error->status;
    recipe_add_rows(&recipe, &value, definition.name, definition.place);
    return finish(model, &recipe, function, error);
}

static Term normal_component(Graph *graph, const Value *vector) {
    Term sum = TERM_ZERO;
    for (Variable i = 0; i < (Variable)vector->size; i++)
        sum = term_add(graph, sum,
                       term_multiply(graph, vector->items[i], graph_variable(VARIABLE_NX + i)));
    return sum;
}

Status model_exact_trace(Model *model, Field field, Definition definition, Function *function,
                         Error *error) {
    Formulas *formulas = &model->formulas;
    if (!formulas->known[field])
        return error_at(error, definition.place, "%s = exact needs %s in an [exact] section",
                        definition.name, field == FIELD_C ? "c" : "p1 and p2");
    Value value = formulas->values[field];
    if (value.rank == RANK_VECTOR) value = value_scalar(normal_component(&formulas->graph, &value));
    Recipe recipe = {0};
    suspect_origins(&recipe, formulas);
    recipe_add_rows(&recipe, &value, definition.name, definition.place);
    return finish(model, &recipe, function, error);
}
