/* Runs independent jobs on several threads, the caller's among them. */
#pragma once

#include <glib.h>

typedef struct DsWorkers DsWorkers;
typedef void (*DsJob)(int index, gpointer data);

DsWorkers *ds_workers_new(void);
void ds_workers_free(DsWorkers *workers);
/* Returns when jobs 0 to count - 1 are all done. */
void ds_workers_run(DsWorkers *workers, int threads, int count, DsJob job, gpointer data);
