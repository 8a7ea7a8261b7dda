#include "io/draft.h"

#include "model/distance.h"
#include "model/edit.h"
#include "model/mds-layout.h"
#include "model/roads.h"

static void clear_node(gpointer node) {
    ds_node_clear(node);
}

DsDraft ds_draft_begin(void) {
    DsDraft draft = {ds_instance_new(), g_array_new(FALSE, FALSE, sizeof(DsNode)),
                     g_array_new(FALSE, FALSE, sizeof(DsNode))};
    g_array_set_clear_func(draft.depots, clear_node);
    g_array_set_clear_func(draft.customers, clear_node);
    return draft;
}

void ds_draft_clear(DsDraft *draft) {
    g_clear_pointer(&draft->instance, ds_instance_unref);
    g_array_unref(draft->depots);
    g_array_unref(draft->customers);
}

bool ds_check_limits(double n_customers, double n_depots, bool has_matrix, int line, GError **error) {
    if (n_customers > DS_MAX_CUSTOMERS)
        return ds_fail(error, line, _("there are more customers than the limit of 50,000"));
    if (n_depots > DS_MAX_DEPOTS)
        return ds_fail(error, line, _("there are more depots than the limit of 1,000"));
    if (has_matrix && n_customers + n_depots > DS_MAX_MATRIX_NODES)
        return ds_fail(error, line, _("there are more nodes than the limit of 5,000 for a distance matrix"));
    return true;
}

bool ds_fail_other_problem(GError **error, int line, const char *feature) {
    return ds_fail_as(error, DS_ERROR_OTHER_PROBLEM, line,
                      _("this is a problem with %.200s, which Depotscope does not solve"), feature);
}

void ds_lay_out_with_remark(DsInstance *instance, const DsReadOptions *options) {
    ds_lay_out(instance);
    ds_remark(options, DS_NOTE,
              _("Positions are missing, so the map is laid out from the distances by multidimensional scaling."));
}

/* Looks at the legs between customers that follow each other in the file, which is a fair sample of all legs. */
static void remark_on_rounding(const DsInstance *instance, const DsReadOptions *options) {
    enum { MOST_LEGS = 1000, ONE_PART_IN = 10 };
    double exact = 0;
    double deviation = 0;
    if (instance->matrix || ds_is_geographic(instance) || instance->rule == DS_RULE_HUNDREDTHS_UP)
        return;
    for (int i = 1; i < MIN(instance->n_nodes, MOST_LEGS); i++) {
        const DsNode *a = &instance->nodes[i - 1];
        const DsNode *b = &instance->nodes[i];
        double length = ds_straight_distance(instance, a->x, a->y, b->x, b->y);
        exact += length;
        deviation += fabs(ds_leg_length(instance, i - 1, i) - length);
    }
    if (ONE_PART_IN * deviation > exact)
        ds_diagnose(options->diagnostics, (DsDiagnostic){DS_ASSUMPTION, .advice = "--distance exact does not round"},
                    _("The places are so close together that rounding the distances, as the file asks, changes them by "
                      "%s%%."),
                    ds_fixed(100 * deviation / exact, 0).text);
}

bool ds_apply_distance_rule(DsInstance *instance, const DsReadOptions *options, GError **error) {
    if (!options->distance) {
        remark_on_rounding(instance, options);
        return true;
    }
    DsRule rule = ds_rule_named(options->distance);
    if (rule == instance->rule)
        return true;
    if (rule >= DS_N_RULES || rule == DS_RULE_MATRIX || options->matrix_file || instance->laid_out)
        return ds_fail(error, 0,
                       _("the rule “%.40s” cannot be used: a matrix has to be given, and any other rule needs "
                         "positions and no file of distances"),
                       options->distance);
    if (ds_is_geographic(instance) && rule != DS_RULE_GREAT_CIRCLE)
        ds_remark(options, DS_ASSUMPTION, _("Longitude and latitude are taken for x and y in a plane."));
    for (int i = 0; rule == DS_RULE_GREAT_CIRCLE && i < instance->n_nodes; i++)
        if (!ds_check_on_globe(&instance->nodes[i], error))
            return false;
    if (instance->matrix || ds_is_geographic(instance) || rule == DS_RULE_HUNDREDTHS_UP)
        instance->units.of[DS_LENGTH] = NULL;
    g_clear_pointer(&instance->matrix, g_atomic_rc_box_release);
    g_clear_pointer(&instance->travel_times, g_atomic_rc_box_release);
    g_clear_pointer(&instance->roads, ds_roads_unref);
    instance->priced_time = NULL;
    instance->on_globe = false;
    instance->rule = rule;
    return true;
}

DsInstance *ds_split_with_remark(const DsInstance *instance, const DsReadOptions *options, GError **error) {
    DsInstance *split = ds_split_demands(instance, error);
    if (split && split->n_customers > instance->n_customers)
        ds_remark(
            options, DS_ASSUMPTION,
            _("Demands above the vehicle's capacity were split, which adds %d full loads after the last customer."),
            split->n_customers - instance->n_customers);
    return split;
}

DsNode *ds_draft_add(DsDraft *draft, bool depot, int line, GError **error) {
    if (!ds_check_limits(draft->customers->len + !depot, draft->depots->len + depot, false, line, error))
        return NULL;
    GArray *nodes = depot ? draft->depots : draft->customers;
    DsNode node = ds_node_blank();
    node.line = line;
    for (DsField field = DS_FIRST_FIELD; depot && field < DS_N_FIELDS; field++)
        if (ds_field_info(field)->inherits)
            ds_node_set(&node, field, NAN);
    g_array_append_val(nodes, node);
    return &g_array_index(nodes, DsNode, nodes->len - 1);
}

static bool check_ids(const DsNode *nodes, int count, GError **error) {
    g_autoptr(GHashTable) seen = g_hash_table_new(g_int_hash, g_int_equal);
    for (int i = 0; i < count; i++)
        if (!g_hash_table_add(seen, (gpointer)&nodes[i].id))
            return ds_fail(error, nodes[i].line, _("the id %d is used twice"), nodes[i].id);
    return true;
}

bool ds_check_on_globe(const DsNode *node, GError **error) {
    if (fabs(node->y) > 90 && fabs(node->y) <= 360 && fabs(node->x) <= 90)
        return ds_fail(error, node->line,
                       _("latitude %s is outside -90 to 90; the latitude and longitude columns look swapped"),
                       ds_exact(node->y).text);
    if (fabs(node->y) > 90)
        return ds_fail(error, node->line, _("latitude %s is outside -90 to 90"), ds_exact(node->y).text);
    if (node->x < -180 || node->x > 360)
        return ds_fail(error, node->line, _("longitude %s is outside -180 to 360"), ds_exact(node->x).text);
    return true;
}

DsInstance *ds_draft_finish(DsDraft *draft, bool keep_ids, GError **error) {
    DsInstance *instance = draft->instance;
    int m = (int)draft->depots->len;
    ds_instance_allocate(instance, m, (int)draft->customers->len);
    for (int i = 0; i < instance->n_nodes; i++) {
        DsNode *source =
            i < m ? &g_array_index(draft->depots, DsNode, i) : &g_array_index(draft->customers, DsNode, i - m);
        DsNode *node = &instance->nodes[i];
        *node = *source;
        source->name = source->code = NULL;
        if (!keep_ids)
            node->id = i + 1;
        ds_node_inherit(node, instance, true);
        if (ds_is_geographic(instance) && !ds_check_on_globe(node, error))
            return NULL;
    }
    if (keep_ids && instance->n_nodes > 0 &&
        !(check_ids(instance->nodes, m, error) && check_ids(instance->nodes + m, instance->n_customers, error)))
        return NULL;
    return g_steal_pointer(&draft->instance);
}
