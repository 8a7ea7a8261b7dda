#include "io/import/account.h"

#include "io/headings/vocabulary.h"

enum { MOST_NAMED = 40 };

void ds_sheet_remark(const DsSheet *sheet, const DsReadOptions *options, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *remark = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *title = ds_sheet_title(sheet);
    if (title)
        ds_remark(options, _("In %s: %s"), title, remark);
    else
        ds_remark(options, "%s", remark);
}

/* Also a range like 8:00-10:00, or a list. */
static bool has_only_numbers(const char *cell) {
    return ds_looks_measured(cell) ||
           (strpbrk(cell, "0123456789") &&
            (*cell == '[' || (strchr(cell, ':') && !cell[strspn(cell, "0123456789:-–,; ")])));
}

bool ds_column_has_unused_numbers(const DsTable *table, int column) {
    return ds_table_role_of(table, column) == DS_N_COLUMNS && ds_table_any(table, column, has_only_numbers);
}

static void remark_on_unused(const DsTable *table, const DsReadOptions *options) {
    g_autoptr(GString) names = g_string_new(NULL);
    int count = 0;
    for (int column = 0; column < table->sheet->width && count <= MOST_NAMED; column++) {
        if (!ds_column_has_unused_numbers(table, column))
            continue;
        g_autofree char *name = ++count > MOST_NAMED ? g_strdup("…") : ds_table_column_name(table, column);
        g_string_append_printf(names, count > 1 ? ", %s" : "%s", name);
    }
    if (count == 1)
        ds_sheet_remark(table->sheet, options, _("Column %s has numbers, but is not used."), names->str);
    else if (count > 1)
        ds_sheet_remark(table->sheet, options, _("Columns %s have numbers, but are not used."), names->str);
}

static void remark_on_title(const DsTable *table, const DsReadOptions *options) {
    const DsSheet *sheet = table->sheet;
    for (int row = 0; row < (table->header.row >= 0 ? table->header.row : table->header.first_row); row++)
        for (int column = 0; column < ds_sheet_row(sheet, row)->count; column++)
            if (ds_looks_measured(ds_sheet_cell(sheet, row, column))) {
                ds_sheet_remark(sheet, options, _("Line %d has numbers, but is above the table and is not used."),
                                ds_sheet_row(sheet, row)->line);
                break;
            }
}

static const char *meaning_of_role(DsColumn role) {
    switch (role) {
    case DS_COLUMN_X_Y: return _("plane x, then y");
    case DS_COLUMN_LAT_LON: return _("latitude, then longitude");
    case DS_COLUMN_LON_LAT: return _("longitude, then latitude");
    default: return ds_column_heading(role);
    }
}

void ds_remark_on_columns(const DsTable *table, const DsReadOptions *options) {
    if (!options->remarks)
        return;
    for (DsColumn role = DS_COLUMN_X; role < DS_N_COLUMNS; role++) {
        if (!ds_table_has(table, role))
            continue;
        g_autofree char *name = ds_table_column_name(table, table->at[role]);
        if (table->strength[role] <= DS_CLAIM_LOOSE)
            ds_sheet_remark(table->sheet, options, _("Column %s is read as %s."), name, meaning_of_role(role));
        if (table->companion[role] >= 0) {
            g_autofree char *companion = ds_table_column_name(table, table->companion[role]);
            ds_sheet_remark(table->sheet, options, _("Column %s is read together with column %s."), name, companion);
        }
        if (ds_column_is_figure(role) && ds_heading_factor(ds_table_heading(table, table->at[role])) == 1 &&
            ds_meaning_of(ds_table_heading(table, table->at[role])) & DS_MEANS(SCALE))
            ds_sheet_remark(table->sheet, options,
                            _("Column %s seems to be in thousands or millions, but is read as written."), name);
    }
    remark_on_unused(table, options);
    remark_on_title(table, options);
    if (table->sheet->merged_cells > 0)
        ds_sheet_remark(table->sheet, options, _("A cell that is merged over several rows counts for each of them."));
    if (table->sheet->hidden_rows > 0)
        ds_sheet_remark(table->sheet, options, _("Hidden rows are read too: %d."), table->sheet->hidden_rows);
}

static char *name_lines(const DsSheet *sheet, DsCellTally tally) {
    int line = ds_sheet_row(sheet, tally.first_row)->line;
    if (tally.count == 1)
        return g_strdup_printf(_("line %d"), line);
    return g_strdup_printf(_("line %d and %d more"), line, tally.count - 1);
}

static void remark_on_role(const DsCells *cells, DsColumn role, DsCellTally misplaced) {
    const DsTable *table = cells->table;
    g_autofree char *name = ds_table_column_name(table, table->at[role]);
    DsCellTally unavailable = cells->unavailable[role];
    if (unavailable.count > 0) {
        g_autofree char *lines = name_lines(table->sheet, unavailable);
        ds_sheet_remark(table->sheet, cells->options, _("“%s” in column %s counts as empty (%s)."),
                        ds_table_cell(table, unavailable.first_row, role), name, lines);
    }
    if (misplaced.count > 0) {
        g_autofree char *lines = name_lines(table->sheet, misplaced);
        const char *remark = role == DS_COLUMN_DEMAND
                                 ? _("Column %s is not used in rows that are depots or the vehicle (%s).")
                             : role == DS_COLUMN_MAX_VEHICLES
                                 ? _("Column %s limits a depot's vehicles, and is not used in other rows (%s).")
                                 : _("Column %s is not used in rows of that type (%s).");
        ds_sheet_remark(table->sheet, cells->options, remark, name, lines);
    }
    if (cells->factor[role] < 0)
        ds_sheet_remark(
            table->sheet, cells->options,
            _("Values in column %s count as west or south, with or without a minus, as its heading implies."), name);
    else if (cells->factor[role] != 1 && role >= DS_COLUMN_X)
        ds_sheet_remark(table->sheet, cells->options, _("Column %s is multiplied by %s, as its heading implies."), name,
                        ds_exact(cells->factor[role]).text);
    const DsUnit *other = cells->other_unit[role];
    if (!other || role == DS_COLUMN_COST_PER_DISTANCE)
        return;
    const DsUnit *usual = cells->units->of[other->quantity];
    ds_sheet_remark(table->sheet, cells->options,
                    ds_units_agree(other, usual)
                        ? _("Column %s is converted from %s to %s.")
                        : _("Column %s is in %s and another is in %s, but they are taken to be the same unit."),
                    name, _(other->symbol), _(usual->symbol));
}

static void remark_on_lines(const DsCells *cells, DsCellTally tally, const char *remark) {
    if (tally.count == 0)
        return;
    g_autofree char *lines = name_lines(cells->table->sheet, tally);
    ds_sheet_remark(cells->table->sheet, cells->options, remark, lines);
}

void ds_remark_on_rows(const DsCells *cells, const DsSorting *sorting, const DsCellTally *misplaced) {
    const DsTable *table = cells->table;
    if (table->kind == DS_TABLE_MIXED && !ds_table_has(table, DS_COLUMN_TYPE) && sorting->inferred_depots.count == 0 &&
        !sorting->has_depot_figures)
        ds_sheet_remark(table->sheet, cells->options, _("There is no type column, so every row is a customer."));
    remark_on_lines(cells, sorting->inferred_depots,
                    _("There is no type column, so a row without demand is taken for a depot (%s)."));
    if (sorting->inferred_depots.count > 0)
        remark_on_lines(cells, sorting->idle_customers, _("Other rows without demand are taken for customers (%s)."));
    remark_on_lines(cells, sorting->totals, _("A row of totals was passed over (%s)."));
    remark_on_lines(cells, sorting->passed_over, _("What is no depot, customer or vehicle was passed over (%s)."));
    for (DsColumn role = 0; role < DS_N_COLUMNS; role++)
        if (ds_table_has(table, role))
            remark_on_role(cells, role, misplaced[role]);
}

char *ds_table_describe(const DsTable *table) {
    static const char *const kinds[] = {N_("Columns"), N_("Customers' columns"), N_("Depots' columns"),
                                        N_("Vehicle's columns"), N_("Distances' columns")};
    g_autofree char *title = ds_sheet_title(table->sheet);
    GString *text = g_string_new(_(kinds[table->kind]));
    if (title)
        g_string_append_printf(text, " (%s)", title);
    g_string_append_c(text, ':');
    for (int column = 0; column < MIN(table->sheet->width, DS_MOST_HEADINGS); column++) {
        DsColumn role = ds_table_role_of(table, column);
        g_autofree char *name = ds_table_column_name(table, column);
        DsColumn helped = ds_table_companion_of(table, column);
        g_string_append_printf(text, "\n  %s: ", name);
        if (helped != DS_N_COLUMNS)
            g_string_append_printf(text, _("goes with %s"), ds_column_heading(helped));
        else
            g_string_append(text, role == DS_N_COLUMNS ? _("not used") : ds_column_heading(role));
    }
    return g_string_free(text, FALSE);
}
