/* The solve command. */
#include "cli/solving.h"
#include "cli/watch.h"

static int solve(const DsSolving *solving) {
    const DsRecord *record = &solving->record;
    DsLimits limits = solving->limits;
    DsWatch watch;
    ds_watch_begin(&watch, limits.deadline);
    ds_solving_warn_of_long_run(solving);
    limits.keep_going = ds_watch_run;
    limits.data = &watch;
    g_autoptr(DsSnapshot) end = ds_solve(record, &limits);
    if (end->view.failure) {
        ds_watch_end(&watch);
        ds_cli_say("%s", end->view.failure);
        return DS_EXIT_BAD_INPUT;
    }
    double seconds = ds_solving_seconds(solving);
    bool saved = ds_solving_save(solving, &end->record, end->record.best);
    ds_watch_end(&watch);
    if (watch.signal && end->record.best)
        ds_cli_say("interrupted; this is the best so far");
    if (end->view.warning)
        ds_cli_say("%s", end->view.warning);
    int code = ds_print_result(&end->record, end->status.now.moves, seconds, solving->json);
    bool ran_out_of_time = limits.deadline && (!end->status.finished || ds_fills_time(&record->settings));
    if (code != DS_EXIT_DONE) {
        g_autofree char *why =
            ds_explain_nothing_found(record->instance, &record->settings, watch.signal, ran_out_of_time);
        ds_cli_say("%s", why);
    }
    return saved ? code : DS_EXIT_BAD_INPUT;
}

int ds_command_solve(int argc, char **argv) {
    g_auto(DsSolving) solving = {0};
    g_autoptr(GError) error = NULL;
    if (!ds_solving_prepare(&solving, NULL, NULL, argc, argv, &error))
        return ds_cli_fail(error);
    if (ds_cli_say_obstacle(solving.path, solving.record.instance))
        return ds_print_result(&solving.record, 0, 0, solving.json);
    return solve(&solving);
}
