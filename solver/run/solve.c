#include "run/solve.h"

#include "run/pacer.h"

DsSnapshot *ds_solve(const DsRecord *record, const DsLimits *limits) {
    g_autoptr(DsRun) run = ds_run_new(record, limits->threads, 0);
    int64_t deadline = limits->deadline;
    bool paced = deadline && record->settings.engine->commands & 1U << DS_COMMAND_PACE &&
                 ds_settings_get(&record->settings, "iterations") == 0;
    DsPacer pacer = ds_pacer_begin(g_get_monotonic_time(), deadline);
    if (paced)
        ds_run_intervene(run, DS_COMMAND_PACE, 0, ds_pacer_moves_left(&pacer));
    while (!ds_run_advance(run, limits->until, 0)) {
        DsStatus status = ds_run_status(run);
        int64_t now = g_get_monotonic_time();
        if ((deadline && now >= deadline) || (limits->keep_going && !limits->keep_going(&status, limits->data)))
            break;
        if (paced && ds_pacer_observe(&pacer, status.now.moves, now))
            ds_run_intervene(run, DS_COMMAND_PACE, 0, ds_pacer_moves_left(&pacer));
    }
    return ds_run_snapshot(run);
}
