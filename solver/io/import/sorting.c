#include "io/import/sorting.h"

#include "io/draft.h"
#include "io/headings/vocabulary.h"
#include "io/import/settle.h"
#include "io/import/totals.h"
#include "io/text/positions.h"

static bool has_depot_figures(const DsCells *cells) {
    return ds_cells_have(cells, DS_COLUMN_CAPACITY) || ds_cells_have(cells, DS_COLUMN_FIXED_COST);
}

bool ds_row_is_both(const DsCells *cells) {
    const DsTable *table = cells->table;
    return table->review && table->kind == DS_TABLE_MIXED && !ds_table_has(table, DS_COLUMN_TYPE) &&
           has_depot_figures(cells);
}

void ds_sorting_init(DsSorting *sorting, DsCells *cells) {
    *sorting = (DsSorting){.types = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free)};
    int end = MIN(ds_sheet_height(cells->table->sheet), 2 * DS_MAX_CUSTOMERS);
    for (cells->row = cells->table->header.first_row; cells->row < end; cells->row++) {
        sorting->has_depot_figures |= has_depot_figures(cells);
        sorting->rows_without_demand += ds_cells_have_position(cells) && !ds_cells_have(cells, DS_COLUMN_DEMAND);
    }
}

void ds_sorting_clear(DsSorting *sorting) {
    g_clear_pointer(&sorting->types, g_hash_table_unref);
}

static DsRowType stated_type(DsSorting *sorting, const DsCells *cells) {
    const char *text = ds_cells_text(cells, DS_COLUMN_TYPE);
    const DsRowType *known = g_hash_table_lookup(sorting->types, text);
    if (!known && cells->table->review)
        known = g_hash_table_lookup(cells->table->review->types, text);
    if (known)
        return *known;
    DsRowType type = cells->table->flags_depots ? ds_row_type_flagged(text) : ds_row_type_named(text);
    g_hash_table_insert(sorting->types, (gpointer)text, g_memdup2(&type, sizeof type));
    return type;
}

static bool repeats_header(const DsCells *cells) {
    const DsTable *table = cells->table;
    for (int column = 0; column < ds_sheet_row(table->sheet, cells->row)->count; column++)
        if (g_ascii_strcasecmp(ds_sheet_cell(table->sheet, cells->row, column), ds_table_heading(table, column)) != 0)
            return false;
    return true;
}

/* A lone cell is a note, unless it is all that the row needs, as a depot's name is beside a matrix. */
static bool is_note(const DsSorting *sorting, const DsCells *cells) {
    const DsTable *table = cells->table;
    if (ds_sheet_row(table->sheet, cells->row)->count > 1)
        return false;
    const char *cell = ds_sheet_cell(table->sheet, cells->row, 0);
    bool may_be_depot = table->kind == DS_TABLE_DEPOTS || (table->kind == DS_TABLE_MIXED && sorting->places == 0);
    if (table->sheet->width == 1 || (may_be_depot && !ds_table_has_positions(table)))
        return *cell == '#';
    return !ds_column_is_position(ds_table_role_of(table, 0)) ||
           !(ds_looks_measured(cell) || ds_pair_parse(cell, &(DsPair){0}));
}

static bool is_another_header(const DsCells *cells) {
    enum { FEWEST_HEADINGS = 3 };
    const DsSheet *sheet = cells->table->sheet;
    int headings = 0;
    if (ds_cells_have_position(cells) || !ds_table_has_positions(cells->table))
        return false;
    for (int column = 0; column < MIN(ds_sheet_row(sheet, cells->row)->count, DS_MOST_HEADINGS); column++)
        headings += ds_heading_claim(ds_sheet_cell(sheet, cells->row, column)).strength >= DS_CLAIM_KNOWN;
    return headings >= FEWEST_HEADINGS;
}

static bool is_named_depot(const DsCells *cells) {
    return ds_row_type_named(ds_cells_text(cells, DS_COLUMN_NAME)) == DS_ROW_DEPOT ||
           ds_row_type_named(ds_cells_text(cells, DS_COLUMN_ID)) == DS_ROW_DEPOT;
}

static size_t stem_length(const char *label) {
    size_t length = strcspn(label, "0123456789");
    return label[length] ? length : 0;
}

/* Whether it is labelled like the first row and unlike the last, as D2 is between D1 and C9. */
static bool follows_first_depot(const DsSorting *sorting, const DsCells *cells) {
    const DsTable *table = cells->table;
    DsColumn role = ds_table_has(table, DS_COLUMN_ID) ? DS_COLUMN_ID : DS_COLUMN_NAME;
    const char *own = ds_cells_text(cells, role);
    size_t stem = stem_length(own);
    return stem > 0 && sorting->inferred_depots.count == sorting->places &&
           strncmp(own, ds_table_cell(table, sorting->inferred_depots.first_row, role), stem) == 0 &&
           strncmp(own, ds_table_cell(table, ds_sheet_height(table->sheet) - 1, role), stem) != 0;
}

static bool infer_type(DsSorting *sorting, const DsCells *cells, DsRowType *type, GError **error) {
    *type = DS_ROW_CUSTOMER;
    if (!ds_table_has(cells->table, DS_COLUMN_DEMAND) && !has_depot_figures(cells))
        return true;
    if (ds_cells_have(cells, DS_COLUMN_DEMAND)) {
        if (!has_depot_figures(cells) || ds_row_is_both(cells))
            return true;
        g_autofree char *cause = g_strdup_printf(
            _("the column “type” is missing, and line %d has both a demand and a depot's capacity or cost"),
            ds_cells_line(cells));
        return ds_fail_columns(cells->table, cause, error);
    }
    bool by_position = sorting->places == 0 || sorting->rows_without_demand == 1 || follows_first_depot(sorting, cells);
    if (has_depot_figures(cells) || is_named_depot(cells) || (by_position && !sorting->has_depot_figures)) {
        *type = DS_ROW_DEPOT;
        ds_cell_tally(&sorting->inferred_depots, cells->row);
    } else {
        ds_cell_tally(&sorting->idle_customers, cells->row);
    }
    return true;
}

static bool sort_untyped(DsSorting *sorting, const DsCells *cells, DsRowType *type, GError **error) {
    static const DsRowType by_kind[] = {
        [DS_TABLE_CUSTOMERS] = DS_ROW_CUSTOMER, [DS_TABLE_DEPOTS] = DS_ROW_DEPOT, [DS_TABLE_VEHICLE] = DS_ROW_VEHICLE};
    const DsTable *table = cells->table;
    bool typed = table->kind == DS_TABLE_MIXED && ds_table_has(table, DS_COLUMN_TYPE);
    bool substantial =
        typed ? ds_cells_have_position(cells) || ds_cells_have(cells, DS_COLUMN_DEMAND) : !is_note(sorting, cells);
    if (table->kind != DS_TABLE_VEHICLE && ds_is_totals_row(cells)) {
        ds_cell_tally(&sorting->totals, cells->row);
        return true;
    }
    if (!substantial || repeats_header(cells)) {
        ds_cell_tally(&sorting->passed_over, cells->row);
        return true;
    }
    if (is_another_header(cells))
        return ds_fail(error, ds_cells_line(cells),
                       _("a second table begins here; give it a sheet or a file of its own"));
    if (ds_meaning_of(ds_cells_text(cells, DS_COLUMN_TYPE)) & DS_MEANS(PICKUP))
        return ds_fail_other_problem(error, ds_cells_line(cells), _("pickups and deliveries"));
    if (typed)
        return ds_fail_as(error, DS_ERROR_COLUMNS, ds_cells_line(cells),
                          _("the type is “%.40s”, but must be depot, customer or vehicle"),
                          ds_cells_text(cells, DS_COLUMN_TYPE));
    if (table->kind == DS_TABLE_MIXED)
        return infer_type(sorting, cells, type, error);
    *type = by_kind[table->kind];
    return true;
}

bool ds_sort_row(DsSorting *sorting, DsCells *cells, DsRowType *type, GError **error) {
    const DsTable *table = cells->table;
    *type = DS_ROW_UNKNOWN;
    cells->column = table->at[DS_COLUMN_TYPE];
    if (cells->column == 0 && *ds_cells_text(cells, DS_COLUMN_TYPE) == '#')
        return true;
    if (cells->column >= 0 && !(table->flags_depots && (is_note(sorting, cells) || ds_is_totals_row(cells))))
        *type = stated_type(sorting, cells);
    /* The depots are elsewhere, so this is a customer that happens to be a warehouse. */
    if (*type == DS_ROW_DEPOT && table->kind == DS_TABLE_CUSTOMERS && ds_cells_have(cells, DS_COLUMN_DEMAND))
        *type = DS_ROW_CUSTOMER;
    if (*type == DS_ROW_CUSTOMER && table->kind == DS_TABLE_DEPOTS)
        return ds_fail_as(error, DS_ERROR_COLUMNS, ds_cells_line(cells),
                          _("the type is “%.40s”, but this is the table of depots"),
                          ds_cells_text(cells, DS_COLUMN_TYPE));
    bool ok = *type != DS_ROW_UNKNOWN || sort_untyped(sorting, cells, type, error);
    sorting->places += *type == DS_ROW_DEPOT || *type == DS_ROW_CUSTOMER;
    return ok;
}
