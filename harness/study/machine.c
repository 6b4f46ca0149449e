#include "harness/study/machine.h"

#include <math.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

/* A control group's limit: a number, a quota and its period, or "max". */
static double limit_in_file(const char *path) {
    char text[64] = "", *end = text;
    FILE *file = fopen(path, "r");
    const double limit = file && fgets(text, sizeof text, file) ? strtod(text, &end) : 0;
    const double period = strtod(end, NULL);
    if (file) fclose(file);
    return limit > 0 ? limit / fmax(period, 1) : INFINITY;
}

double available_memory(void) {
    double bytes = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
        bytes = fmin(bytes, (double)limit.rlim_cur);
    bytes = fmin(bytes, limit_in_file("/sys/fs/cgroup/memory.max"));
    return fmin(bytes, limit_in_file("/sys/fs/cgroup/memory/memory.limit_in_bytes"));
}

/* Threads beyond a quota would spend it waiting for one another. */
int available_cores(void) {
    return (int)fmin(omp_get_num_procs(), ceil(limit_in_file("/sys/fs/cgroup/cpu.max")));
}
