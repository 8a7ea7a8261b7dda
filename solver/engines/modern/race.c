#include "engines/modern/race.h"

#include "engines/modern/best.h"
#include "engines/modern/entrants.h"
#include "engines/modern/finalists.h"
#include "engines/modern/regional.h"

/* Of a run with merged orders: the end, in which they are apart. */
#define REFINE_SHARE 0.25
/* As shares of T0. */
#define SCOUT_HEAT 0.7
#define PROBE_HEAT 0.4
/* With fewer, whole customers and vehicles matter more than the estimate allows for, and multipliers are soon found. */
enum { LEAST_CUSTOMERS_PRICED = 250 };

static void make_room(DsModern *modern, const DsProblem *problem) {
    const DsProblem *largest = modern->setup->orders;
    ds_standings_init(&modern->standings, largest);
    ds_regions_init(&modern->regions, largest);
    modern->closest = g_new0(DsLinks, largest->size);
    modern->finalist_links = g_new0(DsLinks, (size_t)DS_MOST_FINALISTS * largest->size);
    modern->estimator = ds_estimator_of_customers(problem);
    ds_shortlist_init(&modern->shortlist, modern->estimator);
}

/* Makes one solution the only chain's, and the only one in the standings. Returns that chain. */
static DsChain *begin_from(DsModern *modern, const DsSolution *solution) {
    DsModernState *state = &modern->state;
    const DsProblem *problem = modern->problem;
    bool set[DS_MAX_DEPOTS];
    for (int d = 0; d < problem->m; d++)
        set[d] = ds_problem_usable(problem, d);
    if (solution)
        ds_links_from_solution(problem, solution, modern->closest);
    DsChain *chain = ds_modern_chain(modern, 0);
    ds_chain_start(chain, &(DsStart){.links = solution ? modern->closest : NULL,
                                     .set = set,
                                     .strict = true,
                                     .as_given = true,
                                     .seed = ds_random_bits(&state->random)});
    chain->state.temperature = modern->settings.values[DS_MODERN_T0] * problem->short_edge;
    ds_standings_empty(&modern->standings);
    state->n_chains = 1;
    state->in_regions = false;
    state->n_finalists = 0;
    state->gathered_cost = state->closest_excess = INFINITY;
    ds_modern_note_closest(modern);
    if (isfinite(chain->state.best_cost))
        ds_standings_offer(&modern->standings, chain->best, chain->state.best_cost);
    return chain;
}

/* A start may part the orders at an address, so with one they are never merged. */
void ds_race_begin(DsModern *modern) {
    DsModernState *state = &modern->state;
    state->merged = modern->setup->merged && !modern->start;
    state->horizon = state->merged ? 1 - REFINE_SHARE : 1;
    state->kind = DS_ROUND_ESTIMATE;
    const DsProblem *problem = state->merged ? modern->setup->merged : modern->setup->orders;
    if (!modern->estimator)
        make_room(modern, problem);
    ds_modern_use_problem(modern, problem);
    const DsChain *chain = begin_from(modern, modern->start);
    bool set[DS_MAX_DEPOTS];
    for (int d = 0; d < problem->m; d++)
        set[d] = ds_problem_usable(problem, d);
    if (isfinite(chain->state.best_cost))
        ds_links_depots(problem, chain->best, set);
    ds_shortlist_begin(&modern->shortlist, modern->estimator, set, ds_random_bits(&state->random));
}

static void part_orders(DsModern *modern) {
    g_autoptr(DsSolution) leader = ds_links_to_solution(modern->problem, ds_placed_links(modern, 0));
    modern->state.merged = false;
    modern->state.horizon = 1;
    modern->state.kind = DS_ROUND_REFINE;
    ds_modern_use_problem(modern, modern->setup->orders);
    begin_from(modern, leader);
}

static void start_chain(int index, gpointer data) {
    const DsEntrants *entrants = data;
    ds_chain_start(entrants->modern->chains[index], &entrants->starts[index]);
}

/* Found by their own small steps, the multipliers of full depots would take longer than a short anneal lasts. */
static void give_multipliers(DsEntrants *entrants) {
    if (entrants->modern->problem->n < LEAST_CUSTOMERS_PRICED)
        return;
    for (int i = 0; i < entrants->count; i++) {
        ds_estimate_multipliers(entrants->modern->estimator, entrants->sets[i], entrants->multipliers[i]);
        entrants->starts[i].multipliers = entrants->multipliers[i];
    }
}

static void start_chains(DsEntrants *entrants, int threads) {
    DsModern *modern = entrants->modern;
    modern->state.in_regions = entrants->in_regions;
    modern->state.n_chains = entrants->count;
    for (int i = 0; i < entrants->count; i++)
        ds_modern_chain(modern, i);
    if (!entrants->goes_on && modern->state.kind != DS_ROUND_GRAFT)
        give_multipliers(entrants);
    if (!entrants->goes_on)
        ds_workers_run(modern->workers, threads, entrants->count, start_chain, entrants);
    if (entrants->in_regions)
        ds_regional_begin(modern, entrants->goes_on, threads);
}

void ds_race_begin_round(DsModern *modern, int threads) {
    /* The next round is of the first kind that may follow the last and has entrants; the last two always have. */
    static const struct {
        DsRoundKind kind, latest_before;
        double (*plan)(DsEntrants *entrants);
        double heat;
    } kinds[] = {{DS_ROUND_DESCENT, DS_ROUND_ESTIMATE, ds_plan_descent_round, 1},
                 {DS_ROUND_SCOUT, DS_ROUND_SCOUT, ds_plan_scout_round, SCOUT_HEAT},
                 {DS_ROUND_PROBE, DS_ROUND_PROBE, ds_plan_probe_round, PROBE_HEAT},
                 {DS_ROUND_SEMIFINAL, DS_ROUND_PROBE, ds_plan_semifinal_round, 1},
                 {DS_ROUND_GRAFT, DS_ROUND_GRAFT, ds_plan_graft_round, 1},
                 {DS_ROUND_FINAL, DS_ROUND_GRAFT, ds_plan_final_round, 1},
                 {DS_ROUND_REFINE, DS_ROUND_REFINE, ds_plan_refine_round, 1}};
    DsModernState *state = &modern->state;
    if (state->merged && state->progress >= state->horizon)
        part_orders(modern);
    g_autofree DsEntrants *entrants = g_new0(DsEntrants, 1);
    entrants->modern = modern;
    for (size_t i = 0; i < G_N_ELEMENTS(kinds) && entrants->count == 0; i++) {
        if (state->kind > kinds[i].latest_before)
            continue;
        state->round_heat = kinds[i].heat;
        state->round_chill = 1;
        state->round_to = fmin(state->horizon, state->progress + kinds[i].plan(entrants));
        state->kind = entrants->count > 0 ? kinds[i].kind : state->kind;
    }
    /* Rounding must not leave a sliver for one more round. */
    state->round_to = state->round_to > state->horizon - 1e-9 ? state->horizon : state->round_to;
    state->round++;
    state->round_from = state->progress;
    start_chains(entrants, threads);
}

static void collect_result(DsModern *modern, int index, double record) {
    DsModernState *state = &modern->state;
    double cost = modern->chains[index]->state.best_cost;
    double clearly = 1 - 1e-9;
    bool for_finalists = state->kind == DS_ROUND_FINAL || state->kind == DS_ROUND_GRAFT;
    bool kept = for_finalists ? ds_finalists_offer(modern, index) : isfinite(cost);
    DsTally outcome = {1, kept, cost < record * clearly, cost < ds_standings_best(&modern->standings) * clearly};
    if (state->kind == DS_ROUND_SCOUT)
        ds_tally_add(&state->tallies[DS_MODERN_SCOUT], &outcome);
    if (state->kind == DS_ROUND_PROBE)
        ds_tally_add(&state->tallies[DS_MODERN_PROBE], &outcome);
    if (state->kind == DS_ROUND_GRAFT)
        ds_tally_add(&state->tallies[DS_MODERN_GRAFT], &outcome);
    if (isfinite(cost))
        ds_standings_offer(&modern->standings, modern->chains[index]->best, cost);
}

void ds_race_end_round(DsModern *modern) {
    DsModernState *state = &modern->state;
    if (state->in_regions) {
        ds_regional_gather(modern);
        return;
    }
    double record = ds_standings_best(&modern->standings);
    if (state->kind == DS_ROUND_FINAL)
        state->n_finalists = 0;
    ds_modern_collect_tallies(modern);
    for (int i = 0; i < state->n_chains; i++)
        collect_result(modern, i, record);
    if (state->kind == DS_ROUND_FINAL)
        ds_finalists_add_leaders(modern);
}
