/* One gnuplot process, working among a folder's drafts. */
#pragma once

#include "reports/files/folder.h"

#include <sys/types.h>

typedef struct {
    pid_t id;
    char log[PATH_MAX]; /* of what it prints */
} Process;

/* `arguments` ends with NULL. `number` tells the processes that run at once apart. */
Status process_start(Process *process, const Folder *folder, int number, char *const *arguments,
                     Error *error);

/* Waits for it. Any end but a status of 0 is an error that quotes what it printed. */
Status process_finish(const Process *process, Error *error);

/* Reads up to `size` − 1 bytes from the end of a file, and adds a NUL. Returns how many. */
size_t read_tail(const char *path, char *tail, size_t size);
