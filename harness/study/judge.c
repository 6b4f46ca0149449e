#include "harness/study/judge.h"

#include "harness/gates/gates.h"

#include <string.h>
#include <strings.h>

static const Claim *study_claim(const Study *study, ClaimKind kind, const char *quantity) {
    for (const Claim *claim = study->claims; claim < study->claims + study->claim_count; claim++)
        if (claim->kind == kind && strcasecmp(claim->quantity, quantity) == 0) return claim;
    return NULL;
}

void judge_rate(const Study *study, int order, const char *quantity, double theory,
                Series *series) {
    const Claim *claim = study_claim(study, CLAIM_ORDER, quantity);
    if (!claim && study_claim(study, CLAIM_LOCKS, quantity)) return;
    gate_rate(series, quantity, claim ? claim->at_order[order] : theory, study->tolerance);
}

/* The name as the levels spell it. */
static const char *measured_name(const Series *series, const char *typed) {
    for (int l = 0; l < series->level_count; l++)
        for (int v = 0; v < series->levels[l].value_count; v++)
            if (strcasecmp(series->levels[l].values[v].name, typed) == 0)
                return series->levels[l].values[v].name;
    return typed;
}

static bool has_rate_gate(const Series *series, const char *quantity) {
    for (int g = 0; g < series->gate_count; g++)
        if (strcmp(series->gates[g].gate, "rate") == 0 &&
            strcasecmp(series->gates[g].quantity, quantity) == 0)
            return true;
    return false;
}

void judge_claims(const Study *study, int order, Series *series) {
    for (int c = 0; c < study->claim_count; c++) {
        const char *quantity = measured_name(series, study->claims[c].quantity);
        const double claimed = study->claims[c].at_order[order];
        switch (study->claims[c].kind) {
        case CLAIM_ORDER:
            if (!has_rate_gate(series, quantity))
                gate_rate(series, quantity, claimed, study->tolerance);
            break;
        case CLAIM_VALUE: gate_value(series, quantity, claimed, study->value_tolerance); break;
        case CLAIM_AT_LEAST: gate_at_least(series, quantity, claimed); break;
        case CLAIM_AT_MOST: gate_at_most(series, quantity, claimed); break;
        case CLAIM_LOCKS: gate_locking(series, quantity, claimed); break;
        }
    }
}
