/* How a change ends: undone, or evaluated exactly and committed. */
#include "engines/modern/change.h"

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

static double cost_of_depot(const DsWorkingDepot *depot) {
    return depot->routes > 0 ? depot->opening + depot->routes * depot->route_cost : 0;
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
        cost += cost_of_depot(depot) - cost_of_depot(old);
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
