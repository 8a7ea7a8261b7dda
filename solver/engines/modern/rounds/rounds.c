/* Decides which kind of round comes next, starts its chains, and collects their results. */
#include "engines/modern/rounds/rounds.h"

#include "engines/modern/rounds/plan.h"

static void allocate(DsModern *modern, const DsSearchProblem *problem) {
    const DsSearchProblem *largest = modern->setup->orders;
    ds_regions_init(&modern->regions, largest);
    modern->closest = g_new0(DsLinks, largest->size);
    modern->standings_links = g_new0(DsLinks, (size_t)STANDINGS_SIZE * largest->size);
    modern->finalist_links = g_new0(DsLinks, (size_t)DS_MOST_FINALISTS * largest->size);
    modern->estimator = ds_estimator_of_customers(problem);
    ds_shortlist_init(&modern->shortlist, modern->estimator);
}

/* Restarts from one solution, or from new routes if it is NULL, with one chain and empty standings. Returns the
 * chain. */
static DsChain *begin_from(DsModern *modern, const DsSolution *solution) {
    DsModernState *state = &modern->state;
    const DsSearchProblem *problem = modern->problem;
    bool set[DS_MAX_DEPOTS];
    ds_problem_usable_depots(problem, set);
    if (solution)
        ds_links_from_solution(problem, solution, modern->closest);
    DsChain *chain = ds_modern_chain(modern, 0);
    ds_chain_start(chain, &(DsStart){.links = solution ? modern->closest : NULL,
                                     .set = set,
                                     .strict = true,
                                     .as_given = true,
                                     .seed = ds_random_bits(&state->random)});
    chain->state.temperature = modern->settings.values[DS_MODERN_T0] * problem->short_edge;
    state->standings = (DsStandings){0};
    state->n_chains = 1;
    state->in_regions = false;
    state->n_finalists = 0;
    state->gathered_cost = state->closest_excess = INFINITY;
    ds_modern_note_closest(modern);
    if (isfinite(chain->state.best_cost))
        ds_standings_offer(modern, chain->best, chain->state.best_cost);
    return chain;
}

/* A user's start may put the orders at an address on different routes, so with a start they are never merged. */
void ds_rounds_prepare(DsModern *modern) {
    DsModernState *state = &modern->state;
    state->merged = modern->setup->merged && !modern->start;
    state->horizon = state->merged ? 1 - REFINE_SHARE : 1;
    state->kind = DS_ROUND_ESTIMATE;
    const DsSearchProblem *problem = state->merged ? modern->setup->merged : modern->setup->orders;
    if (!modern->estimator)
        allocate(modern, problem);
    ds_modern_use_problem(modern, problem);
    const DsChain *chain = begin_from(modern, modern->start);
    bool set[DS_MAX_DEPOTS];
    ds_problem_usable_depots(problem, set);
    if (isfinite(chain->state.best_cost))
        ds_links_depots(problem, chain->best, set);
    ds_shortlist_begin(&modern->shortlist, modern->estimator, set, ds_random_bits(&state->random));
}

static void separate_orders(DsModern *modern) {
    g_autoptr(DsSolution) leader = ds_links_to_solution(modern->problem, ds_leader_links(modern, 0));
    modern->state.merged = false;
    modern->state.horizon = 1;
    modern->state.kind = DS_ROUND_REFINE;
    ds_modern_use_problem(modern, modern->setup->orders);
    begin_from(modern, leader);
}

static void start_chain(int index, gpointer data) {
    const DsRoundPlan *plan = data;
    ds_chain_start(plan->modern->chains[index], &plan->starts[index]);
}

/* Left to themselves, full depots would need longer than a short round to find their multipliers. */
static void give_multipliers(DsRoundPlan *plan) {
    if (plan->modern->problem->n < LEAST_CUSTOMERS_FOR_MULTIPLIERS)
        return;
    for (int i = 0; i < plan->count; i++) {
        ds_estimate_multipliers(plan->modern->estimator, plan->sets[i], plan->multipliers[i]);
        plan->starts[i].multipliers = plan->multipliers[i];
    }
}

static void start_chains(DsRoundPlan *plan, int threads) {
    DsModern *modern = plan->modern;
    modern->state.in_regions = plan->in_regions;
    modern->state.n_chains = plan->count;
    for (int i = 0; i < plan->count; i++)
        ds_modern_chain(modern, i);
    if (!plan->continues && modern->state.kind != DS_ROUND_EXCHANGE)
        give_multipliers(plan);
    if (!plan->continues)
        ds_workers_run(modern->workers, threads, plan->count, start_chain, plan);
    if (plan->in_regions)
        ds_regional_begin(modern, plan->continues, threads);
}

void ds_round_begin(DsModern *modern, int threads) {
    /* Takes the first kind that may follow the last round and whose planner adds chains. The last two always do. */
    static const struct {
        DsRoundKind kind, latest_before;
        double (*planner)(DsRoundPlan *plan);
        double heat;
    } kinds[] = {{DS_ROUND_QUICK_ANNEAL, DS_ROUND_ESTIMATE, ds_plan_quick_anneal, 1},
                 {DS_ROUND_SCREENING, DS_ROUND_SCREENING, ds_plan_screening, SCREENING_HEAT},
                 {DS_ROUND_DEPOT_SEARCH, DS_ROUND_DEPOT_SEARCH, ds_plan_depot_search, DEPOT_SEARCH_HEAT},
                 {DS_ROUND_SEMIFINAL, DS_ROUND_DEPOT_SEARCH, ds_plan_semifinal, 1},
                 {DS_ROUND_EXCHANGE, DS_ROUND_EXCHANGE, ds_plan_exchanges, 1},
                 {DS_ROUND_FINAL, DS_ROUND_EXCHANGE, ds_plan_final, 1},
                 {DS_ROUND_REFINE, DS_ROUND_REFINE, ds_plan_refinement, 1}};
    DsModernState *state = &modern->state;
    if (state->merged && state->progress >= state->horizon)
        separate_orders(modern);
    g_autofree DsRoundPlan *plan = g_new0(DsRoundPlan, 1);
    plan->modern = modern;
    for (size_t i = 0; i < G_N_ELEMENTS(kinds) && plan->count == 0; i++) {
        if (state->kind > kinds[i].latest_before)
            continue;
        state->t0_factor = kinds[i].heat;
        state->tf_factor = 1;
        state->round_to = fmin(state->horizon, state->progress + kinds[i].planner(plan));
        state->kind = plan->count > 0 ? kinds[i].kind : state->kind;
    }
    /* A rounding error must not leave time for one more, tiny round. */
    state->round_to = state->round_to > state->horizon - 1e-9 ? state->horizon : state->round_to;
    state->round++;
    state->round_from = state->progress;
    start_chains(plan, threads);
}

static void collect_result(DsModern *modern, int index, double record) {
    DsModernState *state = &modern->state;
    double cost = modern->chains[index]->state.best_cost;
    double clearly = 1 - 1e-9;
    bool for_finalists = state->kind == DS_ROUND_FINAL || state->kind == DS_ROUND_EXCHANGE;
    bool kept = for_finalists ? ds_finalists_offer(modern, index) : isfinite(cost);
    DsTally outcome = {1, kept, cost < record * clearly, cost < ds_standings_best(modern) * clearly};
    if (state->kind == DS_ROUND_SCREENING)
        ds_tally_add(&state->tallies[DS_MODERN_SCREENING], &outcome);
    if (state->kind == DS_ROUND_DEPOT_SEARCH)
        ds_tally_add(&state->tallies[DS_MODERN_DEPOT_SEARCH], &outcome);
    if (state->kind == DS_ROUND_EXCHANGE)
        ds_tally_add(&state->tallies[DS_MODERN_ROUTE_EXCHANGE], &outcome);
    if (isfinite(cost))
        ds_standings_offer(modern, modern->chains[index]->best, cost);
}

void ds_round_end(DsModern *modern) {
    DsModernState *state = &modern->state;
    if (state->in_regions) {
        ds_regional_gather(modern);
        return;
    }
    double record = ds_standings_best(modern);
    if (state->kind == DS_ROUND_FINAL)
        state->n_finalists = 0;
    ds_modern_collect_tallies(modern);
    for (int i = 0; i < state->n_chains; i++)
        collect_result(modern, i, record);
    if (state->kind == DS_ROUND_FINAL)
        ds_finalists_add_leaders(modern);
}
