#include "io/text/measures.h"

#include "io/text/number.h"
#include "io/text/text.h"

/* A speed's unit is often written as one word. */
static const struct {
    const char *words, *length, *time;
} speeds[] = {{"kmh kph kmph kmhr kmhour", "km", "h"},
              {"kmmin", "km", "min"},
              {"mph mih mileshour", "mi", "h"},
              {"ms mps", "m", "s"}};

#define LINKING_WORDS "per por pro par r us c a mx"
#define CENTS "cent cents ct cts centavo centavos centimos centime centimes pence"

double ds_heading_factor(const char *heading) {
    /* Pence are a "p" only in brackets, since elsewhere it stands for "per". */
    double factor = g_regex_match_simple("\\(p(\\)|/(km|mi)| per )", heading, 0, 0) ? 0.01 : 1;
    g_auto(GStrv) words = ds_text_words(heading);
    for (char **word = words; *word; word++) {
        if (ds_text_key_in(*word, CENTS))
            factor /= 100;
        if (word > words && ds_text_key_in(word[-1], "per por pro par je aux") && ds_text_key_in(*word, "10 100 1000"))
            factor /= g_ascii_strtod(*word, NULL);
    }
    return factor;
}

static const DsUnit *currency_sign_in(const char *text) {
    const DsUnit *unit = NULL;
    for (size_t i = 0; (unit = ds_unit_at(i)); i++)
        if (unit->quantity == DS_MONEY && !g_ascii_isalpha(unit->symbol[strlen(unit->symbol) - 1]) &&
            strstr(text, unit->symbol))
            break;
    return unit;
}

/* As in "p.a." and "€/a", or at the start of a German compound such as "Jahresmiete". */
static const DsUnit *period_in_word(const char *word, const char *previous) {
    static const char *const beginnings[] = {"jahres", "monats", "wochen", "tages"};
    if (g_str_equal(word, "a") && ds_text_key_in(previous, "p per"))
        return ds_unit_named("year");
    for (size_t i = 0; i < G_N_ELEMENTS(beginnings); i++)
        if (g_str_has_prefix(word, beginnings[i]))
            return ds_unit_named(beginnings[i]);
    return NULL;
}

const DsUnit *ds_unit_in(const char *text, DsQuantity quantity) {
    if (quantity == DS_UNITLESS || !*text)
        return NULL;
    const DsUnit *found = quantity == DS_MONEY ? currency_sign_in(text) : NULL;
    g_auto(GStrv) words = ds_text_words(text);
    for (char **word = words; *word; word++) {
        const DsUnit *unit = ds_text_key_in(*word, LINKING_WORDS) ? NULL : ds_unit_named(*word);
        if (quantity == DS_PERIOD && !unit)
            unit = period_in_word(*word, word > words ? word[-1] : "");
        /* In English, "an" is no year. */
        if (unit && unit->quantity == quantity && !(g_str_equal(*word, "an") && word[1]))
            found = unit;
    }
    return found;
}

static DsFigure speed_named(const char *word) {
    for (size_t i = 0; i < G_N_ELEMENTS(speeds); i++)
        if (ds_text_key_in(word, speeds[i].words))
            return (DsFigure){1, ds_unit_named(speeds[i].length), ds_unit_named(speeds[i].time)};
    return (DsFigure){1};
}

bool ds_is_unit_word(const char *word) {
    return ds_unit_named(word) || speed_named(word).unit;
}

DsFigure ds_units_in(const char *text, DsQuantity quantity, DsQuantity per) {
    if (quantity != DS_LENGTH || per != DS_TIME)
        return (DsFigure){1, ds_unit_in(text, quantity), ds_unit_in(text, per)};
    DsFigure found = {1};
    g_auto(GStrv) words = ds_text_words(text);
    const char *previous = "";
    for (char **word = words; *word; word++) {
        if (ds_text_key_in(*word, LINKING_WORDS))
            continue;
        g_autofree char *pair = g_strconcat(previous, *word, NULL);
        DsFigure speed = speed_named(*word).unit ? speed_named(*word) : speed_named(pair);
        found = speed.unit ? speed : found;
        previous = *word;
    }
    return found;
}

/* "8:30", "8:30:15", "8h30" or "8h 30min". */
static bool split_clock(const char *text, DsMeasure *measure) {
    double hours = 0;
    double scale = 1;
    const char *at = text;
    for (int part = 0; part < 3; part++) {
        size_t digits = strspn(at, "0123456789");
        if (digits == 0 || (part > 0 && (digits > 2 || (digits == 2 && *at > '5') || (digits == 1 && at[-1] == ':'))))
            return false;
        hours += scale * (double)g_ascii_strtoull(at, NULL, 10);
        scale /= 60;
        at += digits;
        at += strspn(at, " ");
        if (part > 0 && (!*at || ds_text_key_in(at, "m min mins h"))) {
            /* With an exponent, no decimal mark is in doubt. */
            g_ascii_formatd(measure->number, sizeof measure->number, "%.17e", hours);
            g_strlcpy(measure->units, "h", sizeof measure->units);
            return true;
        }
        if (*at != ':' && (*at != 'h' || part > 0))
            return false;
        at += 1 + strspn(at + 1, " ");
    }
    return false;
}

/* Takes the k of "2k" or the M of "$1.2M". Without a currency before or after it, M may be metres. */
static size_t take_suffix(const char *at, bool after_currency, double *factor) {
    bool millions = *at == 'M' && (after_currency || at[1]);
    if (!(millions || g_ascii_tolower(*at) == 'k') || g_ascii_isalnum(at[1]) || at[1] == '/' ||
        g_str_has_prefix(at + 1, "³"))
        return 0;
    *factor = millions ? 1e6 : 1e3;
    return 1;
}

bool ds_is_all_units(const char *text) {
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        gunichar c = g_utf8_get_char(at);
        if (!g_unichar_isalnum(c) && c != 0xb3 /* ³ */ && g_unichar_type(c) != G_UNICODE_CURRENCY_SYMBOL &&
            !strchr(" ./", *at))
            return false;
    }
    g_auto(GStrv) words = ds_text_words(text);
    for (char **word = words; *word; word++)
        if (!ds_is_unit_word(*word) && !ds_text_key_in(*word, LINKING_WORDS))
            return false;
    return true;
}

static size_t length_of_number(const char *start) {
    const char *end = start;
    while (*end) {
        size_t run = strspn(end, "0123456789+-.,' ");
        if (g_str_has_prefix(end + run, "’"))
            run += strlen("’");
        else if (g_ascii_tolower(end[run]) == 'e' && end[run + 1] && strchr("0123456789+-", end[run + 1]))
            run++;
        if (run == 0)
            break;
        end += run;
    }
    return (size_t)(end - start);
}

bool ds_measure_split(const char *text, DsMeasure *measure) {
    if (strnlen(text, DS_LONGEST_MEASURE) >= DS_LONGEST_MEASURE - 1 || !strpbrk(text, "0123456789"))
        return false;
    measure->factor = 1;
    if (split_clock(text, measure))
        return true;
    size_t before = strcspn(text, "0123456789+-");
    if (before > 0 && strchr(".,", text[before - 1]) && (before == 1 || !g_ascii_isalpha(text[before - 2])))
        before--;
    size_t length = length_of_number(text + before);
    g_strlcpy(measure->number, text + before, length + 1);
    g_strchomp(measure->number);
    if (g_str_has_suffix(measure->number, ",-") || g_str_has_suffix(measure->number, ".-"))
        measure->number[strlen(measure->number) - 2] = '\0';
    measure->units[0] = '\0';
    length += take_suffix(text + before + length, before > 0, &measure->factor);
    if (before == 0 && !text[length])
        return true;
    g_snprintf(measure->units, sizeof measure->units, "%.*s %s", (int)before, text, text + before + length);
    /* Only a currency comes first: "T1" and "C7" are names. */
    g_autofree char *prefix = g_strndup(text, before);
    return (before == 0 || ds_unit_in(prefix, DS_MONEY)) && ds_is_all_units(measure->units);
}

bool ds_looks_measured(const char *text) {
    DsMeasure measure;
    return ds_looks_numeric(text) || (ds_measure_split(text, &measure) && ds_looks_numeric(measure.number));
}
