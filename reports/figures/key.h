/* The styles of a chart's curves, and the key above its frame, where it hides nothing. gnuplot's
 * own key is laid out differently by each terminal, so this one is made of labels. */
#pragma once

#include "reports/figures/chart.h"

/* In inches. */
double key_height(const Chart *chart);

/* Defines line style i + 1 for trace i and one more for limits, then draws the key at the top of a
 * figure of that height, over a frame that starts at `left`. */
void key_write(FILE *script, const Chart *chart, double left, double height);
