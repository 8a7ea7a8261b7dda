/* The search goes in rounds. Each plans runs from what the study has so far, and offers their results to it. */
#include "analysis/what-if/search.h"

#include "analysis/what-if/depot-sets.h"
#include "analysis/what-if/results.h"
#include "engines/exact/optimum.h"
#include "model/edit.h"
#include "model/summary.h"
#include "run/batch.h"

/* In a round with more runs than this, each gets fewer moves, down to LEAST_SHARE of the usual number. */
#define MOST_FULL_RUNS 12.0
#define LEAST_SHARE 0.2
/* The best plan's run is this many times as long as a depot's, since every price is measured from it. */
#define BEST_LENGTH 4.0
/* The rounds plan for this share of the time up to a deadline. The rest is for their last runs to end in. */
#define TIME_USED 0.97
/* Solving exactly takes about 3^customers steps for each depot. Up to this many, it is quicker than the engine. */
#define MOST_EXACT_STEPS 1e6

/* Each count gets SETS_TIMES_CUSTOMERS / customers depot sets, within these bounds. */
enum { FEWEST_SETS = 4, MOST_SETS = 20, SETS_TIMES_CUSTOMERS = 400 };
enum { MOST_DOUBLINGS = 5 };

typedef struct {
    DsCase subject;
    bool *set;         /* for a count: the depots that are forced open, with all others shut; otherwise NULL */
    DsSolution *start; /* it need not be feasible in this case; or NULL */
    /* The result. */
    DsSolution *found;
    char *obstacle;
} Run;

/* Runs that do not depend on one another, and so make one batch. */
typedef struct {
    DsWhatIf *study; /* the batch's threads ask it only for instances */
    const DsWhatIfSearch *search;
    GArray *runs;
    DsSettings settings;
    double progress_from, progress_to;
    bool is_exact, was_stopped;
} Round;

static void clear_run(gpointer data) {
    Run *run = data;
    g_free(run->set);
    g_free(run->obstacle);
    ds_solution_set(&run->start, NULL);
    ds_solution_set(&run->found, NULL);
}

static DsInstance *instance_of(const DsWhatIf *study, const Run *run) {
    if (!run->set)
        return ds_what_if_instance(study, run->subject);
    DsInstance *forced = ds_instance_copy(study->instance);
    for (int d = 0; d < forced->n_depots; d++)
        forced->nodes[d].force = run->set[d] ? DS_FORCE_OPEN : DS_FORCE_SHUT;
    return forced;
}

static gpointer make_run(DsBatchTask *task, int index, gpointer data) {
    const Round *round = data;
    Run *run = &g_array_index(round->runs, Run, index);
    g_autoptr(DsInstance) instance = instance_of(round->study, run);
    run->obstacle = ds_find_obstacle(instance, NULL);
    if (run->obstacle)
        return run;
    /* Splitting orders may have added too many customers to solve exactly. */
    if (round->is_exact && instance->n_customers == round->study->instance->n_customers) {
        if (ds_optimum(instance, ds_batch_task_report, task, &run->found) == DS_OPTIMUM_INFEASIBLE)
            run->obstacle = g_strdup(_("no way of serving the customers keeps all the limits"));
        return run;
    }
    g_autoptr(DsSolution) start = run->start ? ds_edit_complete(instance, run->start) : NULL;
    DsSettings settings = round->settings;
    settings.seed += (uint64_t)index;
    g_auto(DsRecord) record = ds_record_begin(instance, &settings, start);
    DsLimits limits = ds_batch_task_limits(task);
    g_autoptr(DsSnapshot) end = ds_solve(&record, &limits);
    ds_solution_set(&run->found, end->record.best);
    return run;
}

static void collect_run(gpointer result, int index, bool is_complete, gpointer data, GError **error) {
    Round *round = data;
    const Run *run = result;
    bool is_last_of_case = index + 1 == (int)round->runs->len || !ds_case_equal(run[1].subject, run->subject);
    if (run->found)
        ds_what_if_offer(round->study, run->found);
    /* One set's obstacle says nothing about the other sets of its size. */
    if (is_complete && is_last_of_case)
        ds_what_if_mark_searched(round->study, run->subject, run->set ? NULL : run->obstacle);
}

static bool keep_going(DsBatchProgress batch, gpointer data) {
    Round *round = data;
    const DsWhatIfSearch *search = round->search;
    double progress = round->progress_from + batch.fraction * (round->progress_to - round->progress_from);
    round->was_stopped = (search->deadline && g_get_monotonic_time() > search->deadline) ||
                         (search->keep_going && !search->keep_going(round->study, progress, search->data));
    return !round->was_stopped;
}

/* `moves` is 0 for runs that fill the time. Results are offered in the runs' order, so that the number of threads
 * changes no answer. Returns false if the search was stopped. */
static bool run_round(Round *round, double moves, int64_t deadline) {
    int count = (int)round->runs->len;
    int threads = round->search->threads;
    round->settings = round->search->settings;
    round->settings.values[ds_settings_find(&round->settings, "iterations")] = ceil(moves);
    /* No two runs have the same seed, also in later rounds and searches. */
    round->settings.seed += (uint64_t)round->study->revision * DS_MAX_DEPOTS;
    DsBatchLimits limits = {threads, MAX(1, threads / MAX(count, 1)), .deadline = deadline};
    DsBatchPlan plan = {count, limits, true, make_run, collect_run, round};
    ds_batch_wait(ds_batch_start(&plan), keep_going, round, NULL);
    return !round->was_stopped && keep_going((DsBatchProgress){count, count, 1}, round);
}

/* The length of a depot's first run. It grows ever more slowly with the size, so that a large study still ends in
 * minutes. */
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
    Run run = {subject, set};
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
    DsRandom random = {0};
    g_autoptr(GArray) cases = ds_what_if_series(study, DS_BY_COUNT);
    int most = CLAMP(SETS_TIMES_CUSTOMERS / study->instance->n_customers, FEWEST_SETS, MOST_SETS);
    for (guint i = 0; i < cases->len; i++) {
        DsCase subject = g_array_index(cases, DsCase, i);
        g_autoptr(GPtrArray) sets = ds_pick_depot_sets(best, subject.number, most, &random);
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

/* The depots' prices come first, since they are what people wait for. They are searched again at the end, when the
 * other rounds may have found a better plan. */
static const struct {
    void (*plan)(GArray *runs, const DsWhatIf *study);
    double length; /* of a run, in usual moves */
    double share;  /* of the whole search, roughly */
} rounds[] = {{plan_best, BEST_LENGTH, 0.12}, {plan_flips, 1, 0.28},   {plan_sets, 0.4, 0.14},
              {plan_counts, 0.5, 0.12},       {plan_demands, 1, 0.18}, {plan_flips, 0.6, 0.16}};

static double moves_for(const DsWhatIf *study, const DsWhatIfSearch *search, double length, guint n_runs) {
    double usual = ds_settings_get(&search->settings, "iterations");
    if (usual == 0 && !search->deadline)
        usual = ldexp(usual_moves(study->instance), MIN(study->searches, MOST_DOUBLINGS));
    return usual * length * CLAMP(MOST_FULL_RUNS / MAX(n_runs, 1), LEAST_SHARE, 1);
}

static bool can_solve_exactly(const DsInstance *instance, const DsWhatIfSearch *search) {
    return ds_settings_get(&search->settings, "iterations") == 0 &&
           pow(3, instance->n_customers) * instance->n_depots <= MOST_EXACT_STEPS;
}

bool ds_what_if_search(DsWhatIf *study, const DsWhatIfSearch *search) {
    bool is_exact = can_solve_exactly(study->instance, search);
    double progress = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(rounds) && (i == 0 || ds_what_if_best(study)->solution); i++) {
        g_autoptr(GArray) runs = g_array_new(FALSE, FALSE, sizeof(Run));
        g_array_set_clear_func(runs, clear_run);
        if (rounds[i].plan == plan_best && search->is_solved && !is_exact)
            ds_what_if_mark_searched(study, (DsCase){DS_CASE_BEST}, NULL);
        else
            rounds[i].plan(runs, study);
        int64_t now = g_get_monotonic_time();
        double time = TIME_USED * (double)(search->deadline - now) * rounds[i].share / (1 - progress);
        Round round = {study, search, runs, .progress_from = progress, progress + rounds[i].share, is_exact};
        if (!run_round(&round, moves_for(study, search, rounds[i].length, runs->len),
                       search->deadline ? now + (int64_t)time : 0))
            return false;
        progress = round.progress_to;
    }
    study->searches++;
    study->revision++;
    return true;
}
