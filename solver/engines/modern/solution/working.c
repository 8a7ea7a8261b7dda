/* Converts between the forms of a solution, and computes the sums and totals of a working one. */
#include "engines/modern/solution/working.h"

#include "model/random.h"

/* Appends a customer's orders to the solution's last route. */
static void add_orders(DsSolution *solution, const DsSearchProblem *problem, int customer) {
    for (int i = problem->orders.starts[customer]; i < problem->orders.starts[customer + 1]; i++)
        ds_solution_add_stop(solution, problem->orders.items[i]);
}

DsSolution *ds_links_to_solution(const DsSearchProblem *problem, const DsLinks *links) {
    DsSolution *solution = ds_solution_new();
    for (int first = problem->m; first < problem->size; first++) {
        if (!ds_starts_route(problem, links, first))
            continue;
        ds_solution_add_route(solution, links[first].previous);
        for (int c = first; c >= problem->m; c = links[c].next)
            add_orders(solution, problem, c);
    }
    return solution;
}

void ds_links_from_solution(const DsSearchProblem *problem, const DsSolution *solution, DsLinks *links) {
    g_autofree int *own = ds_problem_own_nodes(problem);
    for (int r = 0; r < solution->n_routes; r++)
        for (int i = 0; i < solution->routes[r].count; i++)
            links[own[ds_route_stops(solution, r)[i]]] =
                (DsLinks){own[ds_route_leg(solution, r, i).from], own[ds_route_leg(solution, r, i + 1).to]};
}

void ds_links_depots(const DsSearchProblem *problem, const DsLinks *links, bool *set) {
    for (int d = 0; d < problem->m; d++)
        set[d] = ds_problem_depot(problem, d)->force == DS_FORCE_OPEN && ds_problem_usable(problem, d);
    for (int c = problem->m; c < problem->size; c++)
        if (ds_starts_route(problem, links, c))
            set[links[c].previous] = ds_problem_usable(problem, links[c].previous);
}

uint64_t ds_hash_depots(const DsSearchProblem *problem, const bool *set) {
    uint64_t key = 0;
    for (int d = 0; d < problem->m; d++)
        key ^= set[d] ? ds_random_seeded((uint64_t)d).state : 0;
    return key;
}

void ds_working_init(DsWorking *working, const DsSearchProblem *problem) {
    size_t slots = (size_t)problem->n + DS_MOST_CHANGED;
    *working = (DsWorking){.problem = problem,
                           .scan = ds_scan_fastest(),
                           .route_of = g_new(int, problem->size),
                           .visits = g_new0(DsVisit, problem->size),
                           .routes = g_new0(DsWorkingRoute, slots + 1) + 1,
                           .depots = g_new0(DsWorkingDepot, problem->m),
                           .spare_slots = g_new0(int, slots),
                           .relinked = g_new0(int, problem->size),
                           .is_relinked = g_new0(bool, problem->size),
                           .scratch = g_new0(int, problem->size)};
    for (int node = 0; node < problem->size; node++)
        working->route_of[node] = working->visits[node].links.previous = DS_NONE;
    working->routes[DS_NONE].listed = true;
}

static void drop_routes(DsWorking *working) {
    for (int slot = 0; slot < working->totals.n_slots; slot++) {
        DsWorkingRoute *route = &working->routes[slot];
        for (int i = 1; i <= route->now.size; i++)
            working->route_of[route->stops.nodes[i]] = working->visits[route->stops.nodes[i]].links.previous = DS_NONE;
        g_free(route->stops.nodes);
        *route = (DsWorkingRoute){0};
    }
    while (working->n_relinked > 0)
        working->is_relinked[working->relinked[--working->n_relinked]] = false;
    working->totals = (DsTotals){0};
}

void ds_working_clear(DsWorking *working) {
    drop_routes(working);
    for (int i = 0; i < DS_MOST_CHANGED; i++)
        g_free(working->journal.copies[i].nodes);
    void *arrays[] = {working->route_of,    working->visits,   working->routes - 1,  working->depots,
                      working->spare_slots, working->relinked, working->is_relinked, working->scratch};
    for (size_t i = 0; i < G_N_ELEMENTS(arrays); i++)
        g_free(arrays[i]);
}

void ds_working_reset(DsWorking *working, double penalty) {
    const DsSearchProblem *problem = working->problem;
    drop_routes(working);
    working->fleet = (DsFleet){0};
    working->reserve = 0;
    working->base_cost = problem->fixed_cost;
    working->new_penalty = penalty;
    for (int d = 0; d < problem->m; d++)
        working->depots[d] = (DsWorkingDepot){.capacity = problem->capacity[d],
                                              .penalty = penalty,
                                              .opening = ds_problem_opening(problem, d),
                                              .fee = ds_problem_opening(problem, d),
                                              .route_cost = ds_problem_depot(problem, d)->route_cost,
                                              .max_routes = ds_problem_depot(problem, d)->max_vehicles};
}

static inline double leg_into(const DsWorking *working, int from, int customer) {
    const DsVisit *visit = &working->visits[customer];
    return visit->links.previous == from ? visit->leg : ds_problem_leg(working->problem, from, customer);
}

void ds_working_measure(const DsWorking *working, DsWorkingRoute *route) {
    const DsSearchProblem *problem = working->problem;
    const int *nodes = route->stops.nodes;
    int size = route->now.size;
    double home = size > 0 ? ds_problem_leg(problem, nodes[size], route->now.depot) : 0;
    double length = fabs(home);
    double load = 0;
    double service = 0;
    int banned = home < 0;
    for (int i = 1; i <= size; i++) {
        double leg = leg_into(working, nodes[i - 1], nodes[i]);
        length += fabs(leg);
        banned += leg < 0;
        load += problem->demand[nodes[i]];
        service += problem->service[nodes[i]];
    }
    route->now.length = length;
    route->now.load = load;
    route->now.service = service;
    route->now.banned = banned;
}

static inline void note_relinked(DsWorking *working, int customer) {
    working->relinked[working->n_relinked] = customer;
    working->n_relinked += !working->is_relinked[customer];
    working->is_relinked[customer] = true;
}

void ds_working_note_visits(DsWorking *working, int slot) {
    const int *nodes = working->routes[slot].stops.nodes;
    double load = 0;
    for (int i = 1, size = working->routes[slot].now.size; i <= size; i++) {
        int customer = nodes[i];
        DsVisit *visit = &working->visits[customer];
        if (visit->links.previous != nodes[i - 1] || visit->links.next != nodes[i + 1]) {
            visit->leg = leg_into(working, nodes[i - 1], customer);
            visit->links = (DsLinks){nodes[i - 1], nodes[i + 1]};
            note_relinked(working, customer);
        }
        load += working->problem->demand[customer];
        visit->position = i;
        visit->load_so_far = (float)load;
        working->route_of[customer] = slot;
    }
}

/* Writes a route's stops from the customers in `scratch`. */
static void fill_route(DsWorking *working, int slot) {
    DsWorkingRoute *route = &working->routes[slot];
    ds_stops_write(&route->stops, &working->problem->metric, route->now.depot, working->scratch, route->now.size);
    ds_working_note_visits(working, slot);
}

DsWorkingRoute *ds_working_add_route(DsWorking *working, const DsLinks *links, int first) {
    int slot = working->totals.n_slots++;
    DsWorkingRoute *route = &working->routes[slot];
    route->now = (DsRouteState){.depot = links[first].previous, .penalty = working->new_penalty};
    for (int c = first; c >= working->problem->m; c = links[c].next)
        working->scratch[route->now.size++] = c;
    fill_route(working, slot);
    ds_working_measure(working, route);
    return route;
}

void ds_working_recount(DsWorking *working) {
    const DsSearchProblem *problem = working->problem;
    DsTotals totals = {working->base_cost, .n_slots = working->totals.n_slots, .n_spare = working->totals.n_spare};
    for (int d = 0; d < problem->m; d++) {
        working->depots[d].load = 0;
        working->depots[d].routes = 0;
    }
    for (int slot = 0; slot < totals.n_slots; slot++) {
        const DsRouteState *route = &working->routes[slot].now;
        if (route->size == 0)
            continue;
        working->depots[route->depot].load += route->load;
        working->depots[route->depot].routes++;
        totals.cost += problem->rate * route->length;
        totals.n_routes++;
        totals.routes_over += ds_route_is_over(problem, route);
    }
    for (int d = 0; d < problem->m; d++) {
        const DsWorkingDepot *depot = &working->depots[d];
        totals.cost += ds_depot_cost(depot);
        totals.depots_over += ds_depot_is_over(depot);
        totals.depots_abandoned += depot->must_stay && depot->routes == 0;
    }
    working->totals = totals;
}

void ds_working_archive(DsWorking *working, DsArchive *archive) {
    if (archive->in)
        drop_routes(working);
    ds_archive(archive, &working->totals, sizeof working->totals);
    ds_archive(archive, &working->fleet, sizeof working->fleet);
    ds_archive(archive, &working->reserve, sizeof working->reserve);
    ds_archive(archive, &working->base_cost, sizeof working->base_cost);
    ds_archive(archive, working->depots, sizeof(DsWorkingDepot) * working->problem->m);
    ds_archive(archive, working->spare_slots, sizeof(int) * working->totals.n_spare);
    for (int slot = 0; slot < working->totals.n_slots; slot++) {
        DsWorkingRoute *route = &working->routes[slot];
        ds_archive(archive, &route->now, sizeof route->now);
        if (route->now.size == 0)
            continue;
        ds_archive(archive, archive->in ? working->scratch : route->stops.nodes + 1, sizeof(int) * route->now.size);
        if (archive->in)
            fill_route(working, slot);
    }
}

void ds_working_store(const DsWorking *working, DsLinks *links) {
    for (int slot = 0; slot < working->totals.n_slots; slot++) {
        const int *nodes = working->routes[slot].stops.nodes;
        for (int i = 1; i <= working->routes[slot].now.size; i++)
            links[nodes[i]] = (DsLinks){nodes[i - 1], nodes[i + 1]};
    }
}

void ds_working_append_routes(const DsWorking *working, DsSolution *solution) {
    for (int slot = 0; slot < working->totals.n_slots; slot++) {
        const DsWorkingRoute *route = &working->routes[slot];
        if (route->now.size > 0)
            ds_solution_add_route(solution, route->now.depot);
        for (int i = 1; i <= route->now.size; i++)
            add_orders(solution, working->problem, route->stops.nodes[i]);
    }
}

double ds_working_spare_capacity(const DsWorking *working) {
    double spare = 0;
    for (int d = 0; d < working->problem->m; d++)
        spare += working->depots[d].routes > 0 ? working->depots[d].capacity - working->depots[d].load : 0;
    return spare;
}

/* A route at the instance's own lengths, so that only the legs that cannot be driven count as banned. */
static DsRouteState as_given(const DsWorking *working, const DsWorkingRoute *route) {
    const DsSearchProblem *problem = working->problem;
    const int *nodes = route->stops.nodes;
    DsRouteState given = route->now;
    given.length = 0;
    given.banned = 0;
    for (int i = 0; i <= given.size; i++) {
        double leg = ds_leg_length(problem->instance, ds_problem_last_order(problem, nodes[i]),
                                   ds_problem_first_order(problem, nodes[i + 1]));
        given.length += isinf(leg) ? 0 : leg;
        given.banned += isinf(leg) != 0;
    }
    return given;
}

DsShownCost ds_shown_cost(const DsWorking *working) {
    const DsSearchProblem *problem = working->problem;
    DsShownCost figures = {working->totals.cost, 0};
    for (int slot = 0; slot < working->totals.n_slots; slot++) {
        const DsWorkingRoute *route = &working->routes[slot];
        if (route->now.size == 0)
            continue;
        DsRouteState given = route->now.banned > 0 || route->changed ? as_given(working, route) : route->now;
        figures.cost += problem->rate * (given.length - route->now.length);
        figures.penalty += ds_route_penalty(problem, &given);
    }
    for (int d = 0; d < problem->m; d++) {
        const DsWorkingDepot *depot = &working->depots[d];
        figures.penalty += depot->penalty * ds_depot_excess(problem, depot, depot->load, depot->routes);
    }
    return figures;
}
