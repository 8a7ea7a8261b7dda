#include "formats/losses.h"

#include "model/distance.h"

static bool is_table(DsFormat format) {
    return format == DS_FORMAT_CSV || format == DS_FORMAT_TSV;
}

static bool keeps_distances(const DsInstance *instance, DsFormat format) {
    DsRule rule = instance->rule;
    bool unscaled = instance->cost_per_distance == 1;
    if (format == DS_FORMAT_PRODHON)
        return unscaled && (rule == DS_RULE_EXACT || rule == DS_RULE_HUNDREDTHS_UP);
    if (format == DS_FORMAT_SMIO)
        return (unscaled && rule == DS_RULE_TENTHS) || instance->n_nodes <= DS_MAX_MATRIX_NODES;
    return !is_table(format) || rule == DS_RULE_EXACT || rule == DS_RULE_GREAT_CIRCLE;
}

static void add_item(GString *list, bool applies, const char *item) {
    if (applies)
        g_string_append_printf(list, "\n- %s", item);
}

char *ds_format_losses(const DsInstance *instance, DsFormat format) {
    bool varied_cost = false, limited = false, forced = false,
         bare = format == DS_FORMAT_PRODHON || format == DS_FORMAT_SMIO;
    for (int d = 0; d < instance->n_depots; d++) {
        varied_cost |= instance->nodes[d].route_cost != instance->nodes[0].route_cost;
        limited |= instance->nodes[d].max_vehicles < instance->n_customers;
        forced |= instance->nodes[d].force != DS_FORCE_NONE;
    }
    GString *list = g_string_new(NULL);
    g_autofree char *distances =
        g_strdup_printf(_("distances would change: it cannot hold the rule in force (%s, × %s)"),
                        ds_rule_description(instance->rule), ds_brief(instance->cost_per_distance).text);
    add_item(list, !keeps_distances(instance, format), distances);
    add_item(list, bare && varied_cost, _("every depot would get the first depot's vehicle cost"));
    add_item(list, format == DS_FORMAT_PRODHON && limited, _("the depots' vehicle limits would be dropped"));
    add_item(list, bare && forced, _("depots would no longer be forced open or shut"));
    return g_string_free(list, list->len == 0);
}

char *ds_format_omissions(const DsInstance *instance, DsFormat format) {
    bool named = false, own_ids = false, bare = format == DS_FORMAT_PRODHON || format == DS_FORMAT_SMIO;
    for (int i = 0; i < instance->n_nodes; i++) {
        named |= instance->nodes[i].name != NULL;
        own_ids |= instance->nodes[i].id != i + 1;
    }
    GString *list = g_string_new(NULL);
    add_item(list, bare && named, _("the names are left out"));
    add_item(list, own_ids && (is_table(format) || format == DS_FORMAT_PRODHON),
             _("depots and customers are numbered anew, so saved solutions will not fit"));
    add_item(list, bare && instance->rule == DS_RULE_GREAT_CIRCLE, _("longitude and latitude become plain x and y"));
    return g_string_free(list, list->len == 0);
}
