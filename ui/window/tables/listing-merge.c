#include "window/tables/listing-merge.h"

#include "analysis/plans/comparison.h"
#include "model/distance.h"

#define COPY_PRECISION 1e-14 /* a copy has 15 digits */

enum { SEVERAL = -1 };

typedef struct {
    const DsListing *listing;
    DsInstance *edited;
    char **headings;
    int *columns; /* the listing's for each heading, or -1 */
    int key_at;
    DsCell key;
    GHashTable *by_key, *by_name, *by_id;
    bool *is_met; /* by node */
    bool lifts_limit;
    int changes[DS_MOST_LIST_COLUMNS];
} Merge;

/* Or NULL. */
static const char *heading_in_files(const DsListing *listing, DsCell cell) {
    if (cell < DS_CELL_FIELD)
        return cell == DS_CELL_NAME ? "name" : cell == DS_CELL_ID ? "id" : NULL;
    DsField field = ds_cell_field(cell);
    if (ds_field_is_position(field) && ds_is_geographic(listing->instance))
        return field == DS_FIELD_X ? "lon" : "lat";
    return ds_field_info(field)->heading;
}

static int column_headed(const DsListing *listing, const char *heading) {
    g_autofree char *wanted = ds_search_key(heading);
    g_autofree char *joined = g_strdelimit(g_strdup(wanted), " ", '_');
    for (int column = 0; column < listing->n_columns; column++) {
        g_autofree char *own = ds_search_key(ds_listing_heading(listing, listing->columns[column]));
        g_autofree char *title = ds_listing_title(listing, listing->columns[column]);
        g_autofree char *with_unit = ds_search_key(title);
        if (g_str_equal(own, wanted) || g_str_equal(with_unit, wanted) ||
            g_strcmp0(heading_in_files(listing, listing->columns[column]), joined) == 0)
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
    bool is_label = ds_cell_is_text(cell) && merge->key == DS_CELL_NUMBER;
    int namesake = is_label ? look_up(cell == DS_CELL_ID ? merge->by_id : merge->by_name, text) : 0;
    if (namesake > 0 && namesake != node + 1)
        return ds_fail(error, 0, _("“%s” has another number here. Leave out the column “#”."), text);
    merge->changes[column]++;
    merge->lifts_limit |= !*text && ds_cell_is_limit(cell);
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
        if ((at >= width || !*merge->headings[at]) && *cells[at])
            return ds_fail(error, 0, _("“%s” is under no heading of this table."), cells[at]);
        if (column >= 0 && !merge_cell(merge, node, column, cells[at], error))
            return false;
    }
    return true;
}

static bool find_columns(Merge *merge, GError **error) {
    for (int at = 0; merge->headings[at]; at++) {
        int column = merge->columns[at] = column_headed(merge->listing, merge->headings[at]);
        if (column >= 0 && place_of_heading(merge->listing, merge->headings, merge->listing->columns[column]) != at)
            return ds_fail(error, 0, _("“%s” has come before."), merge->headings[at]);
    }
    return true;
}

static bool can_check_numbers(const Merge *merge, GError **error) {
    bool has_names = g_hash_table_size(merge->by_name) > 0, has_ids = g_hash_table_size(merge->by_id) > 0;
    return merge->key != DS_CELL_NUMBER || (!has_names && !has_ids) ||
           (has_names && place_of_heading(merge->listing, merge->headings, DS_CELL_NAME) >= 0) ||
           (has_ids && place_of_heading(merge->listing, merge->headings, DS_CELL_ID) >= 0) ||
           ds_fail(error, 0,
                   _("The numbers under “#” change when places are added or removed. Copy the names or ids too."));
}

static char *tell_changes(const Merge *merge) {
    g_autoptr(GString) counts = g_string_new(NULL);
    for (int column = 0; column < merge->listing->n_columns; column++)
        if (merge->changes[column] > 0)
            g_string_append_printf(g_string_append(counts, counts->len > 0 ? ", " : ""), _("%d under %s"),
                                   merge->changes[column],
                                   ds_listing_heading(merge->listing, merge->listing->columns[column]));
    if (counts->len == 0)
        return g_strdup(_("All that can be edited is already as on the clipboard."));
    return g_strdup_printf(_("Rows were matched by “%s”. Values changed: %s."), merge->headings[merge->key_at],
                           counts->str);
}

/* Or NULL. */
static char *tell_unused(const Merge *merge) {
    g_autoptr(GString) unused = g_string_new(NULL);
    for (int at = 0; merge->headings[at]; at++)
        if (merge->columns[at] < 0 && *merge->headings[at])
            g_string_append_printf(unused, "%s“%s”", unused->len > 0 ? ", " : "", merge->headings[at]);
    return unused->len > 0 ? g_strdup_printf(_("Not used: %s."), unused->str) : NULL;
}

char *ds_listing_merge(const DsListing *listing, const GPtrArray *block, int heading_line, DsInstance *edited,
                       GError **error) {
    DsCell key = DS_CELL_NUMBER;
    int key_at = ds_listing_merge_key(listing, block, &key);
    g_autoptr(GHashTable) by_key = index_rows(listing, key);
    g_autoptr(GHashTable) by_name = index_rows(listing, DS_CELL_NAME);
    g_autoptr(GHashTable) by_id = index_rows(listing, DS_CELL_ID);
    g_autofree int *columns = g_new0(int, g_strv_length(block->pdata[0]) + 1);
    g_autofree bool *is_met = g_new0(bool, edited->n_nodes + 1);
    Merge merge = {listing, edited, block->pdata[0], columns, key_at, key, by_key, by_name, by_id, is_met};
    if (!find_columns(&merge, error) || !can_check_numbers(&merge, error))
        return NULL;
    for (guint i = 1; i < block->len; i++)
        if (!merge_row(&merge, block->pdata[i], error)) {
            g_prefix_error(error, _("Row %d of the clipboard: "), (int)i + heading_line);
            return NULL;
        }
    GString *news = g_string_new(NULL);
    g_autofree char *changes = tell_changes(&merge);
    g_autofree char *unused = tell_unused(&merge);
    ds_add_sentence(news, changes);
    if (merge.lifts_limit)
        ds_add_sentence(news, _("An empty cell was taken for no limit."));
    if (unused)
        ds_add_sentence(news, unused);
    return g_string_free(news, FALSE);
}
