/* The steps that fill a case from its sheet, once it has a model for their numbers. */
#pragma once

#include "harness/case/values.h"

/* [mesh], but for its holes and lists. This sets the dimension. */
Status case_read_mesh(Case *loaded, const Sheet *sheet, Error *error);

/* The lists of [mesh] and [method], then each [study]. */
Status case_read_studies(Case *loaded, const Sheet *sheet, Error *error);

/* Each [boundary], once the model is complete. */
Status case_read_boundaries(Case *loaded, const Sheet *sheet, Error *error);
