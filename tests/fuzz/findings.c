/* Each input that fuzzing has found a fault with. A file is named after its reader, then the fault. */
#include "fuzz/readers.h"
#include "support/fixtures.h"

static void test_findings_stay_fixed(void) {
    g_autoptr(GDir) folder = g_dir_open(source_path("fuzz/findings"), 0, NULL);
    int count = 0;
    for (const char *name = NULL; (name = g_dir_read_name(folder)); count++) {
        g_autofree char *path = g_build_filename(source_path("fuzz/findings"), name, NULL),
                        *reader = g_strndup(name, strcspn(name, "-")), *data = NULL;
        gsize size = 0;
        g_assert_true(g_file_get_contents(path, &data, &size, NULL));
        g_test_message("%s", name);
        feed_reader(reader, (const uint8_t *)data, size);
    }
    g_assert_cmpint(count, >, 0);
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/fuzz/findings-stay-fixed", test_findings_stay_fixed},
        {0},
    };
    return run_tests(argc, argv, tests);
}
