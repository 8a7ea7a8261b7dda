#include "analysis/what-if/runs.h"

#include "engines/exact/optimum.h"
#include "model/edit.h"
#include "model/summary.h"
#include "run/solve.h"

enum { REPORT_INTERVAL = 40000 /* µs */, PROGRESS_STEPS = 1000 };

typedef struct Crew Crew;

typedef struct {
    Crew *crew;
    int index;
    int progress; /* atomic, out of PROGRESS_STEPS */
    /* The worker's until it has queued the task as done. */
    DsSolution *found;
    char *obstacle;
    bool is_whole; /* it was not cut short */
    /* The searching thread's. */
    bool is_done;
} Task;

struct Crew {
    const DsCaseRound *round;
    const DsWhatIf *study; /* workers ask it only for instances */
    DsSettings settings;
    int threads;
    int stopped; /* atomic */
    GAsyncQueue *done;
};

static void clear_run(gpointer data) {
    DsCaseRun *run = data;
    g_free(run->set);
    ds_solution_set(&run->start, NULL);
}

GArray *ds_case_runs_new(void) {
    GArray *runs = g_array_new(FALSE, FALSE, sizeof(DsCaseRun));
    g_array_set_clear_func(runs, clear_run);
    return runs;
}

static DsInstance *instance_of(const DsWhatIf *study, const DsCaseRun *run) {
    if (!run->set)
        return ds_what_if_instance(study, run->subject);
    DsInstance *forced = ds_instance_copy(study->instance);
    for (int d = 0; d < forced->n_depots; d++)
        forced->nodes[d].force = run->set[d] ? DS_FORCE_OPEN : DS_FORCE_SHUT;
    return forced;
}

static bool note_progress(const DsStatus *status, gpointer data) {
    Task *task = data;
    double moves = (double)status->now.moves;
    g_atomic_int_set(&task->progress, (int)(PROGRESS_STEPS * moves / fmax(1, moves + status->moves_left)));
    return !g_atomic_int_get(&task->crew->stopped);
}

/* Its share of the time that the round has left. */
static int64_t deadline_of(const Task *task) {
    const Crew *crew = task->crew;
    if (!crew->round->deadline)
        return 0;
    int64_t now = g_get_monotonic_time();
    int waves_left = ((int)crew->round->runs->len - task->index + crew->threads - 1) / crew->threads;
    return now + MAX(crew->round->deadline - now, 0) / waves_left;
}

static bool is_wanted(double fraction, gpointer task) {
    return !g_atomic_int_get(&((Task *)task)->crew->stopped);
}

static void prove(Task *task, const DsInstance *instance) {
    if (ds_optimum(instance, is_wanted, task, &task->found) == DS_OPTIMUM_INFEASIBLE)
        task->obstacle = g_strdup(_("no way of serving the customers keeps all the limits"));
}

static void solve(Task *task, const DsCaseRun *run) {
    const Crew *crew = task->crew;
    g_autoptr(DsInstance) instance = instance_of(crew->study, run);
    task->obstacle = ds_find_obstacle(instance, NULL);
    if (task->obstacle)
        return;
    /* Splitting may have added too many orders. */
    if (crew->round->proves && instance->n_customers == crew->study->instance->n_customers) {
        prove(task, instance);
        return;
    }
    g_autoptr(DsSolution) start = run->start ? ds_edit_complete(instance, run->start) : NULL;
    DsSettings settings = crew->settings;
    settings.seed += (uint64_t)task->index;
    g_auto(DsRecord) record = ds_record_begin(instance, &settings, start);
    int threads = MAX(1, crew->threads / (int)crew->round->runs->len);
    g_autoptr(DsSnapshot) end =
        ds_solve(&record, &(DsLimits){threads, DS_FOREVER, deadline_of(task), note_progress, task});
    ds_solution_set(&task->found, end->record.best);
}

static void work(gpointer data, gpointer unused) {
    Task *task = data;
    Crew *crew = task->crew;
    if (!g_atomic_int_get(&crew->stopped))
        solve(task, &g_array_index(crew->round->runs, DsCaseRun, task->index));
    task->is_whole = !g_atomic_int_get(&crew->stopped);
    g_atomic_int_set(&task->progress, PROGRESS_STEPS);
    g_async_queue_push(crew->done, task);
}

static void take_result(DsWhatIf *study, const GArray *runs, Task *task) {
    const DsCaseRun *run = &g_array_index(runs, DsCaseRun, task->index);
    g_autoptr(DsSolution) found = task->found;
    g_autofree char *obstacle = task->obstacle;
    bool is_last_of_case = task->index + 1 == (int)runs->len || !ds_case_equal(run[1].subject, run->subject);
    if (found)
        ds_what_if_offer(study, found);
    /* One set's obstacle says nothing about the other sets of its size. */
    if (task->is_whole && is_last_of_case)
        ds_what_if_mark_searched(study, run->subject, run->set ? NULL : obstacle);
}

static double progress_of(const DsCaseRound *round, const Task *tasks) {
    double done = 0;
    for (guint i = 0; i < round->runs->len; i++)
        done += (double)g_atomic_int_get(&tasks[i].progress) / PROGRESS_STEPS / round->runs->len;
    return round->progress_from + done * (round->progress_to - round->progress_from);
}

bool ds_case_round_run(const DsCaseRound *round, DsWhatIf *study, const DsWhatIfSearch *search) {
    int count = (int)round->runs->len;
    g_autoptr(GAsyncQueue) done = g_async_queue_new();
    Crew crew = {round, study, search->settings, search->threads, false, done};
    crew.settings.values[ds_settings_find(&crew.settings, "iterations")] = ceil(round->moves);
    /* No two runs have the same seed, also in later rounds and searches. */
    crew.settings.seed += (uint64_t)study->revision * DS_MAX_DEPOTS;
    g_autofree Task *tasks = g_new0(Task, count + 1);
    GThreadPool *pool = g_thread_pool_new(work, NULL, search->threads, FALSE, NULL);
    for (int i = 0; i < count; i++) {
        tasks[i] = (Task){&crew, i};
        g_thread_pool_push(pool, &tasks[i], NULL);
    }
    for (int taken = 0; taken < count;) {
        Task *task = g_async_queue_timeout_pop(done, REPORT_INTERVAL);
        if (task)
            task->is_done = true;
        for (; taken < count && tasks[taken].is_done; taken++)
            take_result(study, round->runs, &tasks[taken]);
        bool is_late = search->deadline && g_get_monotonic_time() > search->deadline;
        if (is_late || (search->keep_going && !search->keep_going(study, progress_of(round, tasks), search->data)))
            g_atomic_int_set(&crew.stopped, true);
    }
    g_thread_pool_free(pool, FALSE, TRUE);
    return !crew.stopped;
}
