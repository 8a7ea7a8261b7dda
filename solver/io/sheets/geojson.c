#include "io/sheets/geojson.h"

#include "io/sheets/coordinate-systems.h"
#include "io/sheets/header.h"

enum { POSITION_COLUMNS = 2 };

typedef struct {
    DsSheet *sheet;
    GHashTable *columns; /* a property's key to its column */
    int shapes;          /* features that are not points */
    int first_shape_line;
    DsCoordinates coordinates;
    bool is_off_globe; /* some point is, if its coordinates are degrees */
} Reader;

static bool has_type(const DsJson *object, const char *type) {
    const char *stated = ds_json_text(object, "type");
    return stated && g_ascii_strcasecmp(stated, type) == 0;
}

bool ds_geojson_recognise(const DsJson *root) {
    return has_type(root, "FeatureCollection") || has_type(root, "Feature");
}

static const DsJson *properties_of(const DsJson *feature) {
    static const DsJson none = {.type = DS_JSON_OBJECT};
    const DsJson *properties = ds_json_find(feature, "properties");
    return properties && properties->type == DS_JSON_OBJECT ? properties : &none;
}

static bool add_heading(Reader *reader, const char *key, int line, GError **error) {
    if (g_hash_table_contains(reader->columns, key))
        return true;
    int column = POSITION_COLUMNS + (int)g_hash_table_size(reader->columns);
    if (column >= DS_MOST_HEADINGS)
        return ds_fail(error, line, _("there are more properties than the limit of %d"), DS_MOST_HEADINGS);
    g_hash_table_insert(reader->columns, (gpointer)key, g_memdup2(&column, sizeof column));
    return ds_sheet_put(reader->sheet, column, 1, key, false, error);
}

/* A list or an object is no value of ours, but its first numbers show that it is being left out. */
static void list_numbers(const DsJson *value, GString *text) {
    enum { ENOUGH = 40 };
    if (value->type == DS_JSON_NUMBER)
        g_string_append_printf(text, "%s, ", ds_exact(value->number).text);
    for (int i = 0; value->type >= DS_JSON_ARRAY && i < value->count && text->len < ENOUGH; i++)
        list_numbers(&value->items[i], text);
}

static bool put_value(Reader *reader, int column, const DsJson *value, GError **error) {
    if (value->type == DS_JSON_NULL)
        return true;
    if (value->type == DS_JSON_NUMBER)
        return ds_sheet_put(reader->sheet, column, 1, ds_exact(value->number).text, true, error);
    if (value->type == DS_JSON_BOOLEAN)
        return ds_sheet_put(reader->sheet, column, 1, value->number != 0 ? "true" : "false", false, error);
    g_autoptr(GString) nested = g_string_new("[");
    list_numbers(value, nested);
    g_autofree char *text =
        g_strdup(value->type == DS_JSON_STRING ? value->string : g_string_append(nested, "…]")->str);
    return ds_sheet_put(reader->sheet, column, 1, g_strstrip(ds_text_clean(text)), false, error);
}

static bool put_property(Reader *reader, const char *key, const DsJson *value, GError **error) {
    return !value || put_value(reader, *(int *)g_hash_table_lookup(reader->columns, key), value, error);
}

static bool put_point(Reader *reader, const DsJson *point, GError **error) {
    DsJson x = point->items[0];
    DsJson y = point->items[1];
    if (x.type == DS_JSON_NUMBER && y.type == DS_JSON_NUMBER) {
        if (reader->coordinates == DS_COORDINATES_WEB_MERCATOR)
            ds_from_web_mercator(&x.number, &y.number);
        reader->is_off_globe |= fabs(x.number) > 360 || fabs(y.number) > 90;
    }
    return put_value(reader, 0, &x, error) && put_value(reader, 1, &y, error);
}

static bool account_for_system(const Reader *reader, const char *name, int line, const DsReadOptions *options,
                               GError **error) {
    if (reader->coordinates == DS_COORDINATES_UNKNOWN && reader->is_off_globe)
        return ds_fail(error, line,
                       _("the coordinates are in “%.60s”, which Depotscope cannot convert; export the points in "
                         "EPSG:4326, as longitude and latitude"),
                       name);
    if (reader->coordinates == DS_COORDINATES_UNKNOWN)
        ds_remark(options, DS_ASSUMPTION,
                  _("The coordinates are in “%.60s”, and are taken to be longitude and latitude in degrees."), name);
    else if (reader->coordinates == DS_COORDINATES_WEB_MERCATOR)
        ds_remark(options, DS_NOTE, _("The coordinates are converted from “%.60s” to longitude and latitude."), name);
    else if (reader->coordinates == DS_COORDINATES_METRES)
        ds_remark(options, DS_NOTE, _("The coordinates are in “%.60s”, so they are read as plane x and y in metres."),
                  name);
    return true;
}

/* A feature without geometry is still a row, which may describe the vehicle. */
static bool read_feature(Reader *reader, const DsJson *feature, GError **error) {
    if (feature->type != DS_JSON_OBJECT)
        return ds_fail(error, feature->line, _("%s holds the wrong kind of value"), "features");
    const DsJson *geometry = ds_json_find(feature, "geometry");
    const DsJson *point = ds_json_find(geometry, "coordinates");
    if (has_type(geometry, "MultiPoint") && point && point->type == DS_JSON_ARRAY && point->count == 1) {
        point = &point->items[0];
    } else if (geometry && !has_type(geometry, "Point")) {
        if (reader->shapes++ == 0)
            reader->first_shape_line = feature->line;
        return true;
    }
    if (geometry && (!point || point->type != DS_JSON_ARRAY || point->count < 2))
        return ds_fail(error, geometry->line, _("a point needs a longitude and a latitude"));
    bool ok = !point || put_point(reader, point, error);
    ok = ok && put_property(reader, "id", ds_json_find(feature, "id"), error);
    const DsJson *properties = properties_of(feature);
    for (int i = 0; ok && i < properties->count; i++)
        ok = put_property(reader, properties->items[i].key, &properties->items[i], error);
    return ok && ds_sheet_end_row(reader->sheet, feature->line, 1, G_MAXINT, error);
}

/* NULL if none is named. */
static char *name_of_system(const DsJson *properties) {
    const DsJson *code = ds_json_find(properties, "code");
    if (code && code->type == DS_JSON_NUMBER)
        return g_strconcat("EPSG:", ds_exact(code->number).text, NULL);
    const char *name = ds_json_text(properties, "name");
    return g_strdup(name ? name : ds_json_text(properties, "href"));
}

DsSheet *ds_geojson_read(const DsJson *root, const DsReadOptions *options, GError **error) {
    const DsJson *list = has_type(root, "Feature") ? root : ds_json_require(root, "features", DS_JSON_ARRAY, error);
    if (!list)
        return NULL;
    const DsJson *features = list == root ? root : list->items;
    int count = list == root ? 1 : list->count;
    /* GeoJSON is longitude and latitude, but GIS programs still write an older member that names another system. */
    const DsJson *crs = ds_json_find(root, "crs");
    g_autofree char *system = name_of_system(ds_json_find(crs, "properties"));
    DsCoordinates coordinates = system ? ds_coordinates_of(system) : DS_COORDINATES_DEGREES;
    bool is_plane = coordinates == DS_COORDINATES_METRES;
    g_autoptr(DsSheet) sheet = ds_sheet_new(NULL);
    g_autoptr(GHashTable) columns = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
    Reader reader = {.sheet = sheet,
                     .columns = columns,
                     .coordinates = coordinates,
                     .is_off_globe = system && ds_is_in_grads(system)};
    sheet->has_geometry = true;
    bool ok = ds_sheet_put(sheet, 0, 1, is_plane ? "x (m)" : "lon", false, error) &&
              ds_sheet_put(sheet, 1, 1, is_plane ? "y (m)" : "lat", false, error);
    for (int f = 0; ok && f < count; f++) {
        const DsJson *properties = properties_of(&features[f]);
        ok = !ds_json_find(&features[f], "id") || add_heading(&reader, "id", features[f].line, error);
        for (int i = 0; ok && i < properties->count; i++)
            ok = add_heading(&reader, properties->items[i].key, properties->line, error);
    }
    ok = ok && ds_sheet_end_row(sheet, root->line, 1, G_MAXINT, error);
    for (int f = 0; ok && f < count; f++)
        ok = read_feature(&reader, &features[f], error);
    if (ok && reader.shapes > 0 && reader.shapes == count)
        ok = ds_fail(error, reader.first_shape_line,
                     _("the GeoJSON has only lines or areas, and places must be points"));
    if (reader.shapes > 0)
        ds_remark(options, DS_ASSUMPTION, _("Features that are not points were passed over: %d, the first on line %d."),
                  reader.shapes, reader.first_shape_line);
    ok = ok && account_for_system(&reader, system, crs ? crs->line : 0, options, error);
    return ok ? g_steal_pointer(&sheet) : NULL;
}
