#include "run/solve.h"

bool ds_fills_time(const DsSettings *settings) {
    return settings->engine->commands & 1U << DS_COMMAND_PACE && ds_settings_get(settings, "iterations") == 0;
}

static void pace(DsRun *run, const DsPacer *pacer, const DsLimits *limits) {
    double least = (double)(limits->least_moves - pacer->moves);
    ds_run_intervene(run, DS_COMMAND_PACE, 0, fmax(ds_pacer_moves_left(pacer), least));
}

DsSnapshot *ds_solve(const DsRecord *record, const DsLimits *limits) {
    g_autoptr(DsRun) run = ds_run_new(record, limits->threads, 0);
    bool paced = limits->deadline && ds_fills_time(&record->settings);
    DsPacer pacer = ds_pacer_begin(g_get_monotonic_time(), limits->deadline);
    if (paced)
        pace(run, &pacer, limits);
    while (!ds_run_advance(run, limits->until, 0)) {
        DsStatus status = ds_run_status(run);
        int64_t now = g_get_monotonic_time();
        bool is_late = limits->deadline && now >= limits->deadline && status.now.moves >= limits->least_moves;
        if (is_late || (limits->keep_going && !limits->keep_going(&status, limits->data)))
            break;
        if (paced && ds_pacer_observe(&pacer, status.now.moves, now))
            pace(run, &pacer, limits);
    }
    if (limits->failure && !*limits->failure && ds_run_status(run).failure)
        *limits->failure = g_error_copy(ds_run_status(run).failure);
    return ds_run_snapshot(run);
}

enum { MEASUREMENTS = 100, SHORTEST_INTERVAL = 2000 };
#define GUESSED_RATE 0.5
#define LEAST_WEIGHT 0.3
/* One measurement can lower the rate to this share of the last, and no further. Building routes, or being suspended,
 * takes time without making moves. A rate that is too low ends the run at once, but one too high only delays cooling.
 */
#define STEEPEST_FALL 0.5

DsPacer ds_pacer_begin(int64_t now, int64_t deadline) {
    return (DsPacer){.deadline = deadline,
                     .interval = MAX((deadline - now) / MEASUREMENTS, SHORTEST_INTERVAL),
                     .time = now,
                     .rate = GUESSED_RATE};
}

bool ds_pacer_observe(DsPacer *pacer, int64_t moves, int64_t now) {
    /* Setting up must not count in the first rate. */
    if (moves == 0)
        pacer->time = now;
    if (now - pacer->time < CLAMP((pacer->deadline - now) / 2, 1, pacer->interval) || moves == pacer->moves)
        return false;
    double measured = (double)(moves - pacer->moves) / (double)(now - pacer->time);
    double weight = fmax(1.0 / ++pacer->measurements, LEAST_WEIGHT);
    pacer->rate = fmax(pacer->rate + weight * (measured - pacer->rate), STEEPEST_FALL * pacer->rate);
    pacer->time = now;
    pacer->moves = moves;
    return true;
}

double ds_pacer_moves_left(const DsPacer *pacer) {
    return fmax(1, ceil(pacer->rate * (double)(pacer->deadline - pacer->time)));
}
