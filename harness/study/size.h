/* What a solve will take, known before anything is allocated. */
#pragma once

#include "harness/study/plan.h"
#include "solver/flow/flow.h"

/* Fills in the estimates of a series and its levels. Unknowns are exact on built-in meshes without
 * holes. */
void estimate_sizes(SeriesPlan *series);

/* The bytes that this process may use: the least of the machine's memory and the limits set on it.
 */
double available_memory(void);

/* Fails, naming the key to change, if a level needs more than that. */
Status check_memory(const SeriesPlan *series, double available, Error *error);

Resolution level_resolution(const SeriesPlan *series, const Case *loaded, const LevelPlan *level);

/* Zero for a steady case. */
Schedule level_schedule(const Case *loaded, const LevelPlan *level);
