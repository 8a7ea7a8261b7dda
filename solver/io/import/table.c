#include "io/import/table.h"

static void clear_problem(gpointer problem) {
    g_free(((DsProblem *)problem)->message);
}

DsTable *ds_table_new(const DsSheet *sheet, DsTableKind kind, DsHeader header) {
    DsTable *table = g_atomic_rc_box_new0(DsTable);
    table->sheet = ds_sheet_ref(sheet);
    table->kind = kind;
    table->header = header;
    table->problems = g_array_new(FALSE, FALSE, sizeof(DsProblem));
    g_array_set_clear_func(table->problems, clear_problem);
    for (DsColumn role = 0; role < DS_N_COLUMNS; role++)
        ds_table_assign(table, role, -1, DS_CLAIM_NONE);
    return table;
}

DsTable *ds_table_copy(const DsTable *table) {
    DsTable *copy = ds_table_new(table->sheet, table->kind, table->header);
    GArray *problems = copy->problems;
    *copy = *table;
    copy->problems = problems;
    return copy;
}

DsTable *ds_table_ref(const DsTable *table) {
    return g_atomic_rc_box_acquire((gpointer)table);
}

static void clear_table(gpointer data) {
    DsTable *table = data;
    ds_sheet_unref(table->sheet);
    g_array_unref(table->problems);
}

void ds_table_unref(DsTable *table) {
    g_atomic_rc_box_release_full(table, clear_table);
}

static void release_table(gpointer table) {
    ds_table_unref(table);
}

GPtrArray *ds_tables_new(void) {
    return g_ptr_array_new_with_free_func(release_table);
}

void ds_table_assign(DsTable *table, DsColumn role, int column, DsStrength strength) {
    table->at[role] = column;
    table->rival[role] = table->companion[role] = -1;
    table->strength[role] = strength;
}

DsColumn ds_table_role_of(const DsTable *table, int column) {
    DsColumn role = 0;
    while (role < DS_N_COLUMNS && table->at[role] != column)
        role++;
    return role;
}

DsColumn ds_table_companion_of(const DsTable *table, int column) {
    DsColumn role = 0;
    while (role < DS_N_COLUMNS && table->companion[role] != column)
        role++;
    return role;
}

int ds_table_find_heading(const DsTable *table, const char *wanted, int from) {
    for (int column = from; column < MIN(table->sheet->width, DS_MOST_HEADINGS); column++)
        if (ds_heading_is(ds_table_heading(table, column), wanted))
            return column;
    return -1;
}

int ds_table_find_column(const DsTable *table, const char *wanted) {
    int column = ds_table_find_heading(table, wanted, 0);
    guint64 number = 0;
    if (column < 0 && g_ascii_string_to_unsigned(wanted, 10, 0, (guint64)table->sheet->width, &number, NULL))
        return (int)number - 1;
    /* A heading may be given without its bracketed unit, accents or punctuation, if only one is like that. */
    g_autofree char *valid = g_utf8_make_valid(wanted, -1);
    g_autofree char *key = ds_text_key(valid);
    int alike = -1;
    for (int i = 0; column < 0 && *key && i < MIN(table->sheet->width, DS_MOST_HEADINGS); i++) {
        g_autofree char *other = ds_text_key(ds_table_heading(table, i));
        if (g_str_equal(key, other) && alike >= 0)
            return -1;
        alike = g_str_equal(key, other) && !strpbrk(wanted, "([") ? i : alike;
    }
    return column >= 0 ? column : alike;
}

DsColumn ds_choice_role(const char *choice) {
    g_autofree char *name = g_utf8_make_valid(choice, (gssize)strcspn(choice, "="));
    DsClaim claim = ds_heading_claim(name);
    return strchr(choice, '=') && claim.strength >= DS_CLAIM_KNOWN ? claim.role : DS_N_COLUMNS;
}

const DsUnit *ds_table_unit(const DsTable *table, DsColumn role) {
    const DsUnit *unit = ds_unit_in(ds_table_cell(table, table->header.units_row, role), ds_column_quantity(role));
    return unit ? unit : ds_unit_in(ds_table_cell(table, table->header.row, role), ds_column_quantity(role));
}

char *ds_table_column_name(const DsTable *table, int column) {
    const char *heading = ds_table_heading(table, column);
    if (!*heading)
        return g_strdup_printf("%d", column + 1);
    g_autofree char *cut = g_strdup_printf(_("“%.60s”"), heading);
    return g_strdelimit(g_utf8_make_valid(cut, -1), "\n\t", ' ');
}

bool ds_table_any(const DsTable *table, int column, bool (*test)(const char *cell)) {
    int end = MIN(ds_sheet_height(table->sheet), 2 * DS_MAX_CUSTOMERS);
    const char *previous = "";
    for (int row = table->header.first_row; column >= 0 && row < end; row++) {
        const char *cell = ds_sheet_cell(table->sheet, row, column);
        if (*cell && !g_str_equal(cell, previous) && test(cell))
            return true;
        previous = cell;
    }
    return false;
}

bool ds_table_has_positions(const DsTable *table) {
    for (DsColumn role = DS_COLUMN_POSITION; role <= DS_COLUMN_LON_LAT; role++)
        if (ds_table_has(table, role))
            return true;
    return (ds_table_has(table, DS_COLUMN_X) && ds_table_has(table, DS_COLUMN_Y)) ||
           (ds_table_has(table, DS_COLUMN_LON) && ds_table_has(table, DS_COLUMN_LAT));
}
