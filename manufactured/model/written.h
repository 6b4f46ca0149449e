/* The first half of formulas_derive. */
#pragma once

#include "manufactured/model/formulas.h"

/* Gives each written field its value and each other coefficient its default, and fails if one
 * that the case needs is missing. */
Status formulas_read_written(Formulas *formulas, Error *error);

static inline bool formulas_has_written(const Formulas *formulas, Field field) {
    return formulas->text.fields[field].text != NULL;
}
