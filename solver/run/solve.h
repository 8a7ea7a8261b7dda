/* Runs to the end on the calling thread, within limits. */
#pragma once

#include "run/run.h"

typedef struct {
    int threads;
    int64_t until;    /* a step, or DS_FOREVER */
    int64_t deadline; /* in g_get_monotonic_time(), or 0 */
    /* Called every few milliseconds, if not NULL. Returning false ends the run. */
    bool (*keep_going)(const DsStatus *status, gpointer data);
    gpointer data;
} DsLimits;

/* An engine that can be paced spreads its work up to the deadline, unless its iterations are given. */
DsSnapshot *ds_solve(const DsRecord *record, const DsLimits *limits);
