// NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): for addchdir_np
#define _GNU_SOURCE
#include "reports/figures/process.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static const char ADVICE[] = "install gnuplot 5.2 or later (gnuplot-nox on Debian and Ubuntu), or "
                             "pass --no-plots";

/* Each step gives 0 or an error number. */
static int spawn(Process *process, const Folder *folder, char *const *arguments) {
    posix_spawn_file_actions_t actions;
    int cause = posix_spawn_file_actions_init(&actions);
    if (cause) return cause;
    cause = posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    if (!cause)
        cause = posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, process->log,
                                                 O_WRONLY | O_CREAT | O_TRUNC, 0666);
    if (!cause) cause = posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
    if (!cause) cause = posix_spawn_file_actions_addchdir_np(&actions, folder->drafts);
    if (!cause)
        cause = posix_spawnp(&process->id, arguments[0], &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    return cause;
}

Status process_start(Process *process, const Folder *folder, int number, char *const *arguments,
                     Error *error) {
    char name[32];
    snprintf(name, sizeof name, "gnuplot-%d.log", number);
    folder_draft_path(folder, name, process->log);
    const int cause = spawn(process, folder, arguments);
    if (!cause) return STATUS_OK;
    return error_set(error, STATUS_SYSTEM, "cannot run gnuplot: %s; %s", strerror(cause), ADVICE);
}

size_t read_tail(const char *path, char *tail, size_t size) {
    size_t length = 0;
    FILE *file = fopen(path, "rb");
    if (file) {
        if (fseek(file, 1 - (long)size, SEEK_END) != 0) rewind(file);
        length = fread(tail, 1, size - 1, file);
        fclose(file);
    }
    tail[length] = '\0';
    return length;
}

Status process_finish(const Process *process, Error *error) {
    int end = 0;
    while (waitpid(process->id, &end, 0) < 0)
        if (errno != EINTR)
            return error_set(error, STATUS_SYSTEM, "cannot wait for gnuplot: %s", strerror(errno));
    if (WIFEXITED(end) && WEXITSTATUS(end) == 0) return STATUS_OK;
    if (WIFSIGNALED(end))
        return error_set(error, STATUS_SYSTEM, "gnuplot crashed: %s; --no-plots does without it",
                         strsignal(WTERMSIG(end)));
    char log[512];
    size_t length = read_tail(process->log, log, sizeof log);
    while (length > 0 && log[length - 1] == '\n') log[--length] = '\0';
    const char *last_line = strrchr(log, '\n') ? strrchr(log, '\n') + 1 : log;
    return error_set(error, STATUS_SYSTEM, "gnuplot failed with status %d%s%s; %s",
                     WEXITSTATUS(end), *last_line ? ": " : "", last_line + strspn(last_line, " \t"),
                     ADVICE);
}
