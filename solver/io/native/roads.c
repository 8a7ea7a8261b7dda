/* The "roads" member of our own JSON. It is only for drawing, since the matrix is saved too. */
#include "model/roads.h"
#include "io/native/instance.h"

static bool read_numbers(const DsJson *item, int count, double *values) {
    bool ok = item->type == DS_JSON_ARRAY && item->count == count;
    for (int i = 0; ok && i < count; i++)
        ok = ds_json_value(&item->items[i], DS_SIGNED, "", &values[i], NULL);
    return ok;
}

static bool is_junction(const DsRoads *roads, double value) {
    return value >= 0 && value < roads->junctions->len && value == floor(value);
}

bool ds_roads_from_json(const DsJson *member, DsInstance *instance, GError **error) {
    const DsJson *junctions = ds_json_require(member, "junctions", DS_JSON_ARRAY, error);
    const DsJson *segments = junctions ? ds_json_require(member, "segments", DS_JSON_ARRAY, error) : NULL;
    const DsJson *places = segments ? ds_json_require(member, "places", DS_JSON_ARRAY, error) : NULL;
    if (!places)
        return false;
    DsRoads *roads = instance->roads = ds_roads_new();
    double values[3] = {0};
    bool ok = instance->matrix && places->count == instance->n_nodes;
    for (int i = 0; ok && i < junctions->count; i++) {
        ok = read_numbers(&junctions->items[i], 2, values);
        g_array_append_vals(roads->junctions, &(DsPoint){values[0], values[1]}, 1);
    }
    for (int i = 0; ok && i < segments->count; i++) {
        ok = read_numbers(&segments->items[i], 3, values) && is_junction(roads, values[0]) &&
             is_junction(roads, values[1]) && values[2] >= 0;
        if (ok)
            g_array_append_vals(roads->segments, &(DsRoad){(int)values[0], (int)values[1], values[2]}, 1);
    }
    for (int i = 0; ok && i < places->count; i++) {
        ok = ds_json_value(&places->items[i], DS_WHOLE, "", values, NULL) && is_junction(roads, values[0]);
        instance->nodes[i].junction = ok ? (int)values[0] : 0;
    }
    if (!ok)
        return ds_fail(error, member->line, _("“%s” is damaged"), "roads");
    double *lengths = ds_roads_connect(roads, instance->nodes, instance->n_nodes, error);
    if (lengths)
        g_atomic_rc_box_release(lengths);
    return roads->previous;
}

static void write_numbers(DsJsonWriter *writer, int count, const double *values) {
    ds_json_open(writer, NULL, '[');
    for (int i = 0; i < count; i++)
        ds_json_put_number(writer, NULL, values[i]);
    ds_json_close(writer, ']');
}

void ds_roads_write(const DsInstance *instance, DsJsonWriter *writer) {
    const DsRoads *roads = instance->roads;
    ds_json_open(writer, "roads", '{');
    ds_json_open(writer, "junctions", '[');
    for (guint i = 0; i < roads->junctions->len; i++) {
        DsPoint at = g_array_index(roads->junctions, DsPoint, i);
        write_numbers(writer, 2, (double[]){at.x, at.y});
    }
    ds_json_close(writer, ']');
    ds_json_open(writer, "segments", '[');
    for (guint i = 0; i < roads->segments->len; i++) {
        DsRoad road = g_array_index(roads->segments, DsRoad, i);
        write_numbers(writer, 3, (double[]){road.from, road.to, road.length});
    }
    ds_json_close(writer, ']');
    ds_json_open(writer, "places", '[');
    for (int i = 0; i < instance->n_nodes; i++)
        ds_json_put_number(writer, NULL, instance->nodes[i].junction);
    ds_json_close(writer, ']');
    ds_json_close(writer, '}');
}
