#include "session/document/typed-numbers.h"

#include <locale.h>

#include "io/text/measures.h"
#include "io/text/number.h"
#include "io/text/text.h"
#include "model/distance.h"
#include "model/fields.h"

#define LEAST_POSITIVE 1e-9

double ds_field_least(DsField field) {
    static const double least[] = {[DS_POSITIVE] = LEAST_POSITIVE, [DS_SIGNED] = -DS_MAX_VALUE, [DS_WHOLE] = 1};
    return least[ds_field_info(field)->range];
}

char ds_typed_decimal_mark(void) {
    return *localeconv()->decimal_point == ',' ? ',' : '.';
}

double ds_typed_number(const char *text, GError **error) {
    g_autofree char *plain = ds_text_clean(g_strdup(text));
    return ds_number_typed(plain, ds_typed_decimal_mark(), error);
}

char *ds_number_refusal(const char *typed, double low, double high, bool whole) {
    g_autoptr(GError) error = NULL;
    double value = ds_typed_number(typed, &error);
    bool has_no_top = high >= DS_MAX_VALUE;
    if (has_no_top && value > high)
        return g_strdup_printf(_("“%s” was not taken: it is too large."), typed);
    if (g_error_matches(error, DS_ERROR, DS_ERROR_AMBIGUOUS_NUMBER))
        return g_strdup_printf(_("“%s” was not taken: leave out the point for thousands, or use a comma for decimals."),
                               typed);
    if (isnan(value) && ds_looks_measured(typed))
        return g_strdup_printf(_("“%s” was not taken: this needs a plain number, without a unit."), typed);
    if (has_no_top && low > 0 && low <= LEAST_POSITIVE)
        return g_strdup_printf(_("“%s” was not taken: this needs a number above 0."), typed);
    if (has_no_top && low > -DS_MAX_VALUE)
        return g_strdup_printf(whole ? _("“%s” was not taken: this needs a whole number, %s or more.")
                                     : _("“%s” was not taken: this needs a number, %s or more."),
                               typed, ds_brief(low).text);
    if (has_no_top)
        return g_strdup_printf(_("“%s” was not taken: this needs a number."), typed);
    return g_strdup_printf(whole ? _("“%s” was not taken: this needs a whole number from %g to %g.")
                                 : _("“%s” was not taken: this needs a number from %g to %g."),
                           typed, low, high);
}

bool ds_field_parse(const DsInstance *instance, DsField field, const char *text, DsFieldChange *change,
                    GError **error) {
    *change = (DsFieldChange){INFINITY};
    if (ds_field_is_limit(field) && (!*text || ds_is_unlimited(text)))
        return true;
    if (!*text)
        return ds_fail(error, 0, _("This cell needs a number."));
    change->is_factor = !ds_field_is_position(field) && strspn(text, "+-") == 1 && g_str_has_suffix(text, "%");
    g_autofree char *number = g_strstrip(g_strndup(text, strlen(text) - change->is_factor));
    change->value = ds_typed_number(number, NULL);
    bool is_number = fabs(change->value) <= DS_MAX_VALUE;
    /* Some would mean 5 by it, and some 5 more. */
    if (is_number && !change->is_factor && !ds_field_is_position(field) && strspn(text, "+-") == 1 &&
        change->value != 0)
        return ds_fail(error, 0, _("“%s” was not taken: this needs the new number, or a change like +10%%."), text);
    if (is_number && change->is_factor) {
        change->value = 1 + change->value / 100;
        return change->value >= 0 ||
               ds_fail(error, 0, _("“%s” was not taken: nothing falls by more than 100%%."), text);
    }
    bool is_whole = ds_field_info(field)->range == DS_WHOLE;
    double high =
        ds_field_is_position(field) && ds_is_geographic(instance) ? (field == DS_FIELD_Y ? 90 : 360) : DS_MAX_VALUE;
    double low = MAX(ds_field_least(field), -high);
    if (is_number && change->value >= low && change->value <= high &&
        (!is_whole || change->value == round(change->value)))
        return true;
    g_autofree char *refusal = ds_number_refusal(text, low, high, is_whole);
    return ds_fail(error, 0, "%s", refusal);
}

double ds_field_changed(DsField field, double value, DsFieldChange change) {
    if (!change.is_factor || isinf(value))
        return change.is_factor ? value : change.value;
    /* Rounded, so that 7 and 10% make 7.7. */
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    const char *format = ds_field_info(field)->range == DS_WHOLE ? "%.0f" : "%.12g";
    value =
        g_ascii_strtod(g_ascii_formatd(digits, sizeof digits, format, MIN(value * change.value, DS_MAX_VALUE)), NULL);
    return MAX(value, ds_field_least(field));
}
