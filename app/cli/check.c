#include "cli/cli.h"
#include "cli/solving.h"
#include "io/export/routes.h"
#include "io/native/sol.h"
#include "io/text/json.h"

static void print_json(const DsInstance *instance, const DsEvaluation *evaluation, const GPtrArray *remarks) {
    DsJsonWriter writer = ds_json_begin(2);
    ds_json_put_boolean(&writer, "feasible", evaluation->feasible);
    ds_json_put_number(&writer, "cost", evaluation->cost);
    ds_json_put_number(&writer, "open_depots", evaluation->open_depots);
    ds_json_put_number(&writer, "routes", evaluation->routes);
    ds_json_open(&writer, "violations", '[');
    for (guint i = 0; i < evaluation->violations->len; i++)
        ds_json_put_text(&writer, NULL, g_array_index(evaluation->violations, DsViolation, i).message);
    ds_json_close(&writer, ']');
    ds_json_open(&writer, "remarks", '[');
    for (guint i = 0; i < remarks->len; i++)
        ds_json_put_text(&writer, NULL, remarks->pdata[i]);
    ds_json_close(&writer, ']');
    ds_put_units_and_assumptions(&writer, instance);
    g_autofree char *text = ds_json_finish(&writer);
    ds_cli_print("%s", text);
}

int ds_command_check(int argc, char **argv) {
    gboolean json = FALSE;
    const GOptionEntry entries[] = {{"json", 0, 0, G_OPTION_ARG_NONE, &json, "Print the result as JSON", NULL}, {0}};
    g_auto(DsReadOptions) input = {0};
    g_autoptr(GOptionContext) context = ds_cli_options("check", "FILE SOLUTION", entries, &input);
    g_autoptr(GError) error = NULL;
    g_autoptr(DsInstance) instance =
        ds_cli_parse(context, &argc, &argv, 2, 2, &error) ? ds_cli_load(argv[1], &input, &error) : NULL;
    g_autoptr(DsSolFile) file = instance ? ds_sol_load(argv[2], instance, &error) : NULL;
    if (!file)
        return ds_cli_fail(error);
    g_autoptr(DsEvaluation) evaluation = ds_sol_evaluate(file, instance);
    g_autofree char *doubt = ds_sol_tell_foreign(file, instance);
    if (doubt)
        ds_cli_say("%s %s", argv[2], doubt);
    for (guint i = 0; i < evaluation->violations->len; i++)
        ds_cli_say("%s: %s", argv[2], g_array_index(evaluation->violations, DsViolation, i).message);
    g_autoptr(GPtrArray) remarks = ds_sol_remarks(file, evaluation);
    for (guint i = 0; i < remarks->len; i++)
        ds_cli_say("%s: %s", argv[2], (const char *)remarks->pdata[i]);
    if (json)
        print_json(instance, evaluation, remarks);
    else
        ds_cli_print("%s\nCost: %.4f\nOpen depots: %d\nRoutes: %d\n", evaluation->feasible ? "Feasible" : "Wrong",
                     evaluation->cost, evaluation->open_depots, evaluation->routes);
    if (!json)
        ds_print_total_unit(instance);
    return evaluation->feasible ? DS_EXIT_DONE : DS_EXIT_INFEASIBLE;
}
