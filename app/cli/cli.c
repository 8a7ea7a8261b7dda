#include "cli/cli.h"

#include <stdio.h>

#include "model/summary.h"

void ds_cli_say(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    (void)fprintf(stderr, "depotscope-cli: %s\n", text);
}

void ds_cli_print(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    (void)fputs(text, stdout);
}

int ds_cli_fail(const GError *error) {
    ds_cli_say("%s%s", error->message, ds_flag_advice(error));
    return DS_EXIT_BAD_INPUT;
}

bool ds_cli_say_obstacle(const char *path, const DsInstance *instance) {
    g_autoptr(GError) obstacle = NULL;
    if (ds_check_servable(instance, &obstacle))
        return false;
    ds_cli_say("%s has no feasible solution: %s%s", path, obstacle->message, ds_flag_advice(obstacle));
    return true;
}

GOptionContext *ds_cli_options(const char *command, const char *operands, const GOptionEntry *entries,
                               DsReadOptions *input) {
    g_autofree char *usage = g_strconcat(command, " ", operands, NULL);
    return ds_flag_parser_new(usage, entries, input);
}

bool ds_cli_parse(GOptionContext *context, int *argc, char ***argv, int least, int most, GError **error) {
    if (!g_option_context_parse(context, argc, argv, error))
        return false;
    for (int i = 1; i < *argc; i++)
        if (g_str_equal((*argv)[i], "--")) {
            memmove(*argv + i, *argv + i + 1, sizeof(char *) * ((*argc)-- - i));
            break;
        }
    if (*argc - 1 >= least && *argc - 1 <= most)
        return true;
    return ds_fail(error, 0, "too %s arguments; see depotscope-cli %s --help", *argc - 1 < least ? "few" : "many",
                   (*argv)[0]);
}

bool ds_cli_number(const char *flag, const char *text, double low, double high, bool whole, double *value,
                   GError **error) {
    if (!text)
        return true;
    char *end = NULL;
    *value = g_ascii_strtod(text, &end);
    if (end != text && !*end && *value >= low && *value <= high && (!whole || *value == floor(*value)))
        return true;
    return ds_fail(error, 0, "%s must be a %snumber from %s to %s, not “%s”", flag, whole ? "whole " : "",
                   ds_exact(low).text, ds_exact(high).text, text);
}

bool ds_cli_open(const char *path, const DsReadOptions *input, DsOpened *opened, GError **error) {
    if (!ds_open_instance(path, input, opened, error))
        return false;
    const GPtrArray *diagnostics = opened->instance->diagnostics;
    for (guint i = 0; i < diagnostics->len; i++) {
        const DsDiagnostic *diagnostic = diagnostics->pdata[i];
        g_autofree char *text = ds_diagnostic_text(diagnostic);
        if (ds_diagnostic_holds(diagnostic, opened->instance))
            ds_cli_say(diagnostic->advice ? "%s: %s (%s)" : "%s: %s", path, text, diagnostic->advice);
    }
    return true;
}

DsInstance *ds_cli_load(const char *path, const DsReadOptions *input, GError **error) {
    g_auto(DsOpened) opened = {0};
    return ds_cli_open(path, input, &opened, error) ? g_steal_pointer(&opened.instance) : NULL;
}
