/* Fits a case's studies to files whose fields may be missing, of unequal orders or cell data. */
#include "harness/check/expectations.h"

#include "harness/study/kind.h"

#include <math.h>
#include <string.h>
#include <strings.h>

static int order_of(const FieldFacts *facts) {
    return facts->present ? facts->order : -1;
}

/* A velocity is a pressure's gradient, so it can be no better than the pressure's order allows. */
static int velocity_order(const FieldFacts *velocity) {
    const FieldFacts *pressure = velocity + 1;
    const int own = order_of(velocity);
    return pressure->present && pressure->order < own ? pressure->order : own;
}

int governing_order(const Sweep *sweep, ErrorKind kind) {
    const FieldFacts *facts = sweep_facts(sweep);
    int order = -1;
    switch (kind) {
    case ERROR_L2_P1:
    case ERROR_L2_P2: return order_of(&facts[2 * (kind - ERROR_L2_P1) + 1]);
    case ERROR_L2_U1:
    case ERROR_L2_U2: return velocity_order(&facts[2 * (kind - ERROR_L2_U1)]);
    case ERROR_H1_P1:
    case ERROR_H1_P2: order = order_of(&facts[2 * (kind - ERROR_H1_P1) + 1]); break;
    case ERROR_STABILITY:
        order = sweep_has_all_fields(sweep) ? sweep_lowest_order(sweep) : -1;
        break;
    default: break;
    }
    return order > 0 ? order : -1; /* constants have no gradient */
}

static bool lists(IntegerList list, int wanted) {
    for (int i = 0; i < list.count; i++)
        if (list.items[i] == wanted) return true;
    return false;
}

/* A study that shows a method to be faulty is the last resort. */
static int fitness(const Sweep *sweep, const Study *study) {
    bool shows_fault = !lists(study->formulations, FORMULATION_STABILIZED);
    for (int i = 0; i < study->claim_count; i++)
        shows_fault |= study->claims[i].kind == CLAIM_LOCKS;
    return 4 * !shows_fault + 2 * lists(study->orders, sweep_highest_order(sweep)) +
           lists(study->cells, (int)common_shape(sweep->files->fields->mesh));
}

const Study *fitting_study(const Sweep *sweep, const char *kind, const char *name) {
    const Study *best = NULL;
    for (int i = 0; i < sweep->loaded->study_count; i++) {
        const Study *study = &sweep->loaded->studies[i];
        if (strcmp(study->kind, kind) != 0 || (name && strcasecmp(study->name, name) != 0))
            continue;
        if (!best || fitness(sweep, study) > fitness(sweep, best)) best = study;
    }
    return best;
}

/* Any other objection to a study concerns running it, which a check does not do. */
Status require_known_kinds(const Case *loaded, Error *error) {
    for (int i = 0; i < loaded->study_count; i++) {
        const Kind *kind = NULL;
        Error why;
        if (kind_of_study(loaded, &loaded->studies[i], &kind, &why) && !kind) {
            *error = why;
            return why.status;
        }
    }
    return STATUS_OK;
}

static int claim_order(const Sweep *sweep, const Claim *claim) {
    for (ErrorKind kind = 0; kind < ERROR_COUNT; kind++)
        if (strcasecmp(error_info(kind)->name, claim->quantity) == 0)
            return governing_order(sweep, kind);
    return sweep_lowest_order(sweep);
}

Status adapt_study(const Sweep *sweep, const Study *study, Arena *arena, Study *adapted,
                   Error *error) {
    if (!study) study = &sweep->loaded->defaults;
    *adapted = *study;
    adapted->claims = ARENA_NEW(arena, Claim, study->claim_count);
    adapted->claim_count = 0;
    if (!adapted->claims) return error_no_memory(error);
    for (int i = 0; i < study->claim_count; i++) {
        Claim claim = study->claims[i];
        const int order = claim_order(sweep, &claim);
        if (order < 0) continue;
        /* Cell averages converge at order 1, also where `order` alone is claimed. */
        const double value = order == 0 && claim.kind == CLAIM_ORDER ? fmax(1, claim.at_order[0])
                                                                     : claim.at_order[order];
        for (int at = 0; at <= MAX_ORDER; at++) claim.at_order[at] = value;
        adapted->claims[adapted->claim_count++] = claim;
    }
    return STATUS_OK;
}
