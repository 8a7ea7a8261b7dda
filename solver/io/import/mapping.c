#include "io/import/mapping.h"

#include "io/headings/roles.h"
#include "io/headings/vocabulary.h"
#include "io/text/number.h"
#include "io/text/positions.h"

static bool is_pair(const char *cell) {
    return !ds_looks_numeric(cell) && ds_pair_parse(cell, &(DsPair){0});
}

static bool is_figure(const char *cell) {
    return ds_looks_measured(cell) || ds_angle_parse(cell, &(DsAngle){0});
}

static bool is_no_flag(const char *cell) {
    return ds_row_type_flagged(cell) == DS_ROW_UNKNOWN;
}

static bool is_no_type(const char *cell) {
    return ds_row_type_named(cell) == DS_ROW_UNKNOWN;
}

static bool is_depot_or_vehicle(const char *cell) {
    return ds_row_type_named(cell) > DS_ROW_CUSTOMER;
}

static bool is_word(const char *cell) {
    return ds_is_filled(cell) && !ds_looks_numeric(cell);
}

static bool is_yes(const char *cell) {
    return ds_row_type_flagged(cell) == DS_ROW_DEPOT;
}

static bool holds_flags(const DsTable *table, int column) {
    return ds_meaning_of(ds_table_heading(table, column)) & DS_MEANS(DEPOT) &&
           !ds_table_any(table, column, is_no_flag) && ds_table_any(table, column, is_yes);
}

/* "Number of shops" sounds like an id, but its values repeat. */
static bool holds_ids(const DsTable *table, int column) {
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    int end = MIN(ds_sheet_height(table->sheet), table->header.first_row + DS_MOST_TITLE_ROWS);
    for (int row = table->header.first_row; row < end; row++)
        g_hash_table_add(seen, (gpointer)ds_sheet_cell(table->sheet, row, column));
    return 2 * (int)g_hash_table_size(seen) > end - table->header.first_row;
}

/* A column "Depot" or "Site" in a table of customers may say which one serves them. */
static bool may_be_assignment(const DsTable *table, int column) {
    return ds_meaning_of(ds_table_heading(table, column)) & DS_MEANS(DEPOT) ||
           ds_table_any(table, column, ds_looks_numeric);
}

/* A heading's claim, after a look at the cells below it. */
static DsClaim claim_of(const DsTable *table, int column) {
    DsClaim claim = ds_heading_claim(ds_table_heading(table, column));
    if (claim.strength == DS_CLAIM_NONE || (claim.role >= DS_COLUMN_FROM) != (table->kind == DS_TABLE_LEGS))
        return (DsClaim){0};
    if (table->kind == DS_TABLE_VEHICLE && ds_meaning_of(ds_table_heading(table, column)) & DS_MEANS(DEPOT))
        return (DsClaim){0};
    bool vague_name = claim.role == DS_COLUMN_NAME && claim.strength == DS_CLAIM_GUESS;
    if (vague_name && table->kind == DS_TABLE_MIXED && holds_flags(table, column))
        return (DsClaim){DS_COLUMN_TYPE, DS_CLAIM_GUESS};
    if (vague_name && is_pair(ds_sheet_cell(table->sheet, table->header.first_row + 1, column)))
        return (DsClaim){DS_COLUMN_POSITION, DS_CLAIM_GUESS};
    if (vague_name && table->kind == DS_TABLE_CUSTOMERS &&
        ds_meaning_of(ds_table_heading(table, column)) & DS_MEANS(DEPOT))
        return (DsClaim){0};
    bool plausible = true;
    if (claim.role == DS_COLUMN_TYPE && (claim.strength < DS_CLAIM_OWN || table->kind != DS_TABLE_MIXED))
        plausible = holds_flags(table, column) || ds_table_any(table, column, is_depot_or_vehicle) ||
                    !ds_table_any(table, column, is_no_type);
    else if (claim.role == DS_COLUMN_TYPE)
        plausible = ds_table_any(table, column, is_word);
    else if ((claim.role == DS_COLUMN_ID && claim.strength < DS_CLAIM_OWN) ||
             (vague_name && may_be_assignment(table, column)))
        plausible = holds_ids(table, column);
    else if (claim.role == DS_COLUMN_POSITION)
        plausible = ds_table_any(table, column, is_pair);
    else if (claim.role >= DS_COLUMN_X && (claim.strength <= DS_CLAIM_LOOSE || claim.role == DS_COLUMN_SPEED))
        plausible = ds_table_any(table, column, is_figure);
    return plausible ? claim : (DsClaim){0};
}

/* A heading says which table it is in, but a number does not, so it counts only where its role is at home. */
static bool number_applies(const DsTable *table, DsColumn role) {
    bool of_customers = role == DS_COLUMN_DEMAND || role == DS_COLUMN_SERVICE_TIME;
    if (table->kind == DS_TABLE_DEPOTS)
        return !of_customers && (ds_column_is_figure(role) || !table->header.names_places);
    if (table->kind == DS_TABLE_CUSTOMERS)
        return of_customers || !ds_column_is_figure(role) || role >= DS_COLUMN_VEHICLE_CAPACITY;
    return table->kind != DS_TABLE_VEHICLE;
}

static void apply_choices(DsTable *table, const DsReadOptions *options) {
    for (const char *const *choice = options->columns; choice && *choice; choice++) {
        DsColumn role = ds_choice_role(*choice);
        if (role == DS_N_COLUMNS || (role >= DS_COLUMN_FROM) != (table->kind == DS_TABLE_LEGS))
            continue;
        const char *wanted = strchr(*choice, '=') + 1;
        int column = ds_table_find_column(table, wanted);
        bool by_number = g_ascii_isdigit(*wanted) && ds_table_find_heading(table, wanted, 0) < 0;
        if (*wanted && (column < 0 || (by_number && !number_applies(table, role))))
            continue;
        ds_table_assign(table, role, column, DS_CLAIM_CHOSEN);
        if (*wanted && !by_number)
            table->rival[role] = ds_table_find_heading(table, wanted, column + 1);
    }
}

static bool is_no_unit(const char *cell) {
    return !ds_is_all_units(cell);
}

static bool is_no_hemisphere(const char *cell) {
    return cell[1] || !strchr("NSEWOL", g_ascii_toupper(*cell));
}

static void find_companions(DsTable *table) {
    for (DsColumn role = DS_COLUMN_LON; role < DS_COLUMN_FROM; role++) {
        int next = table->at[role] + 1;
        bool angle = role <= DS_COLUMN_LAT;
        table->companion[role] = -1;
        if (next > 0 && (angle || ds_column_quantity(role) != DS_UNITLESS) &&
            ds_table_role_of(table, next) == DS_N_COLUMNS && ds_table_any(table, next, ds_is_filled) &&
            !ds_table_any(table, next, angle ? is_no_hemisphere : is_no_unit) &&
            (angle ||
             ds_unit_in(ds_sheet_cell(table->sheet, ds_sheet_height(table->sheet) - 1, next),
                        ds_column_quantity(role)) ||
             ds_unit_in(ds_sheet_cell(table->sheet, table->header.first_row, next), ds_column_quantity(role))))
            table->companion[role] = next;
    }
}

/* One capacity on every row of a table of customers is the vehicle's. */
static void find_repeated_capacity(DsTable *table) {
    int first = table->header.first_row;
    if (table->kind > DS_TABLE_CUSTOMERS || ds_table_has(table, DS_COLUMN_TYPE) ||
        !ds_table_has(table, DS_COLUMN_DEMAND) || ds_table_has(table, DS_COLUMN_VEHICLE_CAPACITY) ||
        table->strength[DS_COLUMN_CAPACITY] != DS_CLAIM_OWN || ds_sheet_height(table->sheet) < first + 2 ||
        !strpbrk(ds_table_cell(table, first, DS_COLUMN_CAPACITY), "123456789"))
        return;
    for (int row = first; row < ds_sheet_height(table->sheet); row++)
        if (!g_str_equal(ds_table_cell(table, row, DS_COLUMN_CAPACITY),
                         ds_table_cell(table, first, DS_COLUMN_CAPACITY)))
            return;
    ds_table_assign(table, DS_COLUMN_VEHICLE_CAPACITY, table->at[DS_COLUMN_CAPACITY], DS_CLAIM_GUESS);
    ds_table_assign(table, DS_COLUMN_CAPACITY, -1, DS_CLAIM_NONE);
}

bool ds_table_has_use_for(const DsTable *table, DsColumn role) {
    bool of_customers = role == DS_COLUMN_DEMAND || role == DS_COLUMN_SERVICE_TIME;
    if (table->kind == DS_TABLE_CUSTOMERS && !ds_table_has(table, DS_COLUMN_TYPE))
        return role < DS_COLUMN_CAPACITY || role >= DS_COLUMN_MAX_DURATION;
    if (table->kind == DS_TABLE_VEHICLE)
        return role == DS_COLUMN_NAME || (ds_column_is_figure(role) && role != DS_COLUMN_DEMAND);
    return table->kind != DS_TABLE_DEPOTS || !of_customers;
}

void ds_table_follow_roles(DsTable *table) {
    find_companions(table);
    table->flags_depots = ds_table_has(table, DS_COLUMN_TYPE) && holds_flags(table, table->at[DS_COLUMN_TYPE]);
}

DsTable *ds_table_map(const DsSheet *sheet, DsTableKind kind, const DsReadOptions *options) {
    return ds_table_map_under(sheet, kind, ds_find_header(sheet, options), options);
}

DsTable *ds_table_map_under(const DsSheet *sheet, DsTableKind kind, DsHeader header, const DsReadOptions *options) {
    DsTable *table = ds_table_new(sheet, kind, header);
    for (int column = 0; sheet->has_geometry && column < 2; column++)
        ds_table_assign(table, ds_heading_claim(ds_sheet_cell(sheet, 0, column)).role, column, DS_CLAIM_CHOSEN);
    apply_choices(table, options);
    for (int column = 0; column < MIN(sheet->width, DS_MOST_HEADINGS); column++) {
        DsClaim claim = ds_table_role_of(table, column) == DS_N_COLUMNS ? claim_of(table, column) : (DsClaim){0};
        if (claim.strength > table->strength[claim.role])
            ds_table_assign(table, claim.role, column, claim.strength);
        else if (claim.strength != DS_CLAIM_NONE && claim.strength == table->strength[claim.role] &&
                 claim.role != DS_COLUMN_NAME && claim.role != DS_COLUMN_ID)
            table->rival[claim.role] = column;
    }
    find_repeated_capacity(table);
    ds_table_follow_roles(table);
    return table;
}
