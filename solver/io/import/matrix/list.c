/* Distances as a list of legs: From, To, Distance. */
#include "io/import/matrix/matrix.h"
#include "io/text/measures.h"

enum { COLUMNS = 3 };

/* Each place begins or ends several legs, so the labels in the first two columns repeat. */
static bool has_shape_of_list(const DsSheet *sheet) {
    enum { ROWS_SAMPLED = 200 };
    int rows = MIN(ds_sheet_height(sheet), ROWS_SAMPLED);
    g_autoptr(GHashTable) firsts = g_hash_table_new(g_str_hash, g_str_equal);
    for (int row = 0; row < rows; row++)
        g_hash_table_add(firsts, (gpointer)ds_sheet_cell(sheet, row, 0));
    return sheet->width >= COLUMNS && ds_sheet_height(sheet) > sheet->width + 1 &&
           2 * (int)g_hash_table_size(firsts) <= rows + 2;
}

bool ds_may_be_matrix(const DsSheet *sheet) {
    enum { MOST_SPARE_LINES = 6 };
    int height = ds_sheet_height(sheet);
    DsHeader header = ds_find_header(sheet, &(DsReadOptions){0});
    /* Under headings like "id" and "limit", a small table is about something else. */
    bool is_small_table = header.row >= 0 && height - header.first_row < sheet->width - 1;
    return has_shape_of_list(sheet) ||
           (abs(height - sheet->width) <= MOST_SPARE_LINES && height >= 2 && !is_small_table) ||
           (sheet->width > COLUMNS + MOST_SPARE_LINES && height > 2);
}

bool ds_is_list_of_legs(const DsTable *table) {
    const DsSheet *sheet = table->sheet;
    for (DsRole role = DS_ROLE_FROM; role <= DS_ROLE_DISTANCE; role++)
        if (table->strength[role] == DS_CLAIM_CHOSEN)
            return true;
    if (ds_looks_square(sheet))
        return false;
    int last = ds_sheet_height(sheet) - 1;
    return table->header.names_legs || has_shape_of_list(sheet) ||
           (sheet->width == COLUMNS && (last >= COLUMNS || !ds_looks_measured(ds_sheet_cell(sheet, last, 1))));
}

typedef struct {
    GHashTable *by_text, *by_key; /* to indices; the first spares making a key for every row */
    GPtrArray *labels;
} Labels;

static int index_of(Labels *labels, const char *text) {
    int *index = g_hash_table_lookup(labels->by_text, text);
    if (index)
        return *index;
    g_autofree char *key = ds_label_key(text);
    index = g_hash_table_lookup(labels->by_key, key);
    if (!index) {
        index = g_memdup2(&(int){(int)labels->labels->len}, sizeof(int));
        g_hash_table_insert(labels->by_key, g_steal_pointer(&key), index);
        g_ptr_array_add(labels->labels, (gpointer)text);
    }
    g_hash_table_insert(labels->by_text, (gpointer)text, index);
    return *index;
}

static bool collect_labels(const DsTable *table, Labels *labels, DsNumerals *numerals, GError **error) {
    const DsSheet *sheet = table->sheet;
    for (int row = table->header.first_row; row < ds_sheet_height(sheet) && labels->labels->len <= DS_MAX_MATRIX_NODES;
         row++) {
        for (DsRole end = DS_ROLE_FROM; end <= DS_ROLE_TO; end++) {
            if (!*ds_table_cell(table, row, end))
                return ds_fail(error, ds_sheet_row(sheet, row)->line,
                               _("a leg needs a place to go from and one to go to"));
            index_of(labels, ds_table_cell(table, row, end));
        }
        const DsSheetRow *cells = ds_sheet_row(sheet, row);
        if (sheet->separator && table->header.row >= 0 && cells->count > ds_sheet_row(sheet, table->header.row)->count)
            return ds_fail(error, cells->line,
                           _("the row has more cells than the header; a value with the separator in it needs quotes"));
        if (cells->written <= table->at[DS_ROLE_DISTANCE])
            return ds_fail(error, cells->line, _("%s is missing"), _("a distance"));
        ds_matrix_observe(numerals, sheet, row, table->at[DS_ROLE_DISTANCE]);
    }
    return true;
}

static bool read_legs(const DsTable *table, Labels *labels, const DsNumerals *numerals, DsMatrix *matrix,
                      GError **error) {
    for (size_t i = 0; i < (size_t)matrix->size * matrix->size; i++)
        matrix->cells[i] = NAN;
    for (int row = table->header.first_row; row < ds_sheet_height(table->sheet); row++) {
        const char *from = ds_table_cell(table, row, DS_ROLE_FROM);
        const char *to = ds_table_cell(table, row, DS_ROLE_TO);
        double *cell = ds_matrix_at(matrix, index_of(labels, from), index_of(labels, to));
        double distance = 0;
        if (!ds_matrix_read_cell(matrix, numerals, table->sheet, row, table->at[DS_ROLE_DISTANCE], &distance, error))
            return false;
        if (!isnan(*cell) && *cell != distance)
            return ds_fail(error, ds_sheet_row(table->sheet, row)->line,
                           _("the leg from “%.40s” to “%.40s” was given before, with another distance"), from, to);
        *cell = distance;
    }
    return true;
}

/* A list that has no pair both ways means each distance for both. In any other, what is left out cannot be driven. */
static void fill_gaps(const DsSheet *sheet, const DsReadOptions *options, DsMatrix *matrix) {
    bool directed = false;
    for (int i = 0; i < matrix->size && !directed; i++)
        for (int j = 0; j < i; j++)
            directed |= !isnan(*ds_matrix_at(matrix, i, j)) && !isnan(*ds_matrix_at(matrix, j, i));
    for (int i = 0; i < matrix->size; i++)
        for (int j = 0; j < matrix->size; j++)
            if (isnan(*ds_matrix_at(matrix, i, j)))
                *ds_matrix_at(matrix, i, j) =
                    directed || isnan(*ds_matrix_at(matrix, j, i)) ? INFINITY : *ds_matrix_at(matrix, j, i);
    if (!directed)
        ds_sheet_remark(sheet, options, DS_ASSUMPTION,
                        _("Each pair of places is listed once, so each distance holds both ways."));
}

bool ds_list_read(const DsTable *table, const DsReadOptions *options, DsMatrix *matrix, GError **error) {
    const DsSheet *sheet = table->sheet;
    g_autoptr(GHashTable) by_text = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) by_key = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    matrix->labels = g_ptr_array_new();
    matrix->unit = ds_table_units(table, DS_ROLE_DISTANCE).unit;
    ds_matrix_take_unit(matrix, ds_table_heading(table, table->at[DS_ROLE_DISTANCE]));
    ds_matrix_take_unit(matrix, ds_sheet_label(sheet));
    Labels labels = {by_text, by_key, matrix->labels};
    DsNumerals numerals = {.given = options->decimal_mark, .commas_likely = sheet->separator == ';'};
    if (!collect_labels(table, &labels, &numerals, error) ||
        !ds_matrix_allocate(matrix, (int)matrix->labels->len, 0, error) ||
        !read_legs(table, &labels, &numerals, matrix, error))
        return false;
    fill_gaps(sheet, options, matrix);
    return true;
}
