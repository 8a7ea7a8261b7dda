#include "io/text/measures.h"

#include "io/text/number.h"
#include "io/text/text.h"

static const DsUnit units[] = {
    {"kg", DS_LOAD, "mass", 1, "kg kgs kilo kilos kilogram kilograms kilogramm kilogrammes kilogramos quilos"},
    {"g", DS_LOAD, "mass", 1e-3, "g gram grams gramm grammes gramas gramos"},
    {"t", DS_LOAD, "mass", 1e3, "t ton tons tonne tonnes tonnen tonelada toneladas"},
    {"lb", DS_LOAD, "mass", 0.45359237, "lb lbs"},
    {"l", DS_LOAD, "volume", 1, "l litre litres liter liters litro litros"},
    {"hl", DS_LOAD, "volume", 100, "hl"},
    {"m³", DS_LOAD, "volume", 1e3, "m3 cbm"},
    {"gal", DS_LOAD, "gallons", 1, "gal gallon gallons"},
    {N_("pallets"), DS_LOAD, "pallets", 1,
     "pal plt pallet pallets palette palettes paletten palete paletes palet palets"},
    {N_("boxes"), DS_LOAD, "boxes", 1,
     "cx box boxes case cases crate crates carton cartons caixa caixas caja cajas caisse caisses kiste kisten kartons"},
    {N_("parcels"), DS_LOAD, "parcels", 1, "parcel parcels package packages pacotes paquetes colis pakete"},
    {N_("units"), DS_LOAD, "units", 1,
     "u un ud uds pc pcs stk unit units item items piece pieces unidade unidades unidad unite unites pecas piezas "
     "stuck stueck einheit einheiten"},
    {"R$", DS_MONEY, "real", 1, "brl reais"},
    {"US$", DS_MONEY, "dollar of the US", 1, "usd"},
    {"C$", DS_MONEY, "dollar of Canada", 1, "cad"},
    {"A$", DS_MONEY, "dollar of Australia", 1, "aud"},
    {"MX$", DS_MONEY, "dollar sign of Mexico", 1, "mxn"},
    {"$", DS_MONEY, "dollar", 1, "nzd ars clp cop dollar dollars dolar dolares pesos"},
    {"€", DS_MONEY, "euro", 1, "eur euro euros"},
    {"£", DS_MONEY, "pound", 1, "gbp"},
    {"¥", DS_MONEY, "yen", 1, "jpy cny rmb yen yuan"},
    {"₹", DS_MONEY, "rupee", 1, "inr rs"},
    {"CHF", DS_MONEY, "franc", 1, "chf fr"},
    {"kr", DS_MONEY, "crown", 1, "kr sek nok dkk"},
    {"zł", DS_MONEY, "zloty", 1, "pln zł"},
    {"Ft", DS_MONEY, "forint", 1, "huf"},
    {"Kč", DS_MONEY, "koruna", 1, "czk kc"},
    {"day", DS_PERIOD, "day", 1, "day daily dia diario diaria jour journalier journaliere tag taglich tagliche"},
    {"week", DS_PERIOD, "week", 1, "week weekly semana semanal semaine hebdomadaire woche"},
    {"month", DS_PERIOD, "month", 1, "month monthly mes mensal mensual mois mensuel mensuelle monat"},
    {"year", DS_PERIOD, "year", 1, "year yr yearly annual ano anual an annuel annuelle jahr jahrliche"},
    {"h", DS_TIME, "time", 1, "h hr hrs hour hours hora horas heure heures std stunde stunden"},
    {"min", DS_TIME, "time", 1.0 / 60, "min mins minute minutes minuto minutos minuten"},
    {"s", DS_TIME, "time", 1.0 / 3600, "s sec secs seg sek second seconds segundos secondes sekunden"},
    {"km", DS_LENGTH, "length", 1,
     "km kms kilometre kilometres kilometer kilometers kilometro kilometros quilometro quilometros"},
    {"m", DS_LENGTH, "length", 1e-3, "m metre metres meter meters metro metros"},
    {"mi", DS_LENGTH, "length", 1.609344, "mi mile miles milha milhas milla millas meile meilen"},
    {"km/h", DS_SPEED, "speed", 1, "kmh kph kmph kmhr kmhour", "km", "h"},
    {"km/min", DS_SPEED, "speed", 60, "kmmin", "km", "min"},
    {"mph", DS_SPEED, "speed", 1.609344, "mph mih mileshour", "mi", "h"},
    {"m/s", DS_SPEED, "speed", 3.6, "ms mps", "m", "s"},
};

#define LINKING_WORDS "per por pro par r us c a mx"
#define CENTS "cent cents ct cts centavo centavos centimos centime centimes pence"

const DsUnit *ds_unit_named(const char *word) {
    for (size_t i = 0; i < G_N_ELEMENTS(units); i++)
        if (ds_text_key_in(word, units[i].words))
            return &units[i];
    return NULL;
}

const DsUnit *ds_unit_with_symbol(const char *symbol, DsQuantity quantity) {
    for (size_t i = 0; i < G_N_ELEMENTS(units); i++)
        if (units[i].quantity == quantity && g_strcmp0(symbol, units[i].symbol) == 0)
            return &units[i];
    return NULL;
}

static const char *symbol_of(const DsUnit *unit) {
    return unit ? unit->symbol : NULL;
}

DsUnitNames ds_unit_names(const DsUnit *load, const DsUnit *money, const DsUnit *length, const DsUnit *time) {
    return (DsUnitNames){symbol_of(load), symbol_of(money),          symbol_of(length),
                         symbol_of(time), time ? 1 / time->size : 0, length && length->quantity == DS_TIME};
}

bool ds_units_agree(const DsUnit *a, const DsUnit *b) {
    return g_str_has_prefix(a->family, b->family) || g_str_has_prefix(b->family, a->family);
}

double ds_heading_factor(const char *heading) {
    double factor = 1;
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
    for (size_t i = 0; i < G_N_ELEMENTS(units); i++)
        if (units[i].quantity == DS_MONEY && !g_ascii_isalpha(units[i].symbol[strlen(units[i].symbol) - 1]) &&
            strstr(text, units[i].symbol))
            return &units[i];
    return NULL;
}

const DsUnit *ds_unit_in(const char *text, DsQuantity quantity) {
    const DsUnit *found = quantity == DS_MONEY ? currency_sign_in(text) : NULL;
    g_auto(GStrv) words = ds_text_words(text);
    const char *previous = "";
    for (char **word = words; *word; word++) {
        if (ds_text_key_in(*word, LINKING_WORDS))
            continue;
        g_autofree char *pair = g_strconcat(previous, *word, NULL);
        const DsUnit *unit = ds_unit_named(*word);
        if (quantity == DS_SPEED && (!unit || unit->quantity != DS_SPEED))
            unit = ds_unit_named(pair);
        if (unit && unit->quantity == quantity)
            found = unit;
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
        if (!ds_unit_named(*word) && !ds_text_key_in(*word, LINKING_WORDS))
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
