#include "analysis/plans/comparison.h"
#include "io/text/csv.h"
#include "io/text/text.h"
#include "session/view/viewing.h"
#include "window/tables/listing-merge.h"
#include "window/tables/listing-text.h"

/* Of GStrvs. An empty row is kept, or those under it would move up; but not at the end. */
static GPtrArray *split_block(const char *text, char separator, GError **error) {
    g_autoptr(GPtrArray) block = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    g_auto(DsCsv) csv = ds_csv_begin(text, separator);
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

/* A spreadsheet parts cells with tabs. Other marks count only between the listing's headings. */
static GPtrArray *read_block(const DsListing *listing, const char *pasted, GError **error) {
    g_autofree char *text = ds_text_clean(g_strdup(pasted));
    DsCell key = DS_CELL_NUMBER;
    for (const char *separator = ";,"; *separator; separator++) {
        g_autoptr(GPtrArray) block = split_block(text, *separator, NULL);
        if (block && ds_listing_merge_key(listing, block, &key) >= 0)
            return g_steal_pointer(&block);
    }
    return split_block(text, '\t', error);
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
                               _("The cells would reach “%s”, which cannot be edited. To skip columns, give the cells "
                                 "this table's own headings."),
                               ds_listing_heading(listing, listing->columns[at]));
        }
    return true;
}

/* Misspelt names look like new ones, so renaming is told. */
static char *tell_pasted(const DsInstance *before, const DsInstance *after, int count, bool lifts_limit) {
    GString *news = g_string_new(NULL);
    g_string_printf(news, dngettext(GETTEXT_PACKAGE, "Pasted %d value.", "Pasted %d values.", count), count);
    for (int i = 0; i < before->n_nodes; i++)
        if (g_strcmp0(before->nodes[i].name, after->nodes[i].name) != 0) {
            g_string_append_printf(news, _(" Places were renamed, such as %s to %s."), ds_node_name(before, i).text,
                                   ds_node_name(after, i).text);
            break;
        }
    if (lifts_limit)
        ds_add_sentence(news, _("An empty cell was taken for no limit."));
    return g_string_free(news, FALSE);
}

static char *lay_over(const DsListing *listing, const GArray *nodes, int column, const GPtrArray *block, int first_line,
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
                g_prefix_error(error, _("Row %d of the clipboard: "), (int)i + first_line);
            return NULL;
        }
    }
    return tell_pasted(listing->instance, edited, count, lifts_limit);
}

static char *key_of(const DsListing *listing, int node, int column) {
    g_autofree char *text = ds_listing_text(listing, node, listing->columns[column]);
    return ds_search_key(text);
}

/* A name or id that would go to one place and is another's, or NULL. Rows in another order than the table's would look
 * right, with every town at another's position. */
static const char *find_misplaced(const DsListing *listing, const GArray *nodes, int column, const GPtrArray *block) {
    const DsInstance *instance = listing->instance;
    bool of_depots = listing->kind == DS_LIST_DEPOTS;
    for (int at = column; at < listing->n_columns; at++) {
        if (listing->columns[at] != DS_CELL_NAME && listing->columns[at] != DS_CELL_ID)
            continue;
        g_autoptr(GHashTable) taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
        for (int i = of_depots ? 0 : instance->n_depots; i < (of_depots ? instance->n_depots : instance->n_nodes); i++)
            g_hash_table_add(taken, key_of(listing, i, at));
        for (guint i = 0; i < block->len; i++) {
            char **cells = block->pdata[i];
            const char *label = at - column < (int)g_strv_length(cells) ? cells[at - column] : "";
            g_autofree char *key = ds_search_key(label);
            g_autofree char *own = key_of(listing, g_array_index(nodes, int, i), at);
            if (*label && !g_str_equal(key, own) && g_hash_table_contains(taken, key))
                return label;
        }
    }
    return NULL;
}

/* Whether the first row has the headings from that column on. */
static bool has_headings_from(const DsListing *listing, int column, const GPtrArray *block) {
    char **cells = block->len > 1 ? block->pdata[0] : NULL;
    bool same = cells && *cells;
    for (int i = 0; same && cells[i]; i++) {
        if (column + i >= listing->n_columns)
            return false;
        g_autofree char *title = ds_listing_title(listing, listing->columns[column + i]);
        same = g_str_equal(cells[i], title) ||
               g_str_equal(cells[i], ds_listing_heading(listing, listing->columns[column + i]));
    }
    return same;
}

static char *merge_from(const DsListing *listing, int column, GPtrArray *block, DsInstance *edited, GError **error) {
    char **headings = g_new0(char *, listing->n_columns + 1);
    for (int at = column; at < listing->n_columns; at++)
        headings[at - column] = g_strdup(ds_listing_heading(listing, listing->columns[at]));
    /* Or the id would be the key of rows that have none. */
    if (listing->columns[listing->n_columns - 1] == DS_CELL_ID && column > 0)
        g_clear_pointer(&headings[listing->n_columns - 1 - column], g_free);
    g_ptr_array_insert(block, 0, headings);
    return ds_listing_merge(listing, block, 0, edited, error);
}

/* Whether it begins with the number and the name of a listed place. */
static bool has_own_rows(const DsListing *listing, const GPtrArray *block) {
    char **cells = block->len > 0 ? block->pdata[0] : NULL;
    for (int row = 0; cells && g_strv_length(cells) > 2 && row < listing->n_rows; row++) {
        g_autofree char *number = ds_listing_text(listing, listing->items[row], DS_CELL_NUMBER);
        g_autofree char *name = ds_listing_text(listing, listing->items[row], DS_CELL_NAME);
        if (g_str_equal(number, cells[0]))
            return g_str_equal(name, cells[1]);
    }
    return false;
}

char *ds_listing_paste(const DsListing *listing, const DsSession *session, int row, int column, const char *text,
                       DsInstance *edited, GError **error) {
    g_autoptr(GPtrArray) block = read_block(listing, text, error);
    DsCell key = DS_CELL_NUMBER;
    if (!block)
        return NULL;
    if (ds_listing_merge_key(listing, block, &key) >= 0)
        return ds_listing_merge(listing, block, 1, edited, error);
    if (has_own_rows(listing, block) && column == 0)
        return merge_from(listing, 0, block, edited, error);
    bool has_headings = has_headings_from(listing, column, block);
    if (has_headings)
        g_ptr_array_remove_index(block, 0);
    g_autoptr(GArray) nodes =
        has_room(listing, column, block, error) ? find_targets(listing, session, row, column, block, error) : NULL;
    if (!nodes)
        return NULL;
    bool is_wide = g_strv_length(block->pdata[0]) > 1;
    const char *misplaced = block->len > 1 || is_wide ? find_misplaced(listing, nodes, column, block) : NULL;
    if (!misplaced)
        return lay_over(listing, nodes, column, block, 1 + has_headings, edited, error);
    if (is_wide && listing->columns[column] == DS_CELL_NAME)
        return merge_from(listing, column, block, edited, error);
    ds_fail(error, 0, _("“%s” belongs to another row. Are the rows in the table's order?"), misplaced);
    return NULL;
}

bool ds_listing_is_own_copy(const DsListing *listing, const char *text) {
    g_autoptr(GPtrArray) block = read_block(listing, text, NULL);
    DsCell key = DS_CELL_NUMBER;
    return block &&
           (has_own_rows(listing, block) || (ds_listing_merge_key(listing, block, &key) >= 0 && key == DS_CELL_NUMBER));
}
