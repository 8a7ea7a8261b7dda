#include "io/import/offer.h"

#include "io/headings/roles.h"
#include "io/headings/vocabulary.h"
#include "io/import/mapping.h"
#include "io/import/matrix/square.h"

/* A name, a few values, a unit and a comment. */
enum { WIDEST_SETTINGS = 8 };

static char *heading_of_setting(const DsSheet *sheet, int row) {
    const char *name = ds_sheet_cell(sheet, row, 0);
    for (int column = 2; column < sheet->width; column++) {
        const char *unit = ds_sheet_cell(sheet, row, column);
        if (*unit && ds_is_all_units(unit))
            return g_strdup_printf("%s (%s)", name, unit);
    }
    return g_strdup(name);
}

/* Each column of values becomes a row, so that two kinds of vehicle are seen as such. */
DsSheet *ds_sheet_turn_settings(const DsSheet *sheet) {
    if (sheet->width > WIDEST_SETTINGS || ds_sheet_height(sheet) > DS_MOST_TITLE_ROWS)
        return NULL;
    g_autoptr(DsSheet) turned = ds_sheet_new(sheet->name);
    turned->caption = g_strdup(sheet->caption);
    int line = 0;
    for (int side = 0; side < sheet->width; side++) {
        for (int row = 0, column = -1; row < ds_sheet_height(sheet); row++) {
            if (!ds_looks_measured(ds_sheet_cell(sheet, row, 1)))
                continue;
            column++;
            DsClaim claim = ds_heading_claim(ds_sheet_cell(sheet, row, 0));
            if (!line && claim.strength >= DS_CLAIM_KNOWN && claim.role >= DS_COLUMN_SERVICE_TIME &&
                claim.role <= DS_COLUMN_SPEED)
                line = ds_sheet_row(sheet, row)->line;
            g_autofree char *text =
                side == 0 ? heading_of_setting(sheet, row) : g_strdup(ds_sheet_cell(sheet, row, side));
            if (side == 0 || ds_looks_measured(text))
                ds_sheet_put(turned, column, 1, text, side > 0 && ds_sheet_is_exact(sheet, row, side), NULL);
        }
        ds_sheet_end_row(turned, line, 1, G_MAXINT, NULL);
    }
    return line ? g_steal_pointer(&turned) : NULL;
}

bool ds_sheet_has_numbers(const DsSheet *sheet) {
    for (int row = 0; row < MIN(ds_sheet_height(sheet), DS_MOST_TITLE_ROWS); row++)
        for (int column = 0; column < ds_sheet_row(sheet, row)->count; column++)
            if (ds_looks_measured(ds_sheet_cell(sheet, row, column)))
                return true;
    return false;
}

static DsOffer offer_distances(DsMeaning name) {
    if (name & DS_MEANS(DISTANCE))
        return (DsOffer){DS_USE_DISTANCES, DS_MERIT_NAME};
    return (DsOffer){DS_USE_DISTANCES, name & (DS_MEANS(TIME) | DS_MEANS(COST)) ? DS_MERIT_PART : DS_MERIT_COLUMNS};
}

static bool describes_vehicle(const DsTable *table, DsRowType named) {
    if (ds_table_has_positions(table) || named == DS_ROW_DEPOT || named == DS_ROW_CUSTOMER)
        return false;
    g_autoptr(DsSheet) settings = ds_sheet_turn_settings(table->sheet);
    return settings || named == DS_ROW_VEHICLE ||
           (ds_table_has(table, DS_COLUMN_VEHICLE_CAPACITY) && !ds_table_has(table, DS_COLUMN_DEMAND));
}

static bool is_customer(const char *type) {
    return ds_row_type_named(type) == DS_ROW_CUSTOMER;
}

/* Without positions, a table may be a summary, unless there are distances to go with it. */
static DsOffer offer_places(const DsTable *table, DsRowType named, bool has_matrix) {
    bool demand = ds_table_has(table, DS_COLUMN_DEMAND);
    bool has_customers = ds_table_any(table, table->at[DS_COLUMN_TYPE], is_customer);
    bool placed = has_matrix || ds_table_has_positions(table);
    bool figures = ds_table_has(table, DS_COLUMN_CAPACITY) || ds_table_has(table, DS_COLUMN_FIXED_COST);
    if (named == DS_ROW_DEPOT && !(demand && has_customers))
        return (DsOffer){DS_USE_DEPOTS, placed ? DS_MERIT_NAME : DS_MERIT_PART};
    if (demand && placed)
        return (DsOffer){DS_USE_CUSTOMERS, named == DS_ROW_CUSTOMER ? DS_MERIT_NAME : DS_MERIT_COLUMNS};
    if (figures && placed && !has_customers && named != DS_ROW_CUSTOMER)
        return (DsOffer){DS_USE_DEPOTS, DS_MERIT_COLUMNS};
    return (DsOffer){DS_USE_CUSTOMERS, demand || ds_table_has_positions(table) || named == DS_ROW_CUSTOMER
                                           ? DS_MERIT_PART
                                           : DS_MERIT_NONE};
}

DsOffer ds_sheet_offer(const DsSheet *sheet, bool has_matrix, const DsReadOptions *options) {
    const char *name = ds_sheet_label(sheet);
    DsRowType named = ds_row_type_named(name);
    g_autoptr(DsTable) table = ds_table_map(sheet, DS_TABLE_MIXED, options);
    bool named_distances = ds_meaning_of(name) & (DS_MEANS(DISTANCE) | DS_MEANS(MATRIX)) && ds_sheet_has_numbers(sheet);
    if (!table->header.names_places && (named_distances || table->header.names_legs || ds_looks_square(sheet)))
        return offer_distances(ds_meaning_of(name));
    bool bare_names = has_matrix && named == DS_ROW_DEPOT && ds_sheet_height(sheet) > 0;
    if (!ds_sheet_has_numbers(sheet) && !table->header.names_places && !bare_names)
        return (DsOffer){DS_USE_NOTHING};
    if (describes_vehicle(table, named))
        return (DsOffer){DS_USE_VEHICLE, named == DS_ROW_VEHICLE ? DS_MERIT_NAME : DS_MERIT_COLUMNS};
    return offer_places(table, named, has_matrix);
}
