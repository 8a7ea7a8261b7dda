/* The search goes in rounds. Each plans runs from what the study has so far, and offers their results to it. */
#include "analysis/what-if/search.h"

#include "analysis/what-if/depot-sets.h"
#include "analysis/what-if/repair.h"
#include "analysis/what-if/results.h"
#include "engines/exact/optimum.h"
#include "model/edit.h"
#include "model/summary.h"
#include "run/batch.h"

/* In a round with more runs than this, each gets fewer moves, down to LEAST_SHARE of the usual number. */
#define MOST_FULL_RUNS 12.0
#define LEAST_SHARE 0.2
/* The best plan's run is this many times as long as a depot's. */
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
    bool *set; /* the depots that are forced open, with all others shut; or NULL */
    /* The case's own plan and the best one, which need not be feasible for this run. Either may be NULL. */
    DsSolution *known[2];
    /* The result. */
    DsSolution *found;
    char *obstacle;
} Run;

/* Runs that do not depend on one another, and so make one batch. Reference-counted, since a cancelled run may outlast
 * the search. Such a run uses neither `search` nor anything in the study that can change. */
typedef struct {
    DsWhatIf *study;
    const DsWhatIfSearch *search;
    GArray *runs;
    DsSettings settings;
    double progress_from, progress_to;
    bool is_exact, was_stopped;
    int64_t least_moves;
} Round;

static void clear_run(gpointer data) {
    Run *run = data;
    g_free(run->set);
    g_free(run->obstacle);
    ds_solution_set(&run->known[0], NULL);
    ds_solution_set(&run->known[1], NULL);
    ds_solution_set(&run->found, NULL);
}

static void clear_round(gpointer data) {
    Round *round = data;
    g_array_unref(round->runs);
    ds_what_if_unref(round->study);
}

static void release_round(gpointer round) {
    g_atomic_rc_box_release_full(round, clear_round);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Round, release_round)

static DsInstance *instance_of(const DsWhatIf *study, const Run *run) {
    g_autoptr(DsInstance) instance = ds_what_if_instance(study, run->subject);
    if (!run->set)
        return g_steal_pointer(&instance);
    DsInstance *forced = ds_instance_copy(instance);
    for (int d = 0; d < forced->n_depots; d++)
        forced->nodes[d].force = run->set[d] ? DS_FORCE_OPEN : DS_FORCE_SHUT;
    return forced;
}

/* A feasible solution that is close to `known`, or NULL. More demand overloads most routes, and the engine's own start
 * is then better than a repair. */
static DsSolution *adapt(const DsInstance *instance, const Run *run, const DsSolution *known, DsBatchTask *task) {
    g_autoptr(DsSolution) completed = ds_edit_complete(instance, known);
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, completed);
    if (evaluation->feasible)
        return g_steal_pointer(&completed);
    if (ds_case_is_demand_level(run->subject))
        return NULL;
    return ds_repair_solution(instance, known, ds_batch_task_report, task);
}

/* The cheapest feasible start that the known plans give, or NULL. A start that is not feasible is worse than none: the
 * engine may never reach a feasible plan from it, whereas the routes that it builds itself keep the limits. */
static DsSolution *choose_start(const DsInstance *instance, const Run *run, DsBatchTask *task) {
    DsSolution *start = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(run->known); i++) {
        g_autoptr(DsSolution) adapted = run->known[i] ? adapt(instance, run, run->known[i], task) : NULL;
        if (adapted && (!start || ds_solution_cost(instance, adapted) < ds_solution_cost(instance, start)))
            ds_solution_set(&start, adapted);
    }
    return start;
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
    g_autoptr(DsSolution) start = choose_start(instance, run, task);
    DsSettings settings = round->settings;
    settings.seed += (uint64_t)index;
    g_auto(DsRecord) record = ds_record_begin(instance, &settings, start);
    DsLimits limits = ds_batch_task_limits(task);
    limits.least_moves = round->least_moves;
    g_autoptr(DsSnapshot) end = ds_solve(&record, &limits);
    ds_solution_set(&run->found, end->record.best);
    return run;
}

static void collect_run(gpointer result, int index, bool is_complete, gpointer data, GError **error) {
    const Round *round = data;
    DsWhatIf *study = round->study;
    const Run *run = result;
    if (run->found)
        ds_what_if_offer(study, run->found);
    bool is_last_of_case = index + 1 == (int)round->runs->len || !ds_case_equal(run[1].subject, run->subject);
    /* A better plan may have brought other fixed depots since the run was planned. */
    bool is_outdated =
        run->subject.kind == DS_CASE_FIXED_DEPOTS && memcmp(run->set, study->fixed, study->instance->n_depots) != 0;
    /* One set's obstacle says nothing about the other sets of its size. */
    if (is_complete && is_last_of_case && !is_outdated)
        ds_what_if_mark_searched(study, run->subject, run->subject.kind == DS_CASE_COUNT ? NULL : run->obstacle);
}

/* Reports the progress within a round, and returns false once the search must stop. */
static bool report(Round *round, double fraction) {
    const DsWhatIfSearch *search = round->search;
    double progress = fmin(1, round->progress_from + fraction * (round->progress_to - round->progress_from));
    round->was_stopped = round->was_stopped || (search->deadline && g_get_monotonic_time() > search->deadline) ||
                         (search->keep_going && !search->keep_going(round->study, progress, search->data));
    return !round->was_stopped;
}

static bool report_batch(DsBatchProgress progress, gpointer round) {
    return report(round, progress.fraction);
}

/* Takes over `set`. */
static void add_run(Round *round, DsCase subject, bool *set) {
    const DsWhatIf *study = round->study;
    const DsSolution *own = ds_what_if_answer(study, subject)->solution;
    Run run = {subject,
               subject.kind == DS_CASE_FIXED_DEPOTS ? g_memdup2(study->fixed, study->instance->n_depots) : set};
    const DsSolution *best = ds_what_if_best(study)->solution;
    ds_solution_set(&run.known[0], own == best ? NULL : own);
    ds_solution_set(&run.known[1], best);
    g_array_append_val(round->runs, run);
}

/* A run for each of the most promising depot sets. Picking them takes a while where there are many depots. */
static void add_count(Round *round, DsCase subject, DsRandom *random) {
    if (!report(round, 0))
        return;
    int most = CLAMP(SETS_TIMES_CUSTOMERS / round->study->instance->n_customers, FEWEST_SETS, MOST_SETS);
    g_autoptr(DsPlan) best = ds_what_if_plan(round->study, (DsCase){DS_CASE_BEST});
    g_autoptr(GPtrArray) sets = ds_pick_depot_sets(best, subject.number, most, random);
    while (sets->len > 0)
        add_run(round, subject, g_ptr_array_steal_index(sets, 0));
}

static void add_cases(Round *round, const GArray *cases) {
    DsRandom random = {0};
    for (guint i = 0; i < cases->len; i++) {
        DsCase subject = g_array_index(cases, DsCase, i);
        if (subject.kind == DS_CASE_COUNT)
            add_count(round, subject, &random);
        else
            add_run(round, subject, NULL);
    }
}

static bool needs_run(const DsWhatIf *study, DsCase subject) {
    return !ds_what_if_is_best(study, subject) && !ds_what_if_answer(study, subject)->obstacle;
}

static void plan_best(Round *round, DsSeries unused) {
    add_run(round, (DsCase){DS_CASE_BEST}, NULL);
}

/* Cases that have had no run yet come first, in case time runs out. */
static void plan_cases(Round *round, DsSeries series) {
    g_autoptr(GArray) cases = ds_what_if_series(round->study, series);
    for (int answered = 0; answered < 2; answered++)
        for (guint i = 0; i < cases->len; i++) {
            DsCase subject = g_array_index(cases, DsCase, i);
            if (needs_run(round->study, subject) && ds_what_if_is_answered(round->study, subject) == answered)
                add_run(round, subject, NULL);
        }
}

static void plan_depot_sets(Round *round, DsSeries series) {
    g_autoptr(GArray) cases = ds_what_if_series(round->study, series);
    add_cases(round, cases);
}

/* For each count, the set that has done best. */
static void plan_best_sets(Round *round, DsSeries series) {
    g_autoptr(GArray) cases = ds_what_if_series(round->study, series);
    for (guint i = 0; i < cases->len; i++) {
        bool *set = ds_what_if_open_depots(round->study, g_array_index(cases, DsCase, i));
        if (set)
            add_run(round, g_array_index(cases, DsCase, i), set);
    }
}

/* A case whose runs found nothing feasible gets a longer one from the engine's own start, as solve would give it. */
static void plan_second_tries(Round *round, DsSeries unused) {
    for (DsSeries series = 0; series < DS_N_SERIES; series++) {
        g_autoptr(GArray) cases = ds_what_if_series(round->study, series);
        for (guint i = 0; series != DS_BY_COUNT && i < cases->len; i++) {
            DsCase subject = g_array_index(cases, DsCase, i);
            const DsAnswer *answer = ds_what_if_answer(round->study, subject);
            if (!answer->searched || answer->solution || answer->obstacle)
                continue;
            add_run(round, subject, NULL);
            ds_solution_set(&g_array_index(round->runs, Run, round->runs->len - 1).known[1], NULL);
        }
    }
}

static void plan_unanswered(Round *round, DsSeries unused) {
    g_autoptr(GArray) cases = ds_what_if_unanswered(round->study);
    add_cases(round, cases);
}

typedef struct {
    void (*plan)(Round *round, DsSeries series);
    double length; /* of a run, in usual moves */
    double share;  /* of the whole search, roughly */
    DsSeries series;
    bool repeats; /* for as long as some case has not been worked out */
} RoundKind;

/* Every price is measured from the best plan, so its run is the longest. */
static const RoundKind best_round = {plan_best, BEST_LENGTH, 0.12};
/* Repeated while there is time, and still no feasible plan. */
static const RoundKind longer_best_round = {plan_best, BEST_LENGTH, 0.44};
/* The depots' prices come first, since they are what people wait for. They are searched again at the end, when the
 * other rounds may have found a better plan. Before that come the cases that were left out for lack of time. */
static const RoundKind case_rounds[] = {{plan_cases, 1, 0.22, DS_BY_DEPOT},
                                        {plan_depot_sets, 0.4, 0.11, DS_BY_COUNT},
                                        {plan_best_sets, 0.5, 0.09, DS_BY_COUNT},
                                        {plan_cases, 1, 0.13, DS_BY_DEMAND},
                                        {plan_cases, 0.6, 0.08, DS_BY_DEMAND_FIXED_DEPOTS},
                                        {plan_unanswered, 0.6, 0.05, .repeats = true},
                                        {plan_second_tries, BEST_LENGTH, 0.04},
                                        {plan_cases, 0.6, 0.13, DS_BY_DEPOT}};
/* A better plan brings other counts into view, and may bring other fixed depots. */
static const RoundKind closing_round = {plan_unanswered, 0.6, 0.03, .repeats = true};

/* The length of a depot's first run. It grows ever more slowly with the size, so that a large study still ends in
 * minutes. */
static double usual_moves(const DsInstance *instance) {
    double n = instance->n_customers;
    return fmin(3e4 + 1800 * n, fmin(1.5e5 + 1000 * n, 1e6 + 100 * n));
}

double ds_what_if_moves_for_best(const DsInstance *instance) {
    return BEST_LENGTH * usual_moves(instance);
}

/* A run makes at least these moves, even if that takes more than its share of the time. Short of time, a search thus
 * works out fewer cases, instead of ending every run before it has begun to search. */
static int64_t least_moves(const DsInstance *instance, double length) {
    return (int64_t)(length * instance->n_customers);
}

int64_t ds_what_if_least_moves_for_best(const DsInstance *instance) {
    return least_moves(instance, BEST_LENGTH);
}

/* 0 for runs that fill the time. */
static double moves_for(const DsWhatIf *study, const DsWhatIfSearch *search, double length, int n_runs) {
    double usual = ds_settings_get(&search->settings, "iterations");
    if (usual == 0 && !search->deadline)
        usual = ldexp(usual_moves(study->instance), MIN(study->searches, MOST_DOUBLINGS));
    return ceil(usual * length * CLAMP(MOST_FULL_RUNS / MAX(n_runs, 1), LEAST_SHARE, 1));
}

static bool can_solve_exactly(const DsInstance *instance, const DsWhatIfSearch *search) {
    return ds_settings_get(&search->settings, "iterations") == 0 &&
           pow(3, instance->n_customers) * instance->n_depots <= MOST_EXACT_STEPS;
}

/* The round begins when `progress` of the search is done. Its results are offered in the order of its runs, so that the
 * number of threads changes no answer. Returns false if the search must stop. */
static bool run_round(DsWhatIf *study, const DsWhatIfSearch *search, const RoundKind *kind, double progress) {
    GArray *runs = g_array_new(FALSE, FALSE, sizeof(Run));
    g_array_set_clear_func(runs, clear_run);
    g_autoptr(Round) round = g_atomic_rc_box_new(Round);
    *round = (Round){ds_what_if_ref(study),
                     search,
                     runs,
                     search->settings,
                     progress,
                     progress + kind->share,
                     can_solve_exactly(study->instance, search)};
    kind->plan(round, kind->series);
    if (!report(round, 0))
        return false;
    int count = (int)runs->len;
    round->settings.values[ds_settings_find(&round->settings, "iterations")] =
        moves_for(study, search, kind->length, count);
    round->least_moves = least_moves(study->instance, kind->length);
    /* No two runs have the same seed, also in later rounds and searches. */
    round->settings.seed += (uint64_t)study->revision * DS_MAX_DEPOTS;
    int64_t now = g_get_monotonic_time();
    double time = TIME_USED * (double)(search->deadline - now) * kind->share / (1 - progress);
    DsBatchLimits limits = {search->threads, MAX(1, search->threads / MAX(count, 1)),
                            .deadline = search->deadline ? now + (int64_t)time : 0};
    DsBatchPlan plan = {count, limits, true, make_run, collect_run, g_atomic_rc_box_acquire(round), release_round};
    ds_batch_wait(ds_batch_start(&plan), report_batch, round, NULL);
    return report(round, 1);
}

static bool run_rounds(DsWhatIf *study, const DsWhatIfSearch *search, const RoundKind *kind, double progress) {
    if (!kind->repeats)
        return run_round(study, search, kind, progress);
    while (ds_what_if_best(study)->solution && !ds_what_if_is_complete(study))
        if (!run_round(study, search, kind, progress))
            return false;
    return true;
}

static bool search_for_best(DsWhatIf *study, const DsWhatIfSearch *search) {
    const DsAnswer *best = ds_what_if_best(study);
    if (search->is_solved && best->solution && !can_solve_exactly(study->instance, search))
        ds_what_if_mark_searched(study, (DsCase){DS_CASE_BEST}, NULL);
    else if (!run_round(study, search, &best_round, 0))
        return false;
    bool fills_time = search->deadline && ds_fills_time(&search->settings);
    while (!best->solution && !best->obstacle && (fills_time || !best->searched))
        if (!run_round(study, search, &longer_best_round, best_round.share))
            return false;
    return true;
}

static bool search_every_case(DsWhatIf *study, const DsWhatIfSearch *search) {
    if (!search_for_best(study, search))
        return false;
    double progress = best_round.share;
    for (size_t i = 0; i < G_N_ELEMENTS(case_rounds) && ds_what_if_best(study)->solution; i++) {
        if (!run_rounds(study, search, &case_rounds[i], progress))
            return false;
        progress += case_rounds[i].share;
    }
    return true;
}

bool ds_what_if_search(DsWhatIf *study, const DsWhatIfSearch *search) {
    if (!search->only_unanswered && !search_every_case(study, search))
        return false;
    if (!run_rounds(study, search, &closing_round, 1 - closing_round.share))
        return false;
    study->searches += !search->only_unanswered;
    study->revision++;
    return true;
}
