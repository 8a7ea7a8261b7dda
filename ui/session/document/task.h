/* Work that the user waits for, such as reading or saving a file. It runs on another thread, and the call returns when
 * it is done. If it lasts more than a moment, the session emits "wait" with the DsTask. The window then runs the main
 * loop, with progress and Cancel, until the task is over.
 *
 * Meanwhile the session stands still: the window takes no other input, the run is not followed, and watchers hear of
 * changes only afterwards. So a task may read what the session holds. */
#pragma once

#include "io/progress.h"
#include "session/session.h"

/* Fails with G_IO_ERROR_CANCELLED once `work` has noticed that it was cancelled; see io/progress.h. */
bool ds_session_run_task(DsSession *session, const char *title, bool (*work)(gpointer data, GError **error),
                         gpointer data, GError **error);
/* For work that touches nothing but `data`, so that Cancel need not wait for it. Returns false if it was cancelled;
 * `data` then belongs to the task, which frees it when the work has ended. */
bool ds_session_run_detached_task(DsSession *session, const char *title, bool (*work)(gpointer data, GError **error),
                                  gpointer data, GDestroyNotify free_data);
bool ds_session_is_waiting(const DsSession *session);

/* For the handler of "wait". */

typedef struct DsTask DsTask;

const char *ds_task_title(const DsTask *task);
/* From 0 to 1, or NAN if the work does not say. */
double ds_task_progress(const DsTask *task);
bool ds_task_is_over(const DsTask *task);
void ds_task_cancel(DsTask *task);
