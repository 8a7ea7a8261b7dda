#include "io/import/guess.h"

#include "io/import/mapping.h"
#include "io/import/settle.h"
#include "io/text/number.h"
#include "io/text/positions.h"

enum { ROWS_SAMPLED = 50 };

static bool is_free(const DsTable *table, int column) {
    return ds_table_role_of(table, column) == DS_N_COLUMNS && ds_table_companion_of(table, column) == DS_N_COLUMNS;
}

/* Whether most of the first cells of a column that has no role pass the test. */
static bool is_mostly(const DsTable *table, int column, bool (*test)(const char *cell)) {
    int first = table->header.first_row;
    int end = MIN(ds_sheet_height(table->sheet), first + ROWS_SAMPLED);
    int passed = 0;
    for (int row = first; row < end && is_free(table, column); row++)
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
    for (DsColumn role = DS_COLUMN_X; role <= DS_COLUMN_LON_LAT; role++)
        if (ds_table_has(table, role))
            return true;
    return false;
}

static void guess_position(DsTable *table, int width) {
    for (int column = 0; column < width && !has_any_position(table); column++) {
        if (is_mostly(table, column, is_pair)) {
            ds_table_assign(table, DS_COLUMN_POSITION, column, DS_CLAIM_GUESS);
        } else if (is_mostly(table, column, is_degrees) && is_mostly(table, column + 1, is_degrees)) {
            bool lon_first = is_mostly(table, column, is_past_pole);
            ds_table_assign(table, DS_COLUMN_LAT, column + lon_first, DS_CLAIM_GUESS);
            ds_table_assign(table, DS_COLUMN_LON, column + !lon_first, DS_CLAIM_GUESS);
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
        ds_table_assign(table, DS_COLUMN_DEMAND, found, DS_CLAIM_GUESS);
}

/* Words that repeat are more likely a region or a kind. */
static bool has_distinct_cells(const DsTable *table, int column) {
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    int end = MIN(ds_sheet_height(table->sheet), table->header.first_row + ROWS_SAMPLED);
    for (int row = table->header.first_row; row < end; row++)
        g_hash_table_add(seen, (gpointer)ds_sheet_cell(table->sheet, row, column));
    return 2 * (int)g_hash_table_size(seen) > end - table->header.first_row;
}

static void guess_name(DsTable *table, int width) {
    for (int column = 0; column < width && !ds_table_has(table, DS_COLUMN_NAME); column++)
        if (is_mostly(table, column, is_word) && has_distinct_cells(table, column))
            ds_table_assign(table, DS_COLUMN_NAME, column, DS_CLAIM_GUESS);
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
    int x = table->at[DS_COLUMN_X];
    int y = table->at[DS_COLUMN_Y];
    if (x < 0 || y < 0 || table->strength[DS_COLUMN_X] == DS_CLAIM_CHOSEN || ds_table_has(table, DS_COLUMN_LAT) ||
        !(heading_has(table, x, "deg degree degrees grau graus grado grados degre degres grad wgs gps") ||
          strstr(ds_table_heading(table, x), "°")))
        return;
    ds_table_assign(table, DS_COLUMN_X, -1, DS_CLAIM_NONE);
    ds_table_assign(table, DS_COLUMN_Y, -1, DS_CLAIM_NONE);
    ds_table_assign(table, DS_COLUMN_LON, x, DS_CLAIM_GUESS);
    ds_table_assign(table, DS_COLUMN_LAT, y, DS_CLAIM_GUESS);
}

static void guess_opening_cost(DsTable *table, int width) {
    for (int column = 0; column < width && !ds_table_has(table, DS_COLUMN_FIXED_COST); column++)
        if (is_free(table, column) && heading_has(table, column, "rent rental lease aluguel alquiler loyer miete") &&
            ds_table_any(table, column, ds_looks_measured))
            ds_table_assign(table, DS_COLUMN_FIXED_COST, column, DS_CLAIM_GUESS);
}

static void prefer_first_claims(DsTable *table) {
    for (DsColumn role = 0; role < DS_N_COLUMNS; role++)
        if (!ds_table_has_use_for(table, role))
            ds_table_assign(table, role, -1, DS_CLAIM_NONE);
        else if (table->rival[role] >= 0)
            ds_table_assign(table, role, table->at[role], DS_CLAIM_GUESS);
}

/* Settling drops half a position, which the user should see, and refuses both kinds at once. */
static void keep_one_position(DsTable *table) {
    if (!ds_table_has_positions(table))
        return;
    ds_table_settle(table, true, NULL);
    if (!ds_table_has(table, DS_COLUMN_X) || !ds_table_has(table, DS_COLUMN_LAT))
        return;
    table->strength[DS_COLUMN_LAT] = table->strength[DS_COLUMN_LON] = DS_CLAIM_GUESS;
    for (DsColumn role = DS_COLUMN_X; role <= DS_COLUMN_LON_LAT; role++)
        if (role != DS_COLUMN_LAT && role != DS_COLUMN_LON)
            ds_table_assign(table, role, -1, DS_CLAIM_NONE);
}

/* Three columns of legs are read as From, To and Distance, whatever they are called. */
static void guess_legs(DsTable *table) {
    int column = 0;
    for (DsColumn role = DS_COLUMN_FROM; role <= DS_COLUMN_DISTANCE; role++) {
        while (!is_free(table, column))
            column++;
        if (!ds_table_has(table, role) && column < table->sheet->width)
            ds_table_assign(table, role, column, DS_CLAIM_GUESS);
    }
}

void ds_guess_roles(DsTable *table) {
    int width = MIN(table->sheet->width, DS_MOST_HEADINGS);
    prefer_first_claims(table);
    if (table->kind == DS_TABLE_LEGS)
        guess_legs(table);
    if (table->kind <= DS_TABLE_DEPOTS) {
        guess_degrees(table);
        guess_position(table, width);
        if (table->kind != DS_TABLE_CUSTOMERS)
            guess_opening_cost(table, width);
        if (!ds_table_has(table, DS_COLUMN_ID))
            guess_name(table, width);
        if (table->kind != DS_TABLE_DEPOTS && !ds_table_has(table, DS_COLUMN_DEMAND) && ds_table_has_positions(table))
            guess_demand(table, width);
        keep_one_position(table);
    }
    ds_table_follow_roles(table);
}
