#include "run/worker.h"

#include <gio/gio.h>

/* In microseconds. Larger maps get fewer snapshots, since drawing them takes a core from the engine. */
enum { SNAPSHOT_INTERVAL = 6000, INTERVAL_PER_NODE = 14, LONGEST_INTERVAL = 30000, SNAPSHOT_COST_RATIO = 25 };
/* In steps a second. */
enum { FASTEST_NARRATED = 40, FIRST_SPEED = 500, FULL_SPEED = 10000000 };
/* Reached only while nobody takes the snapshots. */
enum { MOST_PASSED_STORIES = 256 };

struct DsWorker {
    GThread *thread;
    GMutex lock;
    GCond wake;
    GCancellable *cancellable; /* ends a call of a plug-in that is under way */
    /* Under the lock. */
    GQueue orders;
    unsigned orders_sent;
    DsSnapshot *slot;
    bool started, quitting;
    DsWorkerNotify notify;
    gpointer data;
    /* The thread's own. */
    DsRecord record;
    int threads;
    DsRun *run;
    DsOrder task; /* play, pause, step or seek */
    unsigned orders_done;
    double speed, rate;
    bool eases_in;
    GPtrArray *passed_stories; /* or NULL */
    bool is_passing;           /* the run is at a glimpsed event, whose story goes among the passed_stories instead */
    int64_t next_work;         /* when the speed allows more */
    int64_t next_snapshot, rate_time, rate_moves;
};

static double speed_now(const DsWorker *worker) {
    double eased = FIRST_SPEED + (double)ds_run_status(worker->run).now.step;
    return worker->eases_in && eased < FULL_SPEED ? fmin(worker->speed, eased) : worker->speed;
}

static void measure_rate(DsWorker *worker, int64_t moves, int64_t now) {
    if (now - worker->rate_time < G_USEC_PER_SEC / 4)
        return;
    double rate = (double)(moves - worker->rate_moves) * G_USEC_PER_SEC / (double)(now - worker->rate_time);
    worker->rate = worker->rate > 0 ? 0.8 * worker->rate + 0.2 * rate : rate;
    worker->rate_time = now;
    worker->rate_moves = moves;
}

/* While the run is busy, no snapshot is made until the last has been taken. */
static void publish(DsWorker *worker, bool must) {
    int64_t now = g_get_monotonic_time();
    g_mutex_lock(&worker->lock);
    bool wanted = must || (!worker->slot && now >= worker->next_snapshot);
    g_mutex_unlock(&worker->lock);
    if (!wanted)
        return;
    DsSnapshot *snapshot = ds_run_snapshot(worker->run);
    snapshot->passed_stories = g_steal_pointer(&worker->passed_stories);
    if (worker->is_passing && worker->task.kind == DS_ORDER_PLAY)
        g_clear_pointer(&snapshot->story, ds_story_unref);
    snapshot->busy = worker->task.kind != DS_ORDER_PAUSE;
    if (snapshot->busy && worker->task.kind != DS_ORDER_SEEK)
        measure_rate(worker, snapshot->status.now.moves, now);
    snapshot->is_easing_in = speed_now(worker) < worker->speed;
    if (snapshot->is_easing_in)
        worker->rate = 0;
    snapshot->moves_per_second = worker->rate;
    snapshot->orders_done = worker->orders_done;
    worker->next_snapshot =
        now + MAX(CLAMP(INTERVAL_PER_NODE * snapshot->record.instance->n_nodes, SNAPSHOT_INTERVAL, LONGEST_INTERVAL),
                  SNAPSHOT_COST_RATIO * (g_get_monotonic_time() - now));
    g_mutex_lock(&worker->lock);
    g_autoptr(DsSnapshot) unseen = worker->slot;
    if (unseen && unseen->passed_stories) {
        GPtrArray *newer = g_steal_pointer(&snapshot->passed_stories);
        snapshot->passed_stories = g_steal_pointer(&unseen->passed_stories);
        if (newer)
            g_ptr_array_extend_and_steal(snapshot->passed_stories, newer);
    }
    worker->slot = snapshot;
    if (!unseen && !worker->quitting)
        worker->notify(worker->data);
    g_mutex_unlock(&worker->lock);
}

static void obey(DsWorker *worker, const DsOrder *order) {
    worker->orders_done++;
    if (order->kind == DS_ORDER_INTERVENE) {
        ds_run_intervene(worker->run, order->command, order->setting, order->value);
        return;
    }
    if (order->kind == DS_ORDER_SPEED) {
        worker->speed = order->value;
        worker->eases_in = order->eases_in;
    } else {
        worker->task = *order;
    }
    DsMark now = ds_run_status(worker->run).now;
    if (order->kind == DS_ORDER_BACK)
        worker->task = (DsOrder){DS_ORDER_SEEK, .step = MAX(now.step - 1, 0)};
    worker->next_work = worker->rate_time = g_get_monotonic_time();
    worker->rate_moves = now.moves;
    worker->rate = order->kind == DS_ORDER_SPEED ? 0 : worker->rate;
}

static bool is_paced(const DsWorker *worker) {
    return worker->task.kind == DS_ORDER_PLAY && isfinite(speed_now(worker));
}

static int64_t next_work_time(const DsWorker *worker) {
    return worker->task.kind == DS_ORDER_PAUSE ? G_MAXINT64 : is_paced(worker) ? worker->next_work : 0;
}

/* Plays up to a step. True if the run has ended, or is at an event that the task stops at. */
static bool play_until(DsWorker *worker, int64_t until, bool narrated) {
    const DsOrder *task = &worker->task;
    ds_run_advance(worker->run, until, task->events | task->glimpsed | (narrated ? DS_EVENT_STEP : 0));
    unsigned events = ds_run_events(worker->run);
    worker->is_passing = !narrated && events & task->glimpsed && !(events & task->events);
    if (events & task->glimpsed && !(events & task->events)) {
        if (!worker->passed_stories)
            worker->passed_stories = g_ptr_array_new_with_free_func((GDestroyNotify)ds_story_unref);
        if (worker->passed_stories->len == MOST_PASSED_STORIES)
            g_ptr_array_remove_index(worker->passed_stories, 0);
        g_ptr_array_add(worker->passed_stories, ds_story_ref(ds_run_story(worker->run)));
    }
    return ds_run_status(worker->run).finished || events & task->events;
}

/* One step with its story, or a hundredth of a second's worth without. */
static bool play_paced(DsWorker *worker) {
    int64_t step = ds_run_status(worker->run).now.step;
    int64_t began = g_get_monotonic_time();
    double speed = speed_now(worker);
    bool narrated = speed <= FASTEST_NARRATED;
    bool over = play_until(worker, step + (narrated ? 1 : (int64_t)ceil(speed / 100)), narrated);
    int64_t made = ds_run_status(worker->run).now.step - step;
    worker->next_work =
        MAX(worker->next_work, began - SNAPSHOT_INTERVAL) + (int64_t)((double)made / speed * G_USEC_PER_SEC);
    if (narrated && made > 0)
        publish(worker, true);
    return over;
}

/* True when the task is done. */
static bool work(DsWorker *worker) {
    switch (worker->task.kind) {
    case DS_ORDER_SEEK: return ds_run_seek(worker->run, worker->task.step);
    case DS_ORDER_PLAY: return is_paced(worker) ? play_paced(worker) : play_until(worker, DS_FOREVER, false);
    default: return ds_run_advance(worker->run, DS_FOREVER, worker->task.events);
    }
}

/* Waits for an order, or for the time to work (NULL). Sets `quit` instead when that is asked for. */
static DsOrder *await_order(DsWorker *worker, bool *quit) {
    int64_t work_time = next_work_time(worker);
    bool travelling = worker->task.kind == DS_ORDER_STEP || worker->task.kind == DS_ORDER_SEEK;
    g_mutex_lock(&worker->lock);
    worker->started = true;
    while (!worker->quitting && worker->orders.length == 0 && g_get_monotonic_time() < work_time) {
        if (work_time == G_MAXINT64)
            g_cond_wait(&worker->wake, &worker->lock);
        else
            g_cond_wait_until(&worker->wake, &worker->lock, work_time);
    }
    bool all_wait = travelling;
    for (const GList *link = worker->orders.head; link; link = link->next)
        all_wait &= ((const DsOrder *)link->data)->waits;
    *quit = worker->quitting;
    DsOrder *order = all_wait || *quit ? NULL : g_queue_pop_head(&worker->orders);
    g_mutex_unlock(&worker->lock);
    return order;
}

static void clear_worker(gpointer data) {
    DsWorker *worker = data;
    g_queue_clear_full(&worker->orders, g_free);
    g_clear_pointer(&worker->slot, ds_snapshot_unref);
    g_clear_pointer(&worker->passed_stories, g_ptr_array_unref);
    g_object_unref(worker->cancellable);
    g_mutex_clear(&worker->lock);
    g_cond_clear(&worker->wake);
}

static gpointer serve(gpointer data) {
    DsWorker *worker = data;
    g_cancellable_push_current(worker->cancellable);
    worker->run = ds_run_new(&worker->record, worker->threads, DS_HISTORY_BYTES);
    ds_record_clear(&worker->record);
    publish(worker, true);
    for (bool quit = false; !quit;) {
        g_autofree DsOrder *order = await_order(worker, &quit);
        if (order)
            obey(worker, order);
        else if (!quit && work(worker))
            worker->task.kind = DS_ORDER_PAUSE;
        if (!quit)
            publish(worker, worker->task.kind == DS_ORDER_PAUSE || (order && worker->task.kind == DS_ORDER_PLAY));
    }
    ds_run_free(worker->run);
    g_cancellable_pop_current(worker->cancellable);
    g_atomic_rc_box_release_full(worker, clear_worker);
    return NULL;
}

DsWorker *ds_worker_new(const DsRecord *record, int threads, DsWorkerNotify notify, gpointer data) {
    DsWorker *worker = g_atomic_rc_box_new(DsWorker);
    *worker = (DsWorker){.notify = notify,
                         .data = data,
                         .cancellable = g_cancellable_new(),
                         .record = ds_record_share(record),
                         .threads = threads,
                         .task.kind = DS_ORDER_PAUSE,
                         .speed = INFINITY};
    g_mutex_init(&worker->lock);
    g_cond_init(&worker->wake);
    worker->thread = g_thread_new("solver", serve, g_atomic_rc_box_acquire(worker));
    return worker;
}

void ds_worker_free(DsWorker *worker) {
    g_mutex_lock(&worker->lock);
    worker->quitting = true;
    bool started = worker->started;
    g_cond_signal(&worker->wake);
    g_mutex_unlock(&worker->lock);
    g_cancellable_cancel(worker->cancellable);
    /* Setting up a huge instance cannot be cut short, so that thread is left to finish and clean up alone. */
    if (started)
        g_thread_join(worker->thread);
    else
        g_thread_unref(worker->thread);
    g_atomic_rc_box_release_full(worker, clear_worker);
}

unsigned ds_worker_send(DsWorker *worker, DsOrder order) {
    g_mutex_lock(&worker->lock);
    g_queue_push_tail(&worker->orders, g_memdup2(&order, sizeof order));
    unsigned sent = ++worker->orders_sent;
    g_cond_signal(&worker->wake);
    g_mutex_unlock(&worker->lock);
    return sent;
}

DsSnapshot *ds_worker_take(DsWorker *worker) {
    g_mutex_lock(&worker->lock);
    DsSnapshot *snapshot = g_steal_pointer(&worker->slot);
    g_mutex_unlock(&worker->lock);
    return snapshot;
}
