/* Saves that are cancelled or interrupted leave nothing behind, and our own large files can be read again. */
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "io/file.h"
#include "io/progress.h"
#include "support/fixtures.h"

static void test_a_save_removes_only_abandoned_temporary_files(void) {
    const char *abandoned = scratch_path(".depotscope-AB12CD", "half a file");
    const char *kept[] = {scratch_path(".depotscope-EF34GH", "being written"), scratch_path(".depotscope-IJ56KL", ""),
                          scratch_path(".depotscope-config", "the user's own"),
                          scratch_path(".depotscope-AB12CD.bak", "the user's own")};
    int lock = g_open(kept[0], O_WRONLY, 0);
    g_assert_cmpint(flock(lock, LOCK_EX), ==, 0);
    g_assert_true(ds_file_write(scratch_path("new.txt", NULL), "new", -1, NULL));
    g_assert_false(g_file_test(abandoned, G_FILE_TEST_EXISTS));
    for (size_t i = 0; i < G_N_ELEMENTS(kept); i++)
        g_assert_true(g_file_test(kept[i], G_FILE_TEST_EXISTS));
    close(lock);
}

/* Passing the limit on a file's size kills the process in the middle of its write. */
static void test_a_killed_save_leaves_nothing_for_good(void) {
    const char *path = scratch_path("plan.txt", "old");
    pid_t child = fork();
    if (child == 0) {
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, 4});
        (void)signal(SIGXFSZ, SIG_DFL);
        _exit(ds_file_write(path, "more than four bytes", -1, NULL));
    }
    int status = 0;
    g_assert_true(waitpid(child, &status, 0) == child && WIFSIGNALED(status));
    g_autofree char *text = read_file(path);
    g_assert_cmpstr(text, ==, "old");
    g_assert_true(ds_file_write(path, "new", -1, NULL));
    g_autofree char *folder = g_path_get_dirname(path);
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    g_assert_cmpstr(g_dir_read_name(listing), ==, "plan.txt");
    g_assert_null(g_dir_read_name(listing));
}

static void test_a_cancelled_save_leaves_the_old_file(void) {
    const char *path = scratch_path("kept.json", "old");
    g_autoptr(DsInstance) instance = random_instance(ASYMMETRIC, 5, 2, 1);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    g_autofree char *stamp = ds_file_stamp(path);
    g_cancellable_cancel(cancellable);
    g_cancellable_push_current(cancellable);
    g_assert_false(ds_instance_save(instance, path, false, &error));
    g_cancellable_pop_current(cancellable);
    g_assert_true(ds_is_cancellation(error));
    g_autofree char *text = read_file(path);
    g_autofree char *later = ds_file_stamp(path);
    g_assert_cmpstr(text, ==, "old");
    g_assert_cmpstr(stamp, ==, later);
}

static void test_only_our_own_json_has_the_higher_limit(void) {
    g_autoptr(DsInstance) instance = random_instance(PLAIN, 5, 2, 1);
    g_autofree char *own = ds_instance_serialise(instance, DS_FORMAT_NATIVE);
    g_assert_cmpint(ds_file_limit_mib(own), ==, DS_MAX_OWN_FILE_MIB);
    g_assert_cmpint(ds_file_limit_mib("{\n  \"type\": \"FeatureCollection\""), ==, DS_MAX_FILE_MIB);
    const char *path = scratch_path("huge.json", own);
    g_autoptr(GError) error = NULL;
    g_assert_cmpint(truncate(path, ((off_t)DS_MAX_OWN_FILE_MIB << 20) + 1), ==, 0);
    g_assert_null(ds_file_read(path, &error));
    assert_contains(error->message, "1024 MiB");
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/saving/a-save-removes-only-abandoned-temporary-files", test_a_save_removes_only_abandoned_temporary_files},
        {"/saving/a-killed-save-leaves-nothing-for-good", test_a_killed_save_leaves_nothing_for_good},
        {"/saving/a-cancelled-save-leaves-the-old-file", test_a_cancelled_save_leaves_the_old_file},
        {"/saving/only-our-own-json-has-the-higher-limit", test_only_our_own_json_has_the_higher_limit},
        {0},
    };
    return run_tests(argc, argv, tests);
}
