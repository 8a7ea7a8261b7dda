#include "io/matrix/crop.h"

#include "io/import/account.h"
#include "io/matrix/matrix.h"

/* How far down the header may be, and how many rows show which column has the names. */
enum { MOST_ROWS_ABOVE = 5, ROWS_SAMPLED = 8 };

static bool is_among(GHashTable *names, const char *cell) {
    g_autofree char *key = *cell ? ds_label_key(cell) : NULL;
    return key && g_hash_table_contains(names, key);
}

static GHashTable *names_along(const DsSheet *sheet, int row, int column, bool across) {
    GHashTable *names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (; row < ds_sheet_height(sheet) && column < sheet->width; row += !across, column += across)
        if (ds_is_filled(ds_sheet_cell(sheet, row, column)))
            g_hash_table_add(names, ds_label_key(ds_sheet_cell(sheet, row, column)));
    return names;
}

/* The header row and the column of names that have most words in common, which must be two or more. */
static bool find_edges(const DsSheet *sheet, int *top, int *side) {
    int most = 1;
    for (int header = 0; header < MOST_ROWS_ABOVE; header++) {
        g_autoptr(GHashTable) names = names_along(sheet, header, 0, true);
        for (int column = 0; g_hash_table_size(names) > 1 && column < sheet->width; column++) {
            int shared = 0;
            for (int row = header + 1; row <= header + ROWS_SAMPLED; row++)
                shared += ds_is_label_word(ds_sheet_cell(sheet, row, column)) &&
                          is_among(names, ds_sheet_cell(sheet, row, column));
            if (shared > most) {
                most = shared;
                *top = header;
                *side = column;
            }
        }
    }
    return most > 1;
}

static bool copy_row(const DsSheet *sheet, int row, const GArray *columns, DsSheet *square) {
    const DsSheetRow *cells = ds_sheet_row(sheet, row);
    int written = 0;
    for (int i = 0; i < (int)columns->len; i++) {
        int column = g_array_index(columns, int, i);
        written += column < cells->written;
        if (!ds_sheet_put(square, i, 1, ds_sheet_cell(sheet, row, column), ds_sheet_is_exact(sheet, row, column), NULL))
            return false;
    }
    return ds_sheet_end_row(square, cells->line, 1, written, NULL);
}

DsSheet *ds_crop_square(const DsSheet *sheet, const DsReadOptions *options) {
    int top = 0;
    int side = 0;
    /* A header that lacks the corner cell is shifted against its rows. */
    if (!find_edges(sheet, &top, &side) || ds_sheet_row(sheet, top)->written < sheet->width)
        return NULL;
    g_autoptr(GHashTable) top_names = names_along(sheet, top, 0, true);
    g_autoptr(GHashTable) side_names = names_along(sheet, top + 1, side, false);
    g_autoptr(GArray) columns = g_array_new(FALSE, FALSE, sizeof(int));
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(int));
    for (int column = 0; column < sheet->width; column++)
        if (column != side && is_among(side_names, ds_sheet_cell(sheet, top, column)))
            g_array_append_val(columns, column);
    for (int row = top + 1; row < ds_sheet_height(sheet); row++)
        if (is_among(top_names, ds_sheet_cell(sheet, row, side)))
            g_array_append_val(rows, row);
    int spare_rows = ds_sheet_height(sheet) - top - 1 - (int)rows->len;
    int spare_columns = sheet->width - 1 - (int)columns->len;
    bool shifted = is_among(side_names, ds_sheet_cell(sheet, top, side));
    if (shifted || (spare_rows + spare_columns + side == 0 && (top == 0 || ds_sheet_row(sheet, top - 1)->count == 1)))
        return NULL;
    g_autoptr(DsSheet) square = ds_sheet_new_like(sheet);
    square->caption = g_strjoin(" ", ds_sheet_label(sheet), top > 0 ? ds_sheet_cell(sheet, 0, 0) : NULL, NULL);
    g_array_prepend_val(columns, side);
    g_array_prepend_val(rows, top);
    for (guint i = 0; i < rows->len; i++)
        if (!copy_row(sheet, g_array_index(rows, int, i), columns, square))
            return NULL;
    if (spare_rows + spare_columns > 0)
        ds_sheet_remark(sheet, options,
                        _("Rows and columns whose names are not on both edges of the matrix are not used: %d and %d."),
                        spare_rows, spare_columns);
    return g_steal_pointer(&square);
}
