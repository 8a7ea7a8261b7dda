#include "engines/modern/flip.h"

#include "engines/modern/rehang.h"

/* A depot with more routes than this is left to the race. The others are how many of the nearest closed depots and of
 * the centre's neighbours are thought of. */
enum { DEPOT_MOVE_MOST_ROUTES = 24, DEPOT_MOVE_CANDIDATES = 3, DEPOT_MOVE_NEIGHBOURS = 40 };

static int choose_closed_depot(const DsWorking *working, DsRandom *random, int centre) {
    const DsTrip *trips = ds_problem_trips(working->problem, centre);
    int offered[DEPOT_MOVE_CANDIDATES];
    int count = 0;
    for (int k = 0; k < working->problem->n_trips && count < DEPOT_MOVE_CANDIDATES; k++)
        if (working->depots[trips[k].depot].routes == 0 && working->depots[trips[k].depot].may_toggle)
            offered[count++] = trips[k].depot;
    return count > 0 ? offered[ds_random_below(random, count)] : DS_NONE;
}

/* The new depot is to be open in any case, so its fee does not count against any one route. */
static void offer_depot(DsWorking *working, int slot, int opened, DsAssignment best) {
    const DsWorkingDepot *depot = opened == DS_NONE ? NULL : &working->depots[opened];
    if (depot)
        ds_try_assignment(working, slot, opened,
                          depot->routes == 0 ? depot->fee - depot->multiplier * depot->capacity : 0, &best);
    if (best.depot != working->routes[slot].now.depot)
        ds_assign_route(working, slot, best);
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
                offer_depot(working, slot, opened, ds_cheapest_assignment(working, slot));
        working->depots[own].allowed = was_cheap || working->depots[own].routes > 0;
    }
    const int *neighbours = ds_problem_neighbours(problem, centre);
    for (int k = 0; opened != DS_NONE && k < MIN(DEPOT_MOVE_NEIGHBOURS, problem->n_neighbours); k += 1 + k / 4) {
        int slot = working->route_of[neighbours[k]];
        if (slot == DS_NONE || working->routes[slot].changed)
            continue;
        DsAssignment best = {INFINITY, working->routes[slot].now.depot, 1};
        ds_try_assignment(working, slot, working->routes[slot].now.depot, 0, &best);
        offer_depot(working, slot, opened, best);
    }
    if (opened != DS_NONE && working->depots[opened].routes == 0)
        working->depots[opened].allowed = working->depots[opened].fee <= CHEAP_DEPOT * problem->short_edge;
    return working->journal.n_routes > 0;
}
