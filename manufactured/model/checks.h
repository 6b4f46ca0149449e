/* What must hold of each field, as the checks of a recipe. */
#pragma once

#include "manufactured/model/callback.h"
#include "manufactured/model/formulas.h"

/* Adds the items of a value as rows, with a check that they are finite. */
void recipe_add_rows(Recipe *recipe, const Value *value, const char *subject, Place place);

/* The same for a field. */
void recipe_add_field(Recipe *recipe, const Formulas *formulas, Field field);

/* Adds the checks of the known fields from `first` to `last`: that each is finite, and that a
 * coefficient has the right sign. */
void recipe_add_checks(Recipe *recipe, Formulas *formulas, Field first, Field last, bool enforced);
