/* The experiment command. It turns its flags into an experiment, makes the runs, and prints the findings. */
#include <errno.h>
#include <glib/gstdio.h>
#include <unistd.h>

#include "analysis/experiments/experiment.h"
#include "analysis/experiments/findings.h"
#include "cli/cli.h"
#include "cli/solving.h"
#include "cli/watch.h"
#include "draw/export.h"
#include "io/examples.h"
#include "io/export/routes.h"
#include "io/file.h"
#include "io/text/json.h"
#include "model/summary.h"
#include "run/presets.h"

typedef struct {
    char *seeds, *question, *vary;
    char **compared, **without;
} DesignFlags;

static void clear_design_flags(DesignFlags *flags) {
    g_free(flags->seeds);
    g_free(flags->question);
    g_free(flags->vary);
    g_strfreev(flags->compared);
    g_strfreev(flags->without);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DesignFlags, clear_design_flags)

static DsExperiment *begin_with_seeds(const char *text, int usual_count, GError **error) {
    if (!text)
        return ds_experiment_new(1, usual_count);
    g_auto(GStrv) ends = g_strsplit(text, "..", 2);
    double first = 0;
    double last = 0;
    if (g_strv_length(ends) != 2) {
        ds_fail(error, 0, "--seeds takes a range such as 1..20, not “%s”", text);
        return NULL;
    }
    bool ok = ds_cli_number("--seeds", ends[0], 0, DS_MAX_VALUE - DS_MOST_SEEDS, true, &first, error) &&
              ds_cli_number("the end of --seeds", ends[1], first + DS_FEWEST_SEEDS - 1, first + DS_MOST_SEEDS - 1, true,
                            &last, error);
    return ok ? ds_experiment_new((uint64_t)first, (int)(last - first) + 1) : NULL;
}

/* The same instance twice would count each run twice, and make the intervals too narrow. */
static bool check_new(GHashTable *seen, const char *path, GError **error) {
    return g_hash_table_add(seen, g_canonicalize_filename(path, NULL)) || ds_fail(error, 0, "%s is given twice", path);
}

static bool add_file(DsExperiment *experiment, const char *path, const DsSolverFlags *solver,
                     const DsReadOptions *input, GError **error) {
    DsSettings base;
    g_autoptr(DsInstance) instance = ds_cli_load(path, input, error);
    if (!instance || !ds_solver_flags_settings(solver, instance, &base, error))
        return false;
    if (!ds_check_servable(instance, error))
        return ds_file_blame(error, path);
    g_autofree char *name = g_filename_display_name(path);
    g_autofree char *stem = ds_file_stem(name);
    ds_experiment_add_subject(experiment, stem, instance, &base);
    return true;
}

static bool add_instances(DsExperiment *experiment, char **operands, const DsSolverFlags *solver,
                          const DsReadOptions *input, GError **error) {
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (char **operand = operands; *operand; operand++) {
        if (g_file_test(*operand, G_FILE_TEST_IS_DIR))
            ds_collect_instances(*operand, paths);
        else
            g_ptr_array_add(paths, g_strdup(*operand));
    }
    for (guint i = 0; i < paths->len; i++)
        if (!check_new(seen, paths->pdata[i], error) || !add_file(experiment, paths->pdata[i], solver, input, error))
            return false;
    return paths->len > 0 || ds_fail(error, 0, "no instances were found");
}

static bool add_value(DsExperiment *experiment, const char *key, const char *value, GError **error) {
    g_autofree char *change = g_strconcat(key, "=", value, NULL);
    return ds_experiment_add_variant(experiment, change, change, error);
}

static bool add_range(DsExperiment *experiment, const char *key, const char *range, GError **error) {
    g_auto(GStrv) parts = g_strsplit(range, ":", 2);
    g_auto(GStrv) ends = g_strsplit(parts[0], "..", 2);
    DsSettings from = experiment->subjects[0].base;
    DsSettings to = from;
    double count = DS_USUAL_RANGE_VALUES;
    if (g_strv_length(ends) != 2)
        return ds_fail(error, 0, "--vary takes a range as KEY=A..B or KEY=A..B:N, not “%s”", range);
    if (!ds_settings_parse(&from, key, ends[0], error) || !ds_settings_parse(&to, key, ends[1], error) ||
        !ds_cli_number("the count of --vary", parts[1], 2, DS_MOST_VARIANTS, true, &count, error))
        return false;
    int index = ds_settings_find(&from, key);
    double values[DS_MOST_VARIANTS];
    int made = ds_range_values(&from.engine->settings[index], from.values[index], to.values[index], (int)count, values);
    for (int i = 0; i < made; i++) {
        to.values[index] = values[i];
        if (!add_value(experiment, key, ds_settings_text(&to, index).text, error))
            return false;
    }
    return true;
}

static bool add_varied(DsExperiment *experiment, const char *text, GError **error) {
    g_auto(GStrv) sides = g_strsplit(text, "=", 2);
    if (g_strv_length(sides) != 2)
        return ds_fail(error, 0, "--vary takes KEY=A,B,... or KEY=A..B[:N], not “%s”", text);
    if (strstr(sides[1], ".."))
        return add_range(experiment, sides[0], sides[1], error);
    g_auto(GStrv) values = g_strsplit(sides[1], ",", -1);
    for (char **value = values; *value; value++)
        if (!add_value(experiment, sides[0], g_strstrip(*value), error))
            return false;
    return true;
}

static bool add_without(DsExperiment *experiment, const char *list, GError **error) {
    g_auto(GStrv) keys = g_strsplit(list, ",", -1);
    for (char **key = keys; *key; key++)
        if (ds_cli_find_operator(&experiment->subjects[0].base, g_strstrip(*key), error) < 0 ||
            !add_value(experiment, *key, "off", error))
            return false;
    return true;
}

static bool add_compared(DsExperiment *experiment, const DesignFlags *design, GError **error) {
    const DsExperimentInstance *first = &experiment->subjects[0];
    g_autofree char *reference = ds_preset_describe(&first->base, first->instance);
    bool ok = ds_experiment_add_variant(experiment, reference, "", error);
    for (char **list = design->without; ok && list && *list; list++)
        ok = add_without(experiment, *list, error);
    for (char **changes = design->compared; ok && changes && *changes; changes++)
        ok = ds_experiment_add_variant(experiment, *changes, *changes, error);
    return ok;
}

/* The experiment "does mine help?". */
static bool add_plugin_comparison(DsExperiment *experiment, GError **error) {
    DsSettings without, with;
    for (int i = 0; i < experiment->n_subjects; i++) {
        ds_plugin_comparison(&experiment->subjects[i].base, &without, &with);
        experiment->subjects[i].base = with;
    }
    const char *name = experiment->subjects[0].base.engine->plugin->name;
    g_autofree char *switched_off = ds_settings_differences(&without, &with);
    g_autofree char *first_label = g_strconcat("Without ", name, NULL);
    g_autofree char *second_label = g_strconcat("With ", name, NULL);
    return ds_experiment_add_variant(experiment, first_label, switched_off, error) &&
           ds_experiment_add_variant(experiment, second_label, "", error);
}

static int count_designs(const DesignFlags *design) {
    return (design->question != NULL) + (design->vary != NULL) + (design->compared || design->without);
}

static bool check_flags(const DesignFlags *design, const DsSolverFlags *solver, GError **error) {
    if (count_designs(design) > 1 || (count_designs(design) == 0 && !solver->plugins))
        return ds_fail(error, 0, "say what to compare in one way: --compare and --without, --vary, or --question");
    if (solver->seed)
        return ds_fail(error, 0, "an experiment takes many seeds: give --seeds A..B instead of --seed");
    return !design->question || ds_ready_question_find(design->question) ||
           ds_fail(error, 0, "there is no question “%s”; see depotscope-cli experiment --help", design->question);
}

/* `operands` are files and folders, and end with NULL. */
static DsExperiment *design_experiment(const DesignFlags *design, const DsSolverFlags *solver,
                                       const DsReadOptions *input, char **operands, GError **error) {
    if (!check_flags(design, solver, error))
        return NULL;
    const DsReadyQuestion *question = design->question ? ds_ready_question_find(design->question) : NULL;
    char question_preset[] = DS_QUESTION_PRESET;
    DsSolverFlags base = *solver;
    bool tests_plugin = count_designs(design) == 0;
    if ((question || tests_plugin) && !base.preset && !base.settings_file)
        base.preset = question_preset;
    g_autoptr(DsExperiment) experiment =
        begin_with_seeds(design->seeds, question ? question->n_seeds : DS_USUAL_SEEDS, error);
    if (!experiment || !add_instances(experiment, operands, &base, input, error))
        return NULL;
    bool ok = tests_plugin   ? add_plugin_comparison(experiment, error)
              : question     ? ds_experiment_add_question(experiment, question, error)
              : design->vary ? add_varied(experiment, design->vary, error)
                             : add_compared(experiment, design, error);
    ok = ok && (experiment->n_variants > 1 || ds_fail(error, 0, "an experiment needs two settings or more"));
    return ok ? g_steal_pointer(&experiment) : NULL;
}

enum { LABEL, FEASIBLE, MEAN, DIFFERENCE, P, VERDICT, N_COLUMNS };

static char **row_of(const DsFindings *findings, int variant) {
    const DsFinding *finding = &findings->of[variant];
    char **cells = g_new0(char *, N_COLUMNS + 1);
    cells[LABEL] = g_strdup(findings->experiment->variants[variant].label);
    cells[FEASIBLE] = g_strdup_printf("%d/%d", finding->runs - finding->infeasible, finding->runs);
    cells[MEAN] = ds_interval_text(finding->mean.value, finding->margin, false);
    cells[DIFFERENCE] = ds_interval_text(finding->difference.value, finding->difference_margin, true);
    cells[P] = isnan(finding->p) ? g_strdup("") : ds_p_text(finding->p);
    cells[VERDICT] = g_strdup(variant == 0 ? "reference" : ds_verdict_text(finding->verdict));
    return cells;
}

static void print_row(const char *const *cells, const glong *widths) {
    for (int c = 0; c < VERDICT; c++) {
        int padding = (int)(widths[c] - g_utf8_strlen(cells[c], -1));
        ds_cli_print("%*s%s%*s  ", c == LABEL ? 0 : padding, "", cells[c], c == LABEL ? padding : 0, "");
    }
    ds_cli_print("%s\n", cells[VERDICT]);
}

static void print_text(const DsFindings *findings) {
    const char *headings[] = {"Settings",   "Feasible", findings->yardsticks ? "Mean gap, %" : "Mean cost",
                              "Difference", "Test",     "Verdict",
                              NULL};
    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    g_ptr_array_add(rows, g_strdupv((char **)headings));
    for (int v = 0; v < findings->experiment->n_variants; v++)
        g_ptr_array_add(rows, row_of(findings, v));
    glong widths[N_COLUMNS] = {0};
    for (guint r = 0; r < rows->len; r++)
        for (int c = 0; c < N_COLUMNS; c++)
            widths[c] = MAX(widths[c], g_utf8_strlen(((char **)rows->pdata[r])[c], -1));
    g_autofree char *scope = ds_experiment_scope(findings->experiment);
    g_autofree char *conclusion = ds_findings_conclusion(findings);
    ds_cli_print("%s\n\n", scope);
    for (guint r = 0; r < rows->len; r++)
        print_row(rows->pdata[r], widths);
    ds_cli_print("\n± gives 95%% intervals. Differences are paired by %s",
                 findings->yardsticks ? "instance and seed" : "seed");
    if (findings->n_tests > 1)
        ds_cli_print(", and corrected for %d tests", findings->n_tests);
    ds_cli_print(".\n%s\n", conclusion);
}

static void put_variant(DsJsonWriter *json, const DsFindings *findings, int variant) {
    static const char *const verdicts[] = {[DS_VERDICT_TOO_FEW] = "too-few",
                                           [DS_VERDICT_SAME] = "same",
                                           [DS_VERDICT_CHANCE] = "chance",
                                           [DS_VERDICT_CHEAPER] = "cheaper",
                                           [DS_VERDICT_COSTLIER] = "costlier"};
    const DsFinding *finding = &findings->of[variant];
    ds_json_open(json, NULL, '{');
    ds_json_put_text(json, "label", findings->experiment->variants[variant].label);
    ds_json_put_number(json, "runs", finding->runs);
    ds_json_put_number(json, "infeasible", finding->infeasible);
    ds_json_put_number(json, "mean", finding->mean.value);
    ds_json_put_number(json, "margin", finding->margin);
    ds_json_put_number(json, "pairs", finding->difference.count);
    ds_json_put_number(json, "difference", finding->difference.value);
    ds_json_put_number(json, "difference_margin", finding->difference_margin);
    ds_json_put_number(json, "p", finding->p);
    ds_json_put_number(json, "infeasible_p", finding->infeasible_p);
    ds_json_put_text(json, "verdict", variant == 0 ? "reference" : verdicts[finding->verdict]);
    ds_json_close(json, '}');
}

static void print_json(const DsFindings *findings) {
    const DsExperiment *experiment = findings->experiment;
    g_autofree char *conclusion = ds_findings_conclusion(findings);
    DsJsonWriter json = ds_json_begin(2);
    ds_json_put_text(&json, "measure", findings->yardsticks ? "gap" : "cost");
    ds_json_put_number(&json, "instances", experiment->n_subjects);
    ds_json_put_number(&json, "seeds", experiment->n_seeds);
    ds_json_put_boolean(&json, "complete", experiment->n_done == ds_experiment_size(experiment));
    ds_json_put_number(&json, "tests", findings->n_tests);
    ds_json_open(&json, "variants", '[');
    for (int v = 0; v < experiment->n_variants; v++)
        put_variant(&json, findings, v);
    ds_json_close(&json, ']');
    ds_json_put_text(&json, "conclusion", conclusion);
    ds_json_open(&json, "by_instance", '[');
    for (int i = 0; i < experiment->n_subjects; i++) {
        ds_json_open(&json, NULL, '{');
        ds_json_put_text(&json, "instance", experiment->subjects[i].instance->name);
        ds_put_units_and_assumptions(&json, experiment->subjects[i].instance);
        ds_json_close(&json, '}');
    }
    ds_json_close(&json, ']');
    g_autofree char *text = ds_json_finish(&json);
    ds_cli_print("%s", text);
}

/* This is checked before the runs, which may take hours. */
static bool check_writable(const char *path, GError **error) {
    g_autofree char *folder = path ? g_path_get_dirname(path) : NULL;
    if (path && g_file_test(path, G_FILE_TEST_IS_DIR))
        return ds_fail(error, 0, "%s: %s", path, g_strerror(EISDIR));
    return !path || g_access(folder, W_OK) == 0 || ds_fail(error, 0, "%s: %s", path, g_strerror(errno));
}

static bool make_runs(DsExperiment *experiment, DsBatchLimits limits, DsWatch *watch, GError **error) {
    ds_watch_begin(watch, 0);
    bool ok = ds_batch_wait(ds_experiment_start(experiment, limits), ds_watch_batch, watch, error);
    ds_watch_end(watch);
    if (ok && experiment->n_done < ds_experiment_size(experiment))
        ds_cli_say("interrupted; these are the runs that had ended");
    return ok;
}

int ds_command_experiment(int argc, char **argv) {
    g_autofree char *jobs = NULL;
    g_autofree char *output = NULL;
    g_autofree char *plot = NULL;
    gboolean json = FALSE;
    gboolean dark = FALSE;
    g_auto(DesignFlags) design = {0};
    const GOptionEntry entries[] = {
        {"compare", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &design.compared,
         "Compare the settings with these changes to them; repeat it for more", "'[PRESET] KEY=VALUE...'"},
        {"without", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &design.without,
         "Compare the settings with each of these operators off in turn", "OPERATOR,..."},
        {"vary", 0, 0, G_OPTION_ARG_FILENAME, &design.vary,
         "Compare values of one setting: a list, or N of them (5) from A to B", "KEY=A,B,...|KEY=A..B[:N]"},
        {"question", 0, 0, G_OPTION_ARG_FILENAME, &design.question,
         "A ready-made one: effort, engines, annealing, temperature, perturbation or operators", "NAME"},
        {"seeds", 0, 0, G_OPTION_ARG_FILENAME, &design.seeds, "The seeds to run each with (1..20)", "A..B"},
        {"jobs", 'j', 0, G_OPTION_ARG_FILENAME, &jobs, "How many runs at once (1)", "N"},
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, "Write a row for each run", "X.csv"},
        {"plot", 0, 0, G_OPTION_ARG_FILENAME, &plot, "Draw the dot plot", "X.png|X.svg|X.pdf"},
        {"dark", 0, 0, G_OPTION_ARG_NONE, &dark, "The plot on a dark background", NULL},
        {"json", 0, 0, G_OPTION_ARG_NONE, &json, "Print the findings as JSON", NULL},
        {0}};
    g_auto(DsReadOptions) input = {0};
    g_auto(DsSolverFlags) solver = {0};
    g_autoptr(GOptionContext) context = ds_cli_options("experiment", "FILE-OR-FOLDER...", entries, &input);
    ds_solver_flags_add(&solver, context);
    g_autoptr(GError) error = NULL;
    DsBatchLimits limits;
    if (!ds_cli_parse(context, &argc, &argv, 1, G_MAXINT, &error) ||
        !ds_solver_flags_batch_limits(&solver, jobs, &limits, &error) || !check_writable(output, &error) ||
        !check_writable(plot, &error) || (plot && !ds_export_check_name(plot, &error)))
        return ds_cli_fail(error);
    g_autoptr(DsExperiment) experiment = design_experiment(&design, &solver, &input, argv + 1, &error);
    DsWatch watch;
    if (!experiment || !make_runs(experiment, limits, &watch, &error))
        return ds_cli_fail(error);
    g_auto(DsFindings) findings = ds_findings_of(experiment);
    g_autofree char *scope = ds_experiment_scope(experiment);
    if (json)
        print_json(&findings);
    else
        print_text(&findings);
    if ((output && !ds_experiment_save_rows(experiment, output, &error)) ||
        (plot && !ds_export_dot_plot(&findings, scope, dark, plot, &error)))
        return ds_cli_fail(error);
    return ds_watch_exit_code(&watch, findings.any_infeasible ? DS_EXIT_INFEASIBLE : DS_EXIT_DONE);
}
