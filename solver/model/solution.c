#include "model/solution.h"

#include "model/distance.h"
#include "model/ranking.h"

DsSolution *ds_solution_new(void) {
    return g_atomic_rc_box_new0(DsSolution);
}

DsSolution *ds_solution_ref(const DsSolution *solution) {
    return g_atomic_rc_box_acquire((gpointer)solution);
}

static void clear_solution(gpointer data) {
    DsSolution *solution = data;
    g_free(solution->routes);
    g_free(solution->stops);
}

void ds_solution_unref(DsSolution *solution) {
    g_atomic_rc_box_release_full(solution, clear_solution);
}

void ds_solution_set(DsSolution **slot, const DsSolution *solution) {
    DsSolution *held = solution ? ds_solution_ref(solution) : NULL;
    g_clear_pointer(slot, ds_solution_unref);
    *slot = held;
}

void ds_solution_add_route(DsSolution *solution, int depot) {
    if (solution->n_routes == solution->route_room) {
        solution->route_room = 2 * solution->route_room + 16;
        solution->routes = g_renew(DsRoute, solution->routes, solution->route_room);
    }
    solution->routes[solution->n_routes++] = (DsRoute){depot, solution->n_stops, 0};
}

void ds_solution_add_stop(DsSolution *solution, int customer) {
    if (solution->n_stops == solution->stop_room) {
        solution->stop_room = 2 * solution->stop_room + 64;
        solution->stops = g_renew(int, solution->stops, solution->stop_room);
    }
    solution->stops[solution->n_stops++] = customer;
    solution->routes[solution->n_routes - 1].count++;
}

double ds_route_load(const DsInstance *instance, const DsSolution *solution, int route) {
    double load = 0;
    for (int i = 0; i < solution->routes[route].count; i++)
        load += instance->nodes[ds_route_stops(solution, route)[i]].demand;
    return load;
}

double ds_route_distance(const DsInstance *instance, const DsSolution *solution, int route) {
    double distance = 0;
    int count = solution->routes[route].count;
    for (int leg = 0; count > 0 && leg <= count; leg++) {
        DsEdge edge = ds_route_leg(solution, route, leg);
        if (ds_can_drive(instance, edge.from, edge.to))
            distance += ds_distance(instance, edge.from, edge.to);
    }
    return distance;
}

DsPoint ds_route_centroid(const DsInstance *instance, const DsSolution *solution, int route) {
    const double radians = G_PI / 180;
    bool spherical = ds_is_geographic(instance);
    int count = solution->routes[route].count;
    double x = 0, y = 0, z = 0;
    for (int i = 0; i < count; i++) {
        const DsNode *stop = &instance->nodes[ds_route_stops(solution, route)[i]];
        x += spherical ? cos(stop->y * radians) * cos(stop->x * radians) : stop->x;
        y += spherical ? cos(stop->y * radians) * sin(stop->x * radians) : stop->y;
        z += spherical ? sin(stop->y * radians) : 0;
    }
    if (spherical)
        return (DsPoint){atan2(y, x) / radians, atan2(z, hypot(x, y)) / radians};
    return (DsPoint){x / MAX(count, 1), y / MAX(count, 1)};
}

int ds_solution_route_of(const DsSolution *solution, int customer) {
    for (int r = 0; r < solution->n_routes; r++)
        for (int i = 0; i < solution->routes[r].count; i++)
            if (ds_route_stops(solution, r)[i] == customer)
                return r;
    return -1;
}

DsSolution *ds_solution_by_depot(const DsSolution *solution) {
    g_autofree DsRanked *order = g_new(DsRanked, solution->n_routes + 1);
    for (int r = 0; r < solution->n_routes; r++)
        order[r] = (DsRanked){solution->routes[r].depot, r};
    ds_rank(order, solution->n_routes);
    DsSolution *sorted = ds_solution_new();
    for (int k = 0; k < solution->n_routes; k++) {
        const DsRoute *route = &solution->routes[order[k].item];
        ds_solution_add_route(sorted, route->depot);
        for (int i = 0; i < route->count; i++)
            ds_solution_add_stop(sorted, ds_route_stops(solution, order[k].item)[i]);
    }
    return sorted;
}

bool ds_solution_equal(const DsSolution *a, const DsSolution *b) {
    if (!a || !b)
        return a == b;
    return a->n_routes == b->n_routes && a->n_stops == b->n_stops &&
           (a->n_routes == 0 || memcmp(a->routes, b->routes, sizeof(DsRoute) * a->n_routes) == 0) &&
           (a->n_stops == 0 || memcmp(a->stops, b->stops, sizeof(int) * a->n_stops) == 0);
}

/* Every edge touches a customer, so a customer's two neighbours say whether a solution has it. */
static bool claim_edge(DsEdge *neighbours, DsEdge edge, int n_depots) {
    int *side = edge.from >= n_depots ? &neighbours[edge.from].to : &neighbours[edge.to].from;
    if (*side != (edge.from >= n_depots ? edge.to : edge.from))
        return false;
    *side = -1;
    return true;
}

GArray *ds_solution_edges_not_in(const DsInstance *instance, const DsSolution *a, const DsSolution *b) {
    g_autofree DsEdge *neighbours = g_new(DsEdge, instance->n_nodes + 1);
    memset(neighbours, 0xff, sizeof(DsEdge) * (instance->n_nodes + 1));
    for (int r = 0; r < b->n_routes; r++)
        for (int i = 0; i < b->routes[r].count; i++)
            neighbours[ds_route_stops(b, r)[i]] = (DsEdge){ds_route_leg(b, r, i).from, ds_route_leg(b, r, i + 1).to};

    GArray *missing = g_array_new(FALSE, FALSE, sizeof(DsEdge));
    for (int r = 0; r < a->n_routes; r++)
        for (int leg = 0; a->routes[r].count > 0 && leg <= a->routes[r].count; leg++) {
            DsEdge edge = ds_route_leg(a, r, leg), back = {edge.to, edge.from};
            if (!claim_edge(neighbours, edge, instance->n_depots) &&
                (instance->matrix || !claim_edge(neighbours, back, instance->n_depots)))
                g_array_append_val(missing, edge);
        }
    return missing;
}
