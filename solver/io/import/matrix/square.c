/* Distances as a square: bare, or with labels along its top, its side or both. */
#include "io/headings/vocabulary.h"
#include "io/import/matrix/matrix.h"
#include "io/progress.h"
#include "io/text/measures.h"
#include "io/text/text.h"

enum { SMALLEST_RECOGNISED = 3 };

typedef struct {
    const DsSheet *sheet;
    int first_row; /* after any title */
    int height, width;
    bool top, side; /* where it has labels */
} Grid;

/* A title is a lone cell with words or with the number of rows, but a lone 0 begins a triangle. */
static Grid grid_of(const DsSheet *sheet) {
    Grid grid = {.sheet = sheet, .width = sheet->width};
    for (; sheet->width > 1 && grid.first_row < ds_sheet_height(sheet); grid.first_row++) {
        const char *cell = ds_sheet_cell(sheet, grid.first_row, 0);
        bool lone = ds_sheet_row(sheet, grid.first_row)->count == 1 || *cell == '#';
        if (!lone || (ds_looks_numeric(cell) && g_ascii_strtod(cell, NULL) == 0))
            break;
    }
    grid.height = ds_sheet_height(sheet) - grid.first_row;
    grid.width = 0;
    for (int row = grid.first_row; row < ds_sheet_height(sheet); row++)
        grid.width = MAX(grid.width, ds_sheet_row(sheet, row)->count);
    return grid;
}

static const char *cell_of(const Grid *grid, int row, int column) {
    return ds_sheet_cell(grid->sheet, grid->first_row + row, column);
}

static bool has_empty_diagonal(const Grid *grid, int top, int side) {
    int size = MIN(grid->height - top, grid->width - side);
    int distances = 0;
    for (int i = 0; i < size; i++) {
        const char *cell = cell_of(grid, top + i, side + i);
        if (!ds_is_blank(cell) && (!ds_looks_numeric(cell) || strpbrk(cell, "123456789")))
            return false;
        distances += ds_looks_measured(cell_of(grid, top + i, side + (i + 1) % size)) ||
                     ds_looks_measured(cell_of(grid, top + (i + 1) % size, side + i));
    }
    return size >= SMALLEST_RECOGNISED && 2 * distances >= size;
}

static bool looks_square(const DsSheet *sheet, bool cut) {
    Grid grid = grid_of(sheet);
    for (int top = 0; top <= 1; top++)
        for (int side = 0; side <= 1; side++) {
            int spare = (grid.width - side) - (grid.height - top);
            if ((spare == 0 || (cut && spare > 0)) && has_empty_diagonal(&grid, top, side))
                return true;
        }
    return false;
}

bool ds_looks_square(const DsSheet *sheet) {
    return looks_square(sheet, false);
}

bool ds_begins_like_square(const DsSheet *sheet) {
    return looks_square(sheet, ds_sheet_height(sheet) == DS_MOST_TITLE_ROWS);
}

static bool edges_agree(const Grid *grid) {
    for (int i = 1; i < grid->height; i++)
        if (!g_str_equal(cell_of(grid, 0, i), cell_of(grid, i, 0)))
            return false;
    return true;
}

static bool find_labels(Grid *grid, int n_places, GError **error) {
    bool top_words = false;
    bool side_words = false;
    bool top_fractions = false;
    for (int i = 1; i < MAX(grid->width, grid->height); i++) {
        top_words |= ds_is_label_word(cell_of(grid, 0, i));
        top_fractions |= strpbrk(cell_of(grid, 0, i), ".,") && ds_looks_numeric(cell_of(grid, 0, i)) &&
                         !g_str_has_suffix(cell_of(grid, 0, i), ".0");
        side_words |= ds_is_label_word(cell_of(grid, i, 0));
    }
    const char *corner = cell_of(grid, 0, 0);
    /* Empty cells at the ends of all the rows are not seen. */
    if (grid->width < grid->height && grid->height == n_places && !top_words && !ds_is_label_word(corner) &&
        ds_sheet_row(grid->sheet, grid->first_row)->written >= n_places)
        grid->width = n_places;
    if (grid->height == grid->width) {
        bool empty_corner = !*corner && (grid->height != n_places || *cell_of(grid, 1, 1));
        bool numbered = grid->height == n_places + 1 && edges_agree(grid) && !has_empty_diagonal(grid, 0, 0);
        if (top_fractions && grid->height == n_places)
            return true;
        grid->top = grid->side = (top_words && side_words) || ds_is_label_word(corner) || empty_corner || numbered;
        return true;
    }
    grid->top = grid->height == grid->width + 1 && (top_words || grid->width == n_places);
    grid->side = grid->width == grid->height + 1 && (side_words || grid->height == n_places);
    if ((grid->top && !side_words) || (grid->side && !top_words))
        return true;
    return ds_fail(error, 0,
                   _("the matrix must be square, but has %d rows and %d columns, and there are %d places; routes need "
                     "the distances between all of them"),
                   grid->height - top_words, grid->width - side_words, n_places);
}

/* For each column, the row with the same label. */
static bool match_columns(const Grid *grid, const DsMatrix *matrix, int *rows, GError **error) {
    g_autoptr(GHashTable) by_label = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    bool in_order = !(grid->top && grid->side) || edges_agree(grid);
    for (int i = 0; i < matrix->size; i++) {
        rows[i] = i;
        if (!in_order)
            g_hash_table_insert(by_label, ds_label_key(matrix->labels->pdata[i]), &matrix->labels->pdata[i]);
    }
    for (int i = 0; !in_order && i < matrix->size; i++) {
        g_autofree char *key = ds_label_key(cell_of(grid, 0, i + 1));
        gpointer *found = g_hash_table_lookup(by_label, key);
        if (!found)
            return ds_fail(error, ds_sheet_row(grid->sheet, grid->first_row)->line,
                           _("the matrix has a column “%.40s”, but no row for it; routes need the distances between "
                             "all places, customers too"),
                           cell_of(grid, 0, i + 1));
        rows[i] = (int)(found - matrix->labels->pdata);
        g_hash_table_remove(by_label, key);
    }
    return true;
}

/* Whether one side of the diagonal is all empty or zero, which neither "no way" nor "free" could mean. */
static bool is_triangle(const Grid *grid, int size, bool lower) {
    for (int i = 0; i < size; i++)
        for (int j = lower ? i + 1 : 0; j < (lower ? size : i); j++) {
            const char *cell = cell_of(grid, grid->top + i, grid->side + j);
            if (!ds_is_blank(cell) && (size == 2 || cell[strspn(cell, "0.,")]))
                return false;
        }
    return size > 1;
}

static bool read_cells(const Grid *grid, const int *order, const DsReadOptions *options, DsMatrix *matrix,
                       GError **error) {
    const DsSheet *sheet = grid->sheet;
    int size = matrix->size;
    int first = grid->first_row + grid->top;
    DsNumerals numerals = {.given = options->decimal_mark, .commas_likely = sheet->separator == ';'};
    for (int i = 0; i < size; i++)
        for (int j = 0; j < size; j++)
            ds_matrix_observe(&numerals, sheet, first + i, grid->side + j);
    bool lower = is_triangle(grid, size, true);
    bool upper = !lower && is_triangle(grid, size, false);
    for (int i = 0; i < size; i++) {
        if (!ds_note_progress((double)i / size, error))
            return false;
        const DsSheetRow *row = ds_sheet_row(sheet, first + i);
        int written = sheet->separator == ' ' ? row->count : row->written;
        if (written < grid->side + (lower ? i : size))
            return ds_fail(error, row->line, _("the row has %d distances, but the matrix needs %d"),
                           written - grid->side, size);
        for (int j = lower || !upper ? 0 : i; j < (lower ? i + 1 : size); j++) {
            if (!ds_matrix_read_cell(matrix, &numerals, sheet, first + i, grid->side + j,
                                     ds_matrix_at(matrix, i, order[j]), error))
                return false;
            if (lower || upper)
                *ds_matrix_at(matrix, order[j], i) = *ds_matrix_at(matrix, i, order[j]);
        }
    }
    if (lower || upper)
        ds_sheet_remark(sheet, options, DS_NOTE,
                        _("Only half of the matrix is filled, so each distance holds both ways."));
    return true;
}

static bool has_destinations_down(const char *corner) {
    g_auto(GStrv) words = ds_text_words(corner);
    return words[0] && ds_meaning_of(words[0]) == DS_MEANS(TO) &&
           (ds_meaning_of(corner) & DS_MEANS(FROM) || ds_text_key_in(words[g_strv_length(words) - 1], "de"));
}

static void transpose(DsMatrix *matrix) {
    for (int i = 0; i < matrix->size; i++)
        for (int j = 0; j < i; j++) {
            double held = *ds_matrix_at(matrix, i, j);
            *ds_matrix_at(matrix, i, j) = *ds_matrix_at(matrix, j, i);
            *ds_matrix_at(matrix, j, i) = held;
        }
}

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

/* The rows and columns whose names are on both edges. NULL if there is no such square, or nothing to cut away. */
static DsSheet *crop_square(const DsSheet *sheet, const DsReadOptions *options) {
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
        ds_sheet_remark(sheet, options, DS_NOTE,
                        _("Rows and columns whose names are not on both edges of the matrix are not used: %d and %d."),
                        spare_rows, spare_columns);
    return g_steal_pointer(&square);
}

bool ds_square_read(const DsSheet *whole, int n_places, const DsReadOptions *options, DsMatrix *matrix,
                    GError **error) {
    matrix->cropped = crop_square(whole, options);
    const DsSheet *sheet = matrix->cropped ? matrix->cropped : whole;
    Grid grid = grid_of(sheet);
    if (grid.height == 0)
        return ds_fail(error, 0, _("there are no distances"));
    if (!find_labels(&grid, n_places, error) || !ds_matrix_allocate(matrix, grid.height - grid.top, 0, error))
        return false;
    if (grid.top || grid.side) {
        matrix->labels = g_ptr_array_new();
        for (int i = 0; i < matrix->size; i++)
            g_ptr_array_add(matrix->labels,
                            (gpointer)(grid.side ? cell_of(&grid, grid.top + i, 0) : cell_of(&grid, 0, i)));
    }
    const char *corner = grid.top && grid.side ? cell_of(&grid, 0, 0) : "";
    ds_matrix_take_unit(matrix, corner);
    ds_matrix_take_unit(matrix, grid.first_row > 0 ? ds_sheet_cell(sheet, 0, 0) : "");
    ds_matrix_take_unit(matrix, ds_sheet_label(sheet));
    g_autofree int *order = g_new(int, matrix->size + 1);
    if (!match_columns(&grid, matrix, order, error) || !read_cells(&grid, order, options, matrix, error))
        return false;
    if (has_destinations_down(corner)) {
        transpose(matrix);
        ds_sheet_remark(sheet, options, DS_NOTE,
                        _("The corner says “%.40s”, so a leg goes from its column to its row."), corner);
    }
    return true;
}
