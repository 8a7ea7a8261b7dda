/* A pool of threads that take the jobs of one batch at a time. */
#include "engines/modern/workers.h"

#include <stdbool.h>

/* A level can be over sooner than a sleeping thread wakes, so idle threads spin this long before they sleep. */
enum { SPIN_MICROSECONDS = 200 };

struct DsWorkers {
    GPtrArray *threads;
    GMutex lock;
    GCond work_came, work_done;
    DsJob job;
    gpointer data;
    int next, count, finished;
    bool stopping;
    gint events; /* atomic: counts the batches begun and finished */
};

/* Called with the lock held. */
static void take_jobs(DsWorkers *workers) {
    while (workers->next < workers->count) {
        int index = workers->next++;
        g_mutex_unlock(&workers->lock);
        workers->job(index, workers->data);
        g_mutex_lock(&workers->lock);
        if (++workers->finished < workers->count)
            continue;
        g_atomic_int_inc(&workers->events);
        g_cond_signal(&workers->work_done);
    }
}

/* Waits briefly for `events` to rise by `events_wanted`. Called with the lock held, which it releases meanwhile. */
static void spin(DsWorkers *workers, int events_wanted) {
    guint known = (guint)g_atomic_int_get(&workers->events);
    g_mutex_unlock(&workers->lock);
    gint64 until = g_get_monotonic_time() + SPIN_MICROSECONDS;
    while ((guint)g_atomic_int_get(&workers->events) - known < (guint)events_wanted && g_get_monotonic_time() < until)
        g_thread_yield();
    g_mutex_lock(&workers->lock);
}

static gpointer serve(gpointer data) {
    DsWorkers *workers = data;
    g_mutex_lock(&workers->lock);
    for (take_jobs(workers); !workers->stopping; take_jobs(workers)) {
        spin(workers, workers->finished < workers->count ? 2 : 1);
        if (workers->next >= workers->count && !workers->stopping)
            g_cond_wait(&workers->work_came, &workers->lock);
    }
    g_mutex_unlock(&workers->lock);
    return NULL;
}

DsWorkers *ds_workers_new(void) {
    DsWorkers *workers = g_new0(DsWorkers, 1);
    workers->threads = g_ptr_array_new();
    g_mutex_init(&workers->lock);
    g_cond_init(&workers->work_came);
    g_cond_init(&workers->work_done);
    return workers;
}

void ds_workers_free(DsWorkers *workers) {
    g_mutex_lock(&workers->lock);
    workers->stopping = true;
    g_cond_broadcast(&workers->work_came);
    g_mutex_unlock(&workers->lock);
    for (guint i = 0; i < workers->threads->len; i++)
        g_thread_join(workers->threads->pdata[i]);
    g_ptr_array_unref(workers->threads);
    g_mutex_clear(&workers->lock);
    g_cond_clear(&workers->work_came);
    g_cond_clear(&workers->work_done);
    g_free(workers);
}

void ds_workers_run(DsWorkers *workers, int threads, int count, DsJob job, gpointer data) {
    while ((int)workers->threads->len < MIN(threads, count) - 1)
        g_ptr_array_add(workers->threads, g_thread_new("annealer", serve, workers));
    g_mutex_lock(&workers->lock);
    workers->job = job;
    workers->data = data;
    workers->count = count;
    workers->next = workers->finished = 0;
    g_atomic_int_inc(&workers->events);
    g_cond_broadcast(&workers->work_came);
    take_jobs(workers);
    if (workers->finished < count)
        spin(workers, 1);
    while (workers->finished < count)
        g_cond_wait(&workers->work_done, &workers->lock);
    g_mutex_unlock(&workers->lock);
}
