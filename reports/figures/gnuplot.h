/* Drawing figures with gnuplot, which is started without a shell. */
#pragma once

#include "reports/figures/figure.h"
#include "reports/files/folder.h"

/* Proves that gnuplot runs and has the terminals that the figures need. */
Status gnuplot_check(const Folder *folder, Error *error);

/* Writes each figure's script, data and images to figures/, on up to `jobs` processes. */
Status gnuplot_draw(const Folder *folder, const Figure *figures, int count, int jobs, Error *error);
