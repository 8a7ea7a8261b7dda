#include "engines/modern/build.h"

#include "engines/modern/recreate.h"
#include "model/ranking.h"

enum { BUILDING_NEIGHBOURS = 32 };

/* In standard penalties. */
#define BUILDING_PENALTY 1e3
#define STRICT_PENALTY 1e12

void ds_set_penalties(DsWorking *working, double for_routes, double for_depots) {
    working->new_penalty = for_routes;
    for (int slot = 0; slot < working->totals.n_slots; slot++)
        working->routes[slot].now.penalty = working->routes[slot].now.size > 0 ? for_routes : 0;
    for (int d = 0; d < working->problem->m; d++)
        working->depots[d].penalty = for_depots;
}

static void insert_one(DsWorking *working, DsRandom *random, int customer, bool strict) {
    const DsSearchProblem *problem = working->problem;
    DsSearchScope scope = {.width = BUILDING_NEIGHBOURS};
    DsNearby nearby;
    ds_list_nearby(working, &customer, 1, scope, &nearby);
    DsInsertion place = ds_find_insertion(working, random, &nearby, customer, 0, INFINITY);
    bool opens_depot = place.route == DS_NONE && working->depots[place.leg].routes == 0;
    if (strict && (opens_depot || place.cost > sqrt(STRICT_PENALTY) * problem->short_edge)) {
        scope.everywhere = true;
        scope.from_slot = ds_random_below(random, working->totals.n_slots);
        ds_list_nearby(working, &customer, 1, scope, &nearby);
        place = ds_find_insertion(working, random, &nearby, customer, 0, INFINITY);
    }
    ds_insert(working, &nearby, customer, place);
}

/* A change takes many, since committing costs a route's length. */
void ds_insert_missing(DsWorking *working, DsRandom *random, const int *customers, int count, bool strict) {
    for (int i = 0; i < count;) {
        ds_change_begin(working);
        for (int end = MIN(count, i + DS_MOST_REMOVED); i < end; i++)
            if (working->route_of[customers[i]] == DS_NONE)
                insert_one(working, random, customers[i], strict);
        ds_change_evaluate(working);
        ds_change_commit(working);
    }
}

static void insert_ranked(DsWorking *working, DsRandom *random, DsRanked *ranked, int count, bool strict) {
    g_autofree int *order = g_new(int, count + 1);
    ds_rank(ranked, count);
    for (int i = 0; i < count; i++)
        order[i] = ranked[i].item;
    ds_insert_missing(working, random, order, count, strict);
}

/* A remote depot whose capacity is needed would otherwise get no route until penalties had grown very large. */
static void open_needed_depots(DsWorking *working) {
    const DsSearchProblem *problem = working->problem;
    double spare = -problem->total_demand;
    for (int d = 0; d < problem->m; d++)
        spare += working->depots[d].allowed ? working->depots[d].capacity : 0;
    for (int d = 0; d < problem->m; d++) {
        if (!working->depots[d].allowed || working->depots[d].capacity <= spare)
            continue;
        DsRanked nearest = {INFINITY, DS_NONE};
        for (int c = problem->m; c < problem->size; c++)
            if (working->route_of[c] == DS_NONE && problem->demand[c] <= working->depots[d].capacity)
                ds_keep_lowest(&nearest, 1, 1, (DsRanked){ds_metric_round_trip(&problem->metric, d, c), c});
        if (nearest.item == DS_NONE)
            continue;
        ds_change_begin(working);
        ds_change_insert(working, nearest.item, ds_change_new_route(working, d), 0);
        ds_change_evaluate(working);
        ds_change_commit(working);
    }
}

/* Far customers first, since they shape the routes; or bulky ones first, when all that matters is to fit. */
void ds_build_routes(DsWorking *working, DsRandom *random, bool strict) {
    const DsSearchProblem *problem = working->problem;
    g_autofree DsRanked *ranked = g_new(DsRanked, problem->n);
    for (int c = problem->m; c < problem->size; c++) {
        const DsTrip *trip = ds_problem_trips(problem, c);
        for (int left = problem->n_trips - 1; left > 0 && !working->depots[trip->depot].allowed; left--)
            trip++;
        ranked[c - problem->m] = (DsRanked){strict ? -problem->demand[c] : -trip->length, c};
    }
    double penalty = (strict ? STRICT_PENALTY : BUILDING_PENALTY) * problem->standard_penalty;
    ds_set_penalties(working, penalty, penalty);
    if (!strict)
        open_needed_depots(working);
    insert_ranked(working, random, ranked, problem->n, strict);
}

/* The smallest that covers the excess load, or else the largest. */
static int position_to_unload(const DsWorking *working, const DsWorkingRoute *route) {
    const DsSearchProblem *problem = working->problem;
    const DsWorkingDepot *depot = &working->depots[route->now.depot];
    double excess = fmax(route->now.load - problem->vehicle_limit, depot->load - depot->capacity);
    DsRanked best = {INFINITY, 1};
    for (int i = 1; i <= route->now.size; i++) {
        double left = excess - problem->demand[route->stops.nodes[i]];
        ds_keep_lowest(&best, 1, 1, (DsRanked){left > 0 ? problem->total_demand + left : -left, i});
    }
    return best.item;
}

void ds_repair_routes(DsWorking *working, DsRandom *random) {
    const DsSearchProblem *problem = working->problem;
    g_autofree DsRanked *ranked = g_new(DsRanked, problem->n);
    int count = 0;
    for (int slot = 0; slot < working->totals.n_slots; slot++) {
        const DsWorkingRoute *route = &working->routes[slot];
        while (route->now.size > 0 &&
               (ds_route_is_over(problem, &route->now) || ds_depot_is_over(&working->depots[route->now.depot]))) {
            int customer = 0;
            ds_change_begin(working);
            ds_change_cut(working, slot, position_to_unload(working, route), 1, &customer);
            ds_change_evaluate(working);
            ds_change_commit(working);
            ranked[count++] = (DsRanked){-problem->demand[customer], customer};
        }
    }
    ds_set_penalties(working, STRICT_PENALTY * problem->standard_penalty, STRICT_PENALTY * problem->standard_penalty);
    insert_ranked(working, random, ranked, count, true);
}
