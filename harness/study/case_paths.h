/* From the paths on a command line to case files. */
#pragma once

#include "solver/base/arena.h"
#include "solver/base/error.h"

typedef struct {
    int count;
    const char **paths;
} PathList;

/* Files stand for themselves, and folders for the .ini files at any depth in them, in the order of
 * their names. A file that is reached twice is listed once. The arena owns the list. */
Status find_case_files(const char *const *paths, int path_count, Arena *arena, PathList *files,
                       Error *error);
