#include "io/import/table.h"

#include "io/text/measures.h"
#include "io/text/text.h"

typedef struct {
    int row, column;
} Cell;

static void free_mark(gpointer mark) {
    g_free(((DsRowMark *)mark)->text);
    g_free(mark);
}

/* For a table whose members were copied from another, or are still to be made. */
static DsTable *own_members(DsTable *table) {
    table->title = g_strdup(table->title);
    table->stem = g_strdup(table->stem);
    table->rival_sheet = g_strdup(table->rival_sheet);
    ds_sheet_ref(table->original);
    ds_sheet_ref(table->sheet);
    table->statuses = g_new0(guint8, ds_sheet_height(table->sheet) + 1);
    table->types = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    table->corrected = g_array_new(FALSE, FALSE, sizeof(Cell));
    table->marks = g_hash_table_new_full(g_int_hash, g_int_equal, NULL, free_mark);
    return table;
}

DsTable *ds_table_new(const DsSheet *sheet, const char *title, const char *stem, const DsReadOptions *options) {
    DsTable table = {(char *)title,    (char *)stem,   (DsSheet *)sheet,
                     (DsSheet *)sheet, DS_USE_NOTHING, .header = ds_find_header(sheet, options)};
    for (DsRole role = 0; role < DS_N_ROLES; role++)
        ds_table_assign(&table, role, -1, DS_CLAIM_NONE);
    return own_members(g_memdup2(&table, sizeof table));
}

static void copy_type(gpointer word, gpointer type, gpointer table) {
    ds_table_name_type(table, word, *(DsRowType *)type);
}

DsTable *ds_table_copy(const DsTable *table) {
    DsTable *copy = own_members(g_memdup2(table, sizeof *table));
    memcpy(copy->statuses, table->statuses, ds_sheet_height(table->sheet));
    g_hash_table_foreach(table->types, copy_type, copy);
    g_array_append_vals(copy->corrected, table->corrected->data, table->corrected->len);
    return copy;
}

void ds_table_free(DsTable *table) {
    g_free(table->title);
    g_free(table->stem);
    g_free(table->rival_sheet);
    ds_sheet_unref(table->original);
    ds_sheet_unref(table->sheet);
    g_free(table->statuses);
    g_hash_table_unref(table->types);
    g_array_unref(table->corrected);
    g_hash_table_unref(table->marks);
    g_free(table);
}

void ds_table_set_sheet(DsTable *table, const DsSheet *sheet) {
    g_autoptr(DsSheet) old = table->sheet;
    table->sheet = ds_sheet_ref(sheet);
    if (old == sheet)
        return;
    g_free(table->statuses);
    table->statuses = g_new0(guint8, ds_sheet_height(sheet) + 1);
}

void ds_table_assign(DsTable *table, DsRole role, int column, DsStrength strength) {
    table->at[role] = column;
    table->rival[role] = table->companion[role] = -1;
    table->strength[role] = strength;
}

DsRole ds_table_role_of(const DsTable *table, int column) {
    DsRole role = 0;
    while (role < DS_N_ROLES && table->at[role] != column)
        role++;
    return role;
}

DsRole ds_table_companion_of(const DsTable *table, int column) {
    DsRole role = 0;
    while (role < DS_N_ROLES && table->companion[role] != column)
        role++;
    return role;
}

int ds_table_find_heading(const DsTable *table, const char *wanted, int from) {
    for (int column = from; column < ds_table_width(table); column++)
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
    for (int i = 0; column < 0 && *key && i < ds_table_width(table); i++) {
        g_autofree char *other = ds_text_key(ds_table_heading(table, i));
        if (g_str_equal(key, other) && alike >= 0)
            return -1;
        alike = g_str_equal(key, other) && !strpbrk(wanted, "([") ? i : alike;
    }
    return column >= 0 ? column : alike;
}

DsFigure ds_table_units(const DsTable *table, DsRole role) {
    DsQuantity quantity = ds_role_quantity(role);
    DsQuantity per = ds_role_info(role)->per;
    DsFigure below = ds_units_in(ds_table_cell(table, table->header.units_row, role), quantity, per);
    DsFigure heading = ds_units_in(ds_table_cell(table, table->header.row, role), quantity, per);
    return (DsFigure){1, below.unit ? below.unit : heading.unit, below.per ? below.per : heading.per};
}

char *ds_table_column_name(const DsTable *table, int column) {
    const char *heading = ds_table_heading(table, column);
    if (!*heading)
        return g_strdup_printf("%d", column + 1);
    g_autofree char *cut = g_strdup_printf(_("“%.60s”"), heading);
    return g_strdelimit(g_utf8_make_valid(cut, -1), "\n\t", ' ');
}

char *ds_table_name_columns(const DsTable *table, bool (*test)(const DsTable *, int column), int most) {
    GString *names = g_string_new(NULL);
    for (int column = 0, count = 0; column < table->sheet->width && count <= most; column++) {
        if (!test(table, column))
            continue;
        g_autofree char *name = ++count > most ? g_strdup("…") : ds_table_column_name(table, column);
        g_string_append_printf(names, count > 1 ? ", %s" : "%s", name);
    }
    return g_string_free(names, names->len == 0);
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
    for (DsRole role = DS_ROLE_POSITION; role <= DS_ROLE_LON_LAT; role++)
        if (ds_table_has(table, role))
            return true;
    return (ds_table_has(table, DS_ROLE_X) && ds_table_has(table, DS_ROLE_Y)) ||
           (ds_table_has(table, DS_ROLE_LON) && ds_table_has(table, DS_ROLE_LAT));
}

bool ds_table_states_positions(const DsTable *table) {
    for (DsRole role = DS_FIRST_POSITION_ROLE; role <= DS_LAST_POSITION_ROLE; role++)
        if (table->strength[role] == DS_CLAIM_SUGGESTED)
            return false;
    return ds_table_has_positions(table);
}

char *ds_table_describe(const DsTable *table) {
    static const char *const titles[] = {N_("Columns"), N_("Customers' columns"), N_("Depots' columns"),
                                         N_("Vehicle's columns"), N_("Distances' columns")};
    g_autofree char *title = ds_sheet_title(table->sheet);
    GString *text = g_string_new(_(titles[table->use]));
    if (title)
        g_string_append_printf(text, " (%s)", title);
    g_string_append_c(text, ':');
    for (int column = 0; column < ds_table_width(table); column++) {
        DsRole role = ds_table_role_of(table, column);
        g_autofree char *name = ds_table_column_name(table, column);
        DsRole helped = ds_table_companion_of(table, column);
        g_string_append_printf(text, "\n  %s: ", name);
        if (ds_table_is_day(table, column))
            role = DS_ROLE_DEMAND;
        if (helped != DS_N_ROLES)
            g_string_append_printf(text, _("goes with %s"), ds_role_heading(helped));
        else
            g_string_append(text, role == DS_N_ROLES ? _("not used") : ds_role_heading(role));
    }
    return g_string_free(text, FALSE);
}

bool ds_table_is_corrected(const DsTable *table, int row, int column) {
    for (guint i = 0; i < table->corrected->len; i++) {
        Cell cell = g_array_index(table->corrected, Cell, i);
        if (cell.row == row && (column < 0 || cell.column == column))
            return true;
    }
    return false;
}

/* Changes a copy of the sheet, since copies of the table share it. */
static void set_cell(DsTable *table, Cell cell, const char *text, bool exact) {
    g_autoptr(DsSheet) old = table->sheet;
    table->sheet = ds_sheet_copy(old);
    if (table->original == old) {
        ds_sheet_unref(table->original);
        table->original = ds_sheet_ref(table->sheet);
    }
    ds_sheet_set(table->sheet, cell.row, cell.column, text, exact);
    if (!ds_table_is_corrected(table, cell.row, cell.column))
        g_array_append_val(table->corrected, cell);
}

void ds_table_correct(DsTable *table, int row, int column, const char *text) {
    g_autofree char *clean = g_strstrip(ds_text_clean(g_strdup(text)));
    if (!g_str_equal(clean, ds_sheet_cell(table->sheet, row, column)))
        set_cell(table, (Cell){row, column}, clean, false);
}

void ds_table_swap_position(DsTable *table, int row) {
    g_autoptr(DsSheet) old = ds_sheet_ref(table->sheet);
    const int columns[] = {table->at[DS_ROLE_LAT], table->at[DS_ROLE_LON]};
    for (int i = 0; i < 2; i++)
        set_cell(table, (Cell){row, columns[i]}, ds_sheet_cell(old, row, columns[!i]),
                 ds_sheet_is_exact(old, row, columns[!i]));
}

void ds_table_leave_out(DsTable *table, int row, bool left_out) {
    table->statuses[row] = left_out ? DS_STATUS_LEFT_OUT : DS_STATUS_PASSED_OVER;
}

void ds_table_name_type(DsTable *table, const char *word, DsRowType type) {
    g_hash_table_insert(table->types, g_strdup(word), g_memdup2(&type, sizeof type));
}

void ds_table_add_mark(DsTable *table, DsRowMark mark) {
    DsRowMark *own = g_memdup2(&mark, sizeof mark);
    if (ds_table_mark(table, mark.row))
        free_mark(own);
    else
        g_hash_table_insert(table->marks, &own->row, own);
}

const DsRowMark *ds_table_mark(const DsTable *table, int row) {
    return g_hash_table_lookup(table->marks, &row);
}

bool ds_table_marks_cell(const DsTable *table, const DsRowMark *mark, int column) {
    if (!mark || mark->column < 0)
        return false;
    return mark->column == column || (ds_role_is_position(ds_table_role_of(table, mark->column)) &&
                                      ds_role_is_position(ds_table_role_of(table, column)));
}

int ds_table_count(const DsTable *table, DsRowStatus status) {
    int count = 0;
    for (int row = table->header.first_row; row < ds_sheet_height(table->sheet); row++)
        count += ds_table_status(table, row) == status;
    return count;
}
