#include "analysis/what-if/depot-sets.h"
#include "analysis/what-if/results.h"
#include "analysis/what-if/runs.h"
#include "analysis/what-if/what-if.h"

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
