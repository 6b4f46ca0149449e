/* The conditions on coefficients, written as terms so that they run with everything else. */
#include "manufactured/model/checks.h"

#include <math.h>

/* Both are relative to the diagonal, so they hold in any units. */
static const double ASYMMETRY_TOLERANCE = 1e-10, PIVOT_TOLERANCE = 1e-14;

static const char *const subjects[FIELD_COUNT] = {
    [FIELD_MU] = "mu",
    [FIELD_BETA] = "beta",
    [FIELD_K1] = "k1",
    [FIELD_K2] = "k2",
    [FIELD_RHO1] = "rho1",
    [FIELD_RHO2] = "rho2",
    [FIELD_BODY_FORCE] = "body_force",
    [FIELD_DIFFUSIVITY] = "diffusivity",
    [FIELD_VELOCITY] = "velocity",
    [FIELD_C] = "the exact c",
    [FIELD_P1] = "the exact p1",
    [FIELD_P2] = "the exact p2",
    [FIELD_U1] = "the exact u1",
    [FIELD_U2] = "the exact u2",
    [FIELD_INITIAL_U1] = "the initial u1",
    [FIELD_INITIAL_U2] = "the initial u2",
    [FIELD_INITIAL_C] = "the initial c",
    [FIELD_GRAD_P1] = "the gradient of the exact p1",
    [FIELD_GRAD_P2] = "the gradient of the exact p2",
    [FIELD_GRAD_C] = "the gradient of the exact c",
    [FIELD_EXCHANGE] = "beta/mu",
    [FIELD_MOBILITY1] = "k1/mu",
    [FIELD_MOBILITY2] = "k2/mu",
    [FIELD_F1] = "the derived force f1",
    [FIELD_F2] = "the derived force f2",
    [FIELD_S1] = "the derived source s1",
    [FIELD_S2] = "the derived source s2",
    [FIELD_SOLUTE_SOURCE] = "the derived source of c",
};

static void add_finite(Recipe *recipe, const Value *value, const char *subject, Place place) {
    for (int i = 0; i < value_count(value); i++)
        recipe->checks[recipe->check_count++] =
            (Check){value->items[i], -1, subject, "is not finite", place, false};
}

void recipe_add_rows(Recipe *recipe, const Value *value, const char *subject, Place place) {
    for (int i = 0; i < value_count(value); i++)
        recipe->rows[recipe->row_count++] = value->items[i];
    add_finite(recipe, value, subject, place);
}

void recipe_add_field(Recipe *recipe, const Formulas *formulas, Field field) {
    recipe_add_rows(recipe, &formulas->values[field], subjects[field], formulas->places[field]);
}

/* Adds `check` with a term that is `high` where low < high (or ≤), and NaN elsewhere. */
static void add_bound(Recipe *recipe, Graph *graph, Check check, Term low, Operation comparison,
                      Term high) {
    const Term holds = term_binary(graph, comparison, low, high);
    check.term = term_apply(graph, OP_IF, holds, high, graph_number(graph, NAN));
    recipe->checks[recipe->check_count++] = check;
}

static void add_symmetry(Recipe *recipe, Graph *graph, Check check, const Value *k) {
    check.complaint = "is not symmetric positive definite: it is not symmetric";
    for (int i = 1, n = k->size; i < n; i++)
        for (int j = 0; j < i; j++) {
            const Term gap = term_subtract(graph, k->items[i * n + j], k->items[j * n + i]);
            if (gap == TERM_ZERO) continue;
            const Term diagonal = term_multiply(graph, k->items[i * n + i], k->items[j * n + j]);
            const Term scale = term_unary(graph, OP_SQRT, term_unary(graph, OP_ABS, diagonal));
            add_bound(recipe, graph, check, term_unary(graph, OP_ABS, gap), OP_LESS_EQUAL,
                      term_scale(graph, ASYMMETRY_TOLERANCE, scale));
        }
}

/* A symmetric matrix is positive definite when Gaussian elimination meets only positive pivots. */
static void add_definiteness(Recipe *recipe, Graph *graph, Check check, const Value *k) {
    const int n = k->rank == RANK_SCALAR ? 1 : k->size;
    Value reduced = *k;
    Term *a = reduced.items;
    check.complaint = "is not positive definite";
    for (int p = 0; p < n; p++) {
        const Term pivot = a[p * n + p], diagonal = k->items[p * n + p];
        const Term floor = pivot == diagonal ? TERM_ZERO
                                             : term_scale(graph, PIVOT_TOLERANCE,
                                                          term_unary(graph, OP_ABS, diagonal));
        add_bound(recipe, graph, check, floor, OP_LESS, pivot);
        for (int i = p + 1; i < n; i++)
            for (int j = p + 1; j < n; j++) {
                const Term ratio = term_divide(graph, a[i * n + p], pivot);
                a[i * n + j] =
                    term_subtract(graph, a[i * n + j], term_multiply(graph, ratio, a[p * n + j]));
            }
    }
}

static void add_sign(Recipe *recipe, Formulas *formulas, Field field, bool enforced) {
    Graph *graph = &formulas->graph;
    const Value *value = &formulas->values[field];
    Check check = {.shown = value->rank == RANK_SCALAR ? value->items[0] : -1,
                   .subject = subjects[field],
                   .complaint = field == FIELD_MU ? "is not positive" : "is negative",
                   .place = formulas->places[field],
                   .enforced = enforced};
    if (field == FIELD_K1 || field == FIELD_K2) {
        add_symmetry(recipe, graph, check, value);
        add_definiteness(recipe, graph, check, value);
    } else if (field <= FIELD_RHO2 || field == FIELD_DIFFUSIVITY) {
        add_bound(recipe, graph, check, TERM_ZERO, field == FIELD_MU ? OP_LESS : OP_LESS_EQUAL,
                  value->items[0]);
    }
}

void recipe_add_checks(Recipe *recipe, Formulas *formulas, Field first, Field last, bool enforced) {
    for (Field field = first; field <= last; field++) {
        if (!formulas->known[field]) continue;
        add_finite(recipe, &formulas->values[field], subjects[field], formulas->places[field]);
        add_sign(recipe, formulas, field, enforced);
    }
}
