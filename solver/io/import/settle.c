#include "io/import/settle.h"

#include "io/import/mapping.h"
#include "io/text/number.h"
#include "io/text/positions.h"

enum { MOST_HEADINGS_LISTED = 40 };

static char *list_headings(const DsTable *table) {
    if (table->header.row < 0)
        return g_strdup_printf(_("the table has no headings, so its columns go by their numbers, 1 to %d"),
                               table->sheet->width);
    g_autoptr(GString) list = g_string_new(NULL);
    int count = ds_sheet_row(table->sheet, table->header.row)->count;
    for (int column = 0; column < MIN(count, MOST_HEADINGS_LISTED); column++) {
        g_autofree char *name = ds_table_column_name(table, column);
        g_string_append_printf(list, column > 0 ? ", %s" : "%s", name);
    }
    return g_strdup_printf(_("the headings are %s%s"), list->str, count > MOST_HEADINGS_LISTED ? "…" : "");
}

bool ds_fail_columns(const DsTable *table, const char *cause, GError **error) {
    g_autofree char *headings = list_headings(table);
    int row = table->header.row >= 0 ? table->header.row : table->header.first_row;
    int line = row < ds_sheet_height(table->sheet) ? ds_sheet_row(table->sheet, row)->line : 1;
    return ds_fail_as(error, DS_ERROR_COLUMNS, line, "%s; %s", cause, headings);
}

/* How good a claim a pair of columns, or one column given twice, has to be the position. Empty columns have least. */
static int pair_merit(const DsTable *table, DsColumn a, DsColumn b) {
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
static DsColumn kind_of_pairs(const DsTable *table, int column) {
    if (ds_table_any(table, column, is_well_known_text))
        return ds_table_any(table, column, is_no_lon_lat) ? DS_COLUMN_X_Y : DS_COLUMN_LON_LAT;
    if (ds_table_any(table, column, is_in_degrees))
        return DS_COLUMN_LAT_LON;
    if (!ds_table_any(table, column, has_fraction))
        return DS_COLUMN_X_Y;
    if (!ds_table_any(table, column, is_no_lat_lon))
        return DS_COLUMN_LAT_LON;
    return ds_table_any(table, column, is_no_lon_lat) ? DS_COLUMN_X_Y : DS_COLUMN_LON_LAT;
}

static bool keep_one_position(DsTable *table, GError **error) {
    static const DsColumn ways[][2] = {{DS_COLUMN_X, DS_COLUMN_Y},
                                       {DS_COLUMN_LON, DS_COLUMN_LAT},
                                       {DS_COLUMN_X_Y, DS_COLUMN_X_Y},
                                       {DS_COLUMN_LAT_LON, DS_COLUMN_LAT_LON},
                                       {DS_COLUMN_LON_LAT, DS_COLUMN_LON_LAT},
                                       {DS_COLUMN_POSITION, DS_COLUMN_POSITION}};
    int merits[G_N_ELEMENTS(ways)];
    size_t best = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(ways); i++) {
        merits[i] = pair_merit(table, ways[i][0], ways[i][1]);
        best = merits[i] > merits[best] ? i : best;
    }
    if (merits[0] > 1 && merits[0] == merits[1] && best == 0)
        return ds_fail_columns(table, _("the table has both x and y and lat and lon, which is ambiguous"), error);
    for (DsColumn role = DS_COLUMN_X; role <= DS_COLUMN_LON_LAT; role++)
        if (merits[best] == 0 || (role != ways[best][0] && role != ways[best][1]))
            ds_table_assign(table, role, -1, DS_CLAIM_NONE);
    int column = table->at[DS_COLUMN_POSITION];
    if (column >= 0 && table->rival[DS_COLUMN_POSITION] < 0) {
        ds_table_assign(table, kind_of_pairs(table, column), column, DS_CLAIM_GUESS);
        ds_table_assign(table, DS_COLUMN_POSITION, -1, DS_CLAIM_NONE);
    }
    table->geographic = ds_table_has(table, DS_COLUMN_LAT) || ds_table_has(table, DS_COLUMN_LAT_LON) ||
                        ds_table_has(table, DS_COLUMN_LON_LAT);
    return true;
}

static bool check_rivals(DsTable *table, GError **error) {
    for (DsColumn role = 0; role < DS_N_COLUMNS; role++) {
        if (!ds_table_has_use_for(table, role))
            ds_table_assign(table, role, -1, DS_CLAIM_NONE);
        if (table->rival[role] < 0)
            continue;
        g_autofree char *one = ds_table_column_name(table, table->at[role]);
        g_autofree char *other = ds_table_column_name(table, table->rival[role]);
        g_autofree char *cause = g_strdup_printf(_("two columns could be the %s, %s and %s, which is ambiguous"),
                                                 ds_column_heading(role), one, other);
        return ds_fail_columns(table, cause, error);
    }
    return true;
}

static bool require(const DsTable *table, DsColumn role, GError **error) {
    if (ds_table_has(table, role))
        return true;
    g_autofree char *cause = g_strdup_printf(_("the column “%s” is missing"), ds_column_heading(role));
    return ds_fail_columns(table, cause, error);
}

static bool looks_like_depots(const DsTable *table) {
    return table->kind == DS_TABLE_MIXED && !ds_table_has(table, DS_COLUMN_TYPE) &&
           (ds_table_has(table, DS_COLUMN_CAPACITY) || ds_table_has(table, DS_COLUMN_FIXED_COST));
}

bool ds_table_settle(DsTable *table, bool has_matrix, GError **error) {
    if (!keep_one_position(table, error) || !check_rivals(table, error))
        return false;
    if (table->kind == DS_TABLE_LEGS)
        return require(table, DS_COLUMN_FROM, error) && require(table, DS_COLUMN_TO, error) &&
               require(table, DS_COLUMN_DISTANCE, error);
    if (table->kind != DS_TABLE_VEHICLE && !has_matrix && !ds_table_has_positions(table))
        return ds_fail_columns(table, _("the table needs the columns x and y, or lat and lon, or a file of distances"),
                               error);
    if (table->kind > DS_TABLE_CUSTOMERS || table->review || require(table, DS_COLUMN_DEMAND, error))
        return true;
    if (error && looks_like_depots(table))
        (*error)->code = DS_ERROR_DEPOTS_ALONE;
    return false;
}

static bool fail_role(const char *choice, GError **error) {
    g_autoptr(GString) roles = g_string_new(NULL);
    for (DsColumn role = 0; role < DS_N_COLUMNS; role++)
        g_string_append_printf(roles, role > 0 ? ", %s" : "%s", ds_column_heading(role));
    return ds_fail_as(error, DS_ERROR_COLUMNS, 0, _("“%.60s” does not start with a role and “=”; the roles are %s"),
                      choice, roles->str);
}

bool ds_fail_no_column(const DsTable *table, const char *choice, GError **error) {
    g_autofree char *cause = g_strdup_printf(_("there is no column “%.60s” to be the %s"), strchr(choice, '=') + 1,
                                             ds_column_heading(ds_choice_role(choice)));
    return ds_fail_columns(table, cause, error);
}

bool ds_check_choices(const GPtrArray *tables, const DsReadOptions *options, GError **error) {
    for (const char *const *choice = options->columns; choice && *choice; choice++) {
        DsColumn role = ds_choice_role(*choice);
        if (role == DS_N_COLUMNS)
            return fail_role(*choice, error);
        const char *wanted = strchr(*choice, '=') + 1;
        bool found = !*wanted || role >= DS_COLUMN_FROM; /* a list of legs is read later */
        for (guint i = 0; i < tables->len; i++) {
            const DsTable *table = tables->pdata[i];
            found |= table->strength[role] == DS_CLAIM_CHOSEN && ds_table_find_column(table, wanted) >= 0;
        }
        if (found)
            continue;
        ds_fail_no_column(tables->pdata[0], *choice, error);
        return ds_sheet_blame(error, ((const DsTable *)tables->pdata[0])->sheet);
    }
    return true;
}
