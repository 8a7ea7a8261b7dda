#include "model/base.h"

#include "bundle-resources.h"

G_DEFINE_QUARK(depotscope - error, ds_error)

G_GNUC_PRINTF(4, 0)
static void set_error(GError **error, DsErrorCode code, int line, const char *format, va_list arguments) {
    g_autofree char *raw = g_strdup_vprintf(format, arguments);
    g_autofree char *cause = g_utf8_make_valid(raw, -1);
    if (line > 0)
        g_set_error(error, DS_ERROR, (int)code, _("line %d: %s"), line, cause);
    else
        g_set_error_literal(error, DS_ERROR, (int)code, cause);
}

bool ds_fail(GError **error, int line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    set_error(error, DS_ERROR_INVALID, line, format, arguments);
    va_end(arguments);
    return false;
}

bool ds_fail_as(GError **error, DsErrorCode code, int line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    set_error(error, code, line, format, arguments);
    va_end(arguments);
    return false;
}

int ds_error_line(const GError *error, const char **cause) {
    int line = (int)g_ascii_strtoll(error->message + strcspn(error->message, "0123456789"), NULL, 10);
    g_autofree char *prefix = g_strdup_printf(_("line %d: %s"), line, "");
    bool has_line = g_str_has_prefix(error->message, prefix);
    *cause = error->message + (has_line ? strlen(prefix) : 0);
    return has_line ? line : 0;
}

bool ds_text_key_in(const char *key, const char *words) {
    size_t length = strlen(key);
    for (const char *at = words; length > 0 && (at = strstr(at, key)); at++)
        if ((at == words || at[-1] == ' ') && (at[length] == ' ' || at[length] == '\0'))
            return true;
    return false;
}
DsDigits ds_exact(double value) {
    static const char *const formats[] = {"%.15g", "%.16g", "%.17g"};
    DsDigits digits;
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++) {
        g_ascii_formatd(digits.text, sizeof digits.text, formats[i], value);
        if (g_ascii_strtod(digits.text, NULL) == value)
            break;
    }
    return digits;
}

/* So that a small negative value does not read "-0.00". */
static double zero_if_unseen(double value, int decimals) {
    return fabs(value) < 0.5 * pow(10, -decimals) ? 0 : value;
}

DsDigits ds_fixed_for_file(double value, int decimals) {
    DsDigits digits;
    char format[16];
    g_snprintf(format, sizeof format, "%%.%df", decimals);
    g_ascii_formatd(digits.text, sizeof digits.text, format, zero_if_unseen(value, decimals));
    return digits;
}

DsDigits ds_fixed(double value, int decimals) {
    DsDigits digits;
    g_snprintf(digits.text, sizeof digits.text, "%.*f", decimals, zero_if_unseen(value, decimals));
    return digits;
}

DsDigits ds_brief(double value) {
    double size = fabs(value);
    DsDigits digits = ds_fixed(value, !(size < 1) || size < 1e-9 ? 2 : 2 - (int)floor(log10(size)));
    char *mark = digits.text + strspn(digits.text, "-0123456789");
    if (!isfinite(value) || !*mark)
        return digits;
    char *end = mark + strlen(mark);
    while (end[-1] == '0')
        end--;
    *(g_ascii_isdigit(end[-1]) ? end : mark) = '\0';
    return digits;
}

char *ds_text_drawable(const char *text) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *drawable = g_string_sized_new(strlen(valid));
    for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
        gunichar letter = g_utf8_get_char(at);
        bool is_noncharacter = (letter & 0xfffe) == 0xfffe || (letter >= 0xfdd0 && letter <= 0xfdef);
        g_string_append_unichar(drawable, is_noncharacter ? 0xfffd : letter);
    }
    return g_string_free(drawable, FALSE);
}

GBytes *ds_bundled(const char *path) {
    g_autofree char *full_path = g_strconcat("/org/depotscope/Depotscope/", path, NULL);
    return g_resource_lookup_data(ds_bundle_get_resource(), full_path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
}
