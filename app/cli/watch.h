/* Watches a long command: shows progress on a terminal, and notices Ctrl-C. */
#pragma once

#include "run/solve.h"

typedef struct {
    GMainContext *context;
    int interrupted; /* read with g_atomic_int_get */
    bool on_terminal;
    int64_t began, deadline, shown;
} DsWatch;

void ds_watch_begin(DsWatch *watch, int64_t deadline);
void ds_watch_end(DsWatch *watch);
/* False after Ctrl-C or a request to terminate. Only the thread that began the watch may call it. */
bool ds_watch_show(DsWatch *watch, double fraction, const char *detail);
/* For DsLimits.keep_going, with the watch as its data. */
bool ds_watch_run(const DsStatus *status, gpointer data);
