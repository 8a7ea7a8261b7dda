/* The batch runner. Each of its threads takes the next task until none is left. */
#include "run/batch.h"

#include <gio/gio.h>

enum { REPORT_INTERVAL = 40000, LONGEST_WAIT_AFTER_CANCELLING = 100000 }; /* µs */
enum { PROGRESS_STEPS = 1000 };

struct DsBatchTask {
    DsBatch *batch;
    int index;
    int progress; /* atomic, out of PROGRESS_STEPS */
    /* These are set before the task joins the queue of those that have ended. */
    gpointer result;
    GError *failure; /* of a plug-in, or NULL */
    bool is_complete;
    bool awaits_turn; /* the owner has seen it end, but has not collected it */
};

/* Reference-counted: the owner and each thread have a reference. */
struct DsBatch {
    DsBatchPlan plan;
    DsBatchTask *tasks;
    GPtrArray *threads;
    int next, is_cancelled;    /* atomic */
    GCancellable *cancellable; /* ends a call of a plug-in that is under way */

    GMutex lock;
    GCond changed;
    GQueue ended; /* under the lock, like the count of busy threads */
    int busy_threads;

    int collected; /* only the owner uses this and the error */
    GError *error;
};

bool ds_batch_task_report(double fraction, gpointer data) {
    DsBatchTask *task = data;
    g_atomic_int_set(&task->progress, (int)(PROGRESS_STEPS * fraction));
    return !g_atomic_int_get(&task->batch->is_cancelled);
}

static bool report_status(const DsStatus *status, gpointer task) {
    return ds_batch_task_report(ds_status_fraction(status), task);
}

DsLimits ds_batch_task_limits(DsBatchTask *task) {
    const DsBatchPlan *plan = &task->batch->plan;
    DsBatchLimits limits = plan->limits;
    int64_t now = g_get_monotonic_time();
    int64_t deadline = limits.time_limit ? now + limits.time_limit : 0;
    if (limits.deadline) {
        int tasks_left_per_job = (plan->count - task->index + limits.jobs - 1) / limits.jobs;
        deadline = now + MAX(limits.deadline - now, 0) / tasks_left_per_job;
    }
    return (DsLimits){limits.threads, DS_FOREVER, deadline, report_status, task, .failure = &task->failure};
}

static void clear_batch(gpointer data) {
    DsBatch *batch = data;
    if (batch->plan.free_data)
        batch->plan.free_data(batch->plan.data);
    g_queue_clear(&batch->ended);
    g_mutex_clear(&batch->lock);
    g_cond_clear(&batch->changed);
    for (int i = 0; i < batch->plan.count; i++)
        g_clear_error(&batch->tasks[i].failure);
    g_object_unref(batch->cancellable);
    g_free(batch->tasks);
}

static gpointer do_tasks(gpointer data) {
    DsBatch *batch = data;
    int64_t deadline = batch->plan.limits.deadline;
    g_cancellable_push_current(batch->cancellable);
    while (!g_atomic_int_get(&batch->is_cancelled) && !(deadline && g_get_monotonic_time() > deadline)) {
        int index = g_atomic_int_add(&batch->next, 1);
        if (index >= batch->plan.count)
            break;
        DsBatchTask *task = &batch->tasks[index];
        task->result = batch->plan.work(task, index, batch->plan.data);
        task->is_complete = ds_batch_task_report(1, task);
        if (!task->is_complete)
            g_clear_error(&task->failure);
        task->is_complete &= !task->failure;
        g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&batch->lock);
        g_queue_push_tail(&batch->ended, task);
        g_cond_signal(&batch->changed);
    }
    g_cancellable_pop_current(batch->cancellable);
    g_mutex_lock(&batch->lock);
    batch->busy_threads--;
    g_cond_signal(&batch->changed);
    g_mutex_unlock(&batch->lock);
    g_atomic_rc_box_release_full(batch, clear_batch);
    return NULL;
}

DsBatch *ds_batch_start(const DsBatchPlan *plan) {
    int n_threads = MIN(plan->limits.jobs, plan->count);
    DsBatch *batch = g_atomic_rc_box_new(DsBatch);
    *batch = (DsBatch){*plan, g_new(DsBatchTask, plan->count), g_ptr_array_new(), .busy_threads = n_threads};
    batch->cancellable = g_cancellable_new();
    g_mutex_init(&batch->lock);
    g_cond_init(&batch->changed);
    for (int i = 0; i < plan->count; i++)
        batch->tasks[i] = (DsBatchTask){batch, i};
    for (int i = 0; i < n_threads; i++)
        g_ptr_array_add(batch->threads, g_thread_new("batch", do_tasks, g_atomic_rc_box_acquire(batch)));
    return batch;
}

static void collect_task(DsBatch *batch, DsBatchTask *task) {
    g_autoptr(GError) error = NULL;
    task->awaits_turn = false;
    batch->collected++;
    batch->plan.collect(task->result, task->index, task->is_complete, batch->plan.data, &error);
    if (!error)
        error = g_steal_pointer(&task->failure);
    if (error && !batch->error) {
        batch->error = g_steal_pointer(&error);
        g_atomic_int_set(&batch->is_cancelled, true);
    }
}

bool ds_batch_collect(DsBatch *batch, int64_t timeout) {
    g_mutex_lock(&batch->lock);
    if (batch->ended.length == 0 && batch->busy_threads > 0 && timeout > 0)
        g_cond_wait_until(&batch->changed, &batch->lock, g_get_monotonic_time() + timeout);
    GQueue ended = batch->ended;
    g_queue_init(&batch->ended);
    bool expects_more = batch->busy_threads > 0;
    g_mutex_unlock(&batch->lock);

    while (ended.length > 0) {
        DsBatchTask *task = g_queue_pop_head(&ended);
        task->awaits_turn = true;
        if (!batch->plan.collects_in_order)
            collect_task(batch, task);
    }
    while (batch->plan.collects_in_order && batch->collected < batch->plan.count &&
           batch->tasks[batch->collected].awaits_turn)
        collect_task(batch, &batch->tasks[batch->collected]);
    return expects_more;
}

/* Returns whether every thread has ended in the time allowed. */
static bool await_threads(DsBatch *batch) {
    int64_t until = g_get_monotonic_time() + LONGEST_WAIT_AFTER_CANCELLING;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&batch->lock);
    while (batch->busy_threads > 0 && g_cond_wait_until(&batch->changed, &batch->lock, until))
        continue;
    return batch->busy_threads == 0;
}

bool ds_batch_end(DsBatch *batch, GError **error) {
    g_atomic_int_set(&batch->is_cancelled, true);
    g_cancellable_cancel(batch->cancellable);
    bool joins = !batch->plan.free_data || await_threads(batch);
    for (guint i = 0; i < batch->threads->len; i++) {
        if (joins)
            g_thread_join(batch->threads->pdata[i]);
        else
            g_thread_unref(batch->threads->pdata[i]);
    }
    g_ptr_array_unref(batch->threads);
    ds_batch_collect(batch, 0);
    /* Results that were waiting for a late task's. */
    for (int i = 0; i < batch->plan.count; i++)
        if (batch->tasks[i].awaits_turn)
            collect_task(batch, &batch->tasks[i]);
    bool succeeded = !batch->error;
    if (batch->error)
        g_propagate_error(error, batch->error);
    g_atomic_rc_box_release_full(batch, clear_batch);
    return succeeded;
}

static DsBatchProgress progress_of(const DsBatch *batch) {
    int begun = MIN(g_atomic_int_get(&batch->next), batch->plan.count);
    double steps = 0;
    for (int i = 0; i < begun; i++)
        steps += g_atomic_int_get(&batch->tasks[i].progress);
    return (DsBatchProgress){batch->collected, batch->plan.count, steps / PROGRESS_STEPS / batch->plan.count};
}

bool ds_batch_wait(DsBatch *batch, bool (*keep_going)(DsBatchProgress progress, gpointer data), gpointer data,
                   GError **error) {
    while (ds_batch_collect(batch, REPORT_INTERVAL))
        if (keep_going && !keep_going(progress_of(batch), data))
            break;
    return ds_batch_end(batch, error);
}
