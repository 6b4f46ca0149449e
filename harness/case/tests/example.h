/* Small cases for tests. */
#pragma once

#include "ci/testing/testing.h"
#include "harness/case/case.h"

/* Lines 1 to 5, and then 6 to 8. */
#define MODEL "[model]\nmu = 1\nbeta = 1\nk1 = 1\nk2 = 0.01\n"
#define SQUARE MODEL "[mesh]\nshape = box\nsize = [1, 1]\n"

/* Loads text as the file a.ini, with one override unless `setting` is NULL. */
Status try_case(const char *text, const char *setting, Case **loaded, Error *error);

/* The same for text that must load. */
Case *example_case(const char *text, const char *setting);

/* The first row of a function at x = 2, y = 3, with the normal (0, 1). */
double first_row(Function function);
