/* The process-wide settings that the numerical libraries need. */
#pragma once

/* Turns off GSL's aborting error handler and OpenBLAS's own threads, which would multiply with
 * OpenMP's. A program calls this once, before anything else. */
void libraries_configure(void);
