/* A background job. Its thread leaves progress and results under a lock, and a timeout on the main loop looks there. */
#include "run/background-job.h"

enum { POLL_INTERVAL = 120 /* ms */ };

struct DsBackgroundJob {
    void (*work)(DsBackgroundJob *job, gpointer data);
    void (*on_progress)(gpointer data);
    gpointer data;
    GThread *thread;
    guint poll;

    GMutex lock; /* guards the rest */
    double progress;
    bool is_cancelled, has_ended;
    gpointer result;
    GDestroyNotify free_result;
};

static gpointer do_work(gpointer data) {
    DsBackgroundJob *job = data;
    job->work(job, job->data);
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&job->lock);
    job->has_ended = true;
    return NULL;
}

static gboolean on_poll(gpointer data) {
    const DsBackgroundJob *job = data;
    job->on_progress(job->data);
    return G_SOURCE_CONTINUE;
}

DsBackgroundJob *ds_background_job_start(void (*work)(DsBackgroundJob *job, gpointer data),
                                         void (*on_progress)(gpointer data), gpointer data) {
    DsBackgroundJob *job = g_new(DsBackgroundJob, 1);
    *job = (DsBackgroundJob){work, on_progress, data};
    g_mutex_init(&job->lock);
    job->thread = g_thread_new("background job", do_work, job);
    if (on_progress)
        job->poll = g_timeout_add(POLL_INTERVAL, on_poll, job);
    return job;
}

void ds_background_job_free(DsBackgroundJob *job) {
    g_mutex_lock(&job->lock);
    job->is_cancelled = true;
    g_mutex_unlock(&job->lock);
    g_thread_join(job->thread);
    g_clear_handle_id(&job->poll, g_source_remove);
    if (job->result)
        job->free_result(job->result);
    g_mutex_clear(&job->lock);
    g_free(job);
}

double ds_background_job_progress(DsBackgroundJob *job) {
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&job->lock);
    return job->progress;
}

bool ds_background_job_has_ended(DsBackgroundJob *job) {
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&job->lock);
    return job->has_ended;
}

gpointer ds_background_job_take(DsBackgroundJob *job) {
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&job->lock);
    return g_steal_pointer(&job->result);
}

bool ds_background_job_report(double fraction, gpointer data) {
    DsBackgroundJob *job = data;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&job->lock);
    job->progress = fraction;
    return !job->is_cancelled;
}

void ds_background_job_send(DsBackgroundJob *job, gpointer result, GDestroyNotify free_result) {
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&job->lock);
    if (job->result)
        job->free_result(job->result);
    job->result = result;
    job->free_result = free_result;
}
