/* The JSON files of Schneider and Löffler's set. */
#include "io/codecs.h"
#include "io/draft.h"
#include "io/text/json.h"

static bool read_nodes(const DsJson *root, DsDraft *draft, bool depots, GError **error) {
    const DsJson *list = ds_json_require(root, depots ? "depots" : "customers", DS_JSON_ARRAY, error);
    bool ok = list;
    for (int i = 0; ok && i < list->count; i++) {
        const DsJson *item = &list->items[i];
        DsNode *node = ds_draft_add(draft, depots, item->line, error);
        ok = node && ds_json_number(item, "x", DS_SIGNED, &node->x, error) &&
             ds_json_number(item, "y", DS_SIGNED, &node->y, error) &&
             (depots ? ds_json_number(item, "capacity", DS_NOT_NEGATIVE, &node->capacity, error) &&
                           ds_json_number(item, "costs", DS_NOT_NEGATIVE, &node->opening_cost, error)
                     : ds_json_number(item, "demand", DS_NOT_NEGATIVE, &node->demand, error));
    }
    return ok;
}

DsInstance *ds_schneider_from_json(const DsJson *root, const DsReadOptions *options, GError **error) {
    g_auto(DsDraft) draft = ds_draft_begin();
    DsInstance *instance = draft.instance;
    instance->rule = DS_RULE_HUNDREDTHS_UP;
    instance->name = g_strdup(ds_json_text(root, "name"));
    bool ok = read_nodes(root, &draft, true, error) && read_nodes(root, &draft, false, error) &&
              ds_json_number(root, "vehicle_capacity", DS_POSITIVE, &instance->vehicle_capacity, error) &&
              ds_json_number(root, "vehicle_costs", DS_NOT_NEGATIVE, &instance->route_cost, error);
    if (ok)
        ds_json_remark_on_unused(root, "depots customers vehiclecapacity vehiclecosts", "index id x y capacity costs",
                                 "index id x y demand", options);
    return ok ? ds_draft_finish(&draft, false, error) : NULL;
}
