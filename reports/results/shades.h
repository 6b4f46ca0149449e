/* A raster's values as 4096 shades between its extremes, which is how they are saved and drawn. */
#pragma once

#include "reports/results/results.h"

#include <stddef.h>

enum { SHADE_COUNT = 4096, SHADE_OUTSIDE = -1 };

typedef struct {
    double low, high;
} Range;

size_t raster_size(const Raster *raster);

/* Of the finite values; NaN if there are none. */
Range raster_range(const Raster *raster);

/* Converting there and back changes a value only the first time, and never the extremes. */
int shade_of_value(Range range, double value);
double value_of_shade(Range range, int shade);
