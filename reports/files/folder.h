/* A report's folder. Files are drafted in a hidden subfolder and renamed into place, and a manifest
 * lists them first, so that the next report removes those and no others. */
#pragma once

#include "reports/files/atomic_file.h"

#include <limits.h>

typedef struct {
    const char *path;
    char drafts[PATH_MAX];
    FILE *manifest;
} Folder;

/* Makes the folder and removes the earlier report, but for the file `spared` (or NULL), which the
 * caller is about to replace. Call folder_close whether or not this succeeds. */
Status folder_open(Folder *folder, const char *path, const char *spared, Error *error);

/* A name is a file's place in the report, such as "tables/a.csv". Its draft has only the last part.
 */
Status folder_draft(const Folder *folder, const char *name, FileWriter *writer, const void *context,
                    Error *error);
Status folder_publish(const Folder *folder, const char *name, Error *error);

/* Drafts and publishes. */
Status folder_write(const Folder *folder, const char *name, FileWriter *writer, const void *context,
                    Error *error);

/* Where the draft of that name lies. */
void folder_draft_path(const Folder *folder, const char *name, char path[PATH_MAX]);

/* Discards the drafts that were not published. */
void folder_close(Folder *folder);
