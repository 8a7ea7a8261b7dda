#include "io/sheets/json-matrix.h"

#include "io/text/measures.h"

typedef struct {
    const DsJson *rows;
    bool holds_times;
    bool leaves_out_times; /* which the reply has beside the distances */
} Matrix;

/* Google's rows have their cells under "elements". */
static const DsJson *cells_of(const DsJson *row) {
    const DsJson *cells = row->type == DS_JSON_OBJECT ? ds_json_find(row, "elements") : row;
    return cells && cells->type == DS_JSON_ARRAY ? cells : NULL;
}

static bool is_matrix(const DsJson *value) {
    return value && value->type == DS_JSON_ARRAY && value->count > 0 && cells_of(&value->items[0]);
}

static const DsJson *find_member(const DsJson *object, const char *const *keys) {
    for (; *keys; keys++)
        if (is_matrix(ds_json_find(object, *keys)))
            return ds_json_find(object, *keys);
    return NULL;
}

static Matrix find_matrix(const DsJson *root) {
    static const char *const distances[] = {"distances", "distance_matrix", "matrix", "sources_to_targets", "rows",
                                            NULL};
    static const char *const times[] = {"durations", "times", NULL};
    const DsJson *inner = ds_json_find(root, "sources_to_targets"); /* in Valhalla's short form */
    const DsJson *holder = inner && inner->type == DS_JSON_OBJECT ? inner : root;
    const DsJson *rows = is_matrix(root) ? root : find_member(holder, distances);
    if (!rows)
        return (Matrix){find_member(holder, times), .holds_times = true};
    const DsJson *first = cells_of(&rows->items[0]);
    bool cells_have_times =
        first->count > 0 && (ds_json_find(first->items, "time") || ds_json_find(first->items, "duration"));
    return (Matrix){rows, .leaves_out_times = cells_have_times || find_member(holder, times)};
}

bool ds_json_has_matrix(const DsJson *root) {
    return find_matrix(root).rows;
}

/* The unit that the reply names, or else that its service always uses. NULL for JSON that is no service's reply. */
static const DsUnit *unit_of(const DsJson *root, bool holds_times) {
    const DsJson *query = ds_json_find(ds_json_find(root, "metadata"), "query");
    const char *named = ds_json_text(root, "units") ? ds_json_text(root, "units") : ds_json_text(query, "units");
    const DsUnit *unit = named ? ds_unit_in(named, holds_times ? DS_TIME : DS_LENGTH) : NULL;
    bool is_valhalla = ds_json_find(root, "sources_to_targets");
    bool is_in_metres = ds_json_text(root, "code") /* OSRM, Mapbox */ || query /* openrouteservice */ ||
                        ds_json_find(ds_json_find(root, "info"), "copyrights") /* GraphHopper */ ||
                        ds_json_find(root, "origin_addresses") /* Google */;
    if (unit || !(is_valhalla || is_in_metres))
        return unit;
    return ds_unit_named(holds_times ? "s" : is_valhalla ? "km" : "m");
}

/* Valhalla's long form and Google's have an object for each leg. One without a distance cannot be driven. */
static const DsJson *value_of(const DsJson *cell) {
    static const DsJson none = {.type = DS_JSON_NULL};
    if (cell->type != DS_JSON_OBJECT)
        return cell;
    const DsJson *distance = ds_json_find(cell, "distance");
    if (distance && distance->type == DS_JSON_OBJECT)
        distance = ds_json_find(distance, "value");
    return distance ? distance : &none;
}

/* The places that the rows are from: a "location" of longitude and latitude, or Valhalla's "lon" and "lat". */
static GArray *locations_of(const DsJson *root, int count) {
    const DsJson *sources = ds_json_find(root, "sources");
    if (!sources || sources->type != DS_JSON_ARRAY || sources->count != count)
        return NULL;
    g_autoptr(GArray) locations = g_array_new(FALSE, FALSE, sizeof(double));
    for (const DsJson *source = sources->items; source < sources->items + count; source++) {
        const DsJson *pair = ds_json_find(source, "location");
        bool is_pair = pair && pair->type == DS_JSON_ARRAY && pair->count == 2;
        const DsJson *lon = is_pair ? &pair->items[0] : ds_json_find(source, "lon");
        const DsJson *lat = is_pair ? &pair->items[1] : ds_json_find(source, "lat");
        if (!lon || !lat || lon->type != DS_JSON_NUMBER || lat->type != DS_JSON_NUMBER)
            return NULL;
        g_array_append_vals(locations, (double[]){lon->number, lat->number}, 2);
    }
    return g_steal_pointer(&locations);
}

static bool is_number_in_quotes(const DsJson *cell, double *value) {
    if (cell->type != DS_JSON_STRING)
        return false;
    char *end = NULL;
    *value = g_ascii_strtod(cell->string, &end);
    return end != cell->string && !*end;
}

DsSheet *ds_json_matrix_read(const DsJson *root, const DsReadOptions *options, GError **error) {
    Matrix matrix = find_matrix(root);
    const DsUnit *given = unit_of(root, matrix.holds_times);
    const DsUnit *usual = ds_unit_named(matrix.holds_times ? "min" : "km");
    g_autoptr(DsSheet) sheet = ds_sheet_new(NULL);
    sheet->caption = g_strdup(given ? usual->symbol : matrix.rows->key);
    sheet->locations = locations_of(root, matrix.rows->count);
    for (int i = 0; i < matrix.rows->count; i++) {
        const DsJson *row = cells_of(&matrix.rows->items[i]);
        int count = row ? row->count : 0;
        for (int j = 0; j < count; j++) {
            const DsJson *cell = value_of(&row->items[j]);
            double value = cell->number;
            bool number = cell->type == DS_JSON_NUMBER || (given && is_number_in_quotes(cell, &value));
            DsDigits digits = ds_exact(number ? ds_convert(ds_leg_or_none(value), given, usual) : 0);
            /* A service's null says that there is no road. Anyone else may have left half of the matrix out. */
            const char *other = cell->type == DS_JSON_STRING ? cell->string
                                : cell->type == DS_JSON_NULL ? (given ? "inf" : "null")
                                                             : "[…]";
            if (!ds_sheet_put(sheet, j, 1, number ? digits.text : other, number, error))
                return NULL;
        }
        if (!ds_sheet_end_row(sheet, matrix.rows->items[i].line, 1, count, error))
            return NULL;
    }
    if (given && given != usual)
        ds_remark(options, DS_NOTE, _("The routing service's figures are converted from %s to %s."), given->symbol,
                  usual->symbol);
    if (matrix.leaves_out_times)
        ds_remark(
            options, DS_ASSUMPTION,
            _("The travel times beside the distances are not used. Times follow from the distances and the speed."));
    return g_steal_pointer(&sheet);
}
