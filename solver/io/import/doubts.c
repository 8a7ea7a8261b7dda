#include "io/import/doubts.h"

#include "io/headings/vocabulary.h"
#include "io/import/account.h"

static bool is_no_grouped_number(const char *cell) {
    const char *mark = strpbrk(cell, ".,");
    return mark && (*mark != '.' || *cell == '0' || mark - cell > 3 || strspn(mark + 1, "0123456789") != 3 ||
                    strpbrk(mark + 1, ".,"));
}

static bool has_point(const char *cell) {
    return strchr(cell, '.') && g_ascii_isdigit(*cell);
}

static bool has_comma(const char *cell) {
    return strchr(cell, ',') && ds_looks_measured(cell);
}

static bool may_be_in_thousands(const DsTable *table, int column) {
    if (!table->sheet->separator || !ds_table_any(table, column, has_point) ||
        ds_table_any(table, column, is_no_grouped_number))
        return false;
    for (DsColumn role = DS_COLUMN_X; role < DS_N_COLUMNS; role++)
        if (ds_table_any(table, table->at[role], has_comma) && !ds_column_is_position(role))
            return false; /* the commas settled it */
    return true;
}

static bool has_letters(const char *cell) {
    return ds_looks_measured(cell) && cell[strspn(cell, "0123456789.,+- eE")];
}

static bool is_bare_number(const char *cell) {
    return !cell[strspn(cell, "0123456789.,+- eE")] && strpbrk(cell, "123456789");
}

static void doubt_figure(const DsTable *table, DsColumn role, const DsUnits *units, const DsReadOptions *options) {
    int column = table->at[role];
    g_autofree char *name = ds_table_column_name(table, column);
    const char *heading = ds_table_heading(table, column);
    if (!options->decimal_mark && role != DS_COLUMN_COST_PER_DISTANCE && may_be_in_thousands(table, column))
        ds_sheet_remark(table->sheet, options,
                        _("In column %s the point is read as a decimal mark, though it could mark thousands."), name);
    const DsUnit *money = role == DS_COLUMN_COST_PER_DISTANCE ? ds_unit_in(heading, DS_MONEY) : NULL;
    if (money && units->of[DS_MONEY] && !ds_units_agree(money, units->of[DS_MONEY]))
        ds_sheet_remark(table->sheet, options,
                        _("Column %s is in %s and another is in %s, but they are taken to be the same unit."), name,
                        _(money->symbol), _(units->of[DS_MONEY]->symbol));
    DsQuantity quantity = ds_column_quantity(role);
    if ((quantity != DS_LOAD && quantity != DS_TIME) || !units->of[quantity] || ds_table_unit(table, role) ||
        table->companion[role] >= 0)
        return;
    bool unclear = quantity == DS_TIME || strpbrk(heading, "([") || ds_table_any(table, column, has_letters);
    if (unclear && ds_table_any(table, column, is_bare_number))
        ds_sheet_remark(table->sheet, options,
                        _("Column %s has values without a known unit, which are taken to be in %s."), name,
                        _(units->of[quantity]->symbol));
}

static void doubt_unused(const DsTable *table, int column, const DsReadOptions *options) {
    DsMeaning meaning = ds_meaning_of(ds_table_heading(table, column)) & ~DS_MEANS(FILLER);
    const char *remark = NULL;
    if (meaning & DS_MEANS(WINDOW))
        remark = _("Column %s looks like a time window, which Depotscope does not solve: the routes ignore it.");
    else if (meaning == DS_MEANS(PERIOD))
        remark =
            _("Column %s looks like several periods, which Depotscope does not solve: all rows are served at once.");
    else if (meaning == DS_MEANS(UNIT) || ds_heading_is(ds_table_heading(table, column), "unit"))
        remark = _("Column %s looks like units, but is not used.");
    if (!remark || !ds_table_any(table, column, ds_is_filled))
        return;
    g_autofree char *name = ds_table_column_name(table, column);
    ds_sheet_remark(table->sheet, options, remark, name);
}

/* The model has one period, in which every demand is delivered and every cost is paid once. A bare capacity is taken
 * to be for the demands' period. */
static char *name_unlike_periods(const GPtrArray *tables, bool named_only) {
    static const DsColumn roles[] = {DS_COLUMN_DEMAND, DS_COLUMN_CAPACITY, DS_COLUMN_FIXED_COST};
    g_autoptr(GString) names = g_string_new(NULL);
    const DsUnit *first = NULL;
    bool differ = false;
    for (guint i = 0; i < tables->len; i++)
        for (size_t k = 0; k < G_N_ELEMENTS(roles); k++) {
            const DsTable *table = tables->pdata[i];
            if (!ds_table_has(table, roles[k]) || table->kind == DS_TABLE_VEHICLE)
                continue;
            const DsUnit *period = ds_unit_in(ds_table_heading(table, table->at[roles[k]]), DS_PERIOD);
            if (!period && (named_only || roles[k] == DS_COLUMN_CAPACITY))
                continue;
            g_autofree char *name = ds_table_column_name(table, table->at[roles[k]]);
            first = names->len == 0 ? period : first;
            differ |= period != first;
            g_string_append_printf(names, names->len > 0 ? ", %s" : "%s", name);
        }
    return differ ? g_strdup(names->str) : NULL;
}

static void doubt_unused_columns(const DsTable *table, const DsReadOptions *options) {
    for (int column = 0; column < MIN(table->sheet->width, DS_MOST_HEADINGS); column++)
        if (ds_table_role_of(table, column) == DS_N_COLUMNS && ds_table_companion_of(table, column) == DS_N_COLUMNS)
            doubt_unused(table, column, options);
}

void ds_doubt_columns(const GPtrArray *tables, const DsUnits *units, const DsReadOptions *options) {
    for (guint i = 0; i < tables->len; i++) {
        const DsTable *table = tables->pdata[i];
        for (int column = 0; column < MIN(table->sheet->width, DS_MOST_HEADINGS); column++)
            if (ds_column_is_figure(ds_table_role_of(table, column)))
                doubt_figure(table, ds_table_role_of(table, column), units, options);
        doubt_unused_columns(table, options);
    }
    g_autofree char *names = name_unlike_periods(tables, false);
    if (names)
        ds_remark(options,
                  _("Columns %s do not name the same period, but are read as written. For a true answer, give them all "
                    "for one round of deliveries."),
                  names);
}

void ds_remark_on_caveats(const GPtrArray *tables, const DsReadOptions *options) {
    for (guint i = 0; i < tables->len; i++)
        doubt_unused_columns(tables->pdata[i], options);
    g_autofree char *names = name_unlike_periods(tables, true);
    if (names)
        ds_remark(options, _("Columns %s are for different periods, and were not converted."), names);
}
