#include "io/sheets/geojson.h"

#include "io/sheets/header.h"

enum { POSITION_COLUMNS = 2 };

typedef struct {
    DsSheet *sheet;
    GHashTable *columns; /* a property's key to its column */
    int shapes;          /* features that are not points */
    int first_shape_line;
} Reader;

static bool has_type(const DsJson *object, const char *type) {
    const char *stated = ds_json_text(object, "type");
    return stated && g_ascii_strcasecmp(stated, type) == 0;
}

bool ds_geojson_recognise(const DsJson *root) {
    return has_type(root, "FeatureCollection") || has_type(root, "Feature");
}

/* GeoJSON is longitude and latitude, but GIS programs still write an older member that names another system. */
static const char *projection_of(const DsJson *root) {
    static const char *const geographic[] = {"CRS84", ":4326", ":4258", ":4269", ":4674", ":4283", ":4171"};
    const char *name = ds_json_text(ds_json_find(ds_json_find(root, "crs"), "properties"), "name");
    for (size_t i = 0; name && i < G_N_ELEMENTS(geographic); i++)
        if (g_str_has_suffix(name, geographic[i]))
            return NULL;
    return name;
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
    bool ok =
        !point || (put_value(reader, 0, &point->items[0], error) && put_value(reader, 1, &point->items[1], error));
    ok = ok && put_property(reader, "id", ds_json_find(feature, "id"), error);
    const DsJson *properties = properties_of(feature);
    for (int i = 0; ok && i < properties->count; i++)
        ok = put_property(reader, properties->items[i].key, &properties->items[i], error);
    return ok && ds_sheet_end_row(reader->sheet, feature->line, 1, G_MAXINT, error);
}

DsSheet *ds_geojson_read(const DsJson *root, const DsReadOptions *options, GError **error) {
    const DsJson *list = has_type(root, "Feature") ? root : ds_json_require(root, "features", DS_JSON_ARRAY, error);
    if (!list)
        return NULL;
    const DsJson *features = list == root ? root : list->items;
    int count = list == root ? 1 : list->count;
    const char *projection = projection_of(root);
    g_autoptr(DsSheet) sheet = ds_sheet_new(NULL);
    g_autoptr(GHashTable) columns = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
    Reader reader = {.sheet = sheet, .columns = columns};
    sheet->has_geometry = true;
    bool ok = ds_sheet_put(sheet, 0, 1, projection ? "x" : "lon", false, error) &&
              ds_sheet_put(sheet, 1, 1, projection ? "y" : "lat", false, error);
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
    if (projection)
        ds_remark(options, DS_ASSUMPTION, _("The coordinates are in “%.60s”, so they are read as plane x and y."),
                  projection);
    return ok ? g_steal_pointer(&sheet) : NULL;
}
