/* A chain's moves, its best solution, and its adaptive penalties. A penalty rises while its limit is broken and falls
 * otherwise, which keeps the chain near the border between feasible and infeasible solutions. */
#include "engines/modern/chains/chain.h"

/* The number of moves between two adjustments of the penalties. */
static int penalty_period(const DsChain *chain) {
    return MAX(SHORTEST_PENALTY_PERIOD, chain->state.n_focus / CUSTOMERS_PER_PERIOD_MOVE);
}

double ds_usual_penalty(const DsWorking *working) {
    double sum = 0;
    for (int slot = 0; slot < working->totals.n_slots; slot++)
        sum += working->routes[slot].now.size > 0 ? log(working->routes[slot].now.penalty) : 0;
    return exp(sum / MAX(working->totals.n_routes, 1));
}

/* 1 while limits may be broken freely, falling to 0 once the chain must often be feasible. */
static double leniency(const DsChainState *state) {
    return state->keeps_best ? 0 : state->heat;
}

static double bounded(const DsSearchProblem *problem, double penalty, double least) {
    return CLAMP(penalty, least * problem->standard_penalty, MOST_PENALTY * problem->standard_penalty);
}

/* What the route costs for each unit of vehicle capacity. At a lower penalty, it would pay to overload the route with
 * ever more customers of other routes. */
static double cost_per_capacity(const DsWorking *working, const DsRouteState *route) {
    const DsSearchProblem *problem = working->problem;
    double vehicle = working->totals.n_routes > working->fleet.fewest ? working->depots[route->depot].route_cost : 0;
    return (problem->rate * route->length + vehicle) / problem->vehicle_limit;
}

/* Each route has its own penalty, since capacity is worth more in a vehicle that drives further. A common penalty would
 * be too weak for far routes and too strong for near ones. */
static void adjust_routes(DsChain *chain, bool urgent) {
    DsWorking *working = &chain->working;
    const DsChainState *state = &chain->state;
    double routes_in_focus = fmax(1, (double)working->totals.n_routes * state->n_focus / state->n_members);
    double cold = fmin(COLD_ROUTE_SHARE_OVER, COLD_ROUTES_OVER / routes_in_focus);
    double hot =
        state->lenient ? LENIENT_ROUTE_SHARE_OVER : fmin(HOT_ROUTE_SHARE_OVER, HOT_ROUTES_OVER / routes_in_focus);
    double share = urgent ? 0 : cold + (hot - cold) * leniency(state);
    double times_unit_cost = LEAST_TIMES_UNIT_COST +
                             (state->lenient ? (LENIENT_TIMES_UNIT_COST - LEAST_TIMES_UNIT_COST) * leniency(state) : 0);
    double rise = urgent ? URGENT_ROUTE_RISE : ROUTE_RISE;
    double fall = pow(ROUTE_RISE, -share / (1 - share));
    for (int slot = 0; slot < working->totals.n_slots; slot++) {
        DsRouteState *route = &working->routes[slot].now;
        bool over = ds_route_is_over(working->problem, route);
        if (route->size > 0 && (route->tried || over))
            route->penalty = bounded(
                working->problem,
                fmax(route->penalty * (over ? rise : fall), times_unit_cost * cost_per_capacity(working, route)),
                LEAST_ROUTE_PENALTY);
        route->tried = false;
    }
}

/* Also moves the multipliers, which push excess load from one full depot to the next until it reaches one with room. */
static void adjust_depots(DsChain *chain, bool urgent) {
    DsWorking *working = &chain->working;
    const DsSearchProblem *problem = working->problem;
    const DsChainState *state = &chain->state;
    int full = 1;
    for (int d = 0; d < problem->m; d++)
        full += working->depots[d].multiplier > 0;
    double cold = fmin(HOT_DEPOT_SHARE_OVER, COLD_DEPOTS_OVER / (double)full);
    double share = urgent ? 0 : cold + (HOT_DEPOT_SHARE_OVER - cold) * leniency(state);
    double rise = urgent ? URGENT_DEPOT_RISE : DEPOT_RISE;
    double fall = pow(DEPOT_RISE, -share / (1 - share));
    double tolerance = urgent || state->n_focus < state->n_members ? 0 : DEPOT_TOLERANCE * leniency(state);
    bool in_region = state->n_members < problem->n;
    double usual_ceiling = MOST_REGION_PENALTY * problem->standard_penalty;
    double most = in_region ? usual_ceiling * (urgent ? URGENT_REGION_FACTOR : 1) : INFINITY;
    double least_step = MULTIPLIER_STEP * problem->standard_penalty *
                        pow(state->temperature / problem->short_edge, MULTIPLIER_STEP_POWER);
    for (int d = 0; d < problem->m; d++) {
        DsWorkingDepot *depot = &working->depots[d];
        if (depot->routes == 0) {
            depot->multiplier = 0;
            continue;
        }
        bool over = ds_depot_excess(problem, depot, depot->load, depot->routes) >
                    tolerance * MIN(problem->vehicle_limit, depot->capacity / 4);
        depot->penalty = bounded(problem, MIN(depot->penalty * (over ? rise : fall), most), LEAST_DEPOT_PENALTY);
        double risen = MIN(depot->penalty, usual_ceiling) - LEAST_DEPOT_PENALTY * problem->standard_penalty;
        double step = in_region ? MAX(least_step, MULTIPLIER_STEP_PER_PENALTY * risen) : least_step;
        double surplus = problem->total_demand > 0 ? (depot->load - depot->capacity) / problem->mean_demand : -1;
        surplus = surplus > 0 ? MAX(surplus, COLD_SURPLUS * (1 - leniency(state))) : surplus;
        depot->multiplier = bounded(problem, depot->multiplier + step * CLAMP(surplus, -1, 1), 0);
    }
}

static int find_violator(DsChain *chain) {
    const DsWorking *working = &chain->working;
    int n_slots = working->totals.n_slots;
    int start = ds_random_below(&chain->state.random, n_slots);
    for (int i = 0; i < n_slots && !ds_working_feasible(working); i++) {
        const DsWorkingRoute *route = &working->routes[(start + i) % n_slots];
        if (ds_working_violates(working, &route->now))
            return route->stops.nodes[1 + ds_random_below(&chain->state.random, route->now.size)];
    }
    return DS_NONE;
}

static void adjust_penalties(DsChain *chain) {
    DsChainState *state = &chain->state;
    bool urgent = ds_chain_is_urgent(chain);
    ds_working_recount(&chain->working); /* so that rounding errors do not build up in the running sums */
    adjust_routes(chain, urgent);
    adjust_depots(chain, urgent);
    state->until_adjustment = penalty_period(chain);
    state->violator = find_violator(chain);
}

DsChain *ds_chain_new(const DsSearchProblem *problem) {
    DsChain *chain = g_new0(DsChain, 1);
    ds_working_init(&chain->working, problem);
    chain->best = g_new0(DsLinks, problem->size);
    chain->members = g_new0(int, problem->n);
    return chain;
}

void ds_chain_free(DsChain *chain) {
    ds_working_clear(&chain->working);
    g_free(chain->best);
    g_free(chain->members);
    g_free(chain);
}

void ds_chain_archive(DsChain *chain, DsArchive *archive) {
    ds_archive(archive, &chain->state, sizeof chain->state);
    ds_working_archive(&chain->working, archive);
    ds_archive(archive, chain->members, sizeof(int) * chain->state.n_members);
    if (isinf(chain->state.best_cost))
        return;
    int count = chain->state.n_members;
    g_autofree DsLinks *best = g_new(DsLinks, count);
    for (int i = 0; i < count; i++)
        best[i] = chain->best[chain->members[i]];
    ds_archive(archive, best, sizeof(DsLinks) * count);
    for (int i = 0; archive->in && i < count; i++)
        chain->best[chain->members[i]] = best[i];
}

/* The cost of the present solution, or INFINITY if it does not count as a result. */
static inline double cost_as_result(const DsChain *chain) {
    const DsWorking *working = &chain->working;
    if (chain->state.near_start || working->totals.depots_abandoned > 0 || working->totals.depots_over > 0)
        return INFINITY;
    if (working->totals.routes_over == 0)
        return working->totals.cost;
    /* A solution with big-M legs is still feasible, and may be all there is. */
    if (!working->problem->has_big_m_legs || chain->state.was_feasible)
        return INFINITY;
    DsShownCost figures = ds_shown_cost(working);
    return figures.penalty == 0 ? figures.cost : INFINITY;
}

static inline bool is_below(double cost, double other) {
    return cost < other * (1 - 1e-12);
}

/* Only the links that changed since the last best are copied. */
static void keep_if_best(DsChain *chain, double cost) {
    DsWorking *working = &chain->working;
    if (!is_below(cost, chain->state.best_cost))
        return;
    chain->state.best_cost = cost;
    chain->state.was_feasible |= ds_working_feasible(working);
    while (working->n_relinked > 0) {
        int customer = working->relinked[--working->n_relinked];
        chain->best[customer] = working->visits[customer].links;
        working->is_relinked[customer] = false;
    }
}

void ds_chain_ready(DsChain *chain) {
    const DsSearchProblem *problem = chain->working.problem;
    DsFleet *fleet = &chain->working.fleet;
    double demand = 0;
    for (int i = 0; i < chain->state.n_members; i++)
        demand += problem->demand[chain->members[i]];
    /* Going below the fewest vehicles that can carry the demand must save nothing. Otherwise, if vehicles are dear, too
     * small a fleet would look cheap until the penalties were too high for any move to pass. */
    fleet->fewest = MAX(fleet->fewest, (int)fmin(ceil(demand / problem->vehicle_limit), chain->state.n_members));
    fleet->refund = INFINITY;
    for (int d = 0; d < problem->m; d++)
        fleet->refund = fmin(fleet->refund, chain->working.depots[d].route_cost);
    fleet->customers = chain->state.n_members;
    chain->state.best_cost = INFINITY;
    chain->state.violator = DS_NONE;
    chain->state.until_adjustment = penalty_period(chain);
    ds_working_recount(&chain->working);
    keep_if_best(chain, cost_as_result(chain));
}

static int choose_centre(const DsChain *chain, DsRandom *random) {
    const float *sparseness = chain->working.problem->sparseness;
    if (chain->state.violator != DS_NONE && !ds_working_feasible(&chain->working) &&
        ds_random_unit(random) < (ds_chain_is_urgent(chain) ? URGENT_VIOLATION_CHANCE : VIOLATION_CHANCE))
        return chain->state.violator;
    /* Isolated customers cost the most to serve, so they are chosen more often. */
    int one = chain->members[ds_random_below(random, chain->state.n_focus)];
    int other = chain->members[ds_random_below(random, chain->state.n_focus)];
    return (sparseness[other] > sparseness[one]) & ds_random_below(random, 2) ? other : one;
}

static void count_move(DsChainState *state, const DsMoveResult *result, unsigned events) {
    for (unsigned left = result->operators; left; left &= left - 1) {
        DsTally *tally = &state->tallies[__builtin_ctz(left)];
        tally->tried++;
        tally->accepted += result->accepted;
        tally->improving += result->delta < 0;
        tally->bests += (events & DS_EVENT_BEST) != 0;
    }
    state->worse_tried += result->delta > 0;
    state->worse_accepted += (events & DS_EVENT_WORSE) != 0;
    state->last_delta = result->delta;
    state->moves++;
}

unsigned ds_chain_move(DsChain *chain, const DsSettings *settings, unsigned explained, DsTranscript *transcript) {
    DsChainState *state = &chain->state;
    DsWorking *working = &chain->working;
    DsMoveRequest request = {settings->values, choose_centre(chain, &state->random)};
    request.random = (DsRandom){ds_random_bits(&state->random)};
    /* Moves cost more where customers are far apart, so a hot chain raises the temperature there to match. */
    request.temperature = state->temperature * (1 + (working->problem->sparseness[request.centre] - 1) * state->heat);
    DsMoveResult result = ds_move(working, request, NULL);
    bool changes = result.accepted && !result.is_unchanged;
    double cost = changes ? cost_as_result(chain) : INFINITY;
    unsigned events = DS_EVENT_STEP;
    if (result.accepted)
        events |= DS_EVENT_ACCEPTED | (result.delta > 0 ? DS_EVENT_WORSE : 0) |
                  (is_below(cost, MIN(state->record, state->best_cost)) ? DS_EVENT_BEST : 0);
    if (G_UNLIKELY(events & explained)) {
        /* Recording slows a move, so it is repeated for that. A recorded move is never given up, so it is then made a
         * third time, to leave exactly the state that an unrecorded run would have. */
        ds_change_forget(working);
        ds_move(working, request, transcript);
        ds_change_forget(working);
        ds_move(working, request, NULL);
    }
    if (changes) {
        ds_change_commit(working);
        keep_if_best(chain, cost);
    } else {
        ds_change_undo(working);
    }
    count_move(state, &result, events);
    state->temperature *= state->cooling;
    if (--state->until_adjustment == 0)
        adjust_penalties(chain);
    return events;
}
