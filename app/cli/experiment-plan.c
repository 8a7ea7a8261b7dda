#include "cli/experiment-plan.h"

#include "analysis/experiments/experiment.h"
#include "io/examples.h"
#include "io/file.h"
#include "model/summary.h"
#include "run/presets.h"

void ds_plan_flags_add(DsPlanFlags *flags, GOptionContext *context) {
    const GOptionEntry entries[] = {
        {"compare", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &flags->compared,
         "Compare the settings with these changes to them; repeat it for more", "'[PRESET] KEY=VALUE...'"},
        {"without", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &flags->without,
         "Compare the settings with each of these operators off in turn", "OPERATOR,..."},
        {"vary", 0, 0, G_OPTION_ARG_FILENAME, &flags->vary,
         "Compare values of one setting: a list, or N of them (5) from A to B", "KEY=A,B,...|KEY=A..B[:N]"},
        {"question", 0, 0, G_OPTION_ARG_FILENAME, &flags->question,
         "A ready-made one: effort, engines, annealing, temperature, perturbation or operators", "NAME"},
        {"seeds", 0, 0, G_OPTION_ARG_FILENAME, &flags->seeds, "The seeds to run each with (1..20)", "A..B"},
        {0}};
    g_option_context_add_main_entries(context, entries, NULL);
}

void ds_plan_flags_clear(DsPlanFlags *flags) {
    g_free(flags->seeds);
    g_free(flags->question);
    g_free(flags->vary);
    g_strfreev(flags->compared);
    g_strfreev(flags->without);
}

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

static bool add_file(DsExperiment *experiment, const char *path, const DsSolverFlags *solver, const DsInputFlags *input,
                     GError **error) {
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

static bool add_subjects(DsExperiment *experiment, char **operands, const DsSolverFlags *solver,
                         const DsInputFlags *input, GError **error) {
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
    const DsSettings *base = &experiment->subjects[0].base;
    g_auto(GStrv) keys = g_strsplit(list, ",", -1);
    for (char **key = keys; *key; key++) {
        int index = ds_settings_find(base, g_strstrip(*key));
        if (index < 0 || base->engine->settings[index].kind != DS_SETTING_OPERATOR)
            return ds_fail(error, 0, "the preset %s has no operator “%s”; the settings command lists them",
                           base->preset, *key);
        if (!add_value(experiment, *key, "off", error))
            return false;
    }
    return true;
}

static bool add_compared(DsExperiment *experiment, const DsPlanFlags *plan, GError **error) {
    const DsExperimentInstance *first = &experiment->subjects[0];
    g_autofree char *reference = ds_preset_describe(&first->base, first->instance);
    bool ok = ds_experiment_add_variant(experiment, reference, "", error);
    for (char **list = plan->without; ok && list && *list; list++)
        ok = add_without(experiment, *list, error);
    for (char **changes = plan->compared; ok && changes && *changes; changes++)
        ok = ds_experiment_add_variant(experiment, *changes, *changes, error);
    return ok;
}

static bool check_flags(const DsPlanFlags *plan, const DsSolverFlags *solver, GError **error) {
    if ((plan->question != NULL) + (plan->vary != NULL) + (plan->compared || plan->without) != 1)
        return ds_fail(error, 0, "say what to compare in one way: --compare and --without, --vary, or --question");
    if (solver->seed)
        return ds_fail(error, 0, "an experiment takes many seeds: give --seeds A..B instead of --seed");
    return !plan->question || ds_ready_question_find(plan->question) ||
           ds_fail(error, 0, "there is no question “%s”; see depotscope-cli experiment --help", plan->question);
}

DsExperiment *ds_plan_experiment(const DsPlanFlags *plan, const DsSolverFlags *solver, const DsInputFlags *input,
                                 char **operands, GError **error) {
    if (!check_flags(plan, solver, error))
        return NULL;
    const DsReadyQuestion *question = plan->question ? ds_ready_question_find(plan->question) : NULL;
    char question_preset[] = DS_QUESTION_PRESET;
    DsSolverFlags base = *solver;
    if (question && !base.preset && !base.settings_file)
        base.preset = question_preset;
    g_autoptr(DsExperiment) experiment =
        begin_with_seeds(plan->seeds, question ? question->n_seeds : DS_USUAL_SEEDS, error);
    if (!experiment || !add_subjects(experiment, operands, &base, input, error))
        return NULL;
    bool ok = question     ? ds_experiment_add_question(experiment, question, error)
              : plan->vary ? add_varied(experiment, plan->vary, error)
                           : add_compared(experiment, plan, error);
    ok = ok && (experiment->n_variants > 1 || ds_fail(error, 0, "an experiment needs two settings or more"));
    return ok ? g_steal_pointer(&experiment) : NULL;
}
