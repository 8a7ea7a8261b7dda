/* The command line, run as a program. */
#include <gio/gio.h>
#include <signal.h>

#include "io/text/json.h"
#include "support/fixtures.h"

typedef struct {
    int code;
    const char *out, *err;
} Result;

static GSubprocess *launch(const char *arguments) {
    g_autofree char *program = g_shell_quote(g_getenv("DEPOTSCOPE_CLI")),
                    *line = g_strjoin(" ", program, arguments, NULL);
    g_auto(GStrv) argv = NULL;
    g_assert_true(g_shell_parse_argv(line, NULL, &argv, NULL));
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE);
    g_subprocess_launcher_set_cwd(launcher, scratch_path(".", NULL));
    g_subprocess_launcher_unsetenv(launcher, "DISPLAY");
    return g_subprocess_launcher_spawnv(launcher, (const char *const *)argv, NULL);
}

static Result finish(GSubprocess *process) {
    char *out = NULL, *err = NULL;
    g_assert_true(g_subprocess_communicate_utf8(process, NULL, NULL, &out, &err, NULL));
    g_test_queue_free(out);
    g_test_queue_free(err);
    if (!g_subprocess_get_if_exited(process) || strstr(err, "Sanitizer"))
        g_error("crashed: %s", err);
    return (Result){g_subprocess_get_exit_status(process), out, err};
}

/* Runs in the test's own folder, and asserts the exit code. */
G_GNUC_PRINTF(2, 3) static Result cli(int code, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *line = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autoptr(GSubprocess) process = launch(line);
    Result result = finish(process);
    if (result.code != code)
        g_error("“%s” exited with %d: %s", line, result.code, result.err);
    return result;
}

static double number(Result result, const char *key) {
    g_autoptr(DsJson) root = ds_json_parse(result.out, NULL);
    g_assert_nonnull(root);
    return ds_json_find(root, key) ? ds_json_find(root, key)->number : NAN;
}

enum { FILE_NAME, FLAGS, EXIT_CODE, COST, MESSAGE };

/* These rows are about how well an engine searches, which the engines' own tests judge. */
static bool is_about_quality(const char *file) {
    return ds_text_key_in(file, "same-address.csv next-door.csv forbidden-legs.json large-fixed-costs.csv "
                                "vehicle-cost-short-run.csv full-depots.csv");
}

static void check_expectation(char **row) {
    g_autoptr(GString) input = g_string_new(NULL);
    g_string_printf(input, "'%s/%s' %s", source_path("inputs"), row[FILE_NAME], row[FLAGS]);
    g_autofree char *folder = g_strdup_printf("-file '%s'/", source_path("inputs"));
    g_string_replace(input, "-file ", folder, 0);
    int code = (int)g_ascii_strtoll(row[EXIT_CODE], NULL, 10);
    static const char *const presets[] = {"modern --iterations 3000", "paper-quick --iterations 60000"};
    for (size_t i = 0; i < G_N_ELEMENTS(presets); i++) {
        g_test_message("%s, %s", input->str, presets[i]);
        Result result = cli(code, "solve %s --preset %s --json --output x.sol", input->str, presets[i]);
        assert_contains(result.err, row[MESSAGE]);
        if (code != 0) {
            assert_contains(result.err, code == 2 ? row[FILE_NAME] : "feasible");
            continue;
        }
        g_assert_cmpfloat_with_epsilon(number(result, "cost"), g_ascii_strtod(row[COST], NULL), 1e-4);
        assert_close(number(cli(0, "check %s x.sol --json", input->str), "cost"), number(result, "cost"));
    }
}

static void test_awkward_inputs(void) {
    g_autofree char *table = read_file(source_path("inputs/expected.tsv"));
    g_auto(GStrv) lines = g_strsplit(g_strstrip(table), "\n", -1);
    g_assert_cmpuint(g_strv_length(lines), >, 48);
    for (char **line = lines + 1; *line; line++) {
        g_auto(GStrv) row = g_strsplit(*line, "\t", -1);
        if (!is_about_quality(row[FILE_NAME]))
            check_expectation(row);
    }
}

static void test_info_shows_the_mapping(void) {
    const char *workbook = source_path("inputs/two-sheets.ods");
    Result text = cli(0, "info '%s' --vehicle-capacity 5", workbook);
    assert_contains(text.out, "Customers' columns (sheet “Customers”):");
    assert_contains(text.out, "“Demand (pallets)”: demand");
    assert_contains(text.err, "--split-demands");
    assert_contains(cli(0, "info '%s' --json", source_path("inputs/unused-columns.csv")).out,
                    "\"heading\": \"tw_end\", \"role\": null");
}

static void test_solutions_in_cvrplibs_format(void) {
    const char *instance = source_path("inputs/vrplib.vrp");
    cli(0, "solve '%s' --preset modern --iterations 500 --output x.sol --solution-format cvrplib", instance);
    g_autofree char *text = read_file(scratch_path("x.sol", NULL));
    g_assert_true(g_str_has_prefix(text, "Route #1: ") && g_str_has_suffix(text, "\nCost 86\n"));
    assert_close(number(cli(0, "check '%s' x.sol --json", instance), "cost"), 86);
    assert_contains(cli(2, "solve town --solution-format cvrplib").err, "names no depots");
    cli(0, "solve town --iterations 10 --output town.sol");
    assert_contains(cli(1, "check dozen town.sol").err, "seems to be a solution of town");
}

static void test_a_sweep_passes_the_reading_flags_on(void) {
    const char *file = source_path("inputs/large-order.csv");
    Result listed = cli(0, "bench '%s' --split-demands --column x=y --column y=x --list", file);
    assert_contains(listed.out, "--column 'x=y' --column 'y=x' --split-demands -- ");
}

static void test_json_keys(void) {
    Result solved = cli(0, "solve dozen --iterations 5000 --seed 4 --json");
    static const char *const keys[] = {"\"instance\": \"dozen\"", "\"preset\": \"paper\"", "\"seed\": 4",
                                       "\"feasible\": true",      "\"open_depots\": ",     "\"routes\": ",
                                       "\"moves\": 5000",         "\"seconds\": ",         "\"best_known\": null",
                                       "\"gap_percent\": null"};
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++)
        assert_contains(solved.out, keys[i]);
    Result info = cli(0, "info '%s' --json", source_path("inputs/depots-too-small.csv"));
    g_assert_true(number(info, "customers") == 5 && number(info, "depots") == 2 && number(info, "total_demand") == 22);
}

static void test_another_instances_solution_is_remarked_on(void) {
    cli(0, "generate --customers 9 --depots 2 --seed 1 --output north.csv");
    cli(0, "generate --customers 9 --depots 2 --seed 2 --output south.csv");
    cli(0, "solve north.csv --preset modern --iterations 200 --output north.sol");
    g_autofree char *named = read_file(scratch_path("north.sol", NULL));
    scratch_path("nameless.sol", strchr(named, '\n') + 1);
    const char *const commands[] = {"render %s --output map.svg %s",
                                    "solve %s --preset modern --iterations 200 --start %s"};
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        assert_contains(cli(0, commands[i], "south.csv", "north.sol").err, "a solution of north, not of south");
        assert_contains(cli(0, commands[i], "south.csv", "nameless.sol").err, "states a cost of");
        g_assert_cmpstr(cli(0, commands[i], "north.csv", "north.sol").err, ==, "");
    }
}

static void test_a_cost_past_the_limit_on_figures_is_read_back(void) {
    const char *huge = source_path("inputs/faults/huge-costs.csv");
    double cost = number(cli(0, "optimum '%s' --output huge.sol --json", huge), "cost");
    g_assert_cmpfloat(cost, >, DS_MAX_VALUE);
    assert_close(number(cli(0, "check '%s' huge.sol --json", huge), "cost"), cost);
    cli(0, "solve '%s' --preset modern --iterations 200 --start huge.sol --record huge.run.json", huge);
    cli(0, "replay huge.run.json");
}

static void test_a_noncharacter_does_not_block_a_pdf(void) {
    const char *odd = source_path("inputs/faults/noncharacter.csv");
    cli(0, "what-if '%s' --output odd.sol --report odd.pdf --title \xef\xb7\x90 --summary \xf0\x9f\xbf\xbe", odd);
    cli(0, "render '%s' odd.sol --labels --output map.pdf", odd);
}

static void test_bad_usage(void) {
    static const char *const cases[][2] = {{"", "Usage"},
                                           {"slove", "no command"},
                                           {"solve", "too few"},
                                           {"solve dozen --fast", "--fast"},
                                           {"solve missing.dat", "missing.dat"},
                                           {"solve dozen --preset x", "preset"},
                                           {"solve dozen --set alpha=2", "alpha must be"},
                                           {"solve dozen --set speed=2", "speed"},
                                           {"solve dozen --disable t0", "no operator"},
                                           {"solve dozen --seed -1", "--seed"},
                                           {"solve dozen --time-limit soon", "--time-limit"},
                                           {"generate --customers 50001 --depots 1 --output a.csv", "50000"},
                                           {"convert dozen a.xls", "must end in"},
                                           {"render dozen --output a.bmp", "must end in"},
                                           {"render dozen --output a.gif", "a saved run"},
                                           {"bench dozen --seeds 5..1", "--seeds"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        Result result = cli(2, "%s", cases[i][0]);
        assert_contains(result.err, cases[i][1]);
        g_assert_cmpstr(result.out, ==, "");
    }
}

static void test_a_wrong_solution_exits_with_1(void) {
    scratch_path("wrong.sol", "COST : 18\nDEPOT 1\nROUTE : 2\nEOF\n");
    Result result = cli(1, "check '%s' wrong.sol --json", source_path("inputs/one-customer.csv"));
    assert_contains(result.out, "\"feasible\": false");
    assert_contains(result.err, "19.0000");
}

static void test_false_counts_in_a_solution_are_remarked_on(void) {
    const char *instance = source_path("inputs/one-customer.csv");
    scratch_path("true.sol", "COST : 19\nDEPOTS_OPENED : 1\nROUTES : 1\nDEPOT 1\nROUTE : 2\nEOF\n");
    g_assert_cmpstr(cli(0, "check '%s' true.sol", instance).err, ==, "");
    scratch_path("false.sol", "COST : 19\nDEPOTS_OPENED : 3\nROUTES : many\nDEPOT 1\nROUTE : 2\nEOF\n");
    Result result = cli(0, "check '%s' false.sol --json", instance);
    assert_contains(result.err, "DEPOTS_OPENED is given as “3”, but the routes make it 1");
    assert_contains(result.out, "ROUTES is given as “many”");
}

static void test_a_time_limit_and_ctrl_c_end_with_the_best_so_far(void) {
    g_assert_cmpfloat(number(cli(0, "solve town --set cooling=hold --time-limit 0.2 --json"), "cost"), >, 0);
    g_autoptr(GSubprocess) process = launch("solve town --set cooling=hold --json --output stopped.sol");
    char first = 0; /* of the warning that the run has no end, which comes once it is listening */
    g_assert_cmpint(g_input_stream_read(g_subprocess_get_stderr_pipe(process), &first, 1, NULL, NULL), ==, 1);
    g_subprocess_send_signal(process, SIGINT);
    Result result = finish(process);
    g_assert_cmpint(result.code, ==, 0);
    assert_close(number(cli(0, "check town stopped.sol --json"), "cost"), number(result, "cost"));
}

static void test_record_replay_trace_and_render(void) {
    Result solved = cli(0, "solve town --preset paper-quick --set moves-per-level=100 --set alpha=0.8 --set nn=40 "
                           "--set perturb-threshold=5 --record r.run.json --trace t.csv --output s.sol --json");
    g_assert_cmpfloat(number(cli(0, "replay r.run.json --json"), "cost"), ==, number(solved, "cost"));
    g_autofree char *trace = read_file(scratch_path("t.csv", NULL));
    assert_contains(trace, ",perturb,");
    static const char *const pictures[][3] = {{"town s.sol", "a.png", "\x89PNG"},
                                              {"south-america --dark --labels", "b.svg", "<?xml"},
                                              {"r.run.json --chart", "c.pdf", "%PDF"},
                                              {"r.run.json --perturbation 1", "d.pdf", "%PDF"}};
    for (size_t i = 0; i < G_N_ELEMENTS(pictures); i++) {
        cli(0, "render %s --output %s", pictures[i][0], pictures[i][1]);
        g_autofree char *picture = read_file(scratch_path(pictures[i][1], NULL));
        g_assert_true(g_str_has_prefix(picture, pictures[i][2]));
    }
}

static void test_render_takes_a_backdrop(void) {
    const char *backdrop = source_path("inputs/backdrop.geojson");
    cli(0, "render south-america --no-base-map --output bare.svg");
    cli(0, "render south-america --no-base-map --backdrop '%s' --output own.svg", backdrop);
    g_autofree char *bare = read_file(scratch_path("bare.svg", NULL));
    g_autofree char *own = read_file(scratch_path("own.svg", NULL));
    g_assert_cmpstr(bare, !=, own);
    g_assert_null(strstr(own, "<image"));
    assert_contains(cli(2, "render town --backdrop '%s' --output far.svg", backdrop).err, "plane x and y");
}

static void test_start_and_settings_files(void) {
    double cost = number(cli(0, "solve town --preset modern --iterations 20000 --output good.sol --json"), "cost");
    g_assert_cmpfloat(number(cli(0, "solve town --iterations 10 --start good.sol --json"), "cost"), <=, cost + 1e-6);
    cli(0, "settings --preset modern --iterations 20000 --output mine.json");
    g_assert_cmpfloat(number(cli(0, "solve town --settings mine.json --threads 1 --json"), "cost"), ==, cost);
}

static void test_convert_refuses_to_change_the_problem_unless_forced(void) {
    const char *source = source_path("inputs/one-way.txt");
    assert_contains(cli(2, "convert '%s' lossy.dat", source).err, "vehicle limits");
    g_assert_false(g_file_test(scratch_path("lossy.dat", NULL), G_FILE_TEST_EXISTS));
    assert_contains(cli(0, "convert '%s' lossy.dat --force", source).err, "distances would change");
    cli(0, "convert '%s' whole.json", source);
    assert_close(number(cli(0, "solve whole.json --preset modern --json"), "cost"), 61);
    cli(0, "generate --customers 30 --depots 3 --layout clustered --seed 2 --output made.csv");
    g_assert_cmpfloat(number(cli(0, "info made.csv --json"), "customers"), ==, 30);
}

static void test_a_table_without_a_vehicle(void) {
    scratch_path("stops.csv", "type,x,y,demand\ndepot,0,0,\ncustomer,3,4,1\n");
    assert_contains(cli(2, "solve stops.csv").err, "--vehicle-capacity");
    assert_close(number(cli(0, "solve stops.csv --preset modern --vehicle-capacity 1 --json"), "cost"), 10);
}

static void test_a_result_that_cannot_be_saved_is_printed(void) {
    Result result = cli(2, "solve dozen --iterations 100 --output /dev/full");
    assert_contains(result.err, "No space left");
    assert_contains(result.err, "ROUTE :");
    assert_contains(result.out, "Cost:");
}

static void test_a_sweep_resumes(void) {
    cli(0, "bench dozen town --iterations 2000 --seeds 1..2 --jobs 2 --output rows.csv");
    g_autofree char *before = read_file(scratch_path("rows.csv", NULL));
    Result more = cli(0, "bench dozen town --iterations 2000 --seeds 1..3 --output rows.csv --rows");
    g_autofree char *after = read_file(scratch_path("rows.csv", NULL));
    g_auto(GStrv) fresh = g_strsplit(more.out, "\n", -1);
    g_assert_cmpuint(g_strv_length(fresh), ==, 3);
    g_assert_cmpuint(strlen(after), ==, strlen(before) + strlen(more.out));
    assert_contains(cli(0, "bench --summarise rows.csv").out, "     6        6 ");
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/cli/awkward-inputs", test_awkward_inputs},
        {"/cli/info-shows-the-mapping", test_info_shows_the_mapping},
        {"/cli/solutions-in-cvrplibs-format", test_solutions_in_cvrplibs_format},
        {"/cli/a-sweep-passes-the-reading-flags-on", test_a_sweep_passes_the_reading_flags_on},
        {"/cli/json-keys", test_json_keys},
        {"/cli/another-instances-solution-is-remarked-on", test_another_instances_solution_is_remarked_on},
        {"/cli/a-cost-past-the-limit-on-figures-is-read-back", test_a_cost_past_the_limit_on_figures_is_read_back},
        {"/cli/a-noncharacter-does-not-block-a-pdf", test_a_noncharacter_does_not_block_a_pdf},
        {"/cli/bad-usage", test_bad_usage},
        {"/cli/a-wrong-solution-exits-with-1", test_a_wrong_solution_exits_with_1},
        {"/cli/false-counts-in-a-solution-are-remarked-on", test_false_counts_in_a_solution_are_remarked_on},
        {"/cli/a-time-limit-and-ctrl-c-end-with-the-best-so-far",
         test_a_time_limit_and_ctrl_c_end_with_the_best_so_far},
        {"/cli/record-replay-trace-and-render", test_record_replay_trace_and_render},
        {"/cli/render-takes-a-backdrop", test_render_takes_a_backdrop},
        {"/cli/start-and-settings-files", test_start_and_settings_files},
        {"/cli/convert-refuses-to-change-the-problem-unless-forced",
         test_convert_refuses_to_change_the_problem_unless_forced},
        {"/cli/a-table-without-a-vehicle", test_a_table_without_a_vehicle},
        {"/cli/a-result-that-cannot-be-saved-is-printed", test_a_result_that_cannot_be_saved_is_printed},
        {"/cli/a-sweep-resumes", test_a_sweep_resumes},
        {0},
    };
    return run_tests(argc, argv, tests);
}
