/* Operators that give whole routes to other depots: reassignment, the swap of two routes' depots, and the depot
 * move. */
#include "engines/modern/moves/operators.h"

typedef struct {
    double cost;
    int depot, first;
} Assignment;

double ds_cycle_cost(const DsWorking *working, int slot, int depot, int *first) {
    const DsSearchProblem *problem = working->problem;
    const DsMetric *metric = &problem->metric;
    const DsWorkingRoute *route = &working->routes[slot];
    const int *nodes = route->stops.nodes;
    const float *legs = ds_stops_column(&route->stops, DS_COLUMN_LEG);
    int size = route->now.size;
    float closing = size > 1 ? ds_metric_leg(metric, nodes[size], nodes[1]) : 0;
    double cycle = route->now.length + fabsf(closing) - fabsf(legs[0]) - fabsf(legs[size]);
    double slack = problem->duration_limit[depot] - cycle - route->now.service;
    DsCandidates inner;
    ds_list_cycle(route, slack, &inner);
    DsPlace inside = working->scan(metric, &inner, (DsNewStop){depot, 0, 0, INFINITY});
    float out = ds_metric_leg(metric, depot, nodes[1]);
    float back = ds_metric_leg(metric, nodes[size], depot);
    double detour = (double)fabsf(out) + fabsf(back) - fabsf(closing);
    double at_ends = metric->weight * detour;
    double overtime_price = metric->timed ? route->now.penalty * metric->excess_per_overtime : 0;
    at_ends += overtime_price * (ds_positive_part(detour - slack) - ds_positive_part(-slack));
    at_ends += ds_ban_price(metric, (float)route->now.penalty) * (double)((out < 0) + (back < 0) - (closing < 0));
    *first = inside.cost < at_ends ? inside.leg + 1 : 1;
    return MIN(inside.cost, at_ends) + overtime_price * ds_positive_part(-slack);
}

/* Replaces `best` if the route is cheaper at this depot, after subtracting `discount`. */
static void try_assignment(const DsWorking *working, int slot, int depot, double discount, Assignment *best) {
    const DsRouteState *route = &working->routes[slot].now;
    double charge = -discount;
    if (depot != route->depot)
        charge +=
            ds_depot_charge(working, depot, route->load, 1) + ds_depot_charge(working, route->depot, -route->load, -1);
    if (charge >= best->cost)
        return;
    int first = 0;
    double cost = charge + ds_cycle_cost(working, slot, depot, &first);
    if (cost < best->cost)
        *best = (Assignment){cost, depot, first};
}

/* Tries the route's own depot and the nearest allowed ones, and all allowed ones only if none of those will do. */
static Assignment cheapest_assignment(const DsWorking *working, int slot) {
    const DsSearchProblem *problem = working->problem;
    const DsWorkingRoute *route = &working->routes[slot];
    Assignment best = {INFINITY, route->now.depot, 1};
    if (working->depots[route->now.depot].allowed)
        try_assignment(working, slot, route->now.depot, 0, &best);
    const DsTrip *trips = ds_problem_trips(problem, route->stops.nodes[1 + route->now.size / 2]);
    for (int k = 0, tried = 0; k < problem->n_trips && tried < REASSIGNMENT_DEPOTS; k++) {
        const DsWorkingDepot *depot = &working->depots[trips[k].depot];
        if (trips[k].depot == route->now.depot || !depot->allowed)
            continue;
        try_assignment(working, slot, trips[k].depot, 0, &best);
        tried += depot->routes > 0;
    }
    bool none_near = isinf(best.cost);
    for (int d = 0; none_near && d < problem->m; d++)
        if (working->depots[d].allowed)
            try_assignment(working, slot, d, 0, &best);
    return best;
}

/* Returns whether that changed the route. */
static bool assign_route(DsWorking *working, int slot, Assignment assignment) {
    const DsWorkingRoute *route = &working->routes[slot];
    if (assignment.depot == route->now.depot && assignment.first == 1)
        return false;
    int size = route->now.size;
    int leading = size + 1 - assignment.first;
    memcpy(working->scratch, route->stops.nodes + assignment.first, sizeof(int) * leading);
    memcpy(working->scratch + leading, route->stops.nodes + 1, sizeof(int) * (size - leading));
    ds_change_rewrite(working, slot, assignment.depot, working->scratch, size);
    return true;
}

bool ds_reassign_route(DsWorking *working, int slot) {
    return working->routes[slot].now.size > 0 && assign_route(working, slot, cheapest_assignment(working, slot));
}

/* Its cost is how much more the route would cost at that depot, ignoring the depots' limits. */
static Assignment assignment_to(const DsWorking *working, int slot, int depot) {
    Assignment assignment = {.depot = depot};
    assignment.cost = -ds_cycle_cost(working, slot, working->routes[slot].now.depot, &assignment.first);
    assignment.cost += ds_cycle_cost(working, slot, depot, &assignment.first);
    return assignment;
}

bool ds_swap_depots(DsWorking *working, DsRandom *random, int slot, double ceiling) {
    const DsRouteState *route = &working->routes[slot].now;
    const DsWorkingDepot *own = &working->depots[route->depot];
    for (int i = 0; i < DEPOT_SWAP_PARTNERS; i++) {
        int partner = ds_random_below(random, working->totals.n_slots);
        const DsRouteState *other = &working->routes[partner].now;
        bool has_room = own->load + other->load <= own->capacity && own->routes < own->max_routes;
        if (other->size == 0 || other->depot == route->depot || has_room)
            continue;
        Assignment there = assignment_to(working, slot, other->depot);
        Assignment back = assignment_to(working, partner, route->depot);
        if (there.cost + back.cost > ceiling)
            continue;
        assign_route(working, slot, there);
        assign_route(working, partner, back);
        return true;
    }
    return false;
}

static int choose_closed_depot(const DsWorking *working, DsRandom *random, int centre) {
    const DsTrip *trips = ds_problem_trips(working->problem, centre);
    int offered[DEPOT_MOVE_CANDIDATES];
    int count = 0;
    for (int k = 0; k < working->problem->n_trips && count < DEPOT_MOVE_CANDIDATES; k++)
        if (working->depots[trips[k].depot].routes == 0 && working->depots[trips[k].depot].may_toggle)
            offered[count++] = trips[k].depot;
    return count > 0 ? offered[ds_random_below(random, count)] : DS_NONE;
}

/* Moves a route to `opened` if that beats `best`, and otherwise to `best`. The new depot opens in any case, so no
 * single route is charged its opening cost. */
static void offer_depot(DsWorking *working, int slot, int opened, Assignment best) {
    const DsWorkingDepot *depot = opened == DS_NONE ? NULL : &working->depots[opened];
    if (depot)
        try_assignment(working, slot, opened, depot->routes == 0 ? depot->fee - depot->multiplier * depot->capacity : 0,
                       &best);
    if (best.depot != working->routes[slot].now.depot)
        assign_route(working, slot, best);
}

static void open_depot(DsWorking *working, int opened, const DsWorkingDepot *old, bool replaces) {
    DsWorkingDepot *depot = ds_change_depot(working, opened);
    depot->allowed = true;
    depot->penalty = old->penalty;
    depot->multiplier = replaces && depot->capacity <= old->capacity ? old->multiplier : 0;
}

bool ds_depot_move(DsWorking *working, DsRandom *random, int centre) {
    enum { ONLY_OPEN, ONLY_CLOSE, SHAPES = 4 };
    const DsSearchProblem *problem = working->problem;
    int shape = ds_random_below(random, SHAPES);
    int own = working->routes[working->route_of[centre]].now.depot;
    int opened = shape == ONLY_CLOSE ? DS_NONE : choose_closed_depot(working, random, centre);
    bool closes = shape != ONLY_OPEN && working->depots[own].may_toggle &&
                  working->depots[own].routes <= DEPOT_MOVE_MOST_ROUTES &&
                  (opened != DS_NONE || working->depots[own].routes < working->totals.n_routes);
    if (opened != DS_NONE)
        open_depot(working, opened, &working->depots[own], closes);
    if (closes) {
        bool was_cheap = working->depots[own].fee <= CHEAP_DEPOT * problem->short_edge;
        ds_change_depot(working, own)->allowed = false;
        for (int slot = 0; slot < working->totals.n_slots; slot++)
            if (working->routes[slot].now.size > 0 && working->routes[slot].now.depot == own)
                offer_depot(working, slot, opened, cheapest_assignment(working, slot));
        working->depots[own].allowed = was_cheap || working->depots[own].routes > 0;
    }
    const int *neighbours = ds_problem_neighbours(problem, centre);
    for (int k = 0; opened != DS_NONE && k < MIN(DEPOT_MOVE_NEIGHBOURS, problem->n_neighbours); k += 1 + k / 4) {
        int slot = working->route_of[neighbours[k]];
        if (slot == DS_NONE || working->routes[slot].changed)
            continue;
        Assignment best = {INFINITY, working->routes[slot].now.depot, 1};
        try_assignment(working, slot, working->routes[slot].now.depot, 0, &best);
        offer_depot(working, slot, opened, best);
    }
    if (opened != DS_NONE && working->depots[opened].routes == 0)
        working->depots[opened].allowed = working->depots[opened].fee <= CHEAP_DEPOT * problem->short_edge;
    return working->journal.n_routes > 0;
}
