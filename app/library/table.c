/* Tables of texts and numbers, in which the library takes and gives data. */
#include "library/private.h"

typedef struct {
    const char *text; /* NULL for a number or an empty cell */
    double number;    /* NAN for a text or an empty cell */
} Cell;

struct DepotscopeTable {
    GArray *cells;
    GArray *starts; /* the index of each row's first cell, and then that of the row being written */
    GStringChunk *texts;
    int columns;
};

DepotscopeTable *depotscope_table_new(void) {
    enum { TEXT_BLOCK_BYTES = 1024 };
    DepotscopeTable *table = g_new(DepotscopeTable, 1);
    *table = (DepotscopeTable){g_array_new(FALSE, FALSE, sizeof(Cell)), g_array_new(FALSE, TRUE, sizeof(guint)),
                               g_string_chunk_new(TEXT_BLOCK_BYTES)};
    g_array_set_size(table->starts, 1);
    return table;
}

void depotscope_table_free(DepotscopeTable *table) {
    if (!table)
        return;
    g_array_unref(table->cells);
    g_array_unref(table->starts);
    g_string_chunk_free(table->texts);
    g_free(table);
}

void depotscope_table_add_text(DepotscopeTable *table, const char *text) {
    g_autofree char *valid = text ? g_utf8_make_valid(text, -1) : NULL;
    Cell cell = {valid ? g_string_chunk_insert(table->texts, valid) : NULL, NAN};
    g_array_append_val(table->cells, cell);
}

void ds_cells_add_number(DepotscopeTable *table, double number) {
    Cell cell = {NULL, number};
    g_array_append_val(table->cells, cell);
}

void depotscope_table_add_numbers(DepotscopeTable *table, const double *numbers, int count) {
    for (int i = 0; i < count; i++)
        ds_cells_add_number(table, numbers[i]);
}

void ds_cells_add_headings(DepotscopeTable *table, const char *headings) {
    g_auto(GStrv) words = g_strsplit(headings, " ", -1);
    for (char **word = words; *word; word++)
        depotscope_table_add_text(table, *word);
}

static int row_length(const DepotscopeTable *table, int row) {
    return (int)(g_array_index(table->starts, guint, row + 1) - g_array_index(table->starts, guint, row));
}

void depotscope_table_end_row(DepotscopeTable *table) {
    g_array_append_val(table->starts, table->cells->len);
    table->columns = MAX(table->columns, row_length(table, depotscope_table_rows(table) - 1));
}

int depotscope_table_rows(const DepotscopeTable *table) {
    return (int)table->starts->len - 1;
}

int depotscope_table_columns(const DepotscopeTable *table) {
    return table->columns;
}

static Cell cell_at(const DepotscopeTable *table, int row, int column) {
    if (row < 0 || row >= depotscope_table_rows(table) || column < 0 || column >= row_length(table, row))
        return (Cell){NULL, NAN};
    return g_array_index(table->cells, Cell, g_array_index(table->starts, guint, row) + column);
}

const char *depotscope_table_text(const DepotscopeTable *table, int row, int column) {
    return cell_at(table, row, column).text;
}

double depotscope_table_number(const DepotscopeTable *table, int row, int column) {
    return cell_at(table, row, column).number;
}

int depotscope_table_find(const DepotscopeTable *table, const char *heading) {
    for (int column = 0; column < table->columns; column++)
        if (g_strcmp0(depotscope_table_text(table, 0, column), heading) == 0)
            return column;
    return -1;
}

DepotscopeTable *ds_cells_of_messages(const char *const *texts, guint count) {
    DepotscopeTable *table = depotscope_table_new();
    depotscope_table_add_text(table, "message");
    depotscope_table_end_row(table);
    for (guint i = 0; i < count; i++) {
        depotscope_table_add_text(table, texts[i]);
        depotscope_table_end_row(table);
    }
    return table;
}

static bool put_cell(DsSheet *sheet, int column, Cell cell, GError **error) {
    if (cell.text) {
        g_autofree char *trimmed = g_strstrip(g_strdup(cell.text));
        return ds_sheet_put(sheet, column, 1, trimmed, false, error);
    }
    return isnan(cell.number) ||
           ds_sheet_put(sheet, column, 1, ds_exact(cell.number).text, isfinite(cell.number), error);
}

DsSheet *ds_cells_to_sheet(const DepotscopeTable *table, const char *name, GError **error) {
    g_autoptr(DsSheet) sheet = ds_sheet_new(name);
    for (int row = 0; row < depotscope_table_rows(table); row++) {
        for (int column = 0; column < row_length(table, row); column++)
            if (!put_cell(sheet, column, cell_at(table, row, column), error))
                return NULL;
        if (!ds_sheet_end_row(sheet, row + 1, 1, row_length(table, row), error))
            return NULL;
    }
    return g_steal_pointer(&sheet);
}
