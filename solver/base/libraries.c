#include "solver/base/libraries.h"

#include <gsl/gsl_errno.h>

/* Declared here because OpenBLAS's cblas.h clashes with GSL's and moves between systems. */
void openblas_set_num_threads(int count);

void libraries_configure(void) {
    gsl_set_error_handler_off();
    openblas_set_num_threads(1);
}
