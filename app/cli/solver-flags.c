#include "cli/solver-flags.h"

#include "run/presets.h"
#include "run/settings-file.h"

void ds_solver_flags_add(DsSolverFlags *flags, GOptionContext *context) {
    const GOptionEntry entries[] = {
        {"preset", 0, 0, G_OPTION_ARG_FILENAME, &flags->preset, "paper (the default), paper-quick or modern", "NAME"},
        {"settings", 0, 0, G_OPTION_ARG_FILENAME, &flags->settings_file, "Take the preset and its settings from a file",
         "X.json"},
        {"seed", 0, 0, G_OPTION_ARG_FILENAME, &flags->seed, "The random seed (3229)", "N"},
        {"set", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &flags->assignments,
         "Change a setting; the settings command lists them", "KEY=VALUE"},
        {"disable", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &flags->disabled, "Turn operators off", "OPERATOR,..."},
        {"time-limit", 0, 0, G_OPTION_ARG_FILENAME, &flags->time_limit, "End by then, with the best solution so far",
         "SECONDS"},
        {"iterations", 0, 0, G_OPTION_ARG_FILENAME, &flags->iterations, "The number of moves", "N"},
        {"threads", 0, 0, G_OPTION_ARG_FILENAME, &flags->threads, "Threads for the modern engine", "N"},
        {0}};
    g_option_context_add_main_entries(context, entries, NULL);
}

void ds_solver_flags_clear(DsSolverFlags *flags) {
    char *texts[] = {flags->preset,     flags->settings_file, flags->seed,
                     flags->time_limit, flags->iterations,    flags->threads};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        g_free(texts[i]);
    g_strfreev(flags->assignments);
    g_strfreev(flags->disabled);
}

int ds_cli_find_operator(const DsSettings *settings, const char *key, GError **error) {
    int index = ds_settings_find(settings, key);
    if (index >= 0 && settings->engine->settings[index].kind == DS_SETTING_OPERATOR)
        return index;
    ds_fail(error, 0, "the preset %s has no operator “%s”; the settings command lists them", settings->preset, key);
    return -1;
}

static bool disable(DsSettings *settings, const char *list, GError **error) {
    g_auto(GStrv) keys = g_strsplit(list, ",", -1);
    for (char **key = keys; *key; key++) {
        int index = ds_cli_find_operator(settings, g_strstrip(*key), error);
        if (index < 0)
            return false;
        settings->values[index] = 0;
    }
    return true;
}

static bool assign(DsSettings *settings, const char *assignment, GError **error) {
    g_auto(GStrv) parts = g_strsplit(assignment, "=", 2);
    if (g_strv_length(parts) != 2)
        return ds_fail(error, 0, "--set takes KEY=VALUE, not “%s”", assignment);
    return ds_settings_parse(settings, g_strstrip(parts[0]), g_strstrip(parts[1]), error);
}

bool ds_solver_flags_settings(const DsSolverFlags *flags, const DsInstance *instance, DsSettings *settings,
                              GError **error) {
    double seed = DS_DEFAULT_SEED, iterations = 0;
    if (!ds_cli_number("--seed", flags->seed, 0, DS_MAX_VALUE, true, &seed, error) ||
        !ds_cli_number("--iterations", flags->iterations, 1, DS_MAX_VALUE, true, &iterations, error) ||
        !(flags->settings_file
              ? ds_settings_load(flags->settings_file, instance, settings, error)
              : ds_preset(flags->preset ? flags->preset : DS_DEFAULT_PRESET, instance, settings, error)))
        return false;
    if (flags->preset && !g_str_equal(flags->preset, settings->preset))
        return ds_fail(error, 0, "%s is for the preset %s, not %s", flags->settings_file, settings->preset,
                       flags->preset);
    settings->seed = (uint64_t)seed;
    bool ok = !flags->iterations || ds_settings_parse(settings, "iterations", flags->iterations, error);
    for (char **item = flags->assignments; ok && item && *item; item++)
        ok = assign(settings, *item, error);
    for (char **item = flags->disabled; ok && item && *item; item++)
        ok = disable(settings, *item, error);
    return ok;
}

bool ds_solver_flags_limits(const DsSolverFlags *flags, int64_t began, int usual_threads, DsLimits *limits,
                            GError **error) {
    double seconds = 0, threads = usual_threads;
    if (!ds_cli_number("--time-limit", flags->time_limit, 1e-6, 1e9, false, &seconds, error) ||
        !ds_cli_number("--threads", flags->threads, 1, 1024, true, &threads, error))
        return false;
    *limits = (DsLimits){.threads = (int)threads,
                         .until = DS_FOREVER,
                         .deadline = seconds > 0 ? began + (int64_t)(seconds * G_USEC_PER_SEC) : 0};
    return true;
}

bool ds_solver_flags_batch_limits(const DsSolverFlags *flags, const char *jobs, DsBatchLimits *limits, GError **error) {
    double count = 1;
    DsLimits each;
    if (!ds_cli_number("--jobs", jobs, 1, 1024, true, &count, error) ||
        !ds_solver_flags_limits(flags, 0, 1, &each, error))
        return false;
    *limits = (DsBatchLimits){(int)count, each.threads, .time_limit = each.deadline};
    return true;
}
