#include "modern/crew.h"

#include <stdbool.h>

struct DsCrew {
    GPtrArray *threads;
    GMutex lock;
    GCond work_came, work_done;
    DsJob job;
    gpointer data;
    int next, count, finished;
    bool dismissed;
};

/* Called with the lock held. */
static void take_jobs(DsCrew *crew) {
    while (crew->next < crew->count) {
        int index = crew->next++;
        g_mutex_unlock(&crew->lock);
        crew->job(index, crew->data);
        g_mutex_lock(&crew->lock);
        if (++crew->finished == crew->count)
            g_cond_signal(&crew->work_done);
    }
}

static gpointer serve(gpointer data) {
    DsCrew *crew = data;
    g_mutex_lock(&crew->lock);
    for (take_jobs(crew); !crew->dismissed; take_jobs(crew))
        g_cond_wait(&crew->work_came, &crew->lock);
    g_mutex_unlock(&crew->lock);
    return NULL;
}

DsCrew *ds_crew_new(void) {
    DsCrew *crew = g_new0(DsCrew, 1);
    crew->threads = g_ptr_array_new();
    g_mutex_init(&crew->lock);
    g_cond_init(&crew->work_came);
    g_cond_init(&crew->work_done);
    return crew;
}

void ds_crew_free(DsCrew *crew) {
    g_mutex_lock(&crew->lock);
    crew->dismissed = true;
    g_cond_broadcast(&crew->work_came);
    g_mutex_unlock(&crew->lock);
    for (guint i = 0; i < crew->threads->len; i++)
        g_thread_join(crew->threads->pdata[i]);
    g_ptr_array_unref(crew->threads);
    g_mutex_clear(&crew->lock);
    g_cond_clear(&crew->work_came);
    g_cond_clear(&crew->work_done);
    g_free(crew);
}

void ds_crew_run(DsCrew *crew, int threads, int count, DsJob job, gpointer data) {
    while ((int)crew->threads->len < MIN(threads, count) - 1)
        g_ptr_array_add(crew->threads, g_thread_new("annealer", serve, crew));
    g_mutex_lock(&crew->lock);
    crew->job = job;
    crew->data = data;
    crew->count = count;
    crew->next = crew->finished = 0;
    g_cond_broadcast(&crew->work_came);
    take_jobs(crew);
    while (crew->finished < count)
        g_cond_wait(&crew->work_done, &crew->lock);
    g_mutex_unlock(&crew->lock);
}
