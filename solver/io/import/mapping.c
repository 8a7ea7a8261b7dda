#include "io/import/mapping.h"

#include "io/headings/vocabulary.h"
#include "io/import/guesses.h"
#include "io/import/matrix/matrix.h"
#include "io/sheets/separated.h"
#include "io/sheets/tidy.h"
#include "io/text/measures.h"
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

static char *position_text(const DsTable *table, int row) {
    GString *text = g_string_new(NULL);
    for (DsRole role = DS_FIRST_POSITION_ROLE; role <= DS_LAST_POSITION_ROLE; role++)
        g_string_append_printf(text, "%s\t", ds_table_cell(table, row, role));
    return g_string_free(text, FALSE);
}

/* "Number of shops" sounds like an id, but one value stands for several places. In a list of orders an id repeats too,
 * but always at the same position. */
static bool holds_ids(const DsTable *table, int column) {
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
    int rows = MIN(ds_sheet_height(table->sheet) - table->header.first_row, DS_MOST_TITLE_ROWS);
    int clashes = 0;
    for (int row = table->header.first_row; row < table->header.first_row + rows; row++) {
        char *position = position_text(table, row);
        const char *earlier = g_hash_table_lookup(seen, ds_sheet_cell(table->sheet, row, column));
        clashes += earlier && !g_str_equal(earlier, position);
        g_hash_table_insert(seen, (gpointer)ds_sheet_cell(table->sheet, row, column), position);
    }
    return ds_table_has_positions(table) ? 3 * clashes <= rows : 2 * (int)g_hash_table_size(seen) > rows;
}

static bool is_neither_yes_nor_no(const char *cell) {
    return ds_is_filled(cell) && ds_flag_in(cell) == DS_FLAG_NEITHER;
}

/* A column "Depot" or "Site" in a table of customers may say which one serves them. */
static bool may_be_assignment(const DsTable *table, int column) {
    return ds_meaning_of(ds_table_heading(table, column)) & DS_MEANS(DEPOT) ||
           ds_table_any(table, column, ds_looks_numeric);
}

/* A heading's claim, after a look at the cells below it. */
static DsClaim checked_claim(const DsTable *table, int column) {
    DsClaim claim = ds_heading_claim(ds_table_heading(table, column));
    if (claim.strength == DS_CLAIM_NONE || ds_role_is_of_legs(claim.role) != (table->use == DS_USE_DISTANCES))
        return (DsClaim){0};
    if (table->use == DS_USE_VEHICLE && ds_meaning_of(ds_table_heading(table, column)) & DS_MEANS(DEPOT))
        return (DsClaim){0};
    bool vague_name = claim.role == DS_ROLE_NAME && claim.strength == DS_CLAIM_GUESS;
    if (vague_name && table->use == DS_USE_PLACES && holds_flags(table, column))
        return (DsClaim){DS_ROLE_TYPE, DS_CLAIM_GUESS};
    if (vague_name && is_pair(ds_sheet_cell(table->sheet, table->header.first_row + 1, column)))
        return (DsClaim){DS_ROLE_POSITION, DS_CLAIM_GUESS};
    if (vague_name && table->use == DS_USE_CUSTOMERS &&
        ds_meaning_of(ds_table_heading(table, column)) & DS_MEANS(DEPOT))
        return (DsClaim){0};
    bool plausible = true;
    if (claim.role == DS_ROLE_TYPE && (claim.strength < DS_CLAIM_OWN || table->use != DS_USE_PLACES))
        plausible = holds_flags(table, column) || ds_table_any(table, column, is_depot_or_vehicle) ||
                    !ds_table_any(table, column, is_no_type);
    else if (claim.role == DS_ROLE_TYPE)
        plausible = ds_table_any(table, column, is_word);
    else if ((claim.role == DS_ROLE_ID && claim.strength < DS_CLAIM_OWN) ||
             (vague_name && may_be_assignment(table, column)))
        plausible = holds_ids(table, column);
    else if (ds_role_info(claim.role)->choices && claim.strength == DS_CLAIM_SYNONYM)
        plausible = table->use != DS_USE_CUSTOMERS && !ds_table_any(table, column, is_neither_yes_nor_no);
    else if (claim.role == DS_ROLE_POSITION)
        plausible = ds_table_any(table, column, is_pair);
    else if ((ds_role_is_position(claim.role) || ds_role_is_figure(claim.role) || ds_role_is_of_legs(claim.role)) &&
             (claim.strength <= DS_CLAIM_SYNONYM || claim.role == DS_ROLE_SPEED))
        plausible = ds_table_any(table, column, is_figure);
    return plausible ? claim : (DsClaim){0};
}

/* A heading says which table it is in, but a number does not, so it counts only where its role is at home. */
static bool number_applies(const DsTable *table, DsRole role) {
    unsigned owners = ds_role_info(role)->owners;
    if (table->use == DS_USE_DEPOTS)
        return owners != DS_OF_CUSTOMER && (ds_role_is_figure(role) || !table->header.names_places);
    if (table->use == DS_USE_CUSTOMERS)
        return owners != DS_OF_DEPOT;
    return table->use != DS_USE_VEHICLE;
}

static void apply_choices(DsTable *table, const DsReadOptions *options) {
    for (const char *const *choice = options->columns; choice && *choice; choice++) {
        DsRole role = ds_choice_role(*choice);
        if (role == DS_N_ROLES || ds_role_is_of_legs(role) != (table->use == DS_USE_DISTANCES))
            continue;
        const char *wanted = strchr(*choice, '=') + 1;
        int column = ds_table_find_column(table, wanted);
        bool by_number = g_ascii_isdigit(*wanted) && ds_table_find_heading(table, wanted, 0) < 0;
        if (*wanted && (column < 0 || (by_number && !number_applies(table, role))))
            continue;
        ds_table_assign(table, role, column, DS_CLAIM_CHOSEN);
        table->counts_customers |= role == DS_ROLE_DEMAND && !*wanted;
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

static bool names_unit(const DsTable *table, int row, int column, DsRole role) {
    DsFigure units =
        ds_units_in(ds_sheet_cell(table->sheet, row, column), ds_role_quantity(role), ds_role_info(role)->per);
    return units.unit || units.per;
}

static void find_companions(DsTable *table) {
    for (DsRole role = DS_ROLE_LON; role < DS_ROLE_FROM; role++) {
        int next = table->at[role] + 1;
        bool angle = role <= DS_ROLE_LAT;
        table->companion[role] = -1;
        if (next > 0 && (angle || (ds_role_is_figure(role) && ds_role_quantity(role) != DS_UNITLESS)) &&
            ds_table_role_of(table, next) == DS_N_ROLES && ds_table_any(table, next, ds_is_filled) &&
            !ds_table_any(table, next, angle ? is_no_hemisphere : is_no_unit) &&
            (angle || names_unit(table, ds_sheet_height(table->sheet) - 1, next, role) ||
             names_unit(table, table->header.first_row, next, role)))
            table->companion[role] = next;
    }
}

/* One capacity on every row of a table of customers is the vehicle's. */
static void find_repeated_capacity(DsTable *table) {
    int first = table->header.first_row;
    if (table->use > DS_USE_CUSTOMERS || ds_table_has(table, DS_ROLE_TYPE) || !ds_table_has(table, DS_ROLE_DEMAND) ||
        ds_table_has(table, DS_ROLE_VEHICLE_CAPACITY) || table->strength[DS_ROLE_CAPACITY] != DS_CLAIM_OWN ||
        ds_sheet_height(table->sheet) < first + 2 ||
        !strpbrk(ds_table_cell(table, first, DS_ROLE_CAPACITY), "123456789"))
        return;
    for (int row = first; row < ds_sheet_height(table->sheet); row++)
        if (!g_str_equal(ds_table_cell(table, row, DS_ROLE_CAPACITY), ds_table_cell(table, first, DS_ROLE_CAPACITY)))
            return;
    ds_table_assign(table, DS_ROLE_VEHICLE_CAPACITY, table->at[DS_ROLE_CAPACITY], DS_CLAIM_GUESS);
    ds_table_assign(table, DS_ROLE_CAPACITY, -1, DS_CLAIM_NONE);
}

bool ds_table_can_use(const DsTable *table, DsRole role) {
    unsigned owners = ds_role_info(role)->owners;
    if (!ds_role_heading(role) || ds_role_is_of_legs(role) != (table->use == DS_USE_DISTANCES))
        return false;
    if (table->use == DS_USE_CUSTOMERS && !ds_table_has(table, DS_ROLE_TYPE))
        return owners != DS_OF_DEPOT;
    if (table->use == DS_USE_VEHICLE)
        return role == DS_ROLE_NAME || (ds_role_is_figure(role) && role != DS_ROLE_DEMAND);
    return table->use != DS_USE_DEPOTS || owners != DS_OF_CUSTOMER;
}

void ds_table_follow_roles(DsTable *table) {
    find_companions(table);
    table->flags_depots = ds_table_has(table, DS_ROLE_TYPE) && holds_flags(table, table->at[DS_ROLE_TYPE]);
}

/* Whether a column labels the places can be judged only once their positions are known, so labels come in a second
 * pass. */
static void claim_by_headings(DsTable *table, bool labels) {
    for (int column = 0; column < ds_table_width(table); column++) {
        DsClaim claim = ds_table_role_of(table, column) == DS_N_ROLES ? checked_claim(table, column) : (DsClaim){0};
        if ((claim.role == DS_ROLE_NAME || claim.role == DS_ROLE_ID) != labels)
            continue;
        if (claim.strength > table->strength[claim.role])
            ds_table_assign(table, claim.role, column, claim.strength);
        else if (claim.strength != DS_CLAIM_NONE && claim.strength == table->strength[claim.role] && !labels)
            table->rival[claim.role] = column;
    }
}

/* Barreto's files have no headings, so their shape gives the roles, unless the user chose any. */
static bool map_as_barreto(DsTable *table) {
    static const DsRole customers[] = {DS_ROLE_ID, DS_ROLE_X, DS_ROLE_Y, DS_ROLE_DEMAND};
    static const DsRole depots[] = {DS_ROLE_ID, DS_ROLE_X, DS_ROLE_Y, DS_ROLE_CAPACITY, DS_ROLE_OPENING_COST};
    bool of_depots = table->use == DS_USE_DEPOTS;
    if (table->use > DS_USE_DEPOTS || table->header.row >= 0 ||
        ds_barreto_kind(table->sheet) != (of_depots ? DS_ROW_DEPOT : DS_ROW_CUSTOMER))
        return false;
    for (DsRole role = 0; role < DS_N_ROLES; role++)
        if (ds_table_has(table, role))
            return false;
    table->use = of_depots ? DS_USE_DEPOTS : DS_USE_CUSTOMERS;
    for (int column = 0; column < (int)(of_depots ? G_N_ELEMENTS(depots) : G_N_ELEMENTS(customers)); column++)
        ds_table_assign(table, of_depots ? depots[column] : customers[column], column, DS_CLAIM_OWN);
    return true;
}

static bool is_chosen_by_flag(DsRole role, const DsReadOptions *options) {
    for (const char *const *choice = options->columns; choice && *choice; choice++)
        if (ds_choice_role(*choice) == role)
            return true;
    return false;
}

/* `before` is the table as it was, if the roles that were chosen in it still apply; or NULL. */
static void propose_roles(DsTable *table, const DsTable *before, const DsReadOptions *options) {
    table->n_days = 0;
    for (DsRole role = 0; role < DS_N_ROLES; role++)
        ds_table_assign(table, role, -1, DS_CLAIM_NONE);
    for (int column = 0; table->sheet->has_geometry && column < 2; column++)
        ds_table_assign(table, ds_heading_claim(ds_sheet_cell(table->sheet, 0, column)).role, column, DS_CLAIM_CHOSEN);
    apply_choices(table, options);
    claim_by_headings(table, false);
    claim_by_headings(table, true);
    find_repeated_capacity(table);
    table->is_barreto = map_as_barreto(table);
    for (DsRole role = 0; role < DS_N_ROLES; role++)
        if (!ds_table_can_use(table, role))
            ds_table_assign(table, role, -1, DS_CLAIM_NONE);
        else if (before && before->strength[role] == DS_CLAIM_CHOSEN && ds_table_has(before, role) &&
                 !is_chosen_by_flag(role, options))
            ds_table_set_role(table, before->at[role], role);
    ds_table_follow_roles(table);
    ds_guess_roles(table);
    ds_table_follow_roles(table);
}

void ds_table_map(DsTable *table, DsUse use, const DsReadOptions *options) {
    const DsTable before = *table;
    g_autoptr(DsSheet) turned = use == DS_USE_VEHICLE ? ds_sheet_turn_settings(table->original) : NULL;
    bool has_same_sheet = !turned && table->sheet == table->original;
    table->use = use;
    ds_table_set_sheet(table, turned ? turned : table->original);
    if (!has_same_sheet)
        table->header = ds_find_header(table->sheet, options);
    propose_roles(table, has_same_sheet ? &before : NULL, options);
}

void ds_table_set_header(DsTable *table, int row, const DsReadOptions *options) {
    const DsTable before = *table;
    table->header = ds_header_at(table->sheet, row);
    propose_roles(table, &before, options);
}

/* Longitude for latitude, x for y, and so on; DS_N_ROLES for what is no half of a position. */
static DsRole other_half(DsRole role) {
    switch (role) {
    case DS_ROLE_X: return DS_ROLE_Y;
    case DS_ROLE_Y: return DS_ROLE_X;
    case DS_ROLE_LON: return DS_ROLE_LAT;
    case DS_ROLE_LAT: return DS_ROLE_LON;
    default: return DS_N_ROLES;
    }
}

/* A table has one kind of position, so choosing one column of it settles the others. */
static void follow_position(DsTable *table, int column, DsRole role) {
    DsRole before = ds_table_role_of(table, column);
    DsRole half = other_half(role);
    int partner = half == DS_N_ROLES ? -1 : table->at[other_half(before) == DS_N_ROLES ? half : other_half(before)];
    DsStrength strength = partner < 0 ? DS_CLAIM_NONE : table->strength[ds_table_role_of(table, partner)];
    for (DsRole other = DS_FIRST_POSITION_ROLE; other <= DS_LAST_POSITION_ROLE; other++)
        ds_table_assign(table, other, -1, DS_CLAIM_NONE);
    if (partner >= 0)
        ds_table_assign(table, half, partner, other_half(before) == DS_N_ROLES ? strength : DS_CLAIM_CHOSEN);
    table->has_two_kinds = false;
}

void ds_table_set_role(DsTable *table, int column, DsRole role) {
    if (ds_role_is_position(role))
        follow_position(table, column, role);
    for (DsRole other = 0; other < DS_N_ROLES; other++) {
        if (table->at[other] == column)
            ds_table_assign(table, other, -1, DS_CLAIM_CHOSEN);
        if (table->rival[other] == column)
            table->rival[other] = -1;
    }
    if (role == DS_ROLE_DEMAND || ds_table_is_day(table, column))
        table->n_days = 0;
    if (role != DS_N_ROLES)
        ds_table_assign(table, role, column, DS_CLAIM_CHOSEN);
    ds_table_follow_roles(table);
}

bool ds_table_has_roles(const DsTable *table) {
    return table->use != DS_USE_NOTHING && (table->use != DS_USE_DISTANCES || ds_is_list_of_legs(table));
}

bool ds_table_is_guess(const DsTable *table, int column) {
    DsRole role = ds_table_role_of(table, column);
    return role >= DS_FIRST_POSITION_ROLE && role < DS_N_ROLES &&
           (table->strength[role] <= DS_CLAIM_LOOSE || table->rival[role] >= 0);
}
