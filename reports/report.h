/* Everything that is drawn from results. */
#pragma once

#include "reports/results/results.h"

#include <stdio.h>

/* Call before a run: makes the folder, proves that it can be written and, if `plots`, that gnuplot
 * runs, and removes the files of an earlier report so that none can pass for this run's. Do not
 * call it to report saved results again, since they may lie in that folder. */
Status report_prepare(const char *path, bool plots, Error *error);

/* Writes results.json, junit.xml, the tables, the figures if `plots`, and index.html. Draws on as
 * many gnuplot processes at once as `jobs`. An earlier report goes first, but for its results.json,
 * which is replaced in one step. */
Status report_write(const Results *results, const char *path, bool plots, int jobs, Error *error);

/* Prints each series' table and verdicts, then a summary, and failures last. */
void report_print(const Results *results, FILE *stream, bool colour);

/* Reads and merges results.json files. Fails if a share of a sharded run is missing or repeated. */
Status report_read(const char *const *paths, int path_count, Results *results, Error *error);
