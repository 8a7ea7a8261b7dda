/* The library's version, its errors, and its options, which go through the command line's own parsers. */
#include "library/private.h"

struct DepotscopeError {
    DepotscopeErrorKind kind;
    char *message;
};

struct DepotscopeOptions {
    GPtrArray *names, *values; /* a value is NULL for a switch */
};

const char *depotscope_version(void) {
    return DS_VERSION;
}

bool ds_library_report_as(DepotscopeErrorKind kind, const GError *cause, DepotscopeError **error) {
    if (cause && error) {
        *error = g_new(DepotscopeError, 1);
        g_autofree char *message = g_strconcat(cause->message, ds_flag_advice(cause), NULL);
        **error = (DepotscopeError){kind, g_utf8_make_valid(message, -1)};
    }
    return !cause;
}

bool ds_library_report(const GError *cause, DepotscopeError **error) {
    return ds_library_report_as(DEPOTSCOPE_ERROR_INPUT, cause, error);
}

const char *depotscope_error_message(const DepotscopeError *error) {
    return error->message;
}

DepotscopeErrorKind depotscope_error_kind(const DepotscopeError *error) {
    return error->kind;
}

void depotscope_error_free(DepotscopeError *error) {
    if (!error)
        return;
    g_free(error->message);
    g_free(error);
}

DepotscopeOptions *depotscope_options_new(void) {
    DepotscopeOptions *options = g_new(DepotscopeOptions, 1);
    *options = (DepotscopeOptions){g_ptr_array_new_with_free_func(g_free), g_ptr_array_new_with_free_func(g_free)};
    return options;
}

void depotscope_options_add(DepotscopeOptions *options, const char *name, const char *value) {
    g_ptr_array_add(options->names, g_strdup(name));
    g_ptr_array_add(options->values, g_strdup(value));
}

void depotscope_options_free(DepotscopeOptions *options) {
    if (!options)
        return;
    g_ptr_array_unref(options->names);
    g_ptr_array_unref(options->values);
    g_free(options);
}

bool ds_options_parse(const DepotscopeOptions *options, GOptionContext *context, GError **error) {
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add(builder, "depotscope");
    for (guint i = 0; options && i < options->names->len; i++) {
        const char *value = options->values->pdata[i];
        g_autofree char *flag = g_strconcat("--", options->names->pdata[i], value ? "=" : NULL, value, NULL);
        g_strv_builder_add(builder, flag);
    }
    g_auto(GStrv) arguments = g_strv_builder_end(builder);
    /* --help would end the caller's process. */
    g_option_context_set_help_enabled(context, FALSE);
    return g_option_context_parse_strv(context, &arguments, error);
}

bool ds_options_parse_entries(const DepotscopeOptions *options, const GOptionEntry *entries, GError **error) {
    g_autoptr(GOptionContext) context = ds_flag_parser_new(NULL, entries, NULL);
    return ds_options_parse(options, context, error);
}

bool ds_options_for_reading(const DepotscopeOptions *options, DsReadOptions *reading, GError **error) {
    for (guint i = 0; options && i < options->names->len; i++)
        if (!ds_read_options_set(reading, options->names->pdata[i], options->values->pdata[i], error))
            return false;
    return true;
}
