/* The edits to a working solution, and their undoing, exact evaluation and commit. */
#include "engines/modern/solution/change.h"

void ds_change_begin(DsWorking *working) {
    working->journal.totals = working->totals;
    working->journal.n_routes = working->journal.n_depots = 0;
    working->delta = 0;
}

/* Gives the route an empty copy to work on, with room for `size` customers and all that a move may insert. */
static inline void journal_route(DsWorking *working, int slot, int size) {
    DsJournal *journal = &working->journal;
    DsWorkingRoute *route = &working->routes[slot];
    DsStops *copy = &journal->copies[journal->n_routes];
    if (G_UNLIKELY(copy->room <= size + 2 + DS_MOST_REMOVED + DS_CHUNK))
        ds_stops_reserve(copy, &working->problem->metric, size + 2 + DS_MOST_REMOVED);
    journal->routes[journal->n_routes] = slot;
    journal->old_routes[journal->n_routes++] = *route;
    route->stops = *copy;
    route->changed = true;
}

static inline DsWorkingRoute *touch_route(DsWorking *working, int slot) {
    DsWorkingRoute *route = &working->routes[slot];
    if (!route->changed) {
        DsStops own = route->stops;
        journal_route(working, slot, route->now.size);
        ds_stops_copy(&route->stops, 0, &own, 0, route->now.size + 2);
    }
    return route;
}

static inline void shift_depot(DsWorking *working, int d, double load, int routes) {
    DsWorkingDepot *depot = ds_change_depot(working, d);
    working->delta += ds_depot_charge(working, d, load, routes);
    depot->load += load;
    if (G_LIKELY(routes == 0))
        return;
    depot->routes += routes;
    depot->load = depot->routes > 0 ? depot->load : 0;
    working->delta += ds_fleet_objective(&working->fleet, working->totals.n_routes + routes) -
                      ds_fleet_objective(&working->fleet, working->totals.n_routes);
    working->totals.n_routes += routes;
}

void ds_change_cut(DsWorking *working, int slot, int position, int count, int *removed) {
    const DsSearchProblem *problem = working->problem;
    DsWorkingRoute *route = &working->routes[slot];
    const DsStops source = route->stops;
    const float *legs = ds_stops_column(&source, DS_COLUMN_LEG);
    float bridge = ds_metric_leg(&problem->metric, source.nodes[position - 1], source.nodes[position + count]);
    bridge = count < route->now.size ? bridge : 0;
    double length = (double)fabsf(legs[position - 1]) - fabsf(bridge);
    double load = 0;
    double service = 0;
    int banned = (legs[position - 1] < 0) - (bridge < 0);
    for (int i = 0; i < count; i++) {
        int customer = removed[i] = source.nodes[position + i];
        length += fabsf(legs[position + i]);
        banned += legs[position + i] < 0;
        load += problem->demand[customer];
        service += problem->service[customer];
        working->route_of[customer] = DS_NONE;
    }
    if (!route->changed) {
        journal_route(working, slot, route->now.size);
        ds_stops_copy(&route->stops, 0, &source, 0, position);
    }
    ds_stops_copy(&route->stops, position, &source, position + count, route->now.size + 2 - position - count);
    ds_stops_column(&route->stops, DS_COLUMN_LEG)[position - 1] = bridge;
    double before = ds_route_objective(problem, &route->now);
    route->now.size -= count;
    route->now.load -= load;
    route->now.length -= length;
    route->now.service -= service;
    route->now.banned -= banned;
    working->delta += ds_route_objective(problem, &route->now) - before;
    shift_depot(working, route->now.depot, -load, -(route->now.size == 0));
}

void ds_change_insert(DsWorking *working, int customer, int slot, int leg) {
    const DsSearchProblem *problem = working->problem;
    DsWorkingRoute *route = touch_route(working, slot);
    float *legs = ds_stops_column(&route->stops, DS_COLUMN_LEG);
    float arrival = ds_metric_leg(&problem->metric, route->stops.nodes[leg], customer);
    float departure = ds_metric_leg(&problem->metric, customer, route->stops.nodes[leg + 1]);
    double before = ds_route_objective(problem, &route->now);
    route->now.length += (double)fabsf(arrival) + fabsf(departure) - fabsf(legs[leg]);
    route->now.banned += (arrival < 0) + (departure < 0) - (legs[leg] < 0);
    route->now.load += problem->demand[customer];
    route->now.service += problem->service[customer];
    ds_stops_open_gap(&route->stops, leg + 1, route->now.size + 1 - leg);
    ds_stops_put(&route->stops, &problem->metric, leg + 1, customer);
    legs[leg] = arrival;
    legs[leg + 1] = departure;
    working->route_of[customer] = slot;
    working->delta += ds_route_objective(problem, &route->now) - before;
    shift_depot(working, route->now.depot, problem->demand[customer], route->now.size++ == 0);
}

int ds_change_new_route(DsWorking *working, int depot) {
    DsTotals *totals = &working->totals;
    int slot = totals->n_spare > 0 ? working->spare_slots[--totals->n_spare] : totals->n_slots++;
    DsWorkingRoute *route = &working->routes[slot];
    journal_route(working, slot, 0);
    route->now = (DsRouteState){.depot = depot, .penalty = working->new_penalty};
    ds_stops_put(&route->stops, &working->problem->metric, 0, depot);
    ds_stops_put(&route->stops, &working->problem->metric, 1, depot);
    ds_stops_column(&route->stops, DS_COLUMN_LEG)[0] = 0;
    return slot;
}

void ds_change_rewrite(DsWorking *working, int slot, int depot, const int *customers, int size) {
    const DsSearchProblem *problem = working->problem;
    DsWorkingRoute *route = &working->routes[slot];
    DsRouteState old = route->now;
    if (!route->changed)
        journal_route(working, slot, size);
    g_assert(size + 2 + DS_CHUNK < route->stops.room); /* only a route's first edit may lengthen it here */
    ds_stops_write(&route->stops, &problem->metric, depot, customers, size);
    ds_stops_column(&route->stops, DS_COLUMN_LEG)[0] *= size > 0;
    const float *legs = ds_stops_column(&route->stops, DS_COLUMN_LEG);
    DsRouteState now = {.length = fabsf(legs[size]), .banned = legs[size] < 0, .depot = depot, .size = size};
    for (int i = 0; i < size; i++) {
        now.length += fabsf(legs[i]);
        now.banned += legs[i] < 0;
        now.load += problem->demand[customers[i]];
        now.service += problem->service[customers[i]];
        working->route_of[customers[i]] = slot;
    }
    now.penalty = old.penalty;
    route->now = now;
    working->delta += ds_route_objective(problem, &now) - ds_route_objective(problem, &old);
    if (depot == old.depot) {
        shift_depot(working, depot, now.load - old.load, -(size == 0));
        return;
    }
    shift_depot(working, old.depot, -old.load, -1);
    shift_depot(working, depot, now.load, 1);
}

void ds_change_forget(DsWorking *working) {
    const DsJournal *journal = &working->journal;
    for (int i = 0; i < journal->n_routes; i++) {
        int slot = journal->routes[i];
        DsWorkingRoute *route = &working->routes[slot];
        *route = journal->old_routes[i];
        const int *nodes = route->stops.nodes;
        int *route_of = working->route_of;
        for (int position = route->now.size; position > 0; position--)
            route_of[nodes[position]] = slot;
    }
    for (int i = 0; i < journal->n_depots; i++)
        working->depots[journal->depots[i]] = journal->old_depots[i];
    working->totals = journal->totals;
}

void ds_change_undo(DsWorking *working) {
    ds_change_forget(working);
    for (int i = 0; i < working->journal.n_routes; i++) {
        DsRouteState *route = &working->routes[working->journal.routes[i]].now;
        route->tried = route->size > 0;
    }
}

bool ds_change_closes_too_much(const DsWorking *working) {
    const DsJournal *journal = &working->journal;
    double gained = 0;
    for (int i = 0; i < journal->n_depots; i++) {
        const DsWorkingDepot *depot = &working->depots[journal->depots[i]];
        gained += depot->capacity * ((depot->routes > 0) - (journal->old_depots[i].routes > 0));
    }
    return gained < 0 && ds_working_spare_capacity(working) < working->reserve;
}

bool ds_change_spends_on_depots(const DsWorking *working, double limit) {
    const DsJournal *journal = &working->journal;
    double spent = 0;
    for (int i = 0; i < journal->n_depots; i++) {
        const DsWorkingDepot *depot = &working->depots[journal->depots[i]];
        spent += depot->fee * ((depot->routes > 0) - (journal->old_depots[i].routes > 0));
    }
    double length = 0;
    for (int i = 0; i < journal->n_routes; i++)
        length += working->routes[journal->routes[i]].now.length - journal->old_routes[i].now.length;
    return spent > 0 && spent + working->problem->rate * length > limit;
}

bool ds_change_has_no_effect(const DsWorking *working) {
    const DsJournal *journal = &working->journal;
    for (int i = 0; i < journal->n_routes; i++) {
        const DsWorkingRoute *old = &journal->old_routes[i];
        const DsWorkingRoute *route = &working->routes[journal->routes[i]];
        if (route->now.size != old->now.size ||
            (old->now.size > 0 && memcmp(route->stops.nodes, old->stops.nodes, sizeof(int) * (old->now.size + 1)) != 0))
            return false;
    }
    return true;
}

double ds_change_evaluate(DsWorking *working) {
    const DsSearchProblem *problem = working->problem;
    const DsJournal *journal = &working->journal;
    DsTotals *totals = &working->totals;
    double delta = ds_fleet_objective(&working->fleet, totals->n_routes) -
                   ds_fleet_objective(&working->fleet, journal->totals.n_routes);
    double cost = 0;
    totals->routes_over = journal->totals.routes_over;
    totals->depots_over = journal->totals.depots_over;
    totals->depots_abandoned = journal->totals.depots_abandoned;
    for (int i = 0; i < journal->n_routes; i++) {
        const DsRouteState *old = &journal->old_routes[i].now;
        DsWorkingRoute *route = &working->routes[journal->routes[i]];
        ds_working_measure(working, route);
        cost += problem->rate * (route->now.length - old->length);
        delta += ds_route_objective(problem, &route->now) - ds_route_objective(problem, old);
        totals->routes_over += ds_route_is_over(problem, &route->now) - ds_route_is_over(problem, old);
    }
    for (int i = 0; i < journal->n_depots; i++) {
        const DsWorkingDepot *old = &journal->old_depots[i];
        const DsWorkingDepot *depot = &working->depots[journal->depots[i]];
        cost += ds_depot_cost(depot) - ds_depot_cost(old);
        delta += ds_depot_objective(problem, depot, depot->load, depot->routes) -
                 ds_depot_objective(problem, old, old->load, old->routes);
        totals->depots_over += ds_depot_is_over(depot) - ds_depot_is_over(old);
        totals->depots_abandoned += depot->must_stay * ((depot->routes == 0) - (old->routes == 0));
    }
    totals->cost = journal->totals.cost + cost;
    return delta;
}

void ds_change_commit(DsWorking *working) {
    const DsJournal *journal = &working->journal;
    for (int i = 0; i < journal->n_routes; i++) {
        int slot = journal->routes[i];
        DsWorkingRoute *route = &working->routes[slot];
        route->stops = journal->old_routes[i].stops;
        route->changed = false;
        route->now.tried = true;
        if (route->now.size == 0) {
            g_free(route->stops.nodes);
            *route = (DsWorkingRoute){0};
            working->spare_slots[working->totals.n_spare++] = slot;
            continue;
        }
        ds_stops_reserve(&route->stops, &working->problem->metric, route->now.size + 2);
        ds_stops_copy(&route->stops, 0, &journal->copies[i], 0, route->now.size + 2);
        ds_working_note_visits(working, slot);
    }
    for (int i = 0; i < journal->n_depots; i++)
        working->depots[journal->depots[i]].changed = false;
}

void ds_change_keep(DsWorking *working) {
    ds_change_evaluate(working);
    ds_change_commit(working);
}
