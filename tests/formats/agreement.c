/* The window and the command line read every sample table alike, given the same answers. */
#include <glib/gstdio.h>

#include "session/document/reading.h"
#include "support/fixtures.h"

typedef struct {
    int instances, refusals;
} Tally;

static void compare(const char *path, const DsReadOptions *options, Tally *tally) {
    g_test_message("%s", path);
    g_auto(DsOpened) command_line = {0};
    ds_open_instance(path, options, &command_line, NULL);
    DsReading *window = ds_reading_new((const char *[]){path, NULL}, options);
    if (window->import && !window->error) {
        window->import->options.sites = options->sites; /* the window suggests some, and this is the user's answer */
        ds_import_read(window->import);
        bool is_settled = ds_check_no_questions(window->import->result.diagnostics, NULL);
        g_assert_cmpint(is_settled, ==, command_line.instance != NULL);
        g_autoptr(GPtrArray) prompts = ds_import_prompts(window->import);
        g_assert_true(is_settled || prompts->len > 0);
        for (guint i = 0; i < prompts->len; i++)
            g_assert_null(strstr(((DsDiagnostic *)prompts->pdata[i])->text, "--"));
        tally->refusals += !is_settled;
    }
    if (window->import && command_line.instance) {
        g_assert_no_error(window->error);
        /* Our JSON has all of an instance, with its units and assumptions. */
        g_autofree char *expected = ds_instance_serialise(command_line.instance, DS_FORMAT_NATIVE);
        g_autofree char *found = ds_instance_serialise(window->import->result.instance, DS_FORMAT_NATIVE);
        g_assert_cmpstr(found, ==, expected);
        tally->instances++;
    }
    ds_reading_free(window);
}

static void compare_with_listed_flags(Tally *tally) {
    g_autofree char *list = g_file_test("expected.tsv", G_FILE_TEST_EXISTS) ? read_file("expected.tsv") : g_strdup("");
    g_auto(GStrv) rows = g_strsplit(list, "\n", -1);
    for (char **row = rows + (*rows != NULL); *row && **row; row++) {
        g_auto(GStrv) cells = g_strsplit(*row, "\t", -1);
        g_autofree char *line = g_strconcat("program ", cells[1], NULL);
        g_auto(GStrv) arguments = g_strsplit(g_strchomp(line), " ", -1);
        g_auto(DsReadOptions) options = {0};
        g_autoptr(GOptionContext) parser = ds_flag_parser_new(NULL, (const GOptionEntry[]){{0}}, &options);
        g_option_context_set_ignore_unknown_options(parser, TRUE); /* those for solving */
        g_assert_true(g_option_context_parse_strv(parser, &arguments, NULL));
        compare(cells[0], &options, tally);
    }
}

static void compare_folder(const char *folder, Tally *tally) {
    const DsReadOptions answers[] = {{0},
                                     {.vehicle_capacity = 600},
                                     {.vehicle_capacity = 5,
                                      .split_demands = true,
                                      .sites = 2,
                                      .figures = (const char *const[]){"speed=40km/h", NULL}}};
    g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
    for (const char *name = NULL; (name = g_dir_read_name(files));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        if (g_file_test(path, G_FILE_TEST_IS_DIR))
            compare_folder(path, tally);
        else if (!g_str_equal(name, "expected.tsv"))
            for (size_t i = 0; i < G_N_ELEMENTS(answers); i++)
                compare(path, &answers[i], tally);
    }
    g_assert_cmpint(g_chdir(folder), ==, 0);
    compare_with_listed_flags(tally);
}

static void test_every_sample_is_read_alike(void) {
    Tally tally = {0};
    g_setenv("XDG_CONFIG_HOME", scratch_path("no-mappings", NULL), TRUE);
    compare_folder(source_path("inputs"), &tally);
    compare_folder(source_path("fuzz/seeds"), &tally);
    g_assert_cmpint(tally.instances, >, 150);
    g_assert_cmpint(tally.refusals, >, 50);
}

int main(int argc, char **argv) {
    static const Test tests[] = {{"/agreement/every-sample-is-read-alike", test_every_sample_is_read_alike}, {0}};
    return run_tests(argc, argv, tests);
}
