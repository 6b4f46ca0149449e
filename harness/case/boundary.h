/* The [boundary] sections of a case, before they meet a mesh. */
#pragma once

#include "harness/case/values.h"

/* A section can speak for each network, and for the solute. */
enum { SUBJECT_SOLUTE = NETWORKS, SUBJECTS };

typedef struct {
    Items names;
    Place place;
    Condition conditions[SUBJECTS]; /* without `evaluate` where the section says nothing */
    Place places[SUBJECTS];
} Boundary;

struct BoundarySections {
    int count;
    Boundary items[];
};
