#include "draw/report/report.h"
#include "cli/cli.h"
#include "io/backdrop/backdrop.h"
#include "io/file.h"
#include "io/native/sol.h"

static DsPlan *load_plan(const char *path, const DsInstance *instance, GError **error) {
    g_autoptr(DsSolFile) file = ds_sol_load(path, instance, error);
    if (!file)
        return NULL;
    g_autofree char *doubt = ds_sol_tell_foreign(file, instance);
    if (!file->unknown_id && !doubt) {
        DsPlan *plan = ds_plan_new(instance, file->solution);
        if (ds_sol_misstates(file, plan->evaluation->cost))
            ds_cli_say("%s states a cost of %s, but with these data its routes cost %s, which the report gives", path,
                       ds_brief(file->stated_cost).text, ds_brief(plan->evaluation->cost).text);
        return plan;
    }
    if (doubt)
        ds_fail(error, 0, "this %s", doubt);
    else
        ds_fail(error, 0, "%s", file->unknown_id);
    ds_file_blame(error, path);
    return NULL;
}

int ds_command_report(int argc, char **argv) {
    g_autofree char *output = NULL;
    g_autofree char *backdrop_path = NULL;
    g_autofree char *title = NULL;
    g_autofree char *summary = NULL;
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, "Where to save the report", "X.pdf"},
        {"title", 0, 0, G_OPTION_ARG_FILENAME, &title, "In place of the instance's name", "TEXT"},
        {"summary", 0, 0, G_OPTION_ARG_FILENAME, &summary, "Your own words for the first page", "TEXT"},
        {"backdrop", 0, 0, G_OPTION_ARG_FILENAME, &backdrop_path, "Draw these shapes under the map", "X.geojson"},
        {0}};
    g_auto(DsReadOptions) input = {0};
    g_autoptr(GOptionContext) context = ds_cli_options("report", "FILE SOLUTION --output X.pdf", entries, &input);
    g_autoptr(GError) error = NULL;
    if (!ds_cli_parse(context, &argc, &argv, 2, 2, &error) ||
        !(output ? ds_check_report_name(output, &error) : ds_fail(&error, 0, "name the report with --output X.pdf")))
        return ds_cli_fail(error);
    g_autoptr(DsInstance) instance = ds_cli_load(argv[1], &input, &error);
    g_autoptr(DsPlan) plan = instance ? load_plan(argv[2], instance, &error) : NULL;
    g_autoptr(DsBackdrop) backdrop = plan && backdrop_path ? ds_backdrop_load(backdrop_path, instance, &error) : NULL;
    if (!plan || error ||
        !ds_export_report(&(DsReportContent){plan, .title = title, .summary = summary, .backdrop = backdrop}, output,
                          &error))
        return ds_cli_fail(error);
    if (plan->evaluation->feasible)
        return DS_EXIT_DONE;
    ds_cli_say("%s is not feasible, and the report says so: %s", argv[2],
               g_array_index(plan->evaluation->violations, DsViolation, 0).message);
    return DS_EXIT_INFEASIBLE;
}
