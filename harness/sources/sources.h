/* A case's exact fields, sources and coefficients as code for another solver. */
#pragma once

#include "harness/case/case.h"

#include <stdio.h>

/* `language` is c, fortran or python, in any letter case. Every function takes (x, y, z, t), and
 * then dt and c if it depends on them. Nothing is written for a fault in the input. */
Status sources_write(const Case *loaded, const char *language, FILE *out, Error *error);
