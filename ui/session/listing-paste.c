#include "session/listing-paste.h"

#include "formats/csv.h"
#include "session/listing-merge.h"
#include "session/selection.h"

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

/* The nodes that the block's rows go to: those selected if they are several, and otherwise those from `row` down. */
static GArray *find_targets(const DsListing *listing, const DsSession *session, int row, int column,
                            const GPtrArray *block, GError **error) {
    g_autoptr(GArray) nodes = g_array_new(FALSE, FALSE, sizeof(int));
    int height = (int)block->len;
    for (int i = 0; i < listing->n_rows; i++)
        if (ds_session_is_selected(session, listing->items[i]))
            g_array_append_val(nodes, listing->items[i]);
    bool fills = height == 1 && g_strv_length(block->pdata[0]) == 1 && ds_cell_is_shared(listing->columns[column]);
    if (nodes->len > 1 && (fills || nodes->len == block->len))
        return g_steal_pointer(&nodes);
    if (nodes->len > 1)
        ds_fail(error, 0, _("%d rows are selected, and the clipboard has %d. Select as many, or only the first."),
                (int)nodes->len, height);
    else if (height > listing->n_rows - row)
        ds_fail(error, 0, _("The clipboard has %d rows, and the table %d from here down."), height,
                listing->n_rows - row);
    else
        return g_array_append_vals(g_array_set_size(g_steal_pointer(&nodes), 0), listing->items + row, height);
    return NULL;
}

static bool has_room(const DsListing *listing, int column, const GPtrArray *block, GError **error) {
    if (block->len == 0)
        return ds_fail(error, 0, _("The clipboard has no text."));
    for (guint i = 0; i < block->len; i++)
        for (int at = column; ((char **)block->pdata[i])[at - column]; at++) {
            if (at >= listing->n_columns)
                return ds_fail(error, 0, _("The cells would reach past the last column."));
            if (!ds_cell_is_editable(listing->columns[at]))
                return ds_fail(error, 0,
                               _("The cells would reach “%s”, which cannot be edited. Copy their headings too."),
                               ds_listing_heading(listing, listing->columns[at]));
        }
    return true;
}

static char *lay_over(const DsListing *listing, const GArray *nodes, int column, const GPtrArray *block,
                      DsInstance *edited, GError **error) {
    int count = 0;
    bool lifts_limit = false;
    for (guint i = 0; i < nodes->len; i++) {
        char **cells = block->pdata[i % block->len];
        for (int j = 0; cells[j]; j++, count++) {
            DsCell cell = listing->columns[column + j];
            lifts_limit |= !*cells[j] && ds_cell_is_limit(cell);
            if (ds_cell_write(edited, g_array_index(nodes, int, i), cell, cells[j], error))
                continue;
            if (block->len > 1)
                g_prefix_error(error, _("Row %d of the clipboard: "), (int)i + 1);
            return NULL;
        }
    }
    g_autofree char *news =
        g_strdup_printf(dngettext(GETTEXT_PACKAGE, "Pasted %d value.", "Pasted %d values.", count), count);
    return g_strjoin(" ", news, lifts_limit ? _("An empty cell was taken for no limit.") : NULL, NULL);
}

char *ds_listing_paste(const DsListing *listing, const DsSession *session, int row, int column, const char *text,
                       DsInstance *edited, GError **error) {
    g_autoptr(GPtrArray) block = read_block(text, error);
    DsCell key = DS_CELL_NUMBER;
    if (block && ds_listing_merge_key(listing, block, &key) >= 0)
        return ds_listing_merge(listing, block, edited, error);
    if (!block || !has_room(listing, column, block, error))
        return NULL;
    g_autoptr(GArray) nodes = find_targets(listing, session, row, column, block, error);
    return nodes ? lay_over(listing, nodes, column, block, edited, error) : NULL;
}

bool ds_listing_is_own_copy(const DsListing *listing, const char *text) {
    g_autoptr(GPtrArray) block = read_block(text, NULL);
    DsCell key = DS_CELL_NUMBER;
    return block && ds_listing_merge_key(listing, block, &key) >= 0 && key == DS_CELL_NUMBER;
}
