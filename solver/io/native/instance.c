#include "io/native/instance.h"

#include "io/codecs.h"
#include "io/draft.h"
#include "io/text/json.h"
#include "io/text/measures.h"
#include "model/distance.h"
#include "model/evaluation.h"
#include "model/measures.h"
#include "model/roads.h"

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

/* Depotscope's own JSON, which holds everything that the model does. */

#define FORMAT "depotscope-instance"
/* An instance is written in the oldest version that holds its problem, so that older releases open what they can. */
enum { FIRST_VERSION = 1, VERSION_WITH_TIMES = 2, VERSION_WITH_SCENARIOS = 3 };
/* In place of a scenario's matrix that the file's own instance has too. */
#define SAME_MATRIX "same"

/* A depot without the member has the instance's limit, and one with null has none. */
static bool read_duration_limit(const DsJson *item, DsNode *node, GError **error) {
    if (ds_json_has(item, "max_duration"))
        node->max_duration = INFINITY;
    return ds_json_optional(item, "max_duration", DS_POSITIVE, &node->max_duration, error);
}

static bool read_customer(const DsJson *item, DsNode *node, GError **error) {
    return ds_json_number(item, "demand", DS_NOT_NEGATIVE, &node->demand, error) &&
           ds_json_optional(item, "service_time", DS_NOT_NEGATIVE, &node->service_time, error);
}

static bool read_depot(const DsJson *item, DsNode *node, GError **error) {
    double vehicles = DS_NO_VEHICLE_LIMIT;
    if (!ds_json_optional(item, "capacity", DS_NOT_NEGATIVE, &node->capacity, error) ||
        !ds_json_number(item, "opening_cost", DS_NOT_NEGATIVE, &node->opening_cost, error) ||
        !ds_json_optional(item, "route_cost", DS_NOT_NEGATIVE, &node->route_cost, error) ||
        !ds_json_optional(item, "max_vehicles", DS_WHOLE, &vehicles, error) || !read_duration_limit(item, node, error))
        return false;
    node->max_vehicles = (int)vehicles;
    const DsJson *force = ds_json_find(item, "force");
    if (!force)
        return true;
    g_autofree char *key = ds_text_key(force->type == DS_JSON_STRING ? force->string : "");
    node->force = g_str_equal(key, "open") ? DS_FORCE_OPEN : DS_FORCE_SHUT;
    return ds_text_key_in(key, "open shut") || ds_fail(error, force->line, _("force must be “open” or “shut”"));
}

static bool read_nodes(const DsJson *root, DsDraft *draft, bool depots, GError **error) {
    const DsJson *list = ds_json_require(root, depots ? "depots" : "customers", DS_JSON_ARRAY, error);
    if (!list)
        return false;
    for (int i = 0; i < list->count; i++) {
        const DsJson *item = &list->items[i];
        DsNode *node = ds_draft_add(draft, depots, item->line, error);
        double id = draft->depots->len + draft->customers->len;
        if (!node || !ds_json_optional(item, "id", DS_WHOLE, &id, error) ||
            !ds_json_number(item, "x", DS_SIGNED, &node->x, error) ||
            !ds_json_number(item, "y", DS_SIGNED, &node->y, error) ||
            !(depots ? read_depot(item, node, error) : read_customer(item, node, error)))
            return false;
        node->id = (int)id;
        ds_node_set_name(node, ds_json_text(item, "name"));
        ds_node_set_code(node, ds_json_text(item, "own_id"));
    }
    return true;
}

static bool read_distance(const DsJson *item, const char *what, double *value, GError **error) {
    *value = INFINITY;
    if (item->type == DS_JSON_STRING)
        return ds_distance_read(&(DsNumerals){0}, item->string, item->line, value, error);
    return item->type == DS_JSON_NULL || (item->type == DS_JSON_NUMBER && !(item->number <= DS_MAX_VALUE)) ||
           ds_json_value(item, DS_NOT_NEGATIVE, what, value, error);
}

static bool read_matrix(const DsJson *root, DsDraft *draft, GError **error) {
    const DsJson *rows = ds_json_require(root, "matrix", DS_JSON_ARRAY, error);
    if (!rows || !ds_check_limits(draft->customers->len, draft->depots->len, true, rows->line, error))
        return false;
    int size = (int)(draft->customers->len + draft->depots->len);
    const DsJson *misfit = rows->count == size ? NULL : rows;
    for (int i = 0; !misfit && i < size; i++)
        if (rows->items[i].type != DS_JSON_ARRAY || rows->items[i].count != size)
            misfit = &rows->items[i];
    if (misfit)
        return ds_fail(error, misfit->line, _("the matrix must have %d rows of %d values"), size, size);
    double *cell = draft->instance->matrix = g_atomic_rc_box_alloc(((size_t)size * size + 1) * sizeof(double));
    const char *what = _("a distance");
    for (int i = 0; i < size; i++)
        for (int j = 0; j < size; j++)
            if (!read_distance(&rows->items[i].items[j], what, cell++, error))
                return false;
    return true;
}

static bool share_matrix(const DsJson *root, const DsInstance *whole, DsDraft *draft) {
    if (!whole || !whole->matrix || g_strcmp0(ds_json_text(root, "matrix"), SAME_MATRIX) != 0 ||
        (guint)whole->n_nodes != draft->customers->len + draft->depots->len)
        return false;
    draft->instance->matrix = g_atomic_rc_box_acquire(whole->matrix);
    return true;
}

static bool read_rule(const DsJson *root, const DsInstance *whole, DsDraft *draft, GError **error) {
    const DsJson *name = ds_json_require(root, "distance", DS_JSON_STRING, error);
    if (!name)
        return false;
    for (DsRule rule = 0; rule < DS_N_RULES; rule++)
        if (g_ascii_strcasecmp(name->string, ds_rule_key(rule)) == 0) {
            draft->instance->rule = rule;
            return rule != DS_RULE_MATRIX || share_matrix(root, whole, draft) || read_matrix(root, draft, error);
        }
    return ds_fail(error, name->line, _("the distance rule “%.40s” is unknown"), name->string);
}

static DsUnitNames read_units(const DsJson *root) {
    const DsJson *units = ds_json_find(root, "units");
    if (!units || units->type != DS_JSON_OBJECT)
        return (DsUnitNames){0};
    const DsUnit *length = ds_unit_with_symbol(ds_json_text(units, "length"), DS_LENGTH);
    return ds_unit_names(ds_unit_with_symbol(ds_json_text(units, "load"), DS_LOAD),
                         ds_unit_with_symbol(ds_json_text(units, "money"), DS_MONEY),
                         length ? length : ds_unit_with_symbol(ds_json_text(units, "length"), DS_TIME),
                         ds_unit_with_symbol(ds_json_text(units, "time"), DS_TIME));
}

DsInstance *ds_native_part_from_json(const DsJson *root, const DsInstance *whole, GError **error) {
    g_auto(DsDraft) draft = ds_draft_begin();
    DsInstance *instance = draft.instance;
    double vrplib_depot = 0;
    instance->name = g_strdup(ds_json_text(root, "name"));
    instance->note = g_strdup(ds_json_text(root, "note"));
    instance->vehicle_name = g_strdup(ds_json_text(root, "vehicle_name"));
    instance->units = read_units(root);
    instance->edited = ds_json_is_true(root, "edited");
    instance->laid_out = ds_json_is_true(root, "laid_out");
    instance->on_globe = ds_json_is_true(root, "on_globe") && ds_json_find(root, "matrix");
    bool ok = ds_json_check_format(root, FORMAT, VERSION_WITH_SCENARIOS, error) &&
              ds_json_number(root, "vehicle_capacity", DS_POSITIVE, &instance->vehicle_capacity, error) &&
              ds_json_optional(root, "route_cost", DS_NOT_NEGATIVE, &instance->route_cost, error) &&
              ds_json_optional(root, "cost_per_distance", DS_NOT_NEGATIVE, &instance->cost_per_distance, error) &&
              ds_json_optional(root, "temperature", DS_POSITIVE, &instance->temperature, error) &&
              ds_json_optional(root, "max_duration", DS_POSITIVE, &instance->max_duration, error) &&
              ds_json_optional(root, "speed", DS_POSITIVE, &instance->speed, error) &&
              ds_json_optional(root, "vrplib_depot", DS_WHOLE, &vrplib_depot, error) &&
              read_nodes(root, &draft, true, error) && read_nodes(root, &draft, false, error) &&
              read_rule(root, whole, &draft, error);
    g_autoptr(DsInstance) read = ok ? ds_draft_finish(&draft, true, error) : NULL;
    const DsJson *roads = ds_json_find(root, "roads");
    if (!read || (roads && !ds_roads_from_json(roads, read, error)))
        return NULL;
    read->vrplib_depot = (int)vrplib_depot;
    return g_steal_pointer(&read);
}

DsInstance *ds_native_from_json(const DsJson *root, GError **error) {
    return ds_native_part_from_json(root, NULL, error);
}

void ds_native_remark_on_unused(const DsJson *root, const DsReadOptions *options) {
    ds_json_remark_on_unused(root,
                             "version temperature vehiclecapacity routecost costperdistance maxduration speed "
                             "vrplibdepot depots customers matrix roads scenarios",
                             "id x y capacity openingcost routecost maxvehicles maxduration",
                             "id x y demand servicetime", options);
}

static void write_node(const DsNode *node, bool depot, bool timed, DsJsonWriter *writer) {
    ds_json_open(writer, NULL, '{');
    ds_json_put_number(writer, "id", node->id);
    if (node->name)
        ds_json_put_text(writer, "name", node->name);
    if (node->code)
        ds_json_put_text(writer, "own_id", node->code);
    ds_json_put_number(writer, "x", node->x);
    ds_json_put_number(writer, "y", node->y);
    ds_json_put_number(writer, depot ? "capacity" : "demand", depot ? node->capacity : node->demand);
    if (timed)
        ds_json_put_number(writer, depot ? "max_duration" : "service_time",
                           depot ? node->max_duration : node->service_time);
    if (depot) {
        ds_json_put_number(writer, "opening_cost", node->opening_cost);
        ds_json_put_number(writer, "route_cost", node->route_cost);
        if (node->max_vehicles != DS_NO_VEHICLE_LIMIT)
            ds_json_put_number(writer, "max_vehicles", node->max_vehicles);
        if (node->force != DS_FORCE_NONE)
            ds_json_put_text(writer, "force", node->force == DS_FORCE_OPEN ? "open" : "shut");
    }
    ds_json_close(writer, '}');
}

static void write_units(const DsInstance *instance, DsJsonWriter *writer) {
    const DsUnitNames *units = &instance->units;
    const char *length = instance->rule == DS_RULE_GREAT_CIRCLE ? NULL : units->length;
    const char *const symbols[][2] = {
        {"load", units->load}, {"money", units->money}, {"length", length}, {"time", units->time}};
    if (!ds_has_units(instance))
        return;
    ds_json_open(writer, "units", '{');
    for (size_t i = 0; i < G_N_ELEMENTS(symbols); i++)
        if (symbols[i][1])
            ds_json_put_text(writer, symbols[i][0], symbols[i][1]);
    ds_json_close(writer, '}');
}

static void write_matrix(const DsInstance *instance, DsJsonWriter *writer) {
    const double *cell = instance->matrix;
    ds_json_open(writer, "matrix", '[');
    for (int i = 0; i < instance->n_nodes; i++) {
        ds_json_open(writer, NULL, '[');
        for (int j = 0; j < instance->n_nodes; j++)
            ds_json_put_number(writer, NULL, *cell++);
        ds_json_close(writer, ']');
    }
    ds_json_close(writer, ']');
}

static bool has_same_matrix(const DsInstance *instance, const DsInstance *whole) {
    return whole && whole->matrix && instance->matrix && whole->n_nodes == instance->n_nodes &&
           memcmp(whole->matrix, instance->matrix, sizeof(double) * whole->n_nodes * whole->n_nodes) == 0;
}

void ds_native_write_part(const DsInstance *instance, const DsInstance *whole, bool has_scenarios,
                          DsJsonWriter *writer) {
    bool timed = ds_has_times(instance);
    ds_json_put_format(writer, FORMAT,
                       has_scenarios ? VERSION_WITH_SCENARIOS
                       : timed       ? VERSION_WITH_TIMES
                                     : FIRST_VERSION);
    ds_json_put_text(writer, "name", instance->name);
    if (instance->note)
        ds_json_put_text(writer, "note", instance->note);
    write_units(instance, writer);
    if (instance->edited)
        ds_json_put_boolean(writer, "edited", true);
    if (instance->temperature > 0)
        ds_json_put_number(writer, "temperature", instance->temperature);
    if (instance->vehicle_name)
        ds_json_put_text(writer, "vehicle_name", instance->vehicle_name);
    ds_json_put_number(writer, "vehicle_capacity", instance->vehicle_capacity);
    ds_json_put_number(writer, "route_cost", instance->route_cost);
    ds_json_put_text(writer, "distance", ds_rule_key(instance->rule));
    ds_json_put_number(writer, "cost_per_distance", instance->cost_per_distance);
    if (timed) {
        ds_json_put_number(writer, "max_duration", instance->max_duration);
        ds_json_put_number(writer, "speed", instance->speed);
    }
    if (instance->laid_out)
        ds_json_put_boolean(writer, "laid_out", true);
    if (instance->on_globe)
        ds_json_put_boolean(writer, "on_globe", true);
    if (instance->vrplib_depot > 0)
        ds_json_put_number(writer, "vrplib_depot", instance->vrplib_depot);
    ds_json_open(writer, "depots", '[');
    for (int d = 0; d < instance->n_depots; d++)
        write_node(&instance->nodes[d], true, timed, writer);
    ds_json_close(writer, ']');
    ds_json_open(writer, "customers", '[');
    for (int c = instance->n_depots; c < instance->n_nodes; c++)
        write_node(&instance->nodes[c], false, timed, writer);
    ds_json_close(writer, ']');
    if (has_same_matrix(instance, whole))
        ds_json_put_text(writer, "matrix", SAME_MATRIX);
    else if (instance->matrix)
        write_matrix(instance, writer);
    if (instance->roads)
        ds_roads_write(instance, writer);
}

void ds_native_write(const DsInstance *instance, DsJsonWriter *writer) {
    ds_native_write_part(instance, NULL, false, writer);
}
