/* Cheapest insertion and repair come first, and then the savings method. */
#include "engines/modern/chains/construction.h"

#include "engines/modern/moves/operators.h"
#include "model/ranking.h"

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

/* Many insertions share one change, since each commit takes time in proportion to the routes' lengths. */
void ds_insert_missing(DsWorking *working, DsRandom *random, const int *customers, int count, bool strict) {
    for (int i = 0; i < count;) {
        ds_change_begin(working);
        for (int end = MIN(count, i + DS_MOST_REMOVED); i < end; i++)
            if (working->route_of[customers[i]] == DS_NONE)
                insert_one(working, random, customers[i], strict);
        ds_change_keep(working);
    }
}

static void insert_ranked(DsWorking *working, DsRandom *random, DsRanked *ranked, int count, bool strict) {
    g_autofree int *order = g_new(int, count + 1);
    ds_rank(ranked, count);
    for (int i = 0; i < count; i++)
        order[i] = ranked[i].item;
    ds_insert_missing(working, random, order, count, strict);
}

/* Gives a first route to each depot whose capacity is indispensable. A remote one would otherwise get none. */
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
        ds_change_keep(working);
    }
}

/* Far customers go first, since they shape the routes. If only feasibility matters, the largest demands go first. */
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

/* The customer with the smallest demand that covers the excess load. If none does, the one with the largest. */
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
        while (ds_working_violates(working, &route->now)) {
            int customer = 0;
            ds_change_begin(working);
            ds_change_cut(working, slot, position_to_unload(working, route), 1, &customer);
            ds_change_keep(working);
            ranked[count++] = (DsRanked){-problem->demand[customer], customer};
        }
    }
    ds_set_penalties(working, STRICT_PENALTY * problem->standard_penalty, STRICT_PENALTY * problem->standard_penalty);
    insert_ranked(working, random, ranked, count, true);
}

/* A route under construction by savings. It is stored under both its first and its last customer. */
typedef struct {
    int first, last, size;
    double load, duration;
} Route;

typedef struct {
    int from, to;
} Join;

typedef struct {
    const DsSearchProblem *problem;
    DsLinks *links;
    Route *routes;
    int *depots; /* by customer */
    GArray *joins, *ranked;
} Savings;

static void try_depot(const DsWorking *working, int customer, int d, DsRanked *cheapest) {
    const DsSearchProblem *problem = working->problem;
    const DsWorkingDepot *depot = &working->depots[d];
    if (!depot->allowed)
        return;
    double full_trip = problem->metric.weight * ds_metric_round_trip(&problem->metric, customer, d) +
                       depot->route_cost + depot->multiplier * fmin(problem->vehicle_limit, problem->total_demand);
    if (cheapest->item == DS_NONE || full_trip < cheapest->key)
        *cheapest = (DsRanked){full_trip, d};
}

static int cheapest_depot(const DsWorking *working, int customer) {
    const DsSearchProblem *problem = working->problem;
    DsRanked cheapest = {INFINITY, DS_NONE};
    for (int k = 0; k < problem->n_trips; k++)
        try_depot(working, customer, ds_problem_trips(problem, customer)[k].depot, &cheapest);
    bool none_near = cheapest.item == DS_NONE;
    for (int d = 0; none_near && d < problem->m; d++)
        try_depot(working, customer, d, &cheapest);
    return cheapest.item;
}

static double length_saved(const Savings *savings, Join join) {
    const DsMetric *metric = &savings->problem->metric;
    int depot = savings->depots[join.from];
    return (double)ds_metric_length(metric, join.from, depot) + ds_metric_length(metric, depot, join.to) -
           ds_metric_length(metric, join.from, join.to);
}

/* Paessens's formula. Plain savings make wide loops with a long empty drive at each end; this favours narrow routes. */
static double merit_of(const Savings *savings, Join join) {
    const DsMetric *metric = &savings->problem->metric;
    int depot = savings->depots[join.from];
    double back = ds_metric_length(metric, join.from, depot);
    double out = ds_metric_length(metric, depot, join.to);
    return back + out - SAVINGS_LEG_WEIGHT * ds_metric_length(metric, join.from, join.to) +
           SAVINGS_RADIAL_WEIGHT * fabs(back - out);
}

static bool may_join(const Savings *savings, Join join) {
    const DsSearchProblem *problem = savings->problem;
    const Route *a = &savings->routes[join.from];
    const Route *b = &savings->routes[join.to];
    int depot = savings->depots[join.from];
    bool at_ends = (a->last == join.from || (problem->symmetric && a->first == join.from)) &&
                   (b->first == join.to || (problem->symmetric && b->last == join.to));
    return at_ends && a->first != b->first && savings->depots[join.to] == depot &&
           ds_metric_leg(&problem->metric, join.from, join.to) >= 0 &&
           ds_route_fits(problem, depot, a->load + b->load, a->duration + b->duration - length_saved(savings, join));
}

static void offer(Savings *savings, Join join) {
    if (!may_join(savings, join))
        return;
    DsRanked ranked = {-merit_of(savings, join), (int)savings->joins->len};
    g_array_append_val(savings->joins, join);
    g_array_append_val(savings->ranked, ranked);
}

static Route reversed(DsLinks *links, Route route) {
    for (int c = route.first, left = route.size; left > 0; left--, c = links[c].previous)
        links[c] = (DsLinks){links[c].next, links[c].previous};
    return (Route){route.last, route.first, route.size, route.load, route.duration};
}

static void make_join(Savings *savings, Join join) {
    const Route *from = &savings->routes[join.from];
    const Route *to = &savings->routes[join.to];
    /* The longer route keeps its direction. */
    if (from->size >= to->size ? from->last != join.from : to->first != join.to)
        join = (Join){join.to, join.from};
    Route a = savings->routes[join.from];
    Route b = savings->routes[join.to];
    a = a.last == join.from ? a : reversed(savings->links, a);
    b = b.first == join.to ? b : reversed(savings->links, b);
    savings->links[join.from].next = join.to;
    savings->links[join.to].previous = join.from;
    Route both = {a.first, b.last, a.size + b.size, a.load + b.load,
                  a.duration + b.duration - length_saved(savings, join)};
    savings->routes[join.from] = savings->routes[join.to] = savings->routes[a.first] = savings->routes[b.last] = both;
}

static void make_joins(Savings *savings) {
    DsRanked *ranked = (DsRanked *)(void *)savings->ranked->data;
    ds_rank(ranked, (int)savings->ranked->len);
    for (guint i = 0; i < savings->ranked->len; i++) {
        Join join = g_array_index(savings->joins, Join, ranked[i].item);
        if (may_join(savings, join))
            make_join(savings, join);
    }
    g_array_set_size(savings->joins, 0);
    g_array_set_size(savings->ranked, 0);
}

static void offer_neighbours(Savings *savings) {
    const DsSearchProblem *problem = savings->problem;
    int width = MIN(SAVINGS_NEIGHBOURS, problem->n_neighbours);
    for (int c = problem->m; c < problem->size; c++) {
        for (int k = 0; k < width; k++) {
            int other = ds_problem_neighbours(problem, c)[k];
            int furthest = ds_problem_neighbours(problem, other)[width - 1];
            bool offered =
                problem->symmetric && other < c &&
                ds_metric_length(&problem->metric, other, c) < ds_metric_length(&problem->metric, other, furthest);
            if (!offered)
                offer(savings, (Join){c, other});
        }
    }
}

static void offer_leftovers(Savings *savings) {
    const DsSearchProblem *problem = savings->problem;
    DsRanked lightest[SAVINGS_LEFTOVER_ROUTES];
    int count = 0;
    for (int c = problem->m; c < problem->size; c++)
        if (ds_starts_route(problem, savings->links, c))
            count = ds_keep_lowest(lightest, count, SAVINGS_LEFTOVER_ROUTES, (DsRanked){savings->routes[c].load, c});
    for (int i = 0; i < count; i++) {
        for (int j = 0; j < count; j++) {
            const Route *a = &savings->routes[lightest[i].item];
            const Route *b = &savings->routes[lightest[j].item];
            offer(savings, (Join){a->last, b->first});
            if (problem->symmetric)
                offer(savings, i < j ? (Join){a->first, b->first} : (Join){a->last, b->last});
        }
    }
}

DsLinks *ds_savings_routes(const DsWorking *working) {
    const DsSearchProblem *problem = working->problem;
    g_autofree Route *routes = g_new0(Route, problem->size);
    g_autofree int *depots = g_new0(int, problem->size);
    g_autoptr(GArray) joins = g_array_new(FALSE, FALSE, sizeof(Join));
    g_autoptr(GArray) ranked = g_array_new(FALSE, FALSE, sizeof(DsRanked));
    Savings savings = {problem, g_new0(DsLinks, problem->size), routes, depots, joins, ranked};
    for (int c = problem->m; c < problem->size; c++) {
        int depot = depots[c] = cheapest_depot(working, c);
        savings.links[c] = (DsLinks){depot, depot};
        routes[c] = (Route){c, c, 1, problem->demand[c],
                            ds_metric_round_trip(&problem->metric, c, depot) + problem->service[c]};
    }
    offer_neighbours(&savings);
    make_joins(&savings);
    offer_leftovers(&savings);
    make_joins(&savings);
    return savings.links;
}
