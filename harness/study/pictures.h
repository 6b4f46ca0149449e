/* Pictures of fields, for the report. */
#pragma once

#include "harness/measure/probe.h"
#include "harness/study/trial.h"

typedef struct {
    const char *name;
    NodalField field;
} Panel;

NodalField pressure_field(const Solution *solution, int network);

/* Adds fields to a picture: as curves in 1D, and otherwise as rasters. */
Status draw_panels(const Space *space, const Panel *panels, int count, Series *series,
                   Picture *picture, Error *error);

/* The same, in a new picture. */
Status add_panels(const Space *space, const char *name, const char *caption, const Panel *panels,
                  int count, Series *series, Error *error);

/* The pictures that a solved trial's study asks for. */
Status add_study_pictures(const Trial *trial, Series *series, Error *error);
