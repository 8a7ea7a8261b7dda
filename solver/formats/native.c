/* Depotscope's own JSON, which holds everything that the model does. */
#include "formats/codecs.h"
#include "formats/draft.h"
#include "model/distance.h"

#define FORMAT "depotscope-instance"
enum { VERSION = 1 };

static bool read_depot(const DsJson *item, DsNode *node, GError **error) {
    double vehicles = DS_NO_VEHICLE_LIMIT;
    if (!ds_json_optional(item, "capacity", DS_NOT_NEGATIVE, &node->capacity, error) ||
        !ds_json_number(item, "opening_cost", DS_NOT_NEGATIVE, &node->opening_cost, error) ||
        !ds_json_optional(item, "route_cost", DS_NOT_NEGATIVE, &node->route_cost, error) ||
        !ds_json_optional(item, "max_vehicles", DS_WHOLE, &vehicles, error))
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
            !(depots ? read_depot(item, node, error)
                     : ds_json_number(item, "demand", DS_NOT_NEGATIVE, &node->demand, error)))
            return false;
        node->id = (int)id;
        ds_node_set_name(node, ds_json_text(item, "name"));
    }
    return true;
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
            if (!ds_json_value(&rows->items[i].items[j], DS_NOT_NEGATIVE, what, cell++, error))
                return false;
    return true;
}

static bool read_rule(const DsJson *root, DsDraft *draft, GError **error) {
    const DsJson *name = ds_json_require(root, "distance", DS_JSON_STRING, error);
    if (!name)
        return false;
    for (DsRule rule = 0; rule < DS_N_RULES; rule++)
        if (g_ascii_strcasecmp(name->string, ds_rule_key(rule)) == 0) {
            draft->instance->rule = rule;
            return rule != DS_RULE_MATRIX || read_matrix(root, draft, error);
        }
    return ds_fail(error, name->line, _("the distance rule “%.40s” is unknown"), name->string);
}

DsInstance *ds_native_from_json(const DsJson *root, GError **error) {
    g_auto(DsDraft) draft = ds_draft_begin();
    DsInstance *instance = draft.instance;
    const DsJson *edited = ds_json_find(root, "edited");
    instance->name = g_strdup(ds_json_text(root, "name"));
    instance->note = g_strdup(ds_json_text(root, "note"));
    instance->vehicle_name = g_strdup(ds_json_text(root, "vehicle_name"));
    instance->edited = edited && edited->type == DS_JSON_BOOLEAN && edited->number != 0;
    bool ok = ds_json_check_format(root, FORMAT, VERSION, error) &&
              ds_json_number(root, "vehicle_capacity", DS_POSITIVE, &instance->vehicle_capacity, error) &&
              ds_json_optional(root, "route_cost", DS_NOT_NEGATIVE, &instance->route_cost, error) &&
              ds_json_optional(root, "cost_per_distance", DS_NOT_NEGATIVE, &instance->cost_per_distance, error) &&
              ds_json_optional(root, "temperature", DS_POSITIVE, &instance->temperature, error) &&
              read_nodes(root, &draft, true, error) && read_nodes(root, &draft, false, error) &&
              read_rule(root, &draft, error);
    return ok ? ds_draft_finish(&draft, true, error) : NULL;
}

static void write_node(const DsNode *node, bool depot, DsJsonWriter *writer) {
    ds_json_open(writer, NULL, '{');
    ds_json_put_number(writer, "id", node->id);
    if (node->name)
        ds_json_put_text(writer, "name", node->name);
    ds_json_put_number(writer, "x", node->x);
    ds_json_put_number(writer, "y", node->y);
    ds_json_put_number(writer, depot ? "capacity" : "demand", depot ? node->capacity : node->demand);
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

void ds_native_write(const DsInstance *instance, DsJsonWriter *writer) {
    ds_json_put_format(writer, FORMAT, VERSION);
    ds_json_put_text(writer, "name", instance->name);
    if (instance->note)
        ds_json_put_text(writer, "note", instance->note);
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
    ds_json_open(writer, "depots", '[');
    for (int d = 0; d < instance->n_depots; d++)
        write_node(&instance->nodes[d], true, writer);
    ds_json_close(writer, ']');
    ds_json_open(writer, "customers", '[');
    for (int c = instance->n_depots; c < instance->n_nodes; c++)
        write_node(&instance->nodes[c], false, writer);
    ds_json_close(writer, ']');
    if (instance->matrix)
        write_matrix(instance, writer);
}
