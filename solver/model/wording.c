#include "model/wording.h"

enum { GROUP = 3 /* digits */, SECONDS_IN_MINUTE = 60, SECONDS_IN_HOUR = 3600, LONGEST_WITH_SECONDS = 600 };
#define LEAST_GROUPED_WITHOUT_UNIT 1e4

static const DsUnit *unit_of(const DsInstance *instance, DsQuantity quantity) {
    return instance ? ds_instance_unit(instance, quantity) : NULL;
}

G_GNUC_PRINTF(1, 2) static DsDigits compose(const char *format, ...) {
    DsDigits digits;
    const char *end = NULL;
    va_list arguments;
    va_start(arguments, format);
    g_vsnprintf(digits.text, sizeof digits.text, format, arguments);
    va_end(arguments);
    /* A text that was cut short may end within a letter. */
    g_utf8_validate(digits.text, -1, &end);
    digits.text[end - digits.text] = '\0';
    return digits;
}

static bool has_decimal_point(void) {
    return strchr(ds_fixed(0, 1).text, '.');
}

/* `digits` is the value without separators. The C locale has none, so there a figure with a unit gets commas. */
static DsDigits group_thousands(double value, DsDigits digits, bool has_unit) {
    if (!(fabs(value) < DS_MAX_VALUE) || (!has_unit && fabs(value) < LEAST_GROUPED_WITHOUT_UNIT))
        return digits;
    int sign = *digits.text == '-';
    int whole = (int)strspn(digits.text + sign, "0123456789");
    g_autoptr(GString) text = g_string_new(NULL);
    const char *grouped = "%'.0f"; /* GLib has this flag everywhere, though ISO C does not */
    g_string_printf(text, grouped, trunc(g_ascii_strtod(digits.text + sign, NULL)));
    if (has_unit && (int)text->len == whole && has_decimal_point())
        for (int at = whole - GROUP; at > 0; at -= GROUP)
            g_string_insert_c(text, at, ',');
    return compose("%.*s%s%s", sign, digits.text, text->str, digits.text + sign + whole);
}

DsDigits ds_amount(double value) {
    return value != 0 && fabs(value) < 0.1 ? ds_brief(value) : ds_fixed(value, 2);
}

DsDigits ds_with_local_mark(DsDigits digits) {
    g_strdelimit(digits.text, ".", has_decimal_point() ? '.' : ',');
    return digits;
}

/* The symbols that are words in the plural have another form for exactly one. */
static const char *singular_of(const char *symbol) {
    static const char *const words[][2] = {
        {"pallets", N_("pallet")}, {"boxes", N_("box")}, {"parcels", N_("parcel")}, {"units", N_("unit")}};
    for (size_t i = 0; symbol && i < G_N_ELEMENTS(words); i++)
        if (g_str_equal(symbol, words[i][0]))
            return words[i][1];
    return symbol;
}

DsDigits ds_quantity_text(double value, const char *symbol) {
    if (isinf(value))
        return (DsDigits){"∞"};
    return ds_with_unit(group_thousands(value, ds_brief(value), symbol && *symbol),
                        value == 1 ? singular_of(symbol) : symbol);
}

DsDigits ds_load_text(const DsInstance *instance, double load) {
    const DsUnit *unit = unit_of(instance, DS_LOAD);
    return ds_quantity_text(load, unit ? unit->symbol : NULL);
}

static DsDigits clock_text(double seconds, bool with_seconds) {
    const double step = with_seconds || seconds < LONGEST_WITH_SECONDS ? 1 : SECONDS_IN_MINUTE;
    double rounded = round(seconds / step) * step;
    const DsFigure parts[] = {{floor(rounded / SECONDS_IN_HOUR), ds_unit_with_symbol("h")},
                              {floor(fmod(rounded, SECONDS_IN_HOUR) / SECONDS_IN_MINUTE), ds_unit_with_symbol("min")},
                              {fmod(rounded, SECONDS_IN_MINUTE), ds_unit_with_symbol("s")}};
    DsDigits text = {""};
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        if (parts[i].value > 0)
            text = compose("%s%s%s", text.text, *text.text ? " " : "",
                           ds_quantity_text(parts[i].value, parts[i].unit->symbol).text);
    return *text.text ? text : ds_quantity_text(seconds, seconds > 0 ? "s" : "min");
}

static DsDigits worded_time(double value, const DsUnit *unit, bool with_seconds) {
    if (!unit || !isfinite(value) || value < 0)
        return ds_quantity_text(value, unit ? unit->symbol : NULL);
    return clock_text(ds_convert(value, unit, ds_unit_with_symbol("s")), with_seconds);
}

DsDigits ds_time_text(const DsInstance *instance, double duration) {
    return worded_time(duration, unit_of(instance, DS_TIME), false);
}

DsDigits ds_overrun_text(const DsInstance *instance, double duration, double limit) {
    bool reads_the_same = g_str_equal(ds_time_text(instance, duration).text, ds_time_text(instance, limit).text);
    return worded_time(duration, unit_of(instance, DS_TIME), reads_the_same);
}

DsDigits ds_driving_text(const DsInstance *instance, double length) {
    if (instance && !ds_has_distances(instance))
        return worded_time(length, instance->priced_time, false);
    return ds_quantity_text(length, instance ? ds_leg_symbol(instance) : NULL);
}

/* A currency that is written in letters, such as "kr", follows the figure. A sign comes before it, and languages with a
 * decimal comma put a space between the two. */
static DsDigits with_currency(const DsUnit *currency, double value, DsDigits digits) {
    digits = group_thousands(value, digits, currency != NULL);
    if (!currency)
        return digits;
    const char *symbol = currency->symbol;
    if (g_unichar_isalpha(g_utf8_get_char(g_utf8_prev_char(symbol + strlen(symbol)))))
        return compose("%s %s", digits.text, symbol);
    int sign = *digits.text == '-';
    return compose("%.*s%s%s%s", sign, digits.text, symbol, has_decimal_point() ? "" : "\u00a0", digits.text + sign);
}

DsDigits ds_cost_text(const DsInstance *instance, double cost) {
    const DsUnit *currency = unit_of(instance, DS_MONEY);
    return with_currency(currency, cost, currency ? ds_amount(cost) : ds_brief(cost));
}

DsDigits ds_amount_text(const DsInstance *instance, double cost) {
    return with_currency(unit_of(instance, DS_MONEY), cost, ds_amount(cost));
}

DsDigits ds_rate_text(const DsInstance *instance, double rate) {
    const DsUnit *currency = unit_of(instance, DS_MONEY);
    bool is_whole_cents = fabs(100 * rate - round(100 * rate)) < 1e-9 * rate;
    if (currency && is_whole_cents)
        return with_currency(currency, rate, ds_fixed(rate, 2));
    /* A figure with an exponent is passed as infinite, so that it is not grouped. */
    DsDigits digits = compose("%.6g", rate);
    return with_currency(currency, strchr(digits.text, 'e') ? INFINITY : rate, digits);
}

DsDigits ds_per_period(const DsInstance *instance, DsDigits figure) {
    const DsUnit *period = unit_of(instance, DS_PERIOD);
    return period ? compose(_("%s per %s"), figure.text, _(period->symbol)) : figure;
}

DsDigits ds_total_text(const DsInstance *instance, double cost) {
    return ds_per_period(instance, ds_amount_text(instance, cost));
}

DsDigits ds_total_unit(const DsInstance *instance) {
    const DsUnit *currency = unit_of(instance, DS_MONEY);
    DsDigits unit = ds_per_period(instance, compose("%s", currency ? currency->symbol : ""));
    g_strchug(unit.text);
    return unit;
}
