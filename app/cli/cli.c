#include "cli/cli.h"

#include <stdio.h>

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
    const char *remedy = g_error_matches(error, DS_ERROR, DS_ERROR_NO_VEHICLE) ? "; give it with --vehicle-capacity"
                         : g_error_matches(error, DS_ERROR, DS_ERROR_AMBIGUOUS_NUMBER)
                             ? "; say which with --decimal-mark point or --decimal-mark comma"
                         : g_error_matches(error, DS_ERROR, DS_ERROR_LOSSY)
                             ? "\nNothing was written. Save as .json to keep everything, or use --force."
                             : "";
    ds_cli_say("%s%s", error->message, remedy);
    return DS_EXIT_BAD_INPUT;
}

void ds_input_flags_clear(DsInputFlags *flags) {
    g_free(flags->capacity);
    g_free(flags->encoding);
    g_free(flags->decimal_mark);
}

GOptionContext *ds_cli_options(const char *command, const char *operands, const GOptionEntry *entries,
                               DsInputFlags *input) {
    g_autofree char *usage = g_strconcat(command, " ", operands, NULL);
    GOptionContext *context = g_option_context_new(usage);
    g_option_context_add_main_entries(context, entries, NULL);
    if (!input)
        return context;
    const GOptionEntry reading[] = {{"vehicle-capacity", 0, 0, G_OPTION_ARG_FILENAME, &input->capacity,
                                     "What a vehicle holds, for a table without a vehicle row", "Q"},
                                    {"encoding", 0, 0, G_OPTION_ARG_FILENAME, &input->encoding,
                                     "The file's encoding, if it is not Unicode or Windows-1252", "NAME"},
                                    {"decimal-mark", 0, 0, G_OPTION_ARG_FILENAME, &input->decimal_mark,
                                     "How to read numbers like 1,250", "point|comma"},
                                    {0}};
    g_option_context_add_main_entries(context, reading, NULL);
    return context;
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

DsInstance *ds_cli_load(const char *path, const DsInputFlags *input, GError **error) {
    g_autoptr(GString) remarks = g_string_new(NULL);
    DsReadOptions options = {.encoding = input->encoding, .remarks = remarks};
    if (!ds_cli_number("--vehicle-capacity", input->capacity, 1e-12, DS_MAX_VALUE, false, &options.vehicle_capacity,
                       error))
        return NULL;
    if (input->decimal_mark) {
        if (!ds_text_key_in(input->decimal_mark, "point comma . ,")) {
            ds_fail(error, 0, "--decimal-mark must be point or comma, not “%s”", input->decimal_mark);
            return NULL;
        }
        options.decimal_mark = strchr("p.", *input->decimal_mark) ? '.' : ',';
    }
    DsInstance *instance = ds_instance_load(path, &options, error);
    g_auto(GStrv) lines = g_strsplit(remarks->str, "\n", -1);
    for (char **line = lines; instance && *line && **line; line++)
        ds_cli_say("%s: %s", path, *line);
    return instance;
}
