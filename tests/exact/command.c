/* depotscope-cli optimum, run as a program on the table of awkward inputs. */
#include <gio/gio.h>

#include "io/text/json.h"
#include "support/fixtures.h"

enum { FILE_NAME, FLAGS, EXIT_CODE, COST, MESSAGE };

/* Runs among the inputs, asserts the exit code and the message, and returns the JSON's cost, or NAN. */
static double cost_from(const char *arguments, int code, const char *message) {
    g_autofree char *line = g_strdup_printf("'%s' %s --json", g_getenv("DEPOTSCOPE_CLI"), arguments);
    g_auto(GStrv) argv = NULL;
    g_assert_true(g_shell_parse_argv(line, NULL, &argv, NULL));
    g_autofree char *out = NULL;
    g_autofree char *err = NULL;
    int status = 0;
    g_assert_true(g_spawn_sync(source_path("inputs"), argv, NULL, 0, NULL, NULL, &out, &err, &status, NULL));
    g_autoptr(GError) failure = NULL;
    if ((g_spawn_check_wait_status(status, &failure) ? 0 : failure->code) != code)
        g_error("“%s” did not exit with %d: %s", arguments, code, err);
    assert_contains(err, message);
    g_autoptr(DsJson) root = code == 0 ? ds_json_parse(out, NULL) : NULL;
    return root ? ds_json_find(root, "cost")->number : NAN;
}

static void test_the_expected_optima(void) {
    g_autofree char *table = read_file(source_path("inputs/expected.tsv"));
    g_auto(GStrv) lines = g_strsplit(g_strstrip(table), "\n", -1);
    int proven = 0;
    for (char **line = lines + 1; *line; line++) {
        g_auto(GStrv) row = g_strsplit(*line, "\t", -1);
        g_autofree char *arguments = g_strdup_printf("optimum %s %s", row[FILE_NAME], row[FLAGS]);
        if (ds_text_key_in(row[FILE_NAME], "same-address.csv next-door.csv forbidden-legs.json")) {
            cost_from(arguments, 2, "can be proven for at most");
            continue;
        }
        int code = (int)g_ascii_strtoll(row[EXIT_CODE], NULL, 10);
        double cost = cost_from(arguments, code, row[MESSAGE]);
        if (code == 0)
            g_assert_cmpfloat_with_epsilon(cost, g_ascii_strtod(row[COST], NULL), 1e-4);
        proven += code == 0;
    }
    g_assert_cmpint(proven, >, 30);
}

static void test_the_saved_solution_checks(void) {
    const char *path = scratch_path("dozen.sol", NULL);
    g_autofree char *prove = g_strdup_printf("optimum dozen --output '%s'", path);
    g_autofree char *check = g_strdup_printf("check dozen '%s'", path);
    double cost = cost_from(prove, 0, "");
    double checked = cost_from(check, 0, "");
    assert_close(checked, cost);
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/exact/command/the-expected-optima", test_the_expected_optima},
        {"/exact/command/the-saved-solution-checks", test_the_saved_solution_checks},
        {0},
    };
    return run_tests(argc, argv, tests);
}
