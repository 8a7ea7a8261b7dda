#include "io/import/row-types.h"

#include "io/draft.h"
#include "io/headings/vocabulary.h"
#include "io/text/measures.h"
#include "io/text/positions.h"

typedef enum { NO_SUMMARY, SUM, MEAN } Summary;

/* `alone` asks for a label of that one word. */
static Summary summary_named(const DsCells *cells, bool alone) {
    const DsSheet *sheet = cells->table->sheet;
    int column = 0;
    while (column < sheet->width && !*ds_sheet_cell(sheet, cells->row, column))
        column++;
    g_auto(GStrv) words = ds_text_words(ds_sheet_cell(sheet, cells->row, column));
    bool one_word = words[0] && !words[1];
    for (char **word = words; *word && (one_word || !alone); word++)
        if (ds_text_key_in(*word, "total totals totais totales totaux subtotal sum soma suma somme summe zwischensumme "
                                  "gesamt gesamtsumme"))
            return SUM;
    if (one_word && ds_text_key_in(*words, "average mean media moyenne mittelwert durchschnitt"))
        return MEAN;
    return one_word && g_str_equal(*words, "all") ? SUM : NO_SUMMARY;
}

static double value_at(const DsCells *cells, int row, DsRole role) {
    DsMeasure measure;
    double value = NAN;
    bool exact = ds_sheet_is_exact(cells->table->sheet, row, cells->table->at[role]);
    return ds_measure_split(ds_table_cell(cells->table, row, role), &measure) &&
                   ds_number_read(exact ? &(DsNumerals){.given = '.'} : &cells->numerals, measure.number, DS_SIGNED, "",
                                  0, &value, NULL)
               ? value
               : NAN;
}

static bool sums_up(const DsCells *cells, DsRole role, Summary summary) {
    double sum = 0;
    int count = 0;
    for (int row = cells->table->header.first_row; row < cells->row; row++) {
        double value = value_at(cells, row, role);
        sum += isnan(value) ? 0 : value;
        count += !isnan(value);
    }
    double own = value_at(cells, cells->row, role);
    /* A labelled total is often shown with fewer decimals than its terms. */
    double tolerance = (summary == NO_SUMMARY ? 1e-9 : 0.005) * fabs(own);
    return count >= (summary == NO_SUMMARY ? 2 : 1) && fabs(own - (summary == MEAN ? sum / count : sum)) <= tolerance;
}

/* By its label if it has no position. A filling station may be called Total too, so with one the figures must agree. */
static bool is_totals_row(const DsCells *cells) {
    const DsTable *table = cells->table;
    bool last = cells->row == ds_sheet_height(table->sheet) - 1;
    bool placed = ds_cells_have_position(cells);
    if (!placed && summary_named(cells, !ds_table_has_positions(table)) != NO_SUMMARY)
        return true;
    if (!last)
        return false;
    DsRole figure = ds_table_has(table, DS_ROLE_DEMAND) ? DS_ROLE_DEMAND : DS_ROLE_CAPACITY;
    Summary summary = summary_named(cells, false);
    if (summary != NO_SUMMARY)
        return ds_table_has(table, figure) && (!*ds_cells_text(cells, figure) || sums_up(cells, figure, summary));
    /* Only a missing name sets it apart from a small table in which the figures add up by chance. */
    DsRole label = ds_table_has(table, DS_ROLE_NAME) ? DS_ROLE_NAME : DS_ROLE_ID;
    return ds_table_has(table, label) && !*ds_cells_text(cells, label) &&
           *ds_table_cell(table, cells->row - 1, label) && sums_up(cells, figure, NO_SUMMARY);
}

static bool has_depot_figures(const DsCells *cells) {
    return ds_cells_have(cells, DS_ROLE_CAPACITY) || ds_cells_have(cells, DS_ROLE_OPENING_COST);
}

bool ds_row_is_both(const DsCells *cells) {
    const DsTable *table = cells->table;
    return table->use == DS_USE_PLACES && !ds_table_has(table, DS_ROLE_TYPE) && has_depot_figures(cells);
}

void ds_row_types_init(DsRowTypes *found, DsCells *cells) {
    *found = (DsRowTypes){.types = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free)};
    int end = MIN(ds_sheet_height(cells->table->sheet), 2 * DS_MAX_CUSTOMERS);
    for (cells->row = cells->table->header.first_row; cells->row < end; cells->row++) {
        found->has_depot_figures |= has_depot_figures(cells);
        found->rows_without_demand += ds_cells_have_position(cells) && !ds_cells_have(cells, DS_ROLE_DEMAND);
    }
}

void ds_row_types_clear(DsRowTypes *found) {
    g_clear_pointer(&found->types, g_hash_table_unref);
}

static DsRowType stated_type(DsRowTypes *found, const DsCells *cells) {
    const char *text = ds_cells_text(cells, DS_ROLE_TYPE);
    const DsRowType *known = g_hash_table_lookup(found->types, text);
    if (!known)
        known = g_hash_table_lookup(cells->table->types, text);
    if (known)
        return *known;
    DsRowType type = cells->table->flags_depots ? ds_row_type_flagged(text) : ds_row_type_named(text);
    g_hash_table_insert(found->types, (gpointer)text, g_memdup2(&type, sizeof type));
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
static bool is_note(const DsRowTypes *found, const DsCells *cells) {
    const DsTable *table = cells->table;
    if (ds_sheet_row(table->sheet, cells->row)->count > 1)
        return false;
    const char *cell = ds_sheet_cell(table->sheet, cells->row, 0);
    bool may_be_depot = table->use == DS_USE_DEPOTS || (table->use == DS_USE_PLACES && found->places == 0);
    if (table->sheet->width == 1 || (may_be_depot && !ds_table_has_positions(table)))
        return *cell == '#';
    return !ds_role_is_position(ds_table_role_of(table, 0)) ||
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
    return ds_row_type_named(ds_cells_text(cells, DS_ROLE_NAME)) == DS_ROW_DEPOT ||
           ds_row_type_named(ds_cells_text(cells, DS_ROLE_ID)) == DS_ROW_DEPOT;
}

static size_t stem_length(const char *label) {
    size_t length = strcspn(label, "0123456789");
    return label[length] ? length : 0;
}

/* Whether it is labelled like the first row and unlike the last, as D2 is between D1 and C9. */
static bool follows_first_depot(const DsRowTypes *found, const DsCells *cells) {
    const DsTable *table = cells->table;
    DsRole role = ds_table_has(table, DS_ROLE_ID) ? DS_ROLE_ID : DS_ROLE_NAME;
    const char *own = ds_cells_text(cells, role);
    size_t stem = stem_length(own);
    return stem > 0 && found->inferred_depots.count == found->places &&
           strncmp(own, ds_table_cell(table, found->inferred_depots.first_row, role), stem) == 0 &&
           strncmp(own, ds_table_cell(table, ds_sheet_height(table->sheet) - 1, role), stem) != 0;
}

static DsRowType infer_type(DsRowTypes *found, const DsCells *cells) {
    bool has_demands = ds_table_has(cells->table, DS_ROLE_DEMAND);
    if (has_demands ? ds_cells_have(cells, DS_ROLE_DEMAND) : !has_depot_figures(cells))
        return DS_ROW_CUSTOMER;
    bool by_position = found->places == 0 || found->rows_without_demand == 1 || follows_first_depot(found, cells);
    bool is_depot = has_depot_figures(cells) || is_named_depot(cells) || (by_position && !found->has_depot_figures);
    ds_cell_tally(is_depot ? &found->inferred_depots : &found->idle_customers, cells->row);
    return is_depot ? DS_ROW_DEPOT : DS_ROW_CUSTOMER;
}

static bool infer_untyped(DsRowTypes *found, const DsCells *cells, DsRowType *type, GError **error) {
    static const DsRowType by_use[] = {
        [DS_USE_CUSTOMERS] = DS_ROW_CUSTOMER, [DS_USE_DEPOTS] = DS_ROW_DEPOT, [DS_USE_VEHICLE] = DS_ROW_VEHICLE};
    const DsTable *table = cells->table;
    bool typed = table->use == DS_USE_PLACES && ds_table_has(table, DS_ROLE_TYPE);
    bool substantial =
        typed ? ds_cells_have_position(cells) || ds_cells_have(cells, DS_ROLE_DEMAND) : !is_note(found, cells);
    if (table->use != DS_USE_VEHICLE && is_totals_row(cells)) {
        ds_cell_tally(&found->totals, cells->row);
        return true;
    }
    if (!substantial || repeats_header(cells)) {
        ds_cell_tally(&found->passed_over, cells->row);
        return true;
    }
    if (is_another_header(cells))
        return ds_fail(error, ds_cells_line(cells),
                       _("a second table begins here; give it a sheet or a file of its own"));
    if (ds_meaning_of(ds_cells_text(cells, DS_ROLE_TYPE)) & DS_MEANS(PICKUP))
        return ds_fail_other_problem(error, ds_cells_line(cells), _("pickups and deliveries"));
    if (typed)
        return ds_fail_as(error, DS_ERROR_COLUMNS, ds_cells_line(cells),
                          _("the type is “%.40s”, but must be depot, customer or vehicle"),
                          ds_cells_text(cells, DS_ROLE_TYPE));
    *type = table->use == DS_USE_PLACES ? infer_type(found, cells) : by_use[table->use];
    return true;
}

bool ds_find_row_type(DsRowTypes *found, DsCells *cells, DsRowType *type, GError **error) {
    const DsTable *table = cells->table;
    *type = DS_ROW_UNKNOWN;
    cells->column = table->at[DS_ROLE_TYPE];
    if (cells->column == 0 && *ds_cells_text(cells, DS_ROLE_TYPE) == '#')
        return true;
    if (cells->column >= 0 && !(table->flags_depots && (is_note(found, cells) || is_totals_row(cells))))
        *type = stated_type(found, cells);
    /* The depots are elsewhere, so this is a customer that happens to be a warehouse. */
    if (*type == DS_ROW_DEPOT && table->use == DS_USE_CUSTOMERS && ds_cells_have(cells, DS_ROLE_DEMAND))
        *type = DS_ROW_CUSTOMER;
    if (*type == DS_ROW_CUSTOMER && table->use == DS_USE_DEPOTS)
        return ds_fail_as(error, DS_ERROR_COLUMNS, ds_cells_line(cells),
                          _("the type is “%.40s”, but this is the table of depots"),
                          ds_cells_text(cells, DS_ROLE_TYPE));
    bool ok = *type != DS_ROW_UNKNOWN || infer_untyped(found, cells, type, error);
    found->places += *type == DS_ROW_DEPOT || *type == DS_ROW_CUSTOMER;
    return ok;
}
