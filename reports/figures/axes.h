/* The range and ticks of a chart's axis, as gnuplot commands. */
#pragma once

#include "reports/figures/chart.h"

/* `name` is 'x' or 'y'. The ends are common logarithms if the axis is logarithmic. Returns about
 * how many characters the widest tick label has. */
int axis_write(FILE *script, char name, Axis axis, double low, double high);

/* The step of 1, 2 or 5 times a power of ten that cuts a length into at most `most` parts. */
double round_step(double length, int most);
