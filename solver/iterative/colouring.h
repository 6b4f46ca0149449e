/* An order of rows in which Gauss–Seidel runs in parallel, and gives the same result on any number
 * of threads: rows are cut into chunks, and chunks of one colour are not coupled. */
#pragma once

#include "solver/integral/pattern.h"

typedef struct {
    int row_count, chunk_rows, chunk_count, colour_count;
    int *colours; /* of each chunk */
} Colouring;

/* The arena records a failure. */
void colouring_init(Colouring *colouring, const Pattern *pattern, Arena *arena);

/* Relaxes rows from `first` up to but not including `end`, in steps of +1 or −1. */
typedef void Relax(const void *context, int first, int end, int step);

/* Asks for what lies a little further along an array in a sweep's direction. A backward sweep reads
 * each row forwards, which the processor does not recognize as a stream. */
static inline void fetch_ahead(const void *address, int step) {
    const ptrdiff_t bytes = 2048;
    __builtin_prefetch((const char *)address + step * bytes);
}

/* One sweep over all rows: forward for a step of +1, and in the reverse order for −1. */
void colouring_sweep(const Colouring *colouring, int step, Relax *relax, const void *context);
