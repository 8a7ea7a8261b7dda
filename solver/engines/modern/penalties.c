#include "engines/modern/penalties.h"

/* A period has a move for every few customers, so that most routes are tried in it. */
enum { SHORTEST_PENALTY_PERIOD = 100, CUSTOMERS_PER_PERIOD_MOVE = 4 };

/* In standard penalties. */
#define LEAST_ROUTE_PENALTY 0.1
#define LEAST_DEPOT_PENALTY 2
#define MOST_PENALTY 1e12
/* A route's penalty is at least this many times its cost for each unit of room. */
#define LEAST_TIMES_UNIT_COST 3
#define LENIENT_TIMES_UNIT_COST 0.8

/* A route's penalty rises by this factor, and falls so that it is over for a given share of the time. */
#define ROUTE_RISE 1.2
#define URGENT_ROUTE_RISE 1.5
#define HOT_ROUTE_SHARE_OVER 0.2
#define LENIENT_ROUTE_SHARE_OVER 0.4
#define COLD_ROUTE_SHARE_OVER 0.1
/* No more than this many should be over at a time, so that the whole is feasible now and then. */
#define HOT_ROUTES_OVER 4
#define COLD_ROUTES_OVER 1.5

/* The same for depots. Hot, one counts as over only past a share of a vehicle, or of a quarter of its capacity. */
#define DEPOT_RISE 1.15
#define URGENT_DEPOT_RISE 1.3
#define HOT_DEPOT_SHARE_OVER 0.3
#define COLD_DEPOTS_OVER 0.6
#define DEPOT_TOLERANCE 0.1
/* In standard penalties, for a usual demand too much or too little, at a temperature of one short edge. */
#define MULTIPLIER_STEP 0.03
/* Steps shrink with this power of the temperature, or they would heat a cold chain. */
#define MULTIPLIER_STEP_POWER 0.7
/* In a region, a penalty that has had to rise shows that the multiplier is far off, and lengthens its steps. */
#define MULTIPLIER_STEP_PER_PENALTY 0.001
/* A region may hold more than its depots can, and a higher penalty would only wreck its routes. */
#define MOST_REGION_PENALTY 30
#define URGENT_REGION_FACTOR 30
/* Cold, any excess counts as at least this many usual demands, so that it is driven to where the room is. */
#define COLD_SURPLUS 0.3

int ds_penalty_period(const DsChain *chain) {
    return MAX(SHORTEST_PENALTY_PERIOD, chain->state.n_focus / CUSTOMERS_PER_PERIOD_MOVE);
}

double ds_usual_penalty(const DsWorking *working) {
    double sum = 0;
    for (int slot = 0; slot < working->totals.n_slots; slot++)
        sum += working->routes[slot].now.size > 0 ? log(working->routes[slot].now.penalty) : 0;
    return exp(sum / MAX(working->totals.n_routes, 1));
}

/* From 1 while limits may be broken freely to 0 once the chain must often keep them all. */
static double leniency(const DsChainState *state) {
    return state->keeps_best ? 0 : state->heat;
}

static double bounded(const DsSearchProblem *problem, double penalty, double least) {
    return CLAMP(penalty, least * problem->standard_penalty, MOST_PENALTY * problem->standard_penalty);
}

/* Below the worth of its room, a route would swallow the customers of others without end. */
static double cost_per_capacity(const DsWorking *working, const DsRouteState *route) {
    const DsSearchProblem *problem = working->problem;
    double vehicle = working->totals.n_routes > working->fleet.fewest ? working->depots[route->depot].route_cost : 0;
    return (problem->rate * route->length + vehicle) / problem->vehicle_limit;
}

/* Room in a vehicle is worth more the further it drives, so one penalty for all would be no limit to the far routes and
 * a wall to the near ones. */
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

/* Excess is pushed on from one full depot to the next, until it reaches one with room. */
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
        if (route->now.size > 0 &&
            (ds_route_is_over(working->problem, &route->now) || ds_depot_is_over(&working->depots[route->now.depot])))
            return route->stops.nodes[1 + ds_random_below(&chain->state.random, route->now.size)];
    }
    return DS_NONE;
}

void ds_adjust_penalties(DsChain *chain) {
    DsChainState *state = &chain->state;
    bool urgent = ds_chain_is_urgent(chain);
    ds_working_recount(&chain->working); /* so that rounding does not pile up in the running sums */
    adjust_routes(chain, urgent);
    adjust_depots(chain, urgent);
    state->until_adjustment = ds_penalty_period(chain);
    state->violator = find_violator(chain);
}
