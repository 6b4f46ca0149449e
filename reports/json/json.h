/* Results to and from results.json. */
#pragma once

#include "reports/results/results.h"

#include <stdio.h>

Status results_json_write(FILE *stream, const Results *results, Error *error);

/* Reads one file, as it is. The results are empty after a failure. */
Status results_json_read(const char *path, Results *results, Error *error);

/* Works out what a series refines and shows from its kind, levels and gates, for files that hold
 * only the documented minimum. */
void series_infer_refines(Series *series);
void series_infer_columns(Series *series);
