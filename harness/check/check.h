/* Gates another program's result files against a case. */
#pragma once

#include "harness/case/case.h"
#include "reports/results/results.h"

typedef struct {
    int count;
    const char *const *items;
} TextList;

/* All but `files` may be empty or NULL. */
typedef struct {
    TextList files;         /* one for each level, in any order */
    TextList renames;       /* FIELD=ARRAY, as in p1=Pressure */
    const char *subset;     /* the fields to check, as in p1,p2 */
    const char *study;      /* whose claims apply, in place of the one that fits the files best */
    TextList partner_files; /* the same levels of a second case, for the reciprocal relation */
    const char *partner;    /* that case, in place of the one that a reciprocity study names */
} CheckOptions;

/* Adds a series of errors if the case has an exact solution, and otherwise one for the dissipation
 * criterion and mass balance; then one for the reciprocal relation, given partner files. Fails if
 * the files cannot be read or are not levels of one method on the case's domain. */
Status check_files(const Case *loaded, const CheckOptions *options, Results *results, Error *error);
