/* One long piece of work on a thread of its own, so that the main loop stays free. The job reports its progress, can
 * hand over partial results, and can be cancelled. */
#pragma once

#include "model/base.h"

typedef struct DsBackgroundJob DsBackgroundJob;

/* `work` runs on the new thread, and owns whatever it changes in `data` until the job has ended. `on_progress` may be
 * NULL. The default main loop calls it several times a second until the job is freed, which it may do itself. */
DsBackgroundJob *ds_background_job_start(void (*work)(DsBackgroundJob *job, gpointer data),
                                         void (*on_progress)(gpointer data), gpointer data);
/* Cancels the job if it has not ended, and waits until `work` has noticed and returned. */
void ds_background_job_free(DsBackgroundJob *job);

/* From 0 to 1. */
double ds_background_job_progress(DsBackgroundJob *job);
bool ds_background_job_has_ended(DsBackgroundJob *job);
/* The newest partial result, which the caller then owns; NULL if none has come since the last call. */
gpointer ds_background_job_take(DsBackgroundJob *job);

/* For `work` to call. */

/* Notes what fraction of the work is done. Returns false once the job is cancelled. */
bool ds_background_job_report(double fraction, gpointer job);
/* Hands over a partial result. It replaces an earlier one that has not been taken. */
void ds_background_job_send(DsBackgroundJob *job, gpointer result, GDestroyNotify free_result);
