#include "reports/results/shades.h"

#include <math.h>

size_t raster_size(const Raster *raster) {
    return (size_t)raster->columns * (size_t)raster->rows;
}

Range raster_range(const Raster *raster) {
    Range range = {NAN, NAN};
    for (size_t i = 0; i < raster_size(raster); i++)
        if (isfinite(raster->values[i]))
            range =
                (Range){fmin(range.low, raster->values[i]), fmax(range.high, raster->values[i])};
    return range;
}

int shade_of_value(Range range, double value) {
    if (!isfinite(value)) return SHADE_OUTSIDE;
    const double fraction = (value / 2 - range.low / 2) / (range.high / 2 - range.low / 2);
    return fraction > 0 ? (int)lround(fraction * (SHADE_COUNT - 1)) : 0;
}

double value_of_shade(Range range, int shade) {
    if (shade == SHADE_OUTSIDE) return NAN;
    const double fraction = shade / (SHADE_COUNT - 1.0);
    return fmin(fmax((1 - fraction) * range.low + fraction * range.high, range.low), range.high);
}
