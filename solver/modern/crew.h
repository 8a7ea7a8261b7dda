/* Runs independent jobs on several threads, the caller's among them. */
#pragma once

#include <glib.h>

typedef struct DsCrew DsCrew;
typedef void (*DsJob)(int index, gpointer data);

DsCrew *ds_crew_new(void);
void ds_crew_free(DsCrew *crew);
/* Returns when jobs 0 to count - 1 are all done. */
void ds_crew_run(DsCrew *crew, int threads, int count, DsJob job, gpointer data);
