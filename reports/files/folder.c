#include "reports/files/folder.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <string.h>
#include <unistd.h>

/* Not hidden, since CI systems leave hidden files out of their artifacts. */
static const char MANIFEST[] = "dppv-files.txt";
static const char MANIFEST_HEADER[] = "# dppv report, format 1: the next one removes these files\n";
static const char DRAFTS[] = ".dppv-drafts";
static const char *const SUBFOLDERS[] = {"tables/", "figures/"};

enum { SUBFOLDER_COUNT = sizeof SUBFOLDERS / sizeof *SUBFOLDERS, LONGEST_NAME = 300 };

/* folder_open has made sure that there is room. */
static void join(char path[PATH_MAX], const char *folder, const char *name) {
    if (snprintf(path, PATH_MAX, "%s/%s", folder, name) >= PATH_MAX) path[0] = '\0';
}

static const char *last_part(const char *name) {
    const char *slash = strrchr(name, '/');
    return slash ? slash + 1 : name;
}

/* Only what a report could hold, so that an edited manifest cannot lead elsewhere. */
static bool is_report_name(const char *name) {
    const char *last = last_part(name);
    bool placed = last == name;
    for (int i = 0; i < SUBFOLDER_COUNT; i++)
        placed |= strlen(SUBFOLDERS[i]) == (size_t)(last - name) &&
                  strncmp(name, SUBFOLDERS[i], (size_t)(last - name)) == 0;
    return placed && *last && *last != '.' &&
           last[strspn(last, "abcdefghijklmnopqrstuvwxyz0123456789-_.")] == '\0';
}

static Status cannot(const char *verb, const Folder *folder, const char *name, Error *error) {
    return error_set(error, STATUS_SYSTEM, "%s/%s: cannot %s: %s", folder->path, name, verb,
                     strerror(errno ? errno : EIO));
}

static void remove_drafts(const Folder *folder) {
    const int descriptor = open(folder->drafts, O_RDONLY | O_DIRECTORY | O_NOFOLLOW);
    DIR *drafts = descriptor < 0 ? NULL : fdopendir(descriptor);
    if (!drafts) return;
    for (const struct dirent *entry = readdir(drafts); entry; entry = readdir(drafts))
        unlinkat(descriptor, entry->d_name, 0);
    closedir(drafts);
    rmdir(folder->drafts);
}

/* Removes the listed files that lie in the folder itself, or those in its subfolders. A line
 * without an end was cut short, and names nothing. */
static Status remove_listed(const Folder *folder, FILE *list, bool top, const char *spared,
                            Error *error) {
    char line[LONGEST_NAME], path[PATH_MAX];
    rewind(list);
    if (!fgets(line, sizeof line, list)) return STATUS_OK;
    if (strncmp(line, MANIFEST_HEADER, strlen("# dppv report")) != 0)
        return error_set(error, STATUS_SYSTEM, "%s/%s: dppv did not write this file; move it away",
                         folder->path, MANIFEST);
    while (fgets(line, sizeof line, list) && strchr(line, '\n')) {
        line[strcspn(line, "\r\n")] = '\0';
        if (!is_report_name(line) || top != (last_part(line) == line)) continue;
        if (spared && strcmp(line, spared) == 0) continue;
        join(path, folder->path, line);
        if (unlink(path) != 0 && errno != ENOENT) return cannot("remove", folder, line, error);
    }
    return STATUS_OK;
}

/* The files that hold a verdict go first, in case of an interrupt. */
static Status remove_report(const Folder *folder, const char *manifest, const char *spared,
                            Error *error) {
    FILE *list = fopen(manifest, "rb");
    if (!list) return errno == ENOENT ? STATUS_OK : cannot("read", folder, MANIFEST, error);
    Status status = remove_listed(folder, list, true, spared, error);
    if (!status) status = remove_listed(folder, list, false, spared, error);
    fclose(list);
    for (int i = 0; i < SUBFOLDER_COUNT; i++) {
        char path[PATH_MAX];
        join(path, folder->path, SUBFOLDERS[i]);
        rmdir(path); /* only if it is empty */
    }
    return status;
}

static Status start_manifest(FILE *stream, const void *spared, Error *error) {
    (void)error;
    fputs(MANIFEST_HEADER, stream);
    if (spared) fprintf(stream, "%s\n", (const char *)spared);
    return STATUS_OK;
}

Status folder_open(Folder *folder, const char *path, const char *spared, Error *error) {
    char manifest[PATH_MAX];
    *folder = (Folder){.path = path};
    if (strlen(path) + sizeof DRAFTS + LONGEST_NAME >= PATH_MAX)
        return error_set(error, STATUS_SYSTEM, "%.200s...: the path is too long", path);
    if (folder_create(path, error)) return error->status;
    join(folder->drafts, path, DRAFTS);
    join(manifest, path, MANIFEST);
    remove_drafts(folder);
    if (remove_report(folder, manifest, spared, error) ||
        atomic_file_write(manifest, start_manifest, spared, error) ||
        folder_create(folder->drafts, error))
        return error->status;
    folder->manifest = fopen(manifest, "ab");
    return folder->manifest ? STATUS_OK : cannot("write", folder, MANIFEST, error);
}

void folder_draft_path(const Folder *folder, const char *name, char path[PATH_MAX]) {
    join(path, folder->drafts, last_part(name));
}

Status folder_draft(const Folder *folder, const char *name, FileWriter *writer, const void *context,
                    Error *error) {
    char path[PATH_MAX];
    folder_draft_path(folder, name, path);
    FILE *stream = fopen(path, "wbx");
    if (!stream) return cannot("write", folder, name, error);
    Status status = writer(stream, context, error);
    if (!status && ferror(stream)) status = cannot("write", folder, name, error);
    if (fclose(stream) != 0 && !status) status = cannot("write", folder, name, error);
    return status;
}

Status folder_publish(const Folder *folder, const char *name, Error *error) {
    char draft[PATH_MAX], path[PATH_MAX];
    if (!is_report_name(name))
        return error_set(error, STATUS_BAD_INPUT, "%s cannot be part of a report", name);
    join(path, folder->path, name);
    *strrchr(path, '/') = '\0';
    if (folder_create(path, error)) return error->status;
    if (fprintf(folder->manifest, "%s\n", name) < 0 || fflush(folder->manifest) != 0)
        return cannot("write", folder, MANIFEST, error);
    folder_draft_path(folder, name, draft);
    join(path, folder->path, name);
    return rename(draft, path) == 0 ? STATUS_OK : cannot("write", folder, name, error);
}

Status folder_write(const Folder *folder, const char *name, FileWriter *writer, const void *context,
                    Error *error) {
    if (folder_draft(folder, name, writer, context, error)) return error->status;
    return folder_publish(folder, name, error);
}

void folder_close(Folder *folder) {
    if (folder->manifest) fclose(folder->manifest);
    folder->manifest = NULL;
    remove_drafts(folder);
}
