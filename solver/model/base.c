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

DsDigits ds_fixed(double value, int decimals) {
    DsDigits digits;
    char format[16];
    g_snprintf(format, sizeof format, "%%.%df", decimals);
    g_ascii_formatd(digits.text, sizeof digits.text, format, fabs(value) < 0.5 * pow(10, -decimals) ? 0 : value);
    return digits;
}

DsDigits ds_brief(double value) {
    double size = fabs(value);
    DsDigits digits = ds_fixed(value, !(size < 1) || size < 1e-9 ? 2 : 2 - (int)floor(log10(size)));
    if (strchr(digits.text, '.')) {
        char *last = digits.text + strlen(digits.text) - 1;
        while (*last == '0')
            *last-- = '\0';
        if (*last == '.')
            *last = '\0';
    }
    return digits;
}

GBytes *ds_bundled(const char *path) {
    g_autofree char *full_path = g_strconcat("/org/depotscope/Depotscope/", path, NULL);
    return g_resource_lookup_data(ds_bundle_get_resource(), full_path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
}
