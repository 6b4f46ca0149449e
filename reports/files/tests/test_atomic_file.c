/* A file is replaced whole or left as it was. */
#include "ci/testing/testing.h"
#include "reports/files/atomic_file.h"

#include <glob.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>

static Status write_text(FILE *stream, const void *text, Error *error) {
    (void)error;
    fputs(text, stream);
    return STATUS_OK;
}

static Status give_up(FILE *stream, const void *text, Error *error) {
    fputs(text, stream);
    return error_set(error, STATUS_BAD_INPUT, "gave up");
}

static void assert_untouched(const char *path) {
    glob_t found;
    ck_assert_str_eq(read_whole_file(path, NULL), "old");
    ck_assert_int_eq(glob(scratch_path(".dppv*"), 0, NULL, &found), GLOB_NOMATCH);
}

START_TEST(replaces_a_file_and_keeps_its_permissions) {
    Error error;
    struct stat facts;
    const char *path = scratch_file("a", "old");
    chmod(path, 0640);
    assert_ok(atomic_file_write(path, write_text, "new", &error));
    ck_assert_str_eq(read_whole_file(path, NULL), "new");
    ck_assert(stat(path, &facts) == 0 && (facts.st_mode & 0777) == 0640);
}
END_TEST

START_TEST(a_failing_writer_leaves_the_old_file) {
    Error error;
    const char *path = scratch_file("a", "old");
    assert_fails(atomic_file_write(path, give_up, "half", &error), STATUS_BAD_INPUT, "gave up");
    assert_untouched(path);
}
END_TEST

START_TEST(a_full_disk_leaves_the_old_file) {
    Error error;
    const char *path = scratch_file("a", "old");
    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, usual.rlim_max});
    const Status status = atomic_file_write(path, write_text, "more than four bytes", &error);
    setrlimit(RLIMIT_FSIZE, &usual);
    assert_fails(status, STATUS_SYSTEM, path);
    assert_untouched(path);
}
END_TEST

START_TEST(makes_parents_but_never_replaces_a_folder_or_file) {
    Error error;
    assert_ok(folder_create(scratch_path("a/b//c/"), &error));
    assert_ok(folder_create(scratch_path("a/b"), &error));
    assert_ok(atomic_file_write(scratch_path("a/b/c/d"), write_text, "", &error));
    assert_fails(folder_create(scratch_path("a/b/c/d"), &error), STATUS_SYSTEM, "Not a directory");
    assert_fails(folder_create("", &error), STATUS_SYSTEM, "cannot make");
    assert_fails(atomic_file_write(scratch_path("a"), write_text, "", &error), STATUS_SYSTEM,
                 "not a regular file");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, replaces_a_file_and_keeps_its_permissions);
    tcase_add_test(tests, a_failing_writer_leaves_the_old_file);
    tcase_add_test(tests, a_full_disk_leaves_the_old_file);
    tcase_add_test(tests, makes_parents_but_never_replaces_a_folder_or_file);
}
