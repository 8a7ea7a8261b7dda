/* The search goes in rounds. Each plans runs from what the study has so far, and offers their results to it. */
#include "analysis/what-if/depot-sets.h"
#include "analysis/what-if/results.h"
#include "analysis/what-if/what-if.h"
#include "engines/exact/optimum.h"
#include "model/edit.h"
#include "model/summary.h"
#include "run/solve.h"

typedef struct {
    DsCase subject;
    bool *set;         /* for a count: the depots that are forced open, with all others shut; otherwise NULL */
    DsSolution *start; /* which need not suit the case; or NULL */
} DsCaseRun;

typedef struct {
    GArray *runs;     /* DsCaseRuns */
    double moves;     /* for each; 0 to fill the time */
    int64_t deadline; /* or 0 */
    double progress_from, progress_to;
    bool proves; /* where a case is small enough */
} DsCaseRound;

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

static GArray *ds_case_runs_new(void) {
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

/* Offers the results to the study in the runs' order, as they come. False if it was stopped. */
static bool ds_case_round_run(const DsCaseRound *round, DsWhatIf *study, const DsWhatIfSearch *search) {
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

/* With more runs than this, a round's runs get fewer moves each, down to a share of the usual. */
#define MOST_FULL_RUNS 12.0
#define LEAST_SHARE 0.2
#define BEST_LENGTH 4.0
/* Of the time up to a deadline. The rest is for the last runs to end in. */
#define TIME_USED 0.97
/* A proof takes about 3^customers steps for each depot. Up to this many, it is quicker than the engine. */
#define MOST_PROOF_STEPS 1e6

enum { FEWEST_SETS = 4, MOST_SETS = 20, SETS_TIMES_CUSTOMERS = 400, MOST_DOUBLINGS = 5 };

/* Of a depot's first run. It grows ever more slowly, so that a large study still ends in minutes. */
static double usual_moves(const DsInstance *instance) {
    double n = instance->n_customers;
    return fmin(3e4 + 1800 * n, fmin(1.5e5 + 1000 * n, 1e6 + 100 * n));
}

double ds_what_if_moves_for_best(const DsInstance *instance) {
    return BEST_LENGTH * usual_moves(instance);
}

/* It starts from the case's own plan, or else from the best. Takes over `set`. */
static void add_run(GArray *runs, const DsWhatIf *study, DsCase subject, bool *set) {
    const DsSolution *own = ds_what_if_answer(study, subject)->solution;
    DsCaseRun run = {subject, set};
    ds_solution_set(&run.start, own ? own : ds_what_if_best(study)->solution);
    g_array_append_val(runs, run);
}

static void add_series(GArray *runs, const DsWhatIf *study, DsSeries series) {
    g_autoptr(GArray) cases = ds_what_if_series(study, series);
    for (guint i = 0; i < cases->len; i++) {
        DsCase subject = g_array_index(cases, DsCase, i);
        if (!ds_what_if_is_best(study, subject) && !ds_what_if_answer(study, subject)->obstacle)
            add_run(runs, study, subject, NULL);
    }
}

static void plan_best(GArray *runs, const DsWhatIf *study) {
    add_run(runs, study, (DsCase){DS_CASE_BEST}, NULL);
}

static void plan_flips(GArray *runs, const DsWhatIf *study) {
    add_series(runs, study, DS_BY_DEPOT);
}

static void plan_demands(GArray *runs, const DsWhatIf *study) {
    add_series(runs, study, DS_BY_DEMAND);
}

static void plan_sets(GArray *runs, const DsWhatIf *study) {
    g_autoptr(DsPlan) best = ds_what_if_plan(study, (DsCase){DS_CASE_BEST});
    g_autoptr(DsSetPicker) picker = ds_set_picker_new(best);
    g_autoptr(GArray) cases = ds_what_if_series(study, DS_BY_COUNT);
    int most = CLAMP(SETS_TIMES_CUSTOMERS / study->instance->n_customers, FEWEST_SETS, MOST_SETS);
    for (guint i = 0; i < cases->len; i++) {
        DsCase subject = g_array_index(cases, DsCase, i);
        g_autoptr(GPtrArray) sets = ds_set_picker_pick(picker, subject.number, most);
        while (sets->len > 0)
            add_run(runs, study, subject, g_ptr_array_steal_index(sets, 0));
    }
}

/* For each count, the set that has done best. */
static void plan_counts(GArray *runs, const DsWhatIf *study) {
    g_autoptr(GArray) cases = ds_what_if_series(study, DS_BY_COUNT);
    for (guint i = 0; i < cases->len; i++) {
        DsCase subject = g_array_index(cases, DsCase, i);
        g_autoptr(DsPlan) plan = ds_what_if_plan(study, subject);
        if (!plan)
            continue;
        bool *set = g_new(bool, study->instance->n_depots);
        for (int d = 0; d < study->instance->n_depots; d++)
            set[d] = plan->evaluation->depots[d].open;
        add_run(runs, study, subject, set);
    }
}

/* The table comes first, since it is what people wait for. It is gone over again once the other rounds have had their
 * chance to find a better plan. */
static const struct {
    void (*plan)(GArray *runs, const DsWhatIf *study);
    double length; /* of a run, in usual moves */
    double share;  /* of the whole, roughly */
} rounds[] = {{plan_best, BEST_LENGTH, 0.12}, {plan_flips, 1, 0.28},   {plan_sets, 0.4, 0.14},
              {plan_counts, 0.5, 0.12},       {plan_demands, 1, 0.18}, {plan_flips, 0.6, 0.16}};

static double moves_for(const DsWhatIf *study, const DsWhatIfSearch *search, double length, guint n_runs) {
    double usual = ds_settings_get(&search->settings, "iterations");
    if (usual == 0 && !search->deadline)
        usual = ldexp(usual_moves(study->instance), MIN(study->searches, MOST_DOUBLINGS));
    return usual * length * CLAMP(MOST_FULL_RUNS / MAX(n_runs, 1), LEAST_SHARE, 1);
}

static bool suits_proofs(const DsInstance *instance, const DsWhatIfSearch *search) {
    return ds_settings_get(&search->settings, "iterations") == 0 &&
           pow(3, instance->n_customers) * instance->n_depots <= MOST_PROOF_STEPS;
}

bool ds_what_if_search(DsWhatIf *study, const DsWhatIfSearch *search) {
    bool proves = suits_proofs(study->instance, search);
    double progress = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(rounds) && (i == 0 || ds_what_if_best(study)->solution); i++) {
        g_autoptr(GArray) runs = ds_case_runs_new();
        if (rounds[i].plan == plan_best && search->is_solved && !proves)
            ds_what_if_mark_searched(study, (DsCase){DS_CASE_BEST}, NULL);
        else
            rounds[i].plan(runs, study);
        int64_t now = g_get_monotonic_time();
        double time = TIME_USED * (double)(search->deadline - now) * rounds[i].share / (1 - progress);
        DsCaseRound round = {runs,
                             moves_for(study, search, rounds[i].length, runs->len),
                             search->deadline ? now + (int64_t)time : 0,
                             progress,
                             progress + rounds[i].share,
                             proves};
        if (!ds_case_round_run(&round, study, search))
            return false;
        progress = round.progress_to;
    }
    study->searches++;
    study->revision++;
    return true;
}
