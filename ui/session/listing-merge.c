#include "session/listing-merge.h"

#define COPY_PRECISION 1e-14 /* a copy has 15 digits */

enum { SEVERAL = -1 };

typedef struct {
    const DsListing *listing;
    DsInstance *edited;
    char **headings;
    int *columns; /* the listing's for each heading, or -1 */
    int key_at;
    DsCell key;
    GHashTable *by_key, *by_name;
    bool *is_met; /* by node */
    int changes[DS_MOST_LIST_COLUMNS];
} Merge;

static int column_headed(const DsListing *listing, const char *heading) {
    g_autofree char *wanted = ds_search_key(heading);
    for (int column = 0; column < listing->n_columns; column++) {
        g_autofree char *own = ds_search_key(ds_listing_heading(listing, listing->columns[column]));
        if (g_str_equal(own, wanted))
            return column;
    }
    return -1;
}

static int place_of_heading(const DsListing *listing, char **headings, DsCell cell) {
    for (int at = 0; headings[at]; at++) {
        int column = column_headed(listing, headings[at]);
        if (column >= 0 && listing->columns[column] == cell)
            return at;
    }
    return -1;
}

int ds_listing_merge_key(const DsListing *listing, const GPtrArray *block, DsCell *key) {
    static const DsCell keys[] = {DS_CELL_NUMBER, DS_CELL_ID, DS_CELL_NAME};
    int at = -1;
    for (size_t i = 0; block->len > 1 && at < 0 && i < G_N_ELEMENTS(keys); i++) {
        *key = keys[i];
        at = place_of_heading(listing, block->pdata[0], *key);
    }
    for (int column = 0; at >= 0 && column < listing->n_columns; column++) {
        DsCell cell = listing->columns[column];
        if (cell != *key && ds_cell_is_editable(cell) && place_of_heading(listing, block->pdata[0], cell) >= 0)
            return at;
    }
    return -1;
}

/* From a text to its node + 1, or SEVERAL. */
static GHashTable *index_rows(const DsListing *listing, DsCell cell) {
    GHashTable *nodes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (int row = 0; row < listing->n_rows; row++) {
        g_autofree char *text = ds_listing_text(listing, listing->items[row], cell);
        char *key = ds_search_key(text);
        g_hash_table_insert(nodes, key,
                            GINT_TO_POINTER(g_hash_table_contains(nodes, key) ? SEVERAL : listing->items[row] + 1));
    }
    g_hash_table_remove(nodes, "");
    return nodes;
}

static int look_up(GHashTable *nodes, const char *text) {
    g_autofree char *key = ds_search_key(text);
    return GPOINTER_TO_INT(g_hash_table_lookup(nodes, key));
}

static bool find_place(Merge *merge, char **cells, int *node, GError **error) {
    const char *text = merge->key_at < (int)g_strv_length(cells) ? cells[merge->key_at] : "";
    int found = look_up(merge->by_key, text);
    if (found <= 0)
        return ds_fail(error, 0,
                       found == SEVERAL ? _("Several rows of the table have “%s” under “%s”.")
                                        : _("No row of the table has “%s” under “%s”."),
                       text, merge->headings[merge->key_at]);
    *node = found - 1;
    if (merge->is_met[*node])
        return ds_fail(error, 0, _("“%s” has come before."), text);
    merge->is_met[*node] = true;
    return true;
}

static bool is_as_shown(const DsListing *listing, int node, DsCell cell, const char *text) {
    if (ds_cell_is_text(cell)) {
        g_autofree char *shown = ds_listing_text(listing, node, cell);
        return g_str_equal(g_strstrip(shown), text);
    }
    double value = ds_listing_value(listing, node, cell);
    return isinf(value) ? !*text : fabs(ds_typed_number(text, NULL) - value) <= COPY_PRECISION * fabs(value);
}

static bool merge_cell(Merge *merge, int node, int column, const char *text, GError **error) {
    DsCell cell = merge->listing->columns[column];
    if (cell == merge->key || !ds_cell_is_editable(cell) || is_as_shown(merge->listing, node, cell, text))
        return true;
    /* Numbers shift when places are removed, and another table has its own. */
    int namesake = cell == DS_CELL_NAME && merge->key == DS_CELL_NUMBER ? look_up(merge->by_name, text) : 0;
    if (namesake > 0 && namesake != node + 1)
        return ds_fail(error, 0, _("“%s” has another number here. Leave out the column “#”."), text);
    merge->changes[column]++;
    return ds_cell_write(merge->edited, node, cell, text, error);
}

static bool merge_row(Merge *merge, char **cells, GError **error) {
    g_autofree char *all = g_strjoinv("", cells);
    int node = 0;
    if (!*all || !find_place(merge, cells, &node, error))
        return !*all;
    int width = (int)g_strv_length(merge->headings);
    for (int at = 0; cells[at]; at++) {
        int column = at < width ? merge->columns[at] : -1;
        if (column < 0 && *cells[at])
            return ds_fail(error, 0, _("“%s” is under no heading of this table."), cells[at]);
        if (column >= 0 && !merge_cell(merge, node, column, cells[at], error))
            return false;
    }
    return true;
}

static bool find_columns(Merge *merge, GError **error) {
    for (int at = 0; merge->headings[at]; at++) {
        int column = merge->columns[at] = column_headed(merge->listing, merge->headings[at]);
        if (column < 0 && *merge->headings[at])
            return ds_fail(error, 0, _("This table has no column “%s”."), merge->headings[at]);
        if (column >= 0 && place_of_heading(merge->listing, merge->headings, merge->listing->columns[column]) != at)
            return ds_fail(error, 0, _("“%s” has come before."), merge->headings[at]);
    }
    return true;
}

static char *tell_changes(const Merge *merge) {
    g_autoptr(GString) counts = g_string_new(NULL);
    for (int column = 0; column < merge->listing->n_columns; column++)
        if (merge->changes[column] > 0)
            g_string_append_printf(counts, "%s%s %d", counts->len > 0 ? ", " : "",
                                   ds_listing_heading(merge->listing, merge->listing->columns[column]),
                                   merge->changes[column]);
    if (counts->len == 0)
        return g_strdup(_("All that can be edited is already as on the clipboard."));
    return g_strdup_printf(_("Rows were matched by “%s”. Values changed: %s."), merge->headings[merge->key_at],
                           counts->str);
}

char *ds_listing_merge(const DsListing *listing, const GPtrArray *block, int heading_line, DsInstance *edited,
                       GError **error) {
    DsCell key = DS_CELL_NUMBER;
    int key_at = ds_listing_merge_key(listing, block, &key);
    g_autoptr(GHashTable) by_key = index_rows(listing, key);
    g_autoptr(GHashTable) by_name = index_rows(listing, DS_CELL_NAME);
    g_autofree int *columns = g_new0(int, g_strv_length(block->pdata[0]) + 1);
    g_autofree bool *is_met = g_new0(bool, edited->n_nodes + 1);
    Merge merge = {listing, edited, block->pdata[0], columns, key_at, key, by_key, by_name, is_met};
    if (!find_columns(&merge, error))
        return NULL;
    for (guint i = 1; i < block->len; i++)
        if (!merge_row(&merge, block->pdata[i], error)) {
            g_prefix_error(error, _("Row %d of the clipboard: "), (int)i + heading_line);
            return NULL;
        }
    return tell_changes(&merge);
}
