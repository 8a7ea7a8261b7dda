#include "model/units.h"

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
    /* The number of working days differs between firms, so a day converts only when the user gives it. */
    {N_("day"), DS_PERIOD, "working days", 1,
     "day daily workday dia diario diaria diarios diarias jour journalier journaliere quotidien quotidienne tag "
     "taglich tagliche tages"},
    {N_("week"), DS_PERIOD, "calendar", 1.0 / 52,
     "week weekly wk pw semana semanal semanais semanales semaine hebdomadaire woche wochen wochentlich wochentliche"},
    {N_("month"), DS_PERIOD, "calendar", 1.0 / 12,
     "month monthly mo mth pcm mes mensal mensual mois mensuel mensuelle monat monats monatlich monatliche"},
    {N_("quarter"), DS_PERIOD, "calendar", 1.0 / 4, "quarter quarterly qtr trimestre trimestral trimestriel quartal"},
    {N_("year"), DS_PERIOD, "calendar", 1,
     "year yr yearly annual annually annum pa ano anual an annee annuel annuelle jahr jahres jahrlich jahrliche"},
    {"h", DS_TIME, "time", 1, "h hr hrs hour hours hora horas heure heures std stunde stunden"},
    {"min", DS_TIME, "time", 1.0 / 60, "min mins minute minutes minuto minutos minuten"},
    {"s", DS_TIME, "time", 1.0 / 3600, "s sec secs seg sek second seconds segundos secondes sekunden"},
    {"km", DS_LENGTH, "length", 1,
     "km kms kilometre kilometres kilometer kilometers kilometro kilometros quilometro quilometros"},
    {"m", DS_LENGTH, "length", 1e-3, "m metre metres meter meters metro metros"},
    {"mi", DS_LENGTH, "length", 1.609344, "mi mile miles milha milhas milla millas meile meilen"},
};

const DsUnit *ds_unit_at(size_t index) {
    return index < G_N_ELEMENTS(units) ? &units[index] : NULL;
}

const DsUnit *ds_unit_named(const char *word) {
    for (size_t i = 0; i < G_N_ELEMENTS(units); i++)
        if (ds_text_key_in(word, units[i].words))
            return &units[i];
    return NULL;
}

const DsUnit *ds_unit_with_symbol(const char *symbol) {
    for (size_t i = 0; i < G_N_ELEMENTS(units); i++)
        if (g_strcmp0(symbol, units[i].symbol) == 0)
            return &units[i];
    return NULL;
}

bool ds_units_agree(const DsUnit *a, const DsUnit *b) {
    return !a || !b || g_str_has_prefix(a->family, b->family) || g_str_has_prefix(b->family, a->family);
}

double ds_convert(double value, const DsUnit *from, const DsUnit *to) {
    return from && to && from->size != to->size && ds_units_agree(from, to) ? value * from->size / to->size : value;
}

double ds_convert_per(double value, const DsUnit *from, const DsUnit *to, double days_per_year) {
    if (ds_units_agree(from, to) || from->quantity != DS_PERIOD || days_per_year <= 0)
        return ds_convert(value, to, from);
    return from == ds_unit_named("day") ? value * days_per_year * to->size : value / from->size / days_per_year;
}

double ds_figure_in(DsFigure figure, const DsUnit *unit, const DsUnit *per) {
    return ds_convert(ds_convert(figure.value, figure.unit, unit), per, figure.per);
}

DsDigits ds_with_unit(DsDigits figure, const char *unit) {
    DsDigits whole = figure;
    if (unit && *unit)
        g_snprintf(whole.text, sizeof whole.text, "%s %s", figure.text, _(unit));
    return whole;
}

char *ds_label_with_unit(const char *label, const char *unit) {
    return unit && *unit ? g_strdup_printf("%s (%s)", label, _(unit)) : g_strdup(label);
}
