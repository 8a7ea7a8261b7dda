#include "session/listing-paste.h"

#include "formats/csv.h"

/* Of GStrvs. An empty row is kept, or those under it would move up; but not at the end. */
static GPtrArray *read_block(const char *text, GError **error) {
    g_autoptr(GPtrArray) block = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    g_auto(DsCsv) csv = ds_csv_begin(text, '\t');
    int kept = 1;
    while (*csv.rest) {
        if (!ds_csv_next_line(&csv, error))
            return NULL;
        char **cells = g_new0(char *, csv.written + 1);
        g_ptr_array_add(block, cells);
        for (int i = 0; i < csv.written; i++) {
            cells[i] = g_strdup(ds_csv_text(&csv, i));
            kept = *cells[i] ? (int)block->len : kept;
        }
    }
    g_ptr_array_set_size(block, MIN(kept, (int)block->len));
    return g_steal_pointer(&block);
}

static bool has_room(const DsListing *listing, int row, int column, const GPtrArray *block, GError **error) {
    if (block->len == 0)
        return ds_fail(error, 0, _("The clipboard has no text."));
    if ((int)block->len > listing->n_rows - row)
        return ds_fail(error, 0, _("The clipboard has %d rows, and the table %d from here down."), (int)block->len,
                       listing->n_rows - row);
    for (guint i = 0; i < block->len; i++)
        for (int at = column; ((char **)block->pdata[i])[at - column]; at++) {
            if (at >= listing->n_columns)
                return ds_fail(error, 0, _("The cells would reach past the last column."));
            if (!ds_cell_is_editable(listing->columns[at]))
                return ds_fail(error, 0, _("The cells would reach “%s”, which cannot be edited here."),
                               ds_listing_heading(listing, listing->columns[at]));
        }
    return true;
}

int ds_listing_paste(const DsListing *listing, const DsSession *session, int row, int column, const char *text,
                     DsInstance *edited, GError **error) {
    g_autoptr(GPtrArray) block = read_block(text, error);
    if (!block || !has_room(listing, row, column, block, error))
        return 0;
    char **first = block->pdata[0];
    if (block->len == 1 && !first[1])
        return ds_cell_write_selected(edited, session, listing->items[row], listing->columns[column], *first, error);
    int count = 0;
    for (int i = 0; i < (int)block->len; i++) {
        char **cells = block->pdata[i];
        for (int j = 0; cells[j]; j++, count++)
            if (!ds_cell_write(edited, listing->items[row + i], listing->columns[column + j], cells[j], error)) {
                g_prefix_error(error, _("Row %d of the clipboard: "), i + 1);
                return 0;
            }
    }
    return count;
}
