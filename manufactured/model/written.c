/* Reads the fields that a case gives, and checks their shapes and that none is missing. */
#include "manufactured/model/written.h"

#include "solver/flow/problem.h"

#include <string.h>

static bool is_constant_name(const ModelText *text, const char *name) {
    for (int i = 0; i < text->constant_count; i++)
        if (strcmp(text->constants[i].name, name) == 0) return true;
    return false;
}

/* Whether other expressions can use a field by its name. */
static bool is_in_scope(const ModelText *text, Field field) {
    return field <= FIELD_VELOCITY && text->fields[field].text &&
           !is_constant_name(text, text->fields[field].name);
}

static Status check_constant_names(const ModelText *text, Error *error) {
    for (int i = 0; i < text->constant_count; i++)
        for (Field field = 0; field <= FIELD_BODY_FORCE; field++)
            if (strcmp(text->constants[i].name, text->fields[field].name) == 0)
                return error_at(error, text->constants[i].place,
                                "%s is a key of [model]; give it there, or rename this constant",
                                text->fields[field].name);
    return STATUS_OK;
}

Status formulas_init(Formulas *formulas, const ModelText *text, bool readable, Error *error) {
    *formulas = (Formulas){.text = *text};
    Graph *graph = &formulas->graph;
    if (check_constant_names(text, error) || graph_init(graph, readable, error))
        return error->status;
    Definition *all = ARENA_NEW(&graph->arena, Definition, text->constant_count + WRITTEN_FIELDS);
    if (!all) return error_no_memory(error);
    int count = 0;
    for (Field field = 0; field < WRITTEN_FIELDS; field++)
        if (is_in_scope(text, field)) all[count++] = text->fields[field];
    for (int i = 0; i < text->constant_count; i++) all[count++] = text->constants[i];
    return scope_create(graph, all, count, text->suggest, &formulas->scope, error);
}

void formulas_release(Formulas *formulas) {
    graph_release(&formulas->graph);
}

Status formulas_evaluate(Formulas *formulas, Definition definition, Rank rank, unsigned allowed,
                         Value *value, Error *error) {
    if (scope_evaluate(formulas->scope, definition, allowed, value, error)) return error->status;
    const Value wanted = {.rank = rank, .size = rank == RANK_SCALAR ? 0 : formulas->dimension};
    const Node *first = &formulas->graph.nodes[value->items[0]];
    const bool zero = !first->uses && first->number == 0;
    if (value->rank == RANK_SCALAR && rank == RANK_VECTOR && (zero || wanted.size == 1))
        *value = (Value){rank, wanted.size, {wanted.size == 1 ? value->items[0] : TERM_ZERO}};
    if (value_same_shape(value, &wanted) || (rank == RANK_MATRIX && value->rank == RANK_SCALAR))
        return STATUS_OK;
    return error_at(error, definition.place, "%s is %s, but must be %s%s%s", definition.name,
                    value_shape(value), rank == RANK_MATRIX ? "a scalar or " : "",
                    value_shape(&wanted), rank == RANK_SCALAR ? "" : " on this mesh");
}

static Rank rank_of(Field field) {
    switch (field) {
    case FIELD_K1:
    case FIELD_K2: return RANK_MATRIX;
    case FIELD_BODY_FORCE:
    case FIELD_VELOCITY:
    case FIELD_U1:
    case FIELD_U2:
    case FIELD_INITIAL_U1:
    case FIELD_INITIAL_U2: return RANK_VECTOR;
    default: return RANK_SCALAR;
    }
}

static Status read_field(Formulas *formulas, Field field, Error *error) {
    Definition definition = formulas->text.fields[field];
    Value *value = &formulas->values[field];
    const Rank rank = rank_of(field);
    formulas->places[field] = definition.place;
    formulas->known[field] = definition.text != NULL;
    if (!definition.text) {
        if (rank == RANK_VECTOR) *value = (Value){.rank = rank, .size = formulas->dimension};
        return STATUS_OK;
    }
    const bool coupled =
        formulas->text.has_solute && (field <= FIELD_K2 || field == FIELD_BODY_FORCE);
    const unsigned allowed = USES_SPACE | USES_TIME | (coupled ? USES_CONCENTRATION : 0);
    const bool named = is_in_scope(&formulas->text, field);
    if (named) definition.text = definition.name;
    if (formulas_evaluate(formulas, definition, rank, allowed, value, error)) return error->status;
    if (!named) *value = value_name(&formulas->graph, *value, definition.name);
    return STATUS_OK;
}

static Status require(const Formulas *formulas, Field first, Field last, const char *why,
                      Error *error) {
    for (Field field = first; field <= last; field++) {
        const Definition *definition = &formulas->text.fields[field];
        if (!definition->text)
            return error_at(error, definition->place, "%s is missing: %s", definition->name, why);
    }
    return STATUS_OK;
}

static Status require_flow(const Formulas *formulas, Error *error) {
    const ModelText *text = &formulas->text;
    if (require(formulas, FIELD_MU, FIELD_K2, "[model] needs mu, beta, k1 and k2", error))
        return error->status;
    if (text->transient && !text->has_solute &&
        require(formulas, FIELD_RHO1, FIELD_RHO2,
                "with a [time] section, [model] needs rho1 and rho2", error))
        return error->status;
    for (Field field = FIELD_P1; field <= FIELD_U2; field++)
        if (formulas_has_written(formulas, field))
            return require(formulas, FIELD_P1, FIELD_P2, "[exact] needs both pressures", error);
    return STATUS_OK;
}

static Status require_solute(const Formulas *formulas, Error *error) {
    const Field solute_fields[] = {FIELD_C, FIELD_INITIAL_C};
    if (formulas->text.has_solute)
        return require(formulas, FIELD_DIFFUSIVITY, FIELD_DIFFUSIVITY, "[transport] needs it",
                       error);
    for (int i = 0; i < 2; i++)
        if (formulas_has_written(formulas, solute_fields[i]))
            return error_at(error, formulas->places[solute_fields[i]],
                            "c needs a [transport] section");
    return STATUS_OK;
}

Status formulas_read_written(Formulas *formulas, Error *error) {
    for (Field field = 0; field < WRITTEN_FIELDS; field++)
        if (read_field(formulas, field, error)) return error->status;
    formulas->has_flow = !formulas_has_written(formulas, FIELD_VELOCITY);
    if (formulas->has_flow && require_flow(formulas, error)) return error->status;
    formulas->known[FIELD_BODY_FORCE] = formulas->has_flow;
    for (int i = 0; i < NETWORKS; i++) formulas->known[FIELD_P1 + i] &= formulas->has_flow;
    return require_solute(formulas, error);
}
