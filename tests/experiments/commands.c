/* depotscope-cli experiment, and render for GIFs, run as a program. */
#include "io/text/csv.h"
#include "io/text/json.h"
#include "support/fixtures.h"

#define QUICK " --preset paper-quick --iterations 2000 "

/* Runs in the test's own folder and asserts the exit code. Returns the output, or the messages after bad input. */
static const char *cli(int code, const char *arguments) {
    g_autofree char *line = g_strdup_printf("'%s' %s", g_getenv("DEPOTSCOPE_CLI"), arguments);
    g_auto(GStrv) argv = NULL;
    g_assert_true(g_shell_parse_argv(line, NULL, &argv, NULL));
    char *out = NULL;
    char *err = NULL;
    int status = 0;
    g_assert_true(g_spawn_sync(scratch_path(".", NULL), argv, NULL, 0, NULL, NULL, &out, &err, &status, NULL));
    g_test_queue_free(out);
    g_test_queue_free(err);
    g_autoptr(GError) failure = NULL;
    if ((g_spawn_check_wait_status(status, &failure) ? 0 : failure->code) != code)
        g_error("“%s” did not exit with %d: %s", arguments, code, err);
    return code == 2 ? err : out;
}

static void test_the_rows_repeat_and_give_the_findings(void) {
    enum { VARIANT, SETTINGS, INSTANCE, SEED, FEASIBLE, COST };
    g_autoptr(DsJson) root = ds_json_parse(
        cli(0, "experiment town" QUICK "--without swap --seeds 4..6 --jobs 2 --json --output r.csv --plot p.svg"),
        NULL);
    g_autofree char *rows = read_file(scratch_path("r.csv", NULL));
    g_auto(DsCsv) csv = ds_csv_begin(rows, ',');
    double sum = 0;
    double last = 0;
    while (ds_csv_next_row(&csv, NULL)) {
        if (!g_str_equal(ds_csv_cell(&csv, VARIANT), "swap=off"))
            continue;
        g_assert_cmpstr(ds_csv_cell(&csv, SETTINGS), ==, "paper-quick swap=off iterations=2000");
        last = g_ascii_strtod(ds_csv_cell(&csv, COST), NULL);
        sum += last;
    }
    assert_close(ds_json_find(&ds_json_find(root, "variants")->items[1], "mean")->number, sum / 3);
    g_autoptr(DsJson) alone = ds_json_parse(cli(0, "solve town" QUICK "--disable swap --seed 6 --json"), NULL);
    g_assert_cmpfloat_with_epsilon(ds_json_find(alone, "cost")->number, last, 0.005);
    g_autofree char *plot = read_file(scratch_path("p.svg", NULL));
    assert_contains(plot, "<svg");
}

static void test_a_range_on_several_instances(void) {
    const char *table = cli(0, "experiment dozen town" QUICK "--vary k=0.1..10:3 --seeds 1..2");
    assert_contains(table, "2 instances · seeds 1 to 2 · 12 runs");
    assert_contains(table, "Mean gap");
    assert_contains(table, "\nk=1 ");
    assert_contains(table, "paired by instance and seed, and corrected for 2 tests");
}

static void test_nothing_feasible(void) {
    g_autofree char *line = g_strdup_printf("experiment '%s'" QUICK "--compare t0=5 --seeds 1..2 --plot p.png",
                                            source_path("inputs/cannot-pack.csv"));
    const char *table = cli(1, line);
    assert_contains(table, "No run found anything feasible");
}

static void test_a_gif_of_a_saved_run(void) {
    cli(0, "solve dozen" QUICK "--record d.run.json");
    cli(0, "render d.run.json --width 240 --reading-speed 3 --output d.gif");
    g_autofree char *gif = read_file(scratch_path("d.gif", NULL));
    g_assert_cmpmem(gif, 10, "GIF89a\xf0\x00\xa0\x00", 10); /* 240 × 160 */
    const char *message = cli(2, "render dozen --output d.gif");
    assert_contains(message, "a saved run");
}

static void test_bad_designs(void) {
    static const char *const cases[][2] = {{"", "say what to compare"},
                                           {"--vary k=1,2 --without swap", "say what to compare"},
                                           {"--vary k=1", "two settings or more"},
                                           {"--vary alpha=0.5..2", "alpha must be a number"},
                                           {"--compare swap=on", "are the same settings"},
                                           {"--compare 'k=1 modern'", "neither KEY=VALUE nor a preset"},
                                           {"--without k", "no operator “k”"},
                                           {"--question why", "no question “why”"},
                                           {"--compare k=1 --seeds 3..3", "the end of --seeds"},
                                           {"--compare k=1 dozen", "given twice"},
                                           {"--compare k=1 --plot p.txt", "must end in .png"},
                                           {"--compare k=1 --output missing/r.csv", "missing/r.csv"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *line = g_strconcat("experiment dozen ", cases[i][0], NULL);
        const char *message = cli(2, line);
        assert_contains(message, cases[i][1]);
    }
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/experiment/the-rows-repeat-and-give-the-findings", test_the_rows_repeat_and_give_the_findings},
        {"/experiment/a-range-on-several-instances", test_a_range_on_several_instances},
        {"/experiment/nothing-feasible", test_nothing_feasible},
        {"/render/a-gif-of-a-saved-run", test_a_gif_of_a_saved_run},
        {"/experiment/bad-designs", test_bad_designs},
        {0},
    };
    return run_tests(argc, argv, tests);
}
