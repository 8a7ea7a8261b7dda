#include "cli/cli.h"
#include "formats/json.h"
#include "model/best-known.h"
#include "model/distance.h"
#include "model/summary.h"

static char *describe_as_json(const DsInstance *instance, const char *obstacle) {
    DsSummary summary = ds_summarise(instance);
    DsBestKnown known;
    ds_best_known_find(instance, &known);
    DsJsonWriter writer = ds_json_begin(1);
    ds_json_put_text(&writer, "instance", instance->name);
    ds_json_put_number(&writer, "customers", instance->n_customers);
    ds_json_put_number(&writer, "depots", instance->n_depots);
    ds_json_put_number(&writer, "total_demand", summary.demand);
    ds_json_put_number(&writer, "total_depot_capacity", summary.capacity);
    ds_json_put_number(&writer, "vehicle_capacity", instance->vehicle_capacity);
    ds_json_put_number(&writer, "fewest_vehicles", summary.fewest_vehicles);
    ds_json_put_number(&writer, "fewest_depots", summary.fewest_depots);
    ds_json_put_text(&writer, "distance", ds_rule_key(instance->rule));
    ds_json_put_number(&writer, "best_known", known.cost);
    ds_json_put_text(&writer, "obstacle", obstacle);
    return ds_json_finish(&writer);
}

int ds_command_info(int argc, char **argv) {
    gboolean json = FALSE;
    const GOptionEntry entries[] = {{"json", 0, 0, G_OPTION_ARG_NONE, &json, "Print the description as JSON", NULL},
                                    {0}};
    g_auto(DsInputFlags) input = {0};
    g_autoptr(GOptionContext) context = ds_cli_options("info", "FILE", entries, &input);
    g_autoptr(GError) error = NULL;
    g_autoptr(DsInstance) instance =
        ds_cli_parse(context, &argc, &argv, 1, 1, &error) ? ds_cli_load(argv[1], &input, &error) : NULL;
    if (!instance)
        return ds_cli_fail(error);
    g_autofree char *obstacle = ds_find_obstacle(instance, NULL);
    g_autofree char *text = json ? describe_as_json(instance, obstacle) : ds_describe(instance);
    if (json)
        ds_cli_print("%s", text);
    else
        ds_cli_print("Instance: %s\n%s\n", instance->name, text);
    if (obstacle)
        ds_cli_say("%s has no feasible solution: %s", argv[1], obstacle);
    return DS_EXIT_DONE;
}
