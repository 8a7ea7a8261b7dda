#include "base-map-resources.h"
#include "io/backdrop/backdrop.h"
#include "io/file.h"
#include "io/text/json.h"
#include "io/text/text.h"

#define ALWAYS 0 /* as a least level of zoom */
#define NEAR 1.5 /* times the instance's radius */
enum { LONGEST_NAME = 60 };
/* Some programs write the Pacific as longitudes from 0 to 360. */
enum { MOST_LONGITUDE = 360, MOST_LATITUDE = 90 };

typedef struct {
    DsBackdrop *backdrop;
    GArray *vertices;         /* of the line being read */
    const DsJson *properties; /* of the feature being read, or NULL */
    GError **error;
} Reader;

static bool read_position(Reader *reader, const DsJson *position, DsPoint *place) {
    if (position->count < 2)
        return ds_fail(reader->error, position->line, _("a position needs two numbers"));
    if (!ds_json_value(&position->items[0], DS_SIGNED, _("a coordinate"), &place->x, reader->error) ||
        !ds_json_value(&position->items[1], DS_SIGNED, _("a coordinate"), &place->y, reader->error))
        return false;
    if (!reader->backdrop->geographic || (fabs(place->x) <= MOST_LONGITUDE && fabs(place->y) <= MOST_LATITUDE))
        return true;
    return ds_fail(reader->error, position->line,
                   _("[%s, %s] is not a longitude and a latitude; save the layer in WGS 84 (EPSG:4326)"),
                   ds_brief(place->x).text, ds_brief(place->y).text);
}

static bool require_list(Reader *reader, const DsJson *value) {
    return value->type == DS_JSON_ARRAY ||
           ds_fail(reader->error, value->line, _("the coordinates are not nested as this type of geometry needs"));
}

static bool read_point(Reader *reader, const DsJson *position) {
    static const char *const keys[] = {"name", "nome", "label", "title"};
    DsPoint place = {0, 0};
    if (!read_position(reader, position, &place))
        return false;
    const char *given = NULL;
    for (size_t i = 0; !given && i < G_N_ELEMENTS(keys); i++)
        given = ds_json_text(reader->properties, keys[i]);
    g_autofree char *name = ds_text_one_line(given ? given : "");
    if (g_utf8_strlen(name, -1) > LONGEST_NAME)
        *g_utf8_offset_to_pointer(name, LONGEST_NAME) = '\0';
    ds_backdrop_add_town(reader->backdrop, name, place, ALWAYS);
    return true;
}

static bool read_vertices(Reader *reader, const DsJson *positions) {
    if (!require_list(reader, positions))
        return false;
    g_array_set_size(reader->vertices, positions->count);
    for (int i = 0; i < positions->count; i++)
        if (!require_list(reader, &positions->items[i]) ||
            !read_position(reader, &positions->items[i], &g_array_index(reader->vertices, DsVertex, i).place))
            return false;
    return positions->count >= 2 || ds_fail(reader->error, positions->line, _("a line needs two positions or more"));
}

static void add_shape(Reader *reader, DsShapeKind kind) {
    DsVertex *vertices = &g_array_index(reader->vertices, DsVertex, 0);
    ds_measure_detail(reader->backdrop->geographic, vertices, reader->vertices->len);
    ds_backdrop_add_shape(reader->backdrop, kind, ALWAYS, vertices, reader->vertices->len);
}

/* As OpenStreetMap tags it. */
static bool is_water(const DsJson *properties) {
    return g_strcmp0(ds_json_text(properties, "natural"), "water") == 0 || ds_json_text(properties, "waterway");
}

static bool read_line(Reader *reader, const DsJson *positions) {
    if (!read_vertices(reader, positions))
        return false;
    add_shape(reader, is_water(reader->properties) ? DS_SHAPE_RIVER : DS_SHAPE_LINE);
    return true;
}

/* Files often leave a ring open, or turn it the other way than the standard says. */
static void mend_ring(GArray *ring, bool is_hole) {
    DsVertex first = g_array_index(ring, DsVertex, 0);
    DsVertex last = g_array_index(ring, DsVertex, ring->len - 1);
    if (first.place.x != last.place.x || first.place.y != last.place.y)
        g_array_append_val(ring, first);
    DsVertex *vertices = &g_array_index(ring, DsVertex, 0);
    if (ds_ring_is_clockwise(vertices, ring->len) == is_hole)
        return;
    for (guint i = 0, j = ring->len - 1; i < j; i++, j--) {
        DsVertex held = vertices[i];
        vertices[i] = vertices[j];
        vertices[j] = held;
    }
}

static bool read_polygon(Reader *reader, const DsJson *rings) {
    for (int i = 0; i < rings->count; i++) {
        if (!read_vertices(reader, &rings->items[i]))
            return false;
        mend_ring(reader->vertices, i > 0);
        add_shape(reader, is_water(reader->properties) ? DS_SHAPE_WATER : DS_SHAPE_AREA);
    }
    return true;
}

static const struct {
    const char *type, *multiple;
    bool (*read)(Reader *reader, const DsJson *coordinates);
} geometries[] = {{"Point", "MultiPoint", read_point},
                  {"LineString", "MultiLineString", read_line},
                  {"Polygon", "MultiPolygon", read_polygon}};

static bool is_type(const char *stated, const char *type) {
    return g_ascii_strcasecmp(stated, type) == 0;
}

static bool read_geometry(Reader *reader, const DsJson *geometry, const char *type) {
    for (size_t g = 0; g < G_N_ELEMENTS(geometries); g++) {
        bool multiple = is_type(type, geometries[g].multiple);
        if (!multiple && !is_type(type, geometries[g].type))
            continue;
        const DsJson *coordinates = ds_json_require(geometry, "coordinates", DS_JSON_ARRAY, reader->error);
        if (!coordinates)
            return false;
        const DsJson *parts = multiple ? coordinates->items : coordinates;
        for (int i = 0; i < (multiple ? coordinates->count : 1); i++)
            /* Empty coordinates stand for no geometry. */
            if (!require_list(reader, &parts[i]) || (parts[i].count > 0 && !geometries[g].read(reader, &parts[i])))
                return false;
        return true;
    }
    if (is_type(type, "Topology"))
        return ds_fail(reader->error, geometry->line, _("this is TopoJSON; save the layer as GeoJSON"));
    return ds_fail(reader->error, geometry->line, _("“%.40s” is not a type of GeoJSON"), type);
}

static bool read_object(Reader *reader, const DsJson *object) {
    const char *type = ds_json_text(object, "type");
    if (!type)
        return ds_fail(reader->error, object->line, _("this is not GeoJSON: it has no “type”"));
    if (is_type(type, "Feature")) {
        const DsJson *geometry = ds_json_find(object, "geometry");
        reader->properties = ds_json_find(object, "properties");
        return !geometry || read_object(reader, geometry);
    }
    bool has_features = is_type(type, "FeatureCollection");
    if (!has_features && !is_type(type, "GeometryCollection"))
        return read_geometry(reader, object, type);
    const DsJson *list =
        ds_json_require(object, has_features ? "features" : "geometries", DS_JSON_ARRAY, reader->error);
    for (int i = 0; list && i < list->count; i++)
        if (!read_object(reader, &list->items[i]))
            return false;
    return list;
}

DsBackdrop *ds_backdrop_parse(const char *text, bool geographic, GError **error) {
    if (!ds_json_recognise(text)) {
        ds_fail(error, 1, _("a backdrop must be GeoJSON"));
        return NULL;
    }
    g_autoptr(DsJson) root = ds_json_parse(text, error);
    g_autoptr(DsBackdrop) backdrop = ds_backdrop_new(geographic);
    g_autoptr(GArray) vertices = g_array_new(FALSE, TRUE, sizeof(DsVertex));
    bool ok = root && read_object(&(Reader){backdrop, vertices, NULL, error}, root) &&
              (backdrop->bounds.radius >= 0 || ds_fail(error, root->line, _("the GeoJSON has nothing to draw")));
    return ok ? g_steal_pointer(&backdrop) : NULL;
}

/* An instance with a single place, or none, has no size to judge by. */
static bool check_nearness(const DsBackdrop *backdrop, const DsInstance *instance, GError **error) {
    DsBall places = {.radius = -1};
    for (int i = 0; i < instance->n_nodes; i++)
        places = ds_ball_union(
            places, ds_ball_at(backdrop->geographic, (DsPoint){instance->nodes[i].x, instance->nodes[i].y}, 0));
    places.radius *= NEAR;
    if (places.radius <= 0 || ds_balls_meet(&places, &backdrop->bounds))
        return true;
    return ds_fail(error, 0, "%s",
                   backdrop->geographic ? _("nothing in it lies near the instance; GeoJSON gives the longitude first")
                                        : _("nothing in it lies near the instance, whose places are plane x and y"));
}

DsBackdrop *ds_backdrop_load(const char *path, const DsInstance *instance, GError **error) {
    g_autofree char *text = ds_text_load(path, &(DsReadOptions){0}, error);
    if (!text)
        return NULL;
    g_autoptr(DsBackdrop) backdrop = ds_backdrop_parse(text, ds_is_geographic(instance), error);
    if (backdrop && check_nearness(backdrop, instance, error))
        return g_steal_pointer(&backdrop);
    ds_file_blame(error, path);
    return NULL;
}

static GBytes *find_packed(void) {
    return g_resource_lookup_data(ds_base_map_get_resource(), "/org/depotscope/Depotscope/base-map",
                                  G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
}

bool ds_has_base_map(void) {
    g_autoptr(GBytes) packed = find_packed();
    return packed;
}

static gpointer unpack(gpointer unused) {
    g_autoptr(GBytes) packed = find_packed();
    return packed ? ds_backdrop_unpack(packed) : NULL;
}

const DsBackdrop *ds_base_map(void) {
    static GOnce once = G_ONCE_INIT;
    return g_once(&once, unpack, NULL);
}
