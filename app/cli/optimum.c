/* The optimum command. It proves the optimum of a small instance. */
#include "engines/exact/optimum.h"
#include "cli/cli.h"
#include "cli/solving.h"
#include "cli/watch.h"
#include "io/export/routes.h"
#include "io/native/sol.h"
#include "io/text/json.h"
#include "teach/challenge/challenge.h"

/* `optimum` is NULL if nothing is feasible. */
static void print_json(const DsInstance *instance, const DsSolution *optimum) {
    g_autoptr(DsEvaluation) evaluation = optimum ? ds_evaluate(instance, optimum) : NULL;
    DsJsonWriter writer = ds_json_begin(2);
    ds_json_put_text(&writer, "instance", instance->name);
    ds_json_put_boolean(&writer, "feasible", evaluation);
    ds_json_put_boolean(&writer, "proven", true);
    ds_json_put_number(&writer, "cost", evaluation ? evaluation->cost : NAN);
    ds_json_put_number(&writer, "opening_cost", evaluation ? evaluation->opening : NAN);
    ds_json_put_number(&writer, "vehicle_cost", evaluation ? evaluation->vehicles : NAN);
    ds_json_put_number(&writer, "distance_cost", evaluation ? evaluation->distance : NAN);
    ds_put_depots_and_routes(&writer, instance, evaluation);
    ds_put_solution(&writer, instance, optimum);
    ds_put_units_and_assumptions(&writer, instance);
    g_autofree char *text = ds_json_finish(&writer);
    ds_cli_print("%s", text);
}

static void print_text(const DsInstance *instance, const DsSolution *optimum) {
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, optimum);
    ds_cli_print("Instance: %s\nProven optimum: %.4f (opening %.2f, vehicles %.2f, distance %.2f)\nOpen depots:",
                 instance->name, evaluation->cost, evaluation->opening, evaluation->vehicles, evaluation->distance);
    for (int d = 0; d < instance->n_depots; d++)
        if (evaluation->depots[d].open)
            ds_cli_print(" %d", instance->nodes[d].id);
    for (int r = 0; r < optimum->n_routes; r++) {
        ds_cli_print("\nRoute from depot %d:", instance->nodes[optimum->routes[r].depot].id);
        for (int i = 0; i < optimum->routes[r].count; i++)
            ds_cli_print(" %d", instance->nodes[ds_route_stops(optimum, r)[i]].id);
    }
    ds_cli_print("\n");
    ds_print_total_unit(instance);
}

static bool show_progress(double fraction, gpointer watch) {
    return ds_watch_show(watch, fraction, "proving");
}

/* Says why, if there is no optimum to give. Returns the exit code. */
static int prove(const char *path, const DsInstance *instance, DsSolution **optimum) {
    if (ds_cli_say_obstacle(path, instance))
        return DS_EXIT_INFEASIBLE;
    DsWatch watch;
    ds_watch_begin(&watch, 0);
    DsOptimumOutcome outcome = ds_optimum(instance, show_progress, &watch, optimum);
    ds_watch_end(&watch);
    switch (outcome) {
    case DS_OPTIMUM_PROVEN: return DS_EXIT_DONE;
    case DS_OPTIMUM_INFEASIBLE:
        ds_cli_say("%s has no feasible solution: every way to serve its customers breaks a limit", path);
        return DS_EXIT_INFEASIBLE;
    case DS_OPTIMUM_TOO_LARGE:
        ds_cli_say(
            "%s has %d customers, but the optimum can be proven for at most %d (the limit falls with more depots); "
            "solve --preset modern finds a good solution without a proof",
            path, instance->n_customers, ds_optimum_most_customers(instance));
        return DS_EXIT_BAD_INPUT;
    default: ds_cli_say("interrupted; nothing was proven"); return ds_watch_exit_code(&watch, DS_EXIT_BAD_INPUT);
    }
}

static DsInstance *load(const char *path, const DsReadOptions *input, GError **error) {
    DsChallengeId id;
    bool is_code = !g_file_test(path, G_FILE_TEST_EXISTS) && ds_challenge_parse_code(path, &id, NULL);
    return is_code ? ds_challenge_map(id) : ds_cli_load(path, input, error);
}

int ds_command_optimum(int argc, char **argv) {
    g_autofree char *output = NULL;
    gboolean json = FALSE;
    const GOptionEntry entries[] = {{"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, "Save the solution", "X.sol"},
                                    {"json", 0, 0, G_OPTION_ARG_NONE, &json, "Print the result as JSON", NULL},
                                    {0}};
    g_auto(DsReadOptions) input = {0};
    g_autoptr(GOptionContext) context = ds_cli_options("optimum", "FILE", entries, &input);
    g_autoptr(GError) error = NULL;
    g_autoptr(DsInstance) instance =
        ds_cli_parse(context, &argc, &argv, 1, 1, &error) ? load(argv[1], &input, &error) : NULL;
    if (!instance)
        return ds_cli_fail(error);
    g_autoptr(DsSolution) optimum = NULL;
    int code = prove(argv[1], instance, &optimum);
    if (json && code != DS_EXIT_BAD_INPUT)
        print_json(instance, optimum);
    else if (optimum)
        print_text(instance, optimum);
    if (optimum && output && !ds_sol_save(instance, optimum, output, &error))
        return ds_cli_fail(error);
    return code;
}
