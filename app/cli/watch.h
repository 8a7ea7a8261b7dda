/* Watches a long command: shows progress on a terminal, and notices Ctrl-C, a request to terminate, and a
 * terminal that has closed. */
#pragma once

#include "run/batch.h"

typedef struct {
    GMainContext *context;
    int signal; /* the one that interrupted the command, or 0 */
    bool on_terminal;
    int64_t began, deadline, shown;
} DsWatch;

void ds_watch_begin(DsWatch *watch, int64_t deadline);
void ds_watch_end(DsWatch *watch);
/* For a command whose work is incomplete if it is interrupted: `code`, or 128 plus the signal, as shells report it. */
int ds_watch_exit_code(const DsWatch *watch, int code);
/* False once it has been interrupted. Only the thread that began the watch may call it. */
bool ds_watch_show(DsWatch *watch, double fraction, const char *detail);
/* For DsLimits.keep_going, with the watch as its data. It ends the run at the watch's deadline too. */
bool ds_watch_run(const DsStatus *status, gpointer data);
/* For ds_batch_wait, with the watch as its data. */
bool ds_watch_batch(DsBatchProgress progress, gpointer watch);
