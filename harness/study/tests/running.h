/* Runs studies as `dppv run` does, without a report. */
#pragma once

#include "ci/testing/testing.h"
#include "harness/study/run.h"

/* A list of --set texts. */
#define SETTING(...) ((const char *const[]){__VA_ARGS__, NULL})

/* `filter` and `settings` may be NULL. An obstacle is returned like any other error. */
Status try_studies(const char *path, const char *filter, const char *const *settings, int jobs,
                   Results *results, Error *error);

/* The same on one thread, where it must succeed. */
Results run_studies(const char *path, const char *filter, const char *const *settings);

/* The value on the finest level of the first series. */
double finest_value(const Results *results, const char *quantity);

/* The first failed gate of that name, or NULL. */
const Gate *failed_gate(const Results *results, const char *name);
