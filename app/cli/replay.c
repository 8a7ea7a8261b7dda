/* The replay command. It makes a recorded run again, and checks that it ends at the saved solution. */
#include "cli/cli.h"
#include "cli/solving.h"
#include "cli/watch.h"
#include "run/record.h"

int ds_command_replay(int argc, char **argv) {
    int64_t began = g_get_monotonic_time();
    gboolean json = FALSE;
    g_autofree char *plugin = NULL;
    const GOptionEntry entries[] = {{"plugin", 0, 0, G_OPTION_ARG_FILENAME, &plugin,
                                     "Run this Python file, which the run was made with", "FILE.py"},
                                    {"json", 0, 0, G_OPTION_ARG_NONE, &json, "Print the result as JSON", NULL},
                                    {0}};
    g_autoptr(GOptionContext) context = ds_cli_options("replay", "RUN", entries, NULL);
    g_autoptr(GError) error = NULL;
    g_auto(DsRecord) record = {0};
    if (!ds_cli_parse(context, &argc, &argv, 1, 1, &error) || !ds_record_load(argv[1], &record, &error) ||
        (plugin && !ds_plugin_load_same(&record.settings, plugin, &error)))
        return ds_cli_fail(error);
    if (ds_plugin_is_missing(&record.settings)) {
        ds_cli_say(
            "%s was made with the plug-in %s; to replay it, give that file with --plugin. A plug-in is a program "
            "that runs with your rights.",
            argv[1], record.settings.engine->plugin->name);
        return DS_EXIT_BAD_INPUT;
    }
    if (!ds_record_can_replay(&record)) {
        ds_cli_say("%s was made by version %d of the engine and this is version %d, so it cannot be stepped; this is "
                   "its saved result",
                   argv[1], record.engine_version, record.settings.engine->version);
        g_autoptr(DsSnapshot) saved = ds_snapshot_of_record(&record);
        return ds_print_result(&record, saved->status.now.moves, 0, json);
    }
    DsWatch watch;
    ds_watch_begin(&watch, 0);
    g_autoptr(DsSnapshot) end = ds_solve(
        &record, &(DsLimits){(int)g_get_num_processors(), record.steps, 0, ds_watch_run, &watch, .failure = &error});
    ds_watch_end(&watch);
    if (error)
        return ds_cli_fail(error);
    if (end->replay_differs)
        ds_cli_say("%s", end->view.warning);
    g_auto(DsRecord) replayed = ds_record_share(&record);
    ds_solution_set(&replayed.best, end->view.best);
    int code = ds_print_result(&replayed, end->status.now.moves,
                               (double)(g_get_monotonic_time() - began) / G_USEC_PER_SEC, json);
    if (watch.signal) {
        ds_cli_say("interrupted; this is the best so far");
        return ds_watch_exit_code(&watch, code);
    }
    if (!ds_solution_equal(replayed.best, record.best)) {
        ds_cli_say("%s: the replay did not end at the saved solution", argv[1]);
        return DS_EXIT_INFEASIBLE;
    }
    if (end->replay_differs)
        return DS_EXIT_INFEASIBLE;
    if (code != DS_EXIT_DONE)
        ds_cli_say("%s: no feasible solution was found", argv[1]);
    return code;
}
