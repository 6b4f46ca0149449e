/* Loops that are shared among threads only where that pays. */
#pragma once

#include <omp.h>
#include <stddef.h>

/* With fewer rows of a matrix than this, starting threads costs more than it saves. */
enum { PARALLEL_ROWS = 1024 };

typedef void RangeWork(const void *context, ptrdiff_t first, ptrdiff_t end);

/* Calls `work` on ranges that make up [0, count): one for each thread, if the count is at least
 * `fewest`. Unlike OpenMP's `if` clause it makes no system call when it stays on one thread, which
 * matters in loops that run thousands of times on coarse grids. */
static inline void parallel_ranges(ptrdiff_t count, ptrdiff_t fewest, RangeWork *work,
                                   const void *context) {
    if (count < fewest || omp_in_parallel() || omp_get_max_threads() == 1) {
        work(context, 0, count);
        return;
    }
#pragma omp parallel
    {
        const ptrdiff_t thread = omp_get_thread_num(), threads = omp_get_num_threads();
        work(context, count * thread / threads, count * (thread + 1) / threads);
    }
}
