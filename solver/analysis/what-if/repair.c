/* The repair is greedy, and never goes back on a choice. The engine improves its result. */
#include "analysis/what-if/repair.h"

#include "model/distance.h"
#include "model/evaluation.h"

/* Customers that follow one another on a route. */
typedef struct {
    const int *stops;
    int count;
    double load;
} Segment;

typedef struct {
    const DsInstance *instance;
    DsSolution *result;
    DsDepotUse *depots;
    double unserved; /* the demand that is on no route yet */
} Repair;

/* The longest first part of a segment that a depot can serve with one more route. It may be empty. */
static Segment part_that_fits(const Repair *repair, int depot, Segment segment) {
    const DsInstance *instance = repair->instance;
    const DsNode *node = &instance->nodes[depot];
    Segment part = {segment.stops};
    if (node->force == DS_FORCE_SHUT || repair->depots[depot].routes >= node->max_vehicles)
        return part;
    double room = fmin(ds_safe_load_limit(instance->vehicle_capacity),
                       ds_safe_load_limit(node->capacity) - repair->depots[depot].load);
    double load = 0, time = 0;
    for (int i = 0; i < segment.count; i++) {
        int stop = segment.stops[i];
        load += instance->nodes[stop].demand;
        if (load > room)
            break;
        time +=
            ds_travel_time(instance, i > 0 ? segment.stops[i - 1] : depot, stop) + instance->nodes[stop].service_time;
        double duration = time + ds_travel_time(instance, stop, depot);
        if (isfinite(duration) && duration <= ds_safe_duration_limit(node->max_duration))
            part = (Segment){segment.stops, i + 1, load};
    }
    return part;
}

/* Makes a route of the first part of a segment, and returns the rest. */
static Segment add_route(Repair *repair, int depot, Segment segment) {
    Segment part = part_that_fits(repair, depot, segment);
    if (part.count > 0)
        ds_solution_add_route(repair->result, depot);
    for (int i = 0; i < part.count; i++)
        ds_solution_add_stop(repair->result, part.stops[i]);
    repair->depots[depot].routes += part.count > 0;
    repair->depots[depot].load += part.load;
    repair->unserved -= part.load;
    return (Segment){segment.stops + part.count, segment.count - part.count};
}

/* A depot that has to open may take later routes too, so this route pays only its share of the opening cost. */
static double cost_per_customer(const Repair *repair, int depot, Segment part) {
    const DsNode *node = &repair->instance->nodes[depot];
    double cost = node->route_cost + ds_distance(repair->instance, depot, part.stops[0]) +
                  ds_distance(repair->instance, part.stops[part.count - 1], depot);
    double expected_load = fmin(node->capacity, repair->unserved);
    if (repair->depots[depot].routes == 0 && node->force != DS_FORCE_OPEN)
        cost += node->opening_cost * (expected_load > part.load ? part.load / expected_load : 1);
    return cost / part.count;
}

/* Returns -1 if no depot can serve the segment's first customer. */
static int cheapest_depot(const Repair *repair, Segment segment) {
    int chosen = -1;
    double cheapest = INFINITY;
    for (int d = 0; d < repair->instance->n_depots; d++) {
        Segment part = part_that_fits(repair, d, segment);
        double cost = part.count > 0 ? cost_per_customer(repair, d, part) : INFINITY;
        chosen = cost < cheapest ? d : chosen;
        cheapest = fmin(cost, cheapest);
    }
    return chosen;
}

DsSolution *ds_repair_solution(const DsInstance *instance, const DsSolution *solution,
                               bool (*keep_going)(double fraction, gpointer data), gpointer data) {
    g_autoptr(DsSolution) result = ds_solution_new();
    g_autofree DsDepotUse *depots = g_new0(DsDepotUse, instance->n_depots);
    g_autoptr(GArray) left_over = g_array_new(FALSE, FALSE, sizeof(Segment));
    Repair repair = {instance, result, depots, ds_instance_total_demand(instance)};
    for (int r = 0; r < solution->n_routes; r++) {
        Segment route = {ds_route_stops(solution, r), solution->routes[r].count};
        Segment rest = add_route(&repair, solution->routes[r].depot, route);
        g_array_append_val(left_over, rest);
    }
    for (guint i = 0; i < left_over->len; i++) {
        for (Segment rest = g_array_index(left_over, Segment, i); rest.count > 0;) {
            int depot = keep_going(0, data) ? cheapest_depot(&repair, rest) : -1;
            if (depot < 0)
                return NULL;
            rest = add_route(&repair, depot, rest);
        }
    }
    return g_steal_pointer(&result);
}
