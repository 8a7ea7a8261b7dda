/* Makes many independent runs on several threads, with progress, a deadline and cancelling. What-if, experiments and
 * bench all use it. One thread owns a batch: it starts it, collects the results and ends it. */
#pragma once

#include "run/solve.h"

typedef struct DsBatch DsBatch;
typedef struct DsBatchTask DsBatchTask;

/* Times are in microseconds. At most one of the two is given. */
typedef struct {
    int jobs;           /* how many tasks run at once */
    int threads;        /* for each task */
    int64_t time_limit; /* for each task, or 0 */
    /* In g_get_monotonic_time(), or 0. Each task gets an even share of the time that is left, and none begins later. */
    int64_t deadline;
} DsBatchLimits;

typedef struct {
    int count; /* of the tasks, which begin in the order of their indices */
    DsBatchLimits limits;
    bool collects_in_order; /* otherwise a result is collected as soon as its task has ended */
    /* Does one task, on one of the batch's threads, and returns its result. */
    gpointer (*work)(DsBatchTask *task, int index, gpointer data);
    /* Takes over a result, on the owner's thread. It is called once for each task that began. `is_complete` is false if
     * the batch was cancelled before the task ended, or if a plug-in failed in its run. Setting the error cancels the
     * batch, and so does such a failure. */
    void (*collect)(gpointer result, int index, bool is_complete, gpointer data, GError **error);
    gpointer data;
    /* If it is NULL, ending the batch waits for every task. Otherwise the batch owns `data`, and waits only a moment:
     * an engine's step can take a second on a huge instance. A task that is late goes on alone and is not collected, so
     * it must use nothing but `data`, and keep its result there. */
    GDestroyNotify free_data;
} DsBatchPlan;

DsBatch *ds_batch_start(const DsBatchPlan *plan);
/* Waits up to `timeout` microseconds for a task to end, and collects the results that are ready. Returns false once
 * there will be no more. */
bool ds_batch_collect(DsBatch *batch, int64_t timeout);
/* Cancels the tasks that have not ended, collects what they leave, and frees the batch. Returns false with the first
 * error that collecting gave. */
bool ds_batch_end(DsBatch *batch, GError **error);

typedef struct {
    int collected, count;
    double fraction; /* of the work, including that of the tasks under way */
} DsBatchProgress;

/* Collects every result, and then ends the batch. `keep_going` may be NULL. It is called many times a second, and ends
 * the batch early by returning false. */
bool ds_batch_wait(DsBatch *batch, bool (*keep_going)(DsBatchProgress progress, gpointer data), gpointer data,
                   GError **error);

/* For a task's own use. */

/* The limits to give ds_solve, with which the run reports its progress and can be cancelled. Its time starts now. */
DsLimits ds_batch_task_limits(DsBatchTask *task);
/* For work of another kind: notes what fraction is done, and returns false once the batch is cancelled. */
bool ds_batch_task_report(double fraction, gpointer task);
