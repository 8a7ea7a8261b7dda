/* Shows an engine's settings table: for people, as irace's parameter space, or as a settings file. */
#include "cli/solving.h"
#include "run/settings-file.h"

static void print_table(const DsSettings *settings) {
    for (int i = 0; i < settings->engine->n_settings; i++) {
        const DsSetting *setting = &settings->engine->settings[i];
        ds_cli_print("%-21s %-10s %s", setting->key, ds_settings_text(settings, i).text, setting->help);
        for (int k = 0; setting->choices && k <= (int)setting->high; k++)
            ds_cli_print("%s%s%s", k ? ", " : " (", setting->choices[k].key, k == (int)setting->high ? ")" : "");
        ds_cli_print("\n");
    }
}

static bool is_tuned(const DsSetting *setting) {
    return setting->tune_low < setting->tune_high;
}

static char *irace_name(const DsSetting *setting) {
    return g_strdelimit(g_strdup(setting->key), "-", '_');
}

static void print_irace_space(const DsSettings *settings) {
    for (int i = 0; i < settings->engine->n_settings; i++) {
        const DsSetting *setting = &settings->engine->settings[i];
        if (!is_tuned(setting))
            continue;
        g_autofree char *name = irace_name(setting);
        ds_cli_print("%s \"--set=%s=\" ", name, setting->key);
        if (setting->kind == DS_SETTING_REAL || setting->kind == DS_SETTING_INTEGER) {
            ds_cli_print("%c (%s, %s)\n", setting->kind == DS_SETTING_REAL ? 'r' : 'i',
                         ds_exact(setting->tune_low).text, ds_exact(setting->tune_high).text);
            continue;
        }
        DsSettings trial = *settings;
        for (int choice = (int)setting->tune_low; choice <= (int)setting->tune_high; choice++) {
            trial.values[i] = choice;
            ds_cli_print("%s%s", choice == (int)setting->tune_low ? "c (" : ", ", ds_settings_text(&trial, i).text);
        }
        ds_cli_print(")\n");
    }
}

static void print_irace_start(const DsSettings *settings) {
    for (int row = 0; row < 2; row++) {
        for (int i = 0; i < settings->engine->n_settings; i++) {
            g_autofree char *name = irace_name(&settings->engine->settings[i]);
            if (is_tuned(&settings->engine->settings[i]))
                ds_cli_print("%s ", row == 0 ? name : ds_settings_text(settings, i).text);
        }
        ds_cli_print("\n");
    }
}

int ds_command_settings(int argc, char **argv) {
    g_autofree char *output = NULL;
    gboolean space = FALSE, start = FALSE;
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, "Save a settings file", "X.json"},
        {"irace-space", 0, 0, G_OPTION_ARG_NONE, &space, "Print the parameter space for irace", NULL},
        {"irace-start", 0, 0, G_OPTION_ARG_NONE, &start, "Print the settings as a first configuration for irace", NULL},
        {0}};
    g_auto(DsSolverFlags) flags = {0};
    g_autoptr(GOptionContext) context = ds_cli_options("settings", "", entries, NULL);
    ds_solver_flags_add(&flags, context);
    g_autoptr(GError) error = NULL;
    DsSettings settings;
    if (!ds_cli_parse(context, &argc, &argv, 0, 0, &error) ||
        !ds_solver_flags_settings(&flags, NULL, &settings, &error))
        return ds_cli_fail(error);
    if (output)
        return ds_settings_save(&settings, output, &error) ? DS_EXIT_DONE : ds_cli_fail(error);
    (space ? print_irace_space : start ? print_irace_start : print_table)(&settings);
    return DS_EXIT_DONE;
}
