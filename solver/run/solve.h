/* Makes a run on the calling thread, to its end or to a limit. */
#pragma once

#include "run/run.h"

typedef struct {
    int threads;
    int64_t until;    /* a step, or DS_FOREVER */
    int64_t deadline; /* in g_get_monotonic_time(), or 0 */
    /* Called every few milliseconds, if not NULL. Returning false ends the run. */
    bool (*keep_going)(const DsStatus *status, gpointer data);
    gpointer data;
    int64_t least_moves; /* the deadline does not end the run before it has made these; `keep_going` still can */
    GError **failure;    /* if not NULL, gets the error of a plug-in that ends the run */
} DsLimits;

/* Whether a run spreads its work up to a deadline. It does if its engine can, unless its iterations are given. */
bool ds_fills_time(const DsSettings *settings);
DsSnapshot *ds_solve(const DsRecord *record, const DsLimits *limits);

/* The fraction of its moves that a run has made, as far as the engine can tell. */
static inline double ds_status_fraction(const DsStatus *status) {
    return (double)status->now.moves / fmax(1, (double)status->now.moves + status->moves_left);
}

/* Engines never read the clock. The pacer measures their speed and tells them how many moves fit before the deadline.
 * Each such message is recorded, so that the run can be replayed. Times are in microseconds. */
typedef struct {
    int64_t deadline, interval;
    int64_t time, moves; /* when the rate was last measured */
    int measurements;
    double rate; /* moves a microsecond */
} DsPacer;

DsPacer ds_pacer_begin(int64_t now, int64_t deadline);
/* True if the rate has been measured anew. */
bool ds_pacer_observe(DsPacer *pacer, int64_t moves, int64_t now);
double ds_pacer_moves_left(const DsPacer *pacer);
