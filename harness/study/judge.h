/* From a study's claims and the theory to gates. Shared by the studies and by `dppv check`. */
#pragma once

#include "harness/case/case.h"
#include "harness/measure/measure.h"

/* Gates the rate of one quantity: at the order that the study expects, or else at `theory`. Does
 * nothing if the study claims that the quantity locks. `order` is the polynomial one. */
void judge_rate(const Study *study, int order, const char *quantity, double theory, Series *series);

/* Gates the study's other claims: known values, bounds, locking, and orders that no rate gate has
 * yet. A claim on a quantity that was not measured fails. */
void judge_claims(const Study *study, int order, Series *series);
