#include "model/instance.h"

#include "model/fields.h"
#include "model/roads.h"

DsInstance *ds_instance_new(void) {
    DsInstance *instance = g_atomic_rc_box_new0(DsInstance);
    for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++)
        if (ds_field_is_of(field, DS_OF_VEHICLE))
            ds_field_set(instance, -1, field, ds_field_info(field)->standard);
    return instance;
}

DsInstance *ds_instance_copy(const DsInstance *instance) {
    DsInstance *copy = g_atomic_rc_box_dup(sizeof *instance, (DsInstance *)instance);
    copy->name = g_strdup(instance->name);
    copy->note = g_strdup(instance->note);
    copy->vehicle_name = g_strdup(instance->vehicle_name);
    copy->nodes = g_memdup2(instance->nodes, sizeof(DsNode) * instance->n_nodes);
    for (int i = 0; i < copy->n_nodes; i++) {
        if (copy->nodes[i].name)
            g_ref_string_acquire(copy->nodes[i].name);
        if (copy->nodes[i].code)
            g_ref_string_acquire(copy->nodes[i].code);
    }
    if (copy->matrix)
        g_atomic_rc_box_acquire(copy->matrix);
    if (copy->travel_times)
        g_atomic_rc_box_acquire(copy->travel_times);
    if (copy->diagnostics)
        g_ptr_array_ref(copy->diagnostics);
    if (copy->roads)
        ds_roads_ref(copy->roads);
    return copy;
}

DsInstance *ds_instance_ref(const DsInstance *instance) {
    return g_atomic_rc_box_acquire((gpointer)instance);
}

static void clear_instance(gpointer data) {
    DsInstance *instance = data;
    for (int i = 0; i < instance->n_nodes; i++)
        ds_node_clear(&instance->nodes[i]);
    g_free(instance->nodes);
    g_free(instance->name);
    g_free(instance->note);
    g_free(instance->vehicle_name);
    g_clear_pointer(&instance->matrix, g_atomic_rc_box_release);
    g_clear_pointer(&instance->travel_times, g_atomic_rc_box_release);
    g_clear_pointer(&instance->diagnostics, g_ptr_array_unref);
    g_clear_pointer(&instance->roads, ds_roads_unref);
}

void ds_instance_unref(DsInstance *instance) {
    g_atomic_rc_box_release_full(instance, clear_instance);
}

void ds_instance_allocate(DsInstance *instance, int n_depots, int n_customers) {
    instance->n_depots = n_depots;
    instance->n_customers = n_customers;
    instance->n_nodes = n_depots + n_customers;
    instance->nodes = g_new(DsNode, instance->n_nodes);
    const DsNode blank = ds_node_blank();
    for (int i = 0; i < instance->n_nodes; i++) {
        instance->nodes[i] = blank;
        instance->nodes[i].id = i + 1;
    }
}

void ds_node_clear(DsNode *node) {
    g_clear_pointer(&node->name, g_ref_string_release);
    g_clear_pointer(&node->code, g_ref_string_release);
}

static void set_text(char **slot, const char *text) {
    char *copy = text && *text ? g_ref_string_new(text) : NULL;
    g_clear_pointer(slot, g_ref_string_release);
    *slot = copy;
}

void ds_node_set_name(DsNode *node, const char *name) {
    set_text(&node->name, name);
}

void ds_node_set_code(DsNode *node, const char *code) {
    set_text(&node->code, code);
}

bool ds_instance_has_codes(const DsInstance *instance) {
    for (int i = 0; i < instance->n_nodes; i++)
        if (instance->nodes[i].code)
            return true;
    return false;
}

char *ds_instance_label(const DsInstance *instance, int node) {
    const DsNode *place = &instance->nodes[node];
    if (place->name)
        return g_strdup(place->name);
    return g_strdup_printf(ds_is_depot(instance, node) ? _("depot %d") : _("customer %d"), place->id);
}

double ds_instance_total_demand(const DsInstance *instance) {
    double total = 0;
    for (int i = instance->n_depots; i < instance->n_nodes; i++)
        total += instance->nodes[i].demand;
    return total;
}

const DsUnit *ds_instance_unit(const DsInstance *instance, DsQuantity quantity) {
    return quantity == DS_LENGTH && instance->rule == DS_RULE_GREAT_CIRCLE ? ds_unit_named("km")
                                                                           : instance->units.of[quantity];
}

const char *ds_unit_symbol(const DsInstance *instance, DsQuantity quantity) {
    const DsUnit *unit = ds_instance_unit(instance, quantity);
    return unit ? unit->symbol : NULL;
}

const DsUnit *ds_leg_unit(const DsInstance *instance) {
    return instance->priced_time ? instance->priced_time : ds_instance_unit(instance, DS_LENGTH);
}

const char *ds_leg_symbol(const DsInstance *instance) {
    return ds_leg_unit(instance) ? ds_leg_unit(instance)->symbol : NULL;
}

void ds_instance_price_by_time(DsInstance *instance, const DsUnit *unit) {
    instance->priced_time = unit;
    instance->speed = 1;
    instance->units.of[DS_LENGTH] = NULL;
    if (!instance->units.of[DS_TIME])
        instance->units.of[DS_TIME] = unit;
    size_t cells = (size_t)instance->n_nodes * instance->n_nodes;
    double rate = ds_driving_rate(instance);
    g_clear_pointer(&instance->travel_times, g_atomic_rc_box_release);
    instance->travel_times =
        rate == 1 ? g_atomic_rc_box_acquire(instance->matrix) : g_atomic_rc_box_alloc((cells + 1) * sizeof(double));
    for (size_t i = 0; rate != 1 && i < cells; i++)
        instance->travel_times[i] = instance->matrix[i] / rate;
}

bool ds_has_units(const DsInstance *instance) {
    for (DsQuantity quantity = 0; quantity < DS_N_QUANTITIES; quantity++)
        if (instance->units.of[quantity] && (quantity != DS_LENGTH || instance->rule != DS_RULE_GREAT_CIRCLE))
            return true;
    return false;
}
