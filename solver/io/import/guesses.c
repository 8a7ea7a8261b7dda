#include "io/import/guesses.h"

#include "io/headings/vocabulary.h"
#include "io/import/matrix/matrix.h"
#include "io/text/measures.h"
#include "io/text/number.h"
#include "io/text/positions.h"
#include "io/text/text.h"

enum { ROWS_SAMPLED = 50 };

/* Whether most of the first cells of a column that has no role pass the test. */
static bool is_mostly(const DsTable *table, int column, bool (*test)(const char *cell)) {
    int first = table->header.first_row;
    int end = MIN(ds_sheet_height(table->sheet), first + ROWS_SAMPLED);
    int passed = 0;
    for (int row = first; row < end && ds_table_is_free(table, column); row++)
        passed += test(ds_sheet_cell(table->sheet, row, column));
    return 2 * passed > end - first;
}

static bool is_degrees(const char *cell) {
    DsAngle angle;
    return ds_angle_parse(cell, &angle) && fabs(angle.value) <= 180 &&
           (angle.in_degrees || fabs(remainder(10 * angle.value, 1)) > 1e-9);
}

static bool is_past_pole(const char *cell) {
    DsAngle angle;
    return ds_angle_parse(cell, &angle) && (fabs(angle.value) > 90 || ds_is_longitude(angle));
}

static bool is_pair(const char *cell) {
    return !ds_looks_measured(cell) && ds_pair_parse(cell, &(DsPair){0});
}

static bool is_word(const char *cell) {
    return ds_is_filled(cell) && !ds_looks_measured(cell) && !is_pair(cell);
}

static bool has_any_position(const DsTable *table) {
    for (DsRole role = DS_FIRST_POSITION_ROLE; role <= DS_LAST_POSITION_ROLE; role++)
        if (ds_table_has(table, role))
            return true;
    return false;
}

static void guess_position(DsTable *table, int width) {
    for (int column = 0; column < width && !has_any_position(table); column++) {
        if (is_mostly(table, column, is_pair)) {
            ds_table_assign(table, DS_ROLE_POSITION, column, DS_CLAIM_SUGGESTED);
        } else if (is_mostly(table, column, is_degrees) && is_mostly(table, column + 1, is_degrees)) {
            bool lon_first = is_mostly(table, column, is_past_pole);
            ds_table_assign(table, DS_ROLE_LAT, column + lon_first, DS_CLAIM_SUGGESTED);
            ds_table_assign(table, DS_ROLE_LON, column + !lon_first, DS_CLAIM_SUGGESTED);
        }
    }
}

/* Only where one column of numbers is left. */
static void guess_demand(DsTable *table, int width) {
    int found = -1;
    for (int column = 0; column < width; column++) {
        if (!is_mostly(table, column, ds_looks_measured))
            continue;
        if (found >= 0)
            return;
        found = column;
    }
    if (found >= 0)
        ds_table_assign(table, DS_ROLE_DEMAND, found, DS_CLAIM_SUGGESTED);
}

/* Words that repeat are more likely a region or a kind. */
static bool has_distinct_cells(const DsTable *table, int column) {
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    int end = MIN(ds_sheet_height(table->sheet), table->header.first_row + ROWS_SAMPLED);
    for (int row = table->header.first_row; row < end; row++)
        g_hash_table_add(seen, (gpointer)ds_sheet_cell(table->sheet, row, column));
    return 2 * (int)g_hash_table_size(seen) > end - table->header.first_row;
}

static bool is_name(const char *cell) {
    return is_word(cell) && (ds_flag_in(cell) == DS_FLAG_NEITHER || strlen(cell) == 1);
}

static void guess_name(DsTable *table, int width) {
    for (int column = 0; column < width && !ds_table_has(table, DS_ROLE_NAME); column++)
        if (is_mostly(table, column, is_name) && has_distinct_cells(table, column))
            ds_table_assign(table, DS_ROLE_NAME, column, DS_CLAIM_GUESS);
}

static bool heading_has(const DsTable *table, int column, const char *wanted) {
    g_auto(GStrv) words = ds_text_words(ds_table_heading(table, column));
    for (char **word = words; *word; word++)
        if (ds_text_key_in(*word, wanted))
            return true;
    return false;
}

/* "Northing deg" is a latitude. */
static void guess_degrees(DsTable *table) {
    int x = table->at[DS_ROLE_X];
    int y = table->at[DS_ROLE_Y];
    if (x < 0 || y < 0 || table->strength[DS_ROLE_X] == DS_CLAIM_CHOSEN || ds_table_has(table, DS_ROLE_LAT) ||
        !(heading_has(table, x, "deg degree degrees grau graus grado grados degre degres grad wgs gps") ||
          strstr(ds_table_heading(table, x), "°")))
        return;
    ds_table_assign(table, DS_ROLE_X, -1, DS_CLAIM_NONE);
    ds_table_assign(table, DS_ROLE_Y, -1, DS_CLAIM_NONE);
    ds_table_assign(table, DS_ROLE_LON, x, DS_CLAIM_GUESS);
    ds_table_assign(table, DS_ROLE_LAT, y, DS_CLAIM_GUESS);
}

/* How good a claim a pair of columns, or one column given twice, has to be the position. Empty columns have least. */
static int pair_merit(const DsTable *table, DsRole a, DsRole b) {
    if (!ds_table_has(table, a) || !ds_table_has(table, b))
        return 0;
    if (!ds_table_any(table, table->at[a], ds_is_filled))
        return 1;
    DsStrength strength = MAX(table->strength[a], table->strength[b]);
    if (strength == DS_CLAIM_CHOSEN)
        return 5;
    if (MIN(table->strength[a], table->strength[b]) < DS_CLAIM_KNOWN)
        return 2;
    return a == b ? 3 : 4;
}

static bool is_in_degrees(const char *cell) {
    DsPair pair;
    return ds_pair_parse(cell, &pair) && (pair.first.in_degrees || pair.second.in_degrees);
}

static bool is_well_known_text(const char *cell) {
    DsPair pair;
    return ds_pair_parse(cell, &pair) && pair.well_known_text;
}

static bool has_fraction(const char *cell) {
    DsPair pair;
    return ds_pair_parse(cell, &pair) &&
           (pair.first.value != floor(pair.first.value) || pair.second.value != floor(pair.second.value));
}

static bool is_no_lat_lon(const char *cell) {
    DsPair pair;
    return ds_pair_parse(cell, &pair) && (fabs(pair.first.value) > 90 || fabs(pair.second.value) > 180);
}

static bool is_no_lon_lat(const char *cell) {
    DsPair pair;
    return ds_pair_parse(cell, &pair) && (fabs(pair.first.value) > 180 || fabs(pair.second.value) > 90);
}

/* Maps and satellite receivers give the latitude first, and whole numbers alone are no real places. */
static DsRole kind_of_pairs(const DsTable *table, int column) {
    if (ds_table_any(table, column, is_well_known_text))
        return ds_table_any(table, column, is_no_lon_lat) ? DS_ROLE_X_Y : DS_ROLE_LON_LAT;
    if (ds_table_any(table, column, is_in_degrees))
        return DS_ROLE_LAT_LON;
    if (!ds_table_any(table, column, has_fraction))
        return DS_ROLE_X_Y;
    if (!ds_table_any(table, column, is_no_lat_lon))
        return DS_ROLE_LAT_LON;
    return ds_table_any(table, column, is_no_lon_lat) ? DS_ROLE_X_Y : DS_ROLE_LON_LAT;
}

static void drop_positions_but(DsTable *table, DsRole first, DsRole second) {
    for (DsRole role = DS_FIRST_POSITION_ROLE; role <= DS_LAST_POSITION_ROLE; role++)
        if (role != first && role != second)
            ds_table_assign(table, role, -1, DS_CLAIM_NONE);
}

/* Half a position stays if there is no whole one, so that the user sees what is missing. */
static void keep_one_position(DsTable *table) {
    enum { PLANE, DEGREES };
    static const DsRole ways[][2] = {[PLANE] = {DS_ROLE_X, DS_ROLE_Y},   [DEGREES] = {DS_ROLE_LON, DS_ROLE_LAT},
                                     {DS_ROLE_X_Y, DS_ROLE_X_Y},         {DS_ROLE_LAT_LON, DS_ROLE_LAT_LON},
                                     {DS_ROLE_LON_LAT, DS_ROLE_LON_LAT}, {DS_ROLE_POSITION, DS_ROLE_POSITION}};
    int merits[G_N_ELEMENTS(ways)];
    size_t best = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(ways); i++) {
        merits[i] = pair_merit(table, ways[i][0], ways[i][1]);
        best = merits[i] > merits[best] ? i : best;
    }
    table->has_two_kinds = best == PLANE && merits[PLANE] > 1 && merits[PLANE] == merits[DEGREES];
    if (table->has_two_kinds)
        best = DEGREES;
    if (merits[best] > 0)
        drop_positions_but(table, ways[best][0], ways[best][1]);
    int column = table->at[DS_ROLE_POSITION];
    if (column < 0)
        return;
    DsRole kind = kind_of_pairs(table, column);
    ds_table_assign(table, kind, column, MIN(table->strength[DS_ROLE_POSITION], DS_CLAIM_GUESS));
    table->rival[kind] = table->rival[DS_ROLE_POSITION];
    ds_table_assign(table, DS_ROLE_POSITION, -1, DS_CLAIM_NONE);
}

void ds_drop_doubtful_position(DsTable *table) {
    bool is_doubtful = !ds_table_has_positions(table);
    for (DsRole role = DS_FIRST_POSITION_ROLE; role <= DS_LAST_POSITION_ROLE; role++)
        is_doubtful |= table->strength[role] == DS_CLAIM_SUGGESTED;
    if (is_doubtful)
        drop_positions_but(table, DS_N_ROLES, DS_N_ROLES);
}

/* Three columns of legs are From, To and Distance, whatever they are called. Among more, that is only a suggestion. */
static void guess_legs(DsTable *table) {
    enum { COLUMNS = 3 };
    for (DsRole role = DS_ROLE_FROM; role <= DS_ROLE_DISTANCE; role++)
        for (int column = 0; column < ds_table_width(table) && table->strength[role] == DS_CLAIM_NONE; column++)
            if (ds_table_is_free(table, column))
                ds_table_assign(table, role, column,
                                table->sheet->width == COLUMNS ? DS_CLAIM_GUESS : DS_CLAIM_SUGGESTED);
    /* Labels like "Depot" and "Stop 1" can pass for headings, but no heading is a distance. */
    if (table->sheet->width == COLUMNS && ds_looks_measured(ds_table_heading(table, table->at[DS_ROLE_DISTANCE])))
        table->header = ds_header_at(table->sheet, -1);
}

/* "Monday", "Pallets Tue", "Day 3" or a date. */
static bool is_headed_by_day(const DsTable *table, int column) {
    const char *heading = ds_table_heading(table, column);
    DsMeaning meaning = ds_meaning_of(heading);
    DsMeaning of_demand = DS_MEANS(DEMAND) | DS_MEANS(QUANTITY) | DS_MEANS(LOAD) | DS_MEANS(FILLER);
    if (meaning & DS_MEANS(WEEKDAY))
        return !(meaning & ~(of_demand | DS_MEANS(WEEKDAY) | DS_MEANS(CUSTOMER)));
    bool is_numbered = ds_unit_in(heading, DS_PERIOD) == ds_unit_named("day") && strpbrk(heading, "0123456789") &&
                       !(meaning & ~(of_demand | DS_MEANS(PERIOD) | DS_MEANS(UNKNOWN)));
    return is_numbered || g_regex_match_simple("^\\d{4}-\\d\\d-\\d\\d$", heading, 0, 0);
}

/* A column of demands that is for no one day is their total, and then the days are not needed. */
static void find_day_columns(DsTable *table) {
    int demand = table->at[DS_ROLE_DEMAND];
    if (table->strength[DS_ROLE_DEMAND] == DS_CLAIM_CHOSEN || (demand >= 0 && !is_headed_by_day(table, demand)))
        return;
    int count = 0;
    for (int column = 0; column < ds_table_width(table) && count < DS_MOST_DAYS; column++)
        if ((column == demand || ds_table_is_free(table, column)) && is_headed_by_day(table, column))
            table->day_columns[count++] = column;
    table->n_days = count > 1 ? count : 0;
    if (table->n_days > 0)
        ds_table_assign(table, DS_ROLE_DEMAND, table->day_columns[0], DS_CLAIM_KNOWN);
}

static bool labels_matrix(const DsTable *table, int column, GHashTable *labels) {
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    int rows = 0;
    for (int row = table->header.first_row; row < ds_sheet_height(table->sheet); row++) {
        const char *cell = ds_sheet_cell(table->sheet, row, column);
        g_autofree char *key = ds_label_key(cell);
        rows += *cell != '\0';
        if (*cell && (!g_hash_table_contains(labels, key) || !g_hash_table_add(seen, g_steal_pointer(&key))))
            return false;
    }
    /* The vehicle's row and a row of totals have no label. */
    return rows > 0 && rows + 2 >= ds_sheet_height(table->sheet) - table->header.first_row;
}

/* A square has its labels in the first column, and a list, which is longer than it is wide, in the first two. */
static GHashTable *labels_of(const DsSheet *matrix) {
    enum { MOST_ROWS = 1 << 16 };
    GHashTable *labels = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    int columns = matrix->width < ds_sheet_height(matrix) - 1 ? 2 : 1;
    for (int row = 0; row < MIN(ds_sheet_height(matrix), MOST_ROWS); row++)
        for (int column = 0; column < columns; column++)
            g_hash_table_add(labels, ds_label_key(ds_sheet_cell(matrix, row, column)));
    return labels;
}

void ds_guess_ids(DsTable *table, const DsSheet *matrix) {
    if (table->strength[DS_ROLE_ID] != DS_CLAIM_NONE || table->use > DS_USE_DEPOTS)
        return;
    g_autoptr(GHashTable) labels = labels_of(matrix);
    for (int column = 0; column < ds_table_width(table) && !ds_table_has(table, DS_ROLE_ID); column++)
        if (ds_table_is_free(table, column) && labels_matrix(table, column, labels))
            ds_table_assign(table, DS_ROLE_ID, column, DS_CLAIM_GUESS);
}

void ds_guess_roles(DsTable *table) {
    int width = ds_table_width(table);
    if (table->use == DS_USE_DISTANCES)
        guess_legs(table);
    if (table->use > DS_USE_DEPOTS)
        return;
    if (ds_table_has_customers(table))
        find_day_columns(table);
    /* "Deliveries" sounds like a column of customers, but beside an id, numbers in it are counts. */
    if (ds_table_has(table, DS_ROLE_ID) && table->strength[DS_ROLE_NAME] == DS_CLAIM_GUESS &&
        !ds_table_any(table, table->at[DS_ROLE_NAME], is_word))
        ds_table_assign(table, DS_ROLE_NAME, -1, DS_CLAIM_NONE);
    guess_degrees(table);
    guess_position(table, width);
    if (!ds_table_has(table, DS_ROLE_ID) && table->strength[DS_ROLE_NAME] == DS_CLAIM_NONE)
        guess_name(table, width);
    if (ds_table_has_customers(table) && table->strength[DS_ROLE_DEMAND] == DS_CLAIM_NONE &&
        ds_table_has_positions(table))
        guess_demand(table, width);
    keep_one_position(table);
}
