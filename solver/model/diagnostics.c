#include "model/diagnostics.h"

static void free_diagnostic(gpointer data) {
    DsDiagnostic *diagnostic = data;
    g_free(diagnostic->text);
    g_free(diagnostic->source);
    g_free((char *)diagnostic->advice);
    g_free(diagnostic);
}

GPtrArray *ds_diagnostics_new(void) {
    return g_ptr_array_new_with_free_func(free_diagnostic);
}

void ds_diagnose(GPtrArray *diagnostics, DsDiagnostic about, const char *format, ...) {
    if (!diagnostics)
        return;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *raw = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    about.text = g_strdelimit(g_utf8_make_valid(raw, -1), "\n", ' ');
    about.source = about.source ? g_strdelimit(g_utf8_make_valid(about.source, -1), "\n", ' ') : NULL;
    about.advice = g_strdup(about.advice);
    g_ptr_array_add(diagnostics, g_memdup2(&about, sizeof about));
}

void ds_diagnostics_extend(GPtrArray *diagnostics, const GPtrArray *more) {
    for (guint i = 0; more && i < more->len; i++) {
        const DsDiagnostic *diagnostic = more->pdata[i];
        ds_diagnose(diagnostics, *diagnostic, "%s", diagnostic->text);
    }
}

char *ds_diagnostic_text(const DsDiagnostic *diagnostic) {
    return diagnostic->source ? g_strdup_printf(_("In %s: %s"), diagnostic->source, diagnostic->text)
                              : g_strdup(diagnostic->text);
}

bool ds_check_no_questions(const GPtrArray *diagnostics, GError **error) {
    for (guint i = 0; i < diagnostics->len; i++) {
        const DsDiagnostic *question = diagnostics->pdata[i];
        if (question->kind != DS_QUESTION)
            continue;
        g_autofree char *message = g_strjoin("; ", question->text, question->advice, NULL);
        ds_fail_as(error, question->code, question->line, "%s", message);
        if (question->source)
            g_prefix_error(error, "%s: ", question->source);
        return false;
    }
    return true;
}

bool ds_diagnostic_holds(const DsDiagnostic *diagnostic, const DsInstance *instance) {
    return diagnostic->field == DS_NO_FIELD || ds_field_has_value(instance, diagnostic->field, diagnostic->value);
}

GStrv ds_instance_remarks(const DsInstance *instance, bool with_notes) {
    g_autoptr(GStrvBuilder) texts = g_strv_builder_new();
    for (guint i = 0; instance->diagnostics && i < instance->diagnostics->len; i++) {
        const DsDiagnostic *diagnostic = instance->diagnostics->pdata[i];
        g_autofree char *text = ds_diagnostic_text(diagnostic);
        if ((with_notes || diagnostic->kind == DS_ASSUMPTION) && ds_diagnostic_holds(diagnostic, instance))
            g_strv_builder_add(texts, text);
    }
    return g_strv_builder_end(texts);
}

static gboolean say_the_same(gconstpointer left, gconstpointer right) {
    const DsDiagnostic *a = left;
    const DsDiagnostic *b = right;
    return g_str_equal(a->text, b->text) && g_strcmp0(a->source, b->source) == 0;
}

void ds_instance_add_diagnostics(DsInstance *instance, const GPtrArray *diagnostics) {
    g_autoptr(GPtrArray) earlier = instance->diagnostics; /* which copies of the instance may share */
    instance->diagnostics = ds_diagnostics_new();
    ds_diagnostics_extend(instance->diagnostics, earlier);
    for (guint i = 0; i < diagnostics->len; i++) {
        const DsDiagnostic *diagnostic = diagnostics->pdata[i];
        if (diagnostic->kind != DS_QUESTION &&
            !g_ptr_array_find_with_equal_func(instance->diagnostics, diagnostic, say_the_same, NULL))
            ds_diagnose(instance->diagnostics, *diagnostic, "%s", diagnostic->text);
    }
}
