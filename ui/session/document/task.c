/* Runs a task as a background job, and holds the session still until it is over. */
#include "session/document/task.h"

#include "run/background-job.h"
#include "session/document/what-if.h"
#include "session/state.h"

enum {
    UNNOTICED_WAIT = 50000, /* µs for which the main loop is not run, so that quick work shows nothing */
    POLL_INTERVAL = 250     /* µs */
};

struct DsTask {
    const char *title;
    bool (*work)(gpointer data, GError **error);
    gpointer data;
    GDestroyNotify free_data; /* NULL unless it is detached */
    GCancellable *cancellable;
    DsBackgroundJob *job;
    bool is_abandoned;
    /* These belong to the job's thread until it has ended. */
    bool succeeded;
    GError *error;
};

const char *ds_task_title(const DsTask *task) {
    return task->title;
}

double ds_task_progress(const DsTask *task) {
    return ds_noted_progress(task->cancellable);
}

bool ds_task_is_over(const DsTask *task) {
    return ds_background_job_has_ended(task->job) || (task->free_data && g_cancellable_is_cancelled(task->cancellable));
}

void ds_task_cancel(DsTask *task) {
    g_cancellable_cancel(task->cancellable);
}

bool ds_session_is_waiting(const DsSession *session) {
    return session->is_waiting;
}

static void free_task(DsTask *task) {
    ds_background_job_free(task->job);
    g_object_unref(task->cancellable);
    g_clear_error(&task->error);
    g_free(task);
}

static void do_work(DsBackgroundJob *job, gpointer data) {
    DsTask *task = data;
    g_cancellable_push_current(task->cancellable);
    task->succeeded = task->work(task->data, &task->error);
    g_cancellable_pop_current(task->cancellable);
}

static void free_if_abandoned(gpointer data) {
    DsTask *task = data;
    if (!task->is_abandoned || !ds_background_job_has_ended(task->job))
        return;
    task->free_data(task->data);
    free_task(task);
}

static void block_until(const DsTask *task, int64_t deadline) {
    while (!ds_task_is_over(task) && g_get_monotonic_time() < deadline)
        g_usleep(POLL_INTERVAL);
}

static void let_window_wait(DsSession *session, DsTask *task) {
    /* A what-if search goes on, and replaces its study, while the watchers still show this one. */
    g_autoptr(DsWhatIf) study = ds_session_what_if(session) ? ds_what_if_ref(ds_session_what_if(session)) : NULL;
    session->is_waiting = true;
    g_signal_emit_by_name(session, "wait", task);
    session->is_waiting = false;
    unsigned changes = session->held_changes;
    session->held_changes = 0;
    if (changes)
        ds_session_changed(session, changes);
}

static DsTask *run(DsSession *session, DsTask wanted) {
    DsTask *task = g_memdup2(&wanted, sizeof wanted);
    task->cancellable = g_cancellable_new();
    task->job = ds_background_job_start(do_work, task->free_data ? free_if_abandoned : NULL, task);
    block_until(task, g_get_monotonic_time() + UNNOTICED_WAIT);
    if (!ds_task_is_over(task) && !session->is_waiting)
        let_window_wait(session, task);
    /* A session without a window has nothing to keep responsive. */
    block_until(task, G_MAXINT64);
    return task;
}

bool ds_session_run_task(DsSession *session, const char *title, bool (*work)(gpointer data, GError **error),
                         gpointer data, GError **error) {
    DsTask *task = run(session, (DsTask){title, work, data});
    bool succeeded = task->succeeded;
    if (task->error)
        g_propagate_error(error, g_steal_pointer(&task->error));
    free_task(task);
    return succeeded;
}

bool ds_session_run_detached_task(DsSession *session, const char *title, bool (*work)(gpointer data, GError **error),
                                  gpointer data, GDestroyNotify free_data) {
    DsTask *task = run(session, (DsTask){title, work, data, free_data});
    task->is_abandoned = g_cancellable_is_cancelled(task->cancellable);
    if (task->is_abandoned)
        return false; /* NOLINT(clang-analyzer-unix.Malloc): free_if_abandoned frees it */
    free_task(task);
    return true;
}
