/* Joins a side table, which has figures but no positions, to the table of places whose ids or names it has. The places
 * get its columns, and are then mapped and read as one table. A place with several rows in the side table gets a row
 * for each, as in a list of orders. */
#include "io/import/builder.h"
#include "io/import/matrix/matrix.h"

typedef struct {
    DsTable *places, *side;
    int place_key, side_key; /* the columns that match */
} Join;

static bool gives(const DsTable *table, DsRole role) {
    return ds_table_has(table, role) && table->strength[role] > DS_CLAIM_SUGGESTED;
}

/* Whether the side table has a figure that these places lack, and could have. */
static bool adds_figure(const DsTable *places, const DsTable *side) {
    bool has_customers =
        gives(places, DS_ROLE_DEMAND) || ds_row_type_named(ds_sheet_label(places->sheet)) == DS_ROW_CUSTOMER;
    bool has_depots = places->use == DS_USE_DEPOTS || ds_table_has(places, DS_ROLE_TYPE) || !has_customers;
    for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++) {
        DsRole role = ds_field_role(field);
        bool suits =
            ds_field_is_of(field, (has_depots ? DS_OF_DEPOT : 0) | (places->use != DS_USE_DEPOTS ? DS_OF_CUSTOMER : 0));
        if (suits && !ds_field_is_position(field) && gives(side, role) && !gives(places, role))
            return true;
    }
    return false;
}

static bool is_label(const DsTable *table, int column) {
    return column == table->at[DS_ROLE_ID] || column == table->at[DS_ROLE_NAME];
}

/* Labels may go by different headings. Any other columns must share theirs, or small numbers would match by chance. */
static bool may_be_keys(const Join *join) {
    const char *heading = ds_table_heading(join->side, join->side_key);
    bool place_may = is_label(join->places, join->place_key) || ds_table_is_free(join->places, join->place_key);
    bool side_may = is_label(join->side, join->side_key) || ds_table_is_free(join->side, join->side_key);
    bool has_words = !ds_looks_numeric(ds_sheet_cell(join->side->sheet, join->side->header.first_row, join->side_key));
    return place_may && side_may &&
           (ds_heading_is(ds_table_heading(join->places, join->place_key), heading) ||
            (is_label(join->places, join->place_key) &&
             (has_words || is_label(join->side, join->side_key) || join->side_key == 0)));
}

/* From each key in a column to the GArray of its rows. */
static GHashTable *rows_by_key(const DsTable *table, int column) {
    GHashTable *rows = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_array_unref);
    for (int row = table->header.first_row; row < ds_sheet_height(table->sheet); row++) {
        g_autofree char *key = ds_label_key(ds_sheet_cell(table->sheet, row, column));
        GArray *list = g_hash_table_lookup(rows, key);
        if (!list && *key)
            g_hash_table_insert(rows, g_steal_pointer(&key), list = g_array_new(FALSE, FALSE, sizeof(int)));
        if (list)
            g_array_append_val(list, row);
    }
    return rows;
}

static const GArray *rows_with_key(GHashTable *rows, const DsTable *table, int row, int column) {
    g_autofree char *key = ds_label_key(ds_sheet_cell(table->sheet, row, column));
    return g_hash_table_lookup(rows, key);
}

/* How many rows of the side table name no place; `first` gets the first. -1 if the key does not tell the places apart.
 */
static int count_strays(const Join *join, int *first) {
    g_autoptr(GHashTable) places = rows_by_key(join->places, join->place_key);
    int strays = 0;
    for (int row = ds_sheet_height(join->side->sheet) - 1; row >= join->side->header.first_row; row--) {
        const GArray *matches = rows_with_key(places, join->side, row, join->side_key);
        if (matches && matches->len > 1)
            return -1;
        strays += !matches;
        *first = matches ? *first : row;
    }
    return strays;
}

/* Most of the side table's rows must name a place. Returns how many do not, or -1. */
static int find_keys(Join *join, int *first_stray) {
    enum { MOST_COLUMNS_TRIED = 12, ONE_STRAY_IN = 3 };
    int rows = ds_sheet_height(join->side->sheet) - join->side->header.first_row;
    for (join->side_key = 0; join->side_key < MIN(ds_table_width(join->side), MOST_COLUMNS_TRIED); join->side_key++)
        for (join->place_key = 0; join->place_key < MIN(ds_table_width(join->places), MOST_COLUMNS_TRIED);
             join->place_key++) {
            int strays = may_be_keys(join) ? count_strays(join, first_stray) : -1;
            if (strays >= 0 && ONE_STRAY_IN * strays <= rows && rows > 0)
                return strays;
        }
    return -1;
}

/* `side_row` is -1 for a place that the side table lacks. Its labels are left out, since the places have their own. */
static void put_row(DsSheet *joined, const Join *join, int place_row, int side_row) {
    const DsSheet *places = join->places->sheet;
    const DsSheet *side = join->side->sheet;
    int at = 0;
    for (; at < places->width; at++)
        ds_sheet_put(joined, at, 1, ds_sheet_cell(places, place_row, at), ds_sheet_is_exact(places, place_row, at),
                     NULL);
    for (int column = 0; column < ds_table_width(join->side); column++)
        if (column != join->side_key && !is_label(join->side, column))
            ds_sheet_put(joined, at++, 1, ds_sheet_cell(side, side_row, column),
                         ds_sheet_is_exact(side, side_row, column), NULL);
    ds_sheet_end_row(joined, ds_table_line(join->places, place_row), 1, G_MAXINT, NULL);
}

static DsSheet *join_sheets(const Join *join) {
    const DsTable *places = join->places;
    DsSheet *joined = ds_sheet_new_like(places->sheet);
    joined->caption = g_strdup(places->sheet->caption);
    joined->has_geometry = places->sheet->has_geometry;
    joined->hidden_rows = places->sheet->hidden_rows + join->side->sheet->hidden_rows;
    joined->merged_cells = places->sheet->merged_cells + join->side->sheet->merged_cells;
    g_autoptr(GHashTable) side_rows = rows_by_key(join->side, join->side_key);
    for (int row = 0; row < ds_sheet_height(places->sheet); row++) {
        const GArray *matches =
            row < places->header.first_row ? NULL : rows_with_key(side_rows, places, row, join->place_key);
        for (guint i = 0; matches && i < matches->len; i++)
            put_row(joined, join, row, g_array_index(matches, int, i));
        if (!matches)
            put_row(joined, join, row, row == places->header.row ? join->side->header.row : -1);
    }
    return joined;
}

static bool try_join(DsImport *import, DsTable *places, DsTable *side) {
    Join join = {places, side};
    int first_stray = 0;
    int strays = adds_figure(places, side) ? find_keys(&join, &first_stray) : -1;
    if (strays < 0)
        return false;
    g_autofree char *key = ds_table_column_name(side, join.side_key);
    ds_diagnose(import->file_diagnostics, (DsDiagnostic){DS_NOTE}, _("“%s” is joined to “%s” by its column %s."),
                side->title, places->title, key);
    if (strays > 0)
        ds_diagnose(import->file_diagnostics, (DsDiagnostic){DS_ASSUMPTION, DS_REMEDY_CHECK_FIGURES},
                    _("Rows of “%s” that name no place in “%s” are not used: %d, such as row %d (%.40s)."), side->title,
                    places->title, strays, ds_table_line(side, first_stray),
                    ds_sheet_cell(side->sheet, first_stray, join.side_key));
    DsSheet *joined = join_sheets(&join);
    ds_table_set_sheet(places, joined);
    ds_sheet_unref(places->original);
    places->original = joined;
    ds_table_map(places, places->use, &import->options);
    side->is_joined = true;
    side->use = DS_USE_NOTHING;
    return true;
}

/* A table that the user has worked on, or does not want, is left as it is. */
static bool may_join(const DsImport *import, const DsTable *table) {
    bool is_wanted = ds_list_is_empty(import->options.sheets) ? !table->sheet->hidden : table->sheet->file != NULL;
    for (const char *const *name = import->options.sheets; name && *name; name++)
        is_wanted |= ds_sheet_is_called(table->sheet, *name);
    return is_wanted && table->use <= DS_USE_DEPOTS && table->header.row >= 0 && table->corrected->len == 0 &&
           ds_table_count(table, DS_STATUS_LEFT_OUT) == 0;
}

void ds_join_side_tables(DsImport *import, const GPtrArray *added) {
    g_autoptr(GPtrArray) tables = g_ptr_array_new();
    g_ptr_array_extend(tables, import->tables, NULL, NULL);
    g_ptr_array_extend(tables, (GPtrArray *)added, NULL, NULL);
    for (guint s = 0; s < tables->len; s++) {
        DsTable *side = tables->pdata[s];
        bool is_side = may_join(import, side) && !side->use_is_chosen && !ds_table_states_positions(side);
        for (guint p = 0; is_side && p < tables->len; p++) {
            DsTable *places = tables->pdata[p];
            if (may_join(import, places) && ds_table_states_positions(places) && try_join(import, places, side))
                break;
        }
    }
}
