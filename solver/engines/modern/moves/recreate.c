/* The recreate step: lists the routes near the removed customers, and inserts each customer at its cheapest place. */
#include "engines/modern/moves/operators.h"

/* A few candidates are left free for routes that the move creates. */
enum { MOST_LISTED = DS_MOST_CANDIDATES - 8 };

/* Appends a route unless it is already listed, and returns the new count. It is written to need no branch. */
static inline int list_route(DsWorkingRoute *routes, int *slots, int count, int slot) {
    bool listed = routes[slot].listed;
    slots[count] = slot;
    routes[slot].listed = true;
    return count + !listed;
}

static int list_routes_with_room(DsWorking *working, int *slots, int count, double demand, int slot) {
    int most = MIN(count + MOST_FAR_ROUTES, MOST_LISTED);
    for (int left = working->totals.n_slots; left > 0 && count < most; left--) {
        slot = slot + 1 < working->totals.n_slots ? slot + 1 : 0;
        const DsRouteState *route = &working->routes[slot].now;
        const DsWorkingDepot *depot = &working->depots[route->depot];
        if (route->size > 0 && ds_route_has_room(working->problem, route, demand) &&
            depot->load + demand <= depot->capacity)
            count = list_route(working->routes, slots, count, slot);
    }
    return count;
}

static inline void describe_route(DsCandidates *candidates, int i, const DsSearchProblem *problem,
                                  const DsRouteState *route) {
    candidates->room[i] = (float)(problem->vehicle_limit - route->load);
    candidates->end[i] = route->size + 1;
    if (problem->metric.timed)
        candidates->slack[i] = (float)-ds_route_overtime(problem, route);
    if (problem->metric.has_banned)
        candidates->has_banned = (candidates->has_banned & ~(1ULL << i)) | (uint64_t)(route->banned > 0) << i;
}

static inline void describe(DsNearby *nearby, int i, const DsWorking *working, int slot) {
    const DsWorkingRoute *route = &working->routes[slot];
    const DsWorkingDepot *depot = &working->depots[route->now.depot];
    DsCandidates *candidates = &nearby->candidates;
    nearby->slots[i] = slot;
    nearby->depots[i] = route->now.depot;
    describe_route(candidates, i, working->problem, &route->now);
    candidates->stops[i] = &route->stops;
    candidates->penalty[i] = (float)route->now.penalty;
    candidates->depot_room[i] = (float)(depot->capacity - depot->load);
    candidates->depot_penalty[i] = (float)depot->penalty;
    candidates->multiplier[i] = (float)(depot->multiplier - nearby->least_multiplier);
}

/* A scan reads whole vectors, and stray bits could be denormal numbers, which are slow. */
static inline void clear_chunk(DsCandidates *candidates, int from) {
    float *columns[] = {candidates->room,          candidates->penalty,    candidates->depot_room,
                        candidates->depot_penalty, candidates->multiplier, candidates->slack};
    for (size_t i = 0; i < G_N_ELEMENTS(columns); i++)
        memset(columns[i] + from, 0, sizeof(float) * DS_CHUNK);
}

void ds_list_nearby(DsWorking *working, const int *customers, int count, DsSearchScope scope, DsNearby *nearby) {
    const DsSearchProblem *problem = working->problem;
    const int *route_of = working->route_of;
    DsWorkingRoute *routes = working->routes;
    int slots[DS_MOST_CHANGED + 2 * DS_MOST_CANDIDATES];
    int listed = 0;
    for (int i = 0; scope.changed && i < working->journal.n_routes; i++)
        if (routes[working->journal.routes[i]].now.size > 0)
            listed = list_route(routes, slots, listed, working->journal.routes[i]);
    int n_changed = listed;
    int width = MIN(scope.width, problem->n_neighbours);
    double least_demand = INFINITY;
    nearby->demand = 0;
    for (int i = 0; i < count; i++) {
        const int *neighbours = ds_problem_neighbours(problem, customers[i]);
        for (int k = 0, end = listed < MOST_LISTED ? width : 0; k < end; k++)
            listed = list_route(routes, slots, listed, route_of[neighbours[k]]);
        least_demand = MIN(least_demand, problem->demand[customers[i]]);
        nearby->demand += problem->demand[customers[i]];
    }
    if (scope.everywhere)
        listed = list_routes_with_room(working, slots, listed, least_demand, scope.from_slot);
    double least_multiplier = listed > 0 ? INFINITY : 0;
    int stops = 0;
    for (int i = 0; i < listed; i++) {
        routes[slots[i]].listed = false;
        stops += routes[slots[i]].now.size;
        least_multiplier = MIN(least_multiplier, working->depots[routes[slots[i]].now.depot].multiplier);
    }
    DsCandidates *candidates = &nearby->candidates;
    nearby->everywhere = scope.everywhere;
    nearby->least_multiplier = least_multiplier;
    candidates->count = MIN(listed, MOST_LISTED);
    candidates->first_leg = 0;
    candidates->has_banned = 0;
    candidates->promising = stops <= MOST_STOPS_AT_ONCE ? G_MAXUINT64 : (1ULL << MIN(n_changed, MOST_LISTED)) - 1;
    clear_chunk(candidates, candidates->count & -DS_CHUNK);
    memset(nearby->depots + (candidates->count & -DS_CHUNK), 0, sizeof(int) * DS_CHUNK);
    for (int i = 0; i < candidates->count; i++)
        describe(nearby, i, working, slots[i]);
}

/* Adds a new route to the list, and returns its index, or DS_NONE if the list is full. */
static int add_nearby(DsNearby *nearby, const DsWorking *working, int slot) {
    DsCandidates *candidates = &nearby->candidates;
    if (candidates->count == DS_MOST_CANDIDATES)
        return DS_NONE;
    if (candidates->count % DS_CHUNK == 0)
        clear_chunk(candidates, candidates->count);
    describe(nearby, candidates->count, working, slot);
    candidates->promising |= 1ULL << candidates->count;
    return candidates->count++;
}

/* Sets those of a chunk's values whose key is `key`. The bit masks let the compiler vectorise it. */
static inline void set_where_equal(float *values, const int *keys, int key, float value) {
    int bits[DS_CHUNK];
    int new_bits = 0;
    memcpy(bits, values, sizeof bits);
    memcpy(&new_bits, &value, sizeof new_bits);
#pragma GCC unroll 1
    for (int i = 0; i < DS_CHUNK; i++)
        bits[i] ^= (bits[i] ^ new_bits) & -(keys[i] == key);
    memcpy(values, bits, sizeof bits);
}

/* Call after a customer has joined the route with this index. */
static void update_nearby(DsNearby *nearby, const DsWorking *working, int index) {
    DsCandidates *candidates = &nearby->candidates;
    int d = nearby->depots[index];
    double depot_room = working->depots[d].capacity - working->depots[d].load;
    describe_route(candidates, index, working->problem, &working->routes[nearby->slots[index]].now);
    for (int from = 0; from < candidates->count; from += DS_CHUNK)
        set_where_equal(candidates->depot_room + from, nearby->depots + from, d, (float)depot_room);
}

void ds_list_cycle(const DsWorkingRoute *route, double slack, DsCandidates *candidates) {
    clear_chunk(candidates, 0);
    candidates->count = candidates->first_leg = 1;
    candidates->promising = 1;
    candidates->has_banned = 0;
    candidates->stops[0] = &route->stops;
    candidates->end[0] = route->now.size;
    candidates->penalty[0] = (float)route->now.penalty;
    candidates->slack[0] = (float)slack;
}

static inline DsInsertion search_routes(const DsWorking *working, const DsNearby *nearby, int customer, double bound) {
    const DsSearchProblem *problem = working->problem;
    double everywhere = nearby->least_multiplier * problem->demand[customer];
    DsNewStop stop = {customer, (float)problem->demand[customer], (float)problem->service[customer],
                      (float)(bound - everywhere)};
    DsPlace place = working->scan(&problem->metric, &nearby->candidates, stop);
    if (place.cost + everywhere < bound)
        return (DsInsertion){place.cost + everywhere, place.candidate, place.leg};
    return (DsInsertion){bound, DS_NONE, DS_NONE};
}

/* A blink: searches again with the best place hidden. Skipping any other place would not change the result. */
static DsInsertion search_past(const DsWorking *working, const DsNearby *nearby, int customer, double bound,
                               DsInsertion overlooked, DsRandom *random, double blink) {
    float *hidden[MOST_BLINKS];
    float lengths[MOST_BLINKS];
    int count = 0;
    do {
        hidden[count] = ds_stops_column(nearby->candidates.stops[overlooked.route], DS_COLUMN_LEG) + overlooked.leg;
        lengths[count] = *hidden[count];
        *hidden[count++] = NAN;
        overlooked = search_routes(working, nearby, customer, bound);
    } while (overlooked.route != DS_NONE && count < MOST_BLINKS && ds_random_unit(random) < blink);
    while (count-- > 0)
        *hidden[count] = lengths[count];
    return overlooked;
}

static void try_new_route(const DsWorking *working, int customer, int depot, DsInsertion *best) {
    const DsSearchProblem *problem = working->problem;
    float out = ds_metric_leg(&problem->metric, depot, customer);
    float back = ds_metric_leg(&problem->metric, customer, depot);
    DsRouteState route = {.length = (double)fabsf(out) + fabsf(back),
                          .service = problem->service[customer],
                          .penalty = working->new_penalty,
                          .depot = depot,
                          .banned = (out < 0) + (back < 0)};
    double cost = ds_route_objective(problem, &route) + ds_depot_charge(working, depot, problem->demand[customer], 1) +
                  ds_fleet_objective(&working->fleet, working->totals.n_routes + 1) -
                  ds_fleet_objective(&working->fleet, working->totals.n_routes);
    if (cost < best->cost)
        *best = (DsInsertion){cost, DS_NONE, depot};
}

static inline void try_new_routes(const DsWorking *working, const DsNearby *nearby, int customer, DsInsertion *best) {
    const DsSearchProblem *problem = working->problem;
    const DsTrip *trips = ds_problem_trips(problem, customer);
    double other_charges = (nearby->everywhere ? 0 : nearby->least_multiplier * problem->demand[customer]) -
                           (working->totals.n_routes < working->fleet.fewest ? working->fleet.refund : 0);
    int tried = 0;
    for (int k = 0; k < problem->n_trips; k++) {
        const DsWorkingDepot *depot = &working->depots[trips[k].depot];
        if (problem->rate * trips[k].length + depot->route_cost + other_charges >= best->cost)
            return;
        if (!depot->allowed)
            continue;
        try_new_route(working, customer, trips[k].depot, best);
        if (++tried == NEW_ROUTE_DEPOTS && !nearby->everywhere)
            return;
    }
    for (int d = 0; d < problem->m && problem->n_trips < problem->m && (tried == 0 || nearby->everywhere); d++)
        if (working->depots[d].allowed)
            try_new_route(working, customer, d, best);
}

DsInsertion ds_find_insertion(DsWorking *working, DsRandom *random, const DsNearby *nearby, int customer, double blink,
                              double bound) {
    DsInsertion best = search_routes(working, nearby, customer, bound);
    if (G_UNLIKELY(ds_random_unit(random) < blink) && best.route != DS_NONE)
        best = search_past(working, nearby, customer, bound, best, random, blink);
    try_new_routes(working, nearby, customer, &best);
    /* Extreme scales can overflow single precision, so that no place has a finite cost. Then any depot will do. */
    for (int d = 0; G_UNLIKELY(best.leg == DS_NONE && bound == INFINITY) && d < working->problem->m; d++)
        best.leg = working->depots[d].allowed ? d : DS_NONE;
    return best;
}

void ds_insert(DsWorking *working, DsNearby *nearby, int customer, DsInsertion place) {
    int index = place.route;
    if (G_LIKELY(index != DS_NONE)) {
        ds_change_insert(working, customer, nearby->slots[index], place.leg);
    } else {
        int slot = ds_change_new_route(working, place.leg);
        ds_change_insert(working, customer, slot, 0);
        index = add_nearby(nearby, working, slot);
    }
    if (index != DS_NONE)
        update_nearby(nearby, working, index);
}
