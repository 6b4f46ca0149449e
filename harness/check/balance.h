/* Mass balance in fields whose method need not conserve mass exactly. */
#pragma once

#include "harness/measure/measure.h"

/* Adds what measure_balance does, and `flux_imbalance`: the same as `mass_imbalance`, but with the
 * fields' own u·n also where un is prescribed. */
Status measure_outflow(const Subject *subject, Record record, Error *error);

/* A relative defect ends negligible, or else clearly below what it was, and under the limit or
 * heading there in proportion to h. */
void gate_vanishing(Series *series, const char *gate, const char *quantity, double limit,
                    const char *likely_cause);

/* Both imbalances vanish. */
void gate_outflow(Series *series);
