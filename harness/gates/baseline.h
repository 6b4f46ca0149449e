/* The committed record of rates and errors that later runs must not fall behind. */
#pragma once

#include "reports/results/results.h"

#include <stdio.h>

typedef struct Baseline Baseline;

Status baseline_read(const char *path, Baseline **baseline, Error *error);
void baseline_destroy(Baseline *baseline);

/* Adds baseline gates to each series. Unless the results are filtered or one share of several, each
 * series that only the baseline has is added to them as a failed one. */
Status baseline_gate(const Baseline *baseline, Results *results, Error *error);

/* Writes the baseline atomically and lists on `changes` how it differs from the file that was
 * there, if any. Filtered or sharded results replace only their own series. Refuses failed results.
 */
Status baseline_update(const char *path, const Results *results, FILE *changes, Error *error);
