/* Run by the build: packs Natural Earth's 1:10 million shapefiles into the base map. */
#include <shapefil.h>
#include <stdio.h>

#include "io/backdrop/backdrop.h"

/* Vertices of less detail go. The data is itself good to about a kilometre. */
#define LEAST_DETAIL 0.2 /* km */

typedef struct {
    const char *file;
    /* Chooses the kind of a record's shapes and the level of zoom from which they show. False leaves them out. NULL
     * for the towns. */
    bool (*classify)(DBFHandle table, int record, DsShapeKind *kind, double *least_level);
} Layer;

static double number_in(DBFHandle table, int record, const char *field) {
    int index = DBFGetFieldIndex(table, field);
    return index < 0 ? 0 : DBFReadDoubleAttribute(table, record, index);
}

/* Good until the next read from the table. */
static const char *text_in(DBFHandle table, int record, const char *field) {
    int index = DBFGetFieldIndex(table, field);
    return index < 0 ? "" : DBFReadStringAttribute(table, record, index);
}

/* Lakes are holes in the land. */
static bool classify_land(DBFHandle table, int record, DsShapeKind *kind, double *least_level) {
    *kind = DS_SHAPE_LAND;
    return true;
}

static bool classify_river(DBFHandle table, int record, DsShapeKind *kind, double *least_level) {
    *kind = DS_SHAPE_RIVER;
    *least_level = 2 + 0.5 * number_in(table, record, "scalerank");
    return true;
}

/* Borders that are disputed or indefinite get the fainter line. Limits of leases and overlays are no borders. */
static bool classify_border(DBFHandle table, int record, DsShapeKind *kind, double *least_level) {
    const char *class = text_in(table, record, "featurecla");
    *kind = g_str_has_prefix(class, "International") ? DS_SHAPE_BORDER : DS_SHAPE_PROVINCE;
    return !g_str_has_suffix(class, " limit") && !g_str_has_prefix(class, "Forget");
}

static bool classify_province(DBFHandle table, int record, DsShapeKind *kind, double *least_level) {
    *kind = DS_SHAPE_PROVINCE;
    *least_level = 3.5 + 0.4 * number_in(table, record, "min_zoom");
    return true;
}

static void add_part(DsBackdrop *world, DsShapeKind kind, double least_level, const SHPObject *object, int part) {
    int first = object->panPartStart[part];
    int count = (part + 1 < object->nParts ? object->panPartStart[part + 1] : object->nVertices) - first;
    if (count < 2)
        return;
    g_autofree DsVertex *vertices = g_new(DsVertex, count);
    for (int i = 0; i < count; i++)
        vertices[i].place = (DsPoint){object->padfX[first + i], object->padfY[first + i]};
    ds_measure_detail(true, vertices, count);
    guint kept = 0;
    for (int i = 0; i < count; i++)
        if (vertices[i].detail >= LEAST_DETAIL)
            vertices[kept++] = vertices[i];
    if (kept > 3 || !ds_shape_is_area(kind))
        ds_backdrop_add_shape(world, kind, least_level, vertices, kept);
}

static char *utf8_in(DBFHandle table, int record, const char *field) {
    const char *text = text_in(table, record, field);
    return g_utf8_validate(text, -1, NULL) ? g_strdup(text)
                                           : g_convert(text, -1, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);
}

/* Many names lack their accents, which another field may have: that of São Paulo's state, say. */
static char *town_name(DBFHandle table, int record) {
    static const char *const fields[] = {"namealt", "adm1name"};
    g_autofree char *name = utf8_in(table, record, "name");
    for (size_t i = 0; name && i < G_N_ELEMENTS(fields); i++) {
        g_autofree char *text = utf8_in(table, record, fields[i]);
        g_auto(GStrv) others = g_strsplit(text ? text : "", "|", -1);
        for (char **other = others; *other; other++) {
            g_autofree char *plain = g_str_to_ascii(*other, "C");
            if (!g_str_is_ascii(*other) && g_str_equal(plain, name))
                return g_strdup(*other);
        }
    }
    return g_steal_pointer(&name);
}

static void add_town(DsBackdrop *world, DBFHandle table, int record, const SHPObject *point) {
    /* From Natural Earth's ranks of 0 to 10. Within a rank, the larger town shows a little sooner. */
    double population = MAX(1, number_in(table, record, "pop_max"));
    double least_level = 4.4 + 0.45 * number_in(table, record, "scalerank") - 0.3 * log10(population);
    g_autofree char *name = town_name(table, record);
    if (name && point->nVertices == 1)
        ds_backdrop_add_town(world, name, (DsPoint){point->padfX[0], point->padfY[0]}, least_level);
}

static bool add_record(DsBackdrop *world, const Layer *layer, SHPHandle shapes, DBFHandle table, int record) {
    SHPObject *object = SHPReadObject(shapes, record);
    DsShapeKind kind = DS_SHAPE_LAND;
    double least_level = 0;
    if (!object)
        return false;
    if (!layer->classify)
        add_town(world, table, record, object);
    else if (layer->classify(table, record, &kind, &least_level))
        for (int part = 0; part < object->nParts; part++)
            add_part(world, kind, least_level, object, part);
    SHPDestroyObject(object);
    return true;
}

static bool add_layer(DsBackdrop *world, const char *folder, const Layer *layer) {
    g_autofree char *path = g_build_filename(folder, layer->file, NULL);
    SHPHandle shapes = SHPOpen(path, "rb");
    DBFHandle table = DBFOpen(path, "rb");
    bool ok = shapes && table;
    for (int record = 0; ok && record < DBFGetRecordCount(table); record++)
        ok = add_record(world, layer, shapes, table, record);
    if (shapes)
        SHPClose(shapes);
    if (table)
        DBFClose(table);
    if (!ok)
        (void)fprintf(stderr, "%s cannot be read\n", path);
    return ok;
}

static int compare_towns(gconstpointer left, gconstpointer right) {
    const DsTown *a = left;
    const DsTown *b = right;
    return (a->least_level > b->least_level) - (a->least_level < b->least_level);
}

int main(int argc, char **argv) {
    static const Layer layers[] = {{"ne_10m_land.shp", classify_land},
                                   {"ne_10m_rivers_lake_centerlines.shp", classify_river},
                                   {"ne_10m_admin_0_boundary_lines_land.shp", classify_border},
                                   {"ne_10m_admin_1_states_provinces_lines.shp", classify_province},
                                   {"ne_10m_populated_places_simple.shp", NULL}};
    if (argc != 3) {
        (void)fputs("Usage: pack-base-map FOLDER OUTPUT\n", stderr);
        return 2;
    }
    g_autoptr(DsBackdrop) world = ds_backdrop_new(true);
    for (size_t i = 0; i < G_N_ELEMENTS(layers); i++)
        if (!add_layer(world, argv[1], &layers[i]))
            return 1;
    g_array_sort(world->towns, compare_towns);
    g_autoptr(GBytes) packed = ds_backdrop_pack(world);
    g_autoptr(GError) error = NULL;
    if (g_file_set_contents(argv[2], g_bytes_get_data(packed, NULL), (gssize)g_bytes_get_size(packed), &error))
        return 0;
    (void)fprintf(stderr, "%s\n", error->message);
    return 1;
}
