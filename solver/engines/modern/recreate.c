#include "engines/modern/recreate.h"

enum { NEW_ROUTE_DEPOTS = 6, MOST_BLINKS = 4 };

static inline DsInsertion search_routes(const DsSearchProblem *problem, const DsNearby *nearby, int customer,
                                        double bound) {
    double everywhere = nearby->least_multiplier * problem->demand[customer];
    DsNewStop stop = {customer, (float)problem->demand[customer], (float)problem->service[customer],
                      (float)(bound - everywhere)};
    DsPlace place = problem->scan(&problem->metric, &nearby->candidates, stop);
    if (place.cost + everywhere < bound)
        return (DsInsertion){place.cost + everywhere, place.candidate, place.leg};
    return (DsInsertion){bound, DS_NONE, DS_NONE};
}

/* Overlooking a place matters only if it is the best, so only then is the search made again, with that leg hidden. */
static DsInsertion search_past(const DsSearchProblem *problem, const DsNearby *nearby, int customer, double bound,
                               DsInsertion overlooked, DsRandom *random, double blink) {
    float *hidden[MOST_BLINKS];
    float lengths[MOST_BLINKS];
    int count = 0;
    do {
        hidden[count] = ds_stops_column(nearby->candidates.stops[overlooked.route], DS_COLUMN_LEG) + overlooked.leg;
        lengths[count] = *hidden[count];
        *hidden[count++] = NAN;
        overlooked = search_routes(problem, nearby, customer, bound);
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
    DsInsertion best = search_routes(working->problem, nearby, customer, bound);
    if (G_UNLIKELY(ds_random_unit(random) < blink) && best.route != DS_NONE)
        best = search_past(working->problem, nearby, customer, bound, best, random, blink);
    try_new_routes(working, nearby, customer, &best);
    /* Absurd scales can overflow single precision, so that no place has a cost. */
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
        index = ds_nearby_add(nearby, working, slot);
    }
    if (index != DS_NONE)
        ds_nearby_update(nearby, working, index);
}
