/* Edits the routes that a player draws, one click at a time. */
#include "engines/names.h"
#include "model/distance.h"
#include "model/edit.h"
#include "teach/challenge/challenge.h"

static DsSketch *make(const DsInstance *instance, const DsSolution *routes, int depot, int route, int leg) {
    DsSketch *sketch = g_rc_box_new(DsSketch);
    *sketch = (DsSketch){
        ds_instance_ref(instance), ds_solution_ref(routes), ds_evaluate(instance, routes), depot, route, leg};
    DsEvaluation *evaluation = sketch->evaluation;
    if (depot >= 0 && !evaluation->depots[depot].open) {
        evaluation->depots[depot].open = true;
        evaluation->open_depots++;
        evaluation->opening += instance->nodes[depot].opening_cost;
        evaluation->cost += instance->nodes[depot].opening_cost;
    }
    return sketch;
}

DsSketch *ds_sketch_new(const DsInstance *instance, const DsSolution *routes) {
    g_autoptr(DsSolution) none = ds_solution_new();
    return make(instance, routes ? routes : none, -1, -1, 0);
}

DsSketch *ds_sketch_ref(const DsSketch *sketch) {
    return g_rc_box_acquire((gpointer)sketch);
}

static void clear_sketch(gpointer data) {
    DsSketch *sketch = data;
    ds_evaluation_free(sketch->evaluation);
    ds_solution_unref(sketch->routes);
    ds_instance_unref(sketch->instance);
}

void ds_sketch_unref(DsSketch *sketch) {
    g_rc_box_release_full(sketch, clear_sketch);
}

DsEdge ds_sketch_gap(const DsSketch *sketch) {
    return sketch->route >= 0 ? ds_route_leg(sketch->routes, sketch->route, sketch->leg)
                              : (DsEdge){sketch->depot, sketch->depot};
}

bool ds_sketch_has_room(const DsSketch *sketch, int route, int customer) {
    const DsInstance *instance = sketch->instance;
    double load = route >= 0 ? ds_route_load(instance, sketch->routes, route) : 0;
    return load + instance->nodes[customer].demand <= ds_load_limit(instance->vehicle_capacity);
}

const char *ds_sketch_fault(const DsSketch *sketch) {
    for (guint i = 0; i < sketch->evaluation->violations->len; i++) {
        const DsViolation *violation = &g_array_index(sketch->evaluation->violations, DsViolation, i);
        if (violation->node < sketch->instance->n_depots)
            return violation->message;
    }
    return NULL;
}

DsSketch *ds_sketch_hold(const DsSketch *sketch, int route, int leg) {
    if (route >= 0)
        return make(sketch->instance, sketch->routes, sketch->routes->routes[route].depot, route, leg);
    /* A depot that was opened for nothing closes again. */
    bool in_use = sketch->depot >= 0 && sketch->evaluation->depots[sketch->depot].routes > 0;
    return make(sketch->instance, sketch->routes, in_use ? sketch->depot : -1, -1, 0);
}

static int leg_after(const DsSolution *routes, int route, int customer) {
    int leg = 1;
    while (ds_route_stops(routes, route)[leg - 1] != customer)
        leg++;
    return leg;
}

/* Leaves out the stops from one index up to another, and any route that this empties. */
static DsSolution *without_stops(const DsSolution *routes, int from, int to) {
    DsSolution *rest = ds_solution_new();
    for (int r = 0; r < routes->n_routes; r++) {
        DsRoute route = routes->routes[r];
        if (route.first >= from && route.first + route.count <= to)
            continue;
        ds_solution_add_route(rest, route.depot);
        for (int i = route.first; i < route.first + route.count; i++)
            if (i < from || i >= to)
                ds_solution_add_stop(rest, routes->stops[i]);
    }
    return rest;
}

DsSketch *ds_sketch_erase_route(const DsSketch *sketch, int route) {
    DsRoute erased = sketch->routes->routes[route];
    g_autoptr(DsSolution) rest = without_stops(sketch->routes, erased.first, erased.first + erased.count);
    return ds_sketch_new(sketch->instance, rest);
}

static DsSketch *take_off(const DsSketch *sketch) {
    DsRoute route = sketch->routes->routes[sketch->route];
    g_autoptr(DsSolution) rest =
        without_stops(sketch->routes, route.first + sketch->leg - 1, route.first + sketch->leg);
    return make(sketch->instance, rest, sketch->depot, route.count > 1 ? sketch->route : -1, sketch->leg - 1);
}

/* Refuses only what no later click could put right. The leg back to the depot may still change, so ds_sketch_fault
 * checks that. */
static bool check_limits(const DsSketch *next, int customer, GError **error) {
    const DsInstance *instance = next->instance;
    const DsNode *depot = &instance->nodes[next->depot];
    const DsDepotUse *use = &next->evaluation->depots[next->depot];
    DsName depot_name = ds_node_name(instance, next->depot);
    double load = ds_route_load(instance, next->routes, next->route);
    int from = ds_route_leg(next->routes, next->route, next->leg - 1).from;
    if (use->load > ds_load_limit(depot->capacity))
        return ds_fail(error, 0, _("%s would ship %s, and it can ship %s. Open another depot."), depot_name.text,
                       ds_brief(use->load).text, ds_brief(depot->capacity).text);
    if (load > ds_load_limit(instance->vehicle_capacity))
        return ds_fail(error, 0, _("The vehicle would carry %s, and it holds %s. Click a depot to send another."),
                       ds_brief(load).text, ds_brief(instance->vehicle_capacity).text);
    if (use->routes > depot->max_vehicles)
        return ds_fail(error, 0, _("%s has no vehicle left. Open another depot."), depot_name.text);
    if (!ds_can_drive(instance, from, customer))
        return ds_fail(error, 0, _("There is no way to drive from %s to %s."), ds_node_name(instance, from).text,
                       ds_node_name(instance, customer).text);
    return true;
}

static DsSketch *visit(const DsSketch *sketch, int customer, GError **error) {
    g_autoptr(DsSolution) routes = ds_edit_move_customer(sketch->routes, customer, sketch->route,
                                                         sketch->route >= 0 ? sketch->leg : sketch->depot);
    int route = ds_solution_route_of(routes, customer);
    g_autoptr(DsSketch) next = make(sketch->instance, routes, sketch->depot, route, leg_after(routes, route, customer));
    if (!check_limits(next, customer, error))
        return NULL;
    bool was_last = ds_sketch_waiting(next) == 0 && ds_sketch_waiting(sketch) > 0;
    return was_last ? ds_sketch_hold(next, -1, 0) : g_steal_pointer(&next);
}

static DsSketch *open_depot(const DsSketch *sketch, int depot, GError **error) {
    if (sketch->instance->nodes[depot].force == DS_FORCE_SHUT) {
        ds_fail(error, 0, _("%s is forced shut."), ds_node_name(sketch->instance, depot).text);
        return NULL;
    }
    return depot == sketch->depot ? ds_sketch_hold(sketch, -1, 0)
                                  : make(sketch->instance, sketch->routes, depot, -1, 0);
}

DsSketch *ds_sketch_click(const DsSketch *sketch, int node, GError **error) {
    if (ds_is_depot(sketch->instance, node))
        return open_depot(sketch, node, error);
    if (sketch->route >= 0)
        return node == ds_sketch_gap(sketch).from ? take_off(sketch) : visit(sketch, node, error);
    int route = ds_solution_route_of(sketch->routes, node);
    if (route >= 0)
        return ds_sketch_hold(sketch, route, leg_after(sketch->routes, route, node));
    if (sketch->depot >= 0)
        return visit(sketch, node, error);
    ds_fail(error, 0, "%s", _("A route starts at a depot. Click a square first."));
    return NULL;
}

/* Finishes a sketch for the player. Unlike ds_edit_complete, it respects the depots' limits. */

/* A place for a customer, in the form that ds_edit_move_customer takes. */
typedef struct {
    int route, leg_or_depot;
    double cost;
} Place;

static gint by_cost(gconstpointer a, gconstpointer b) {
    return (((const Place *)a)->cost > ((const Place *)b)->cost) -
           (((const Place *)a)->cost < ((const Place *)b)->cost);
}

static double way_through(const DsInstance *instance, DsEdge edge, int customer) {
    return ds_distance(instance, edge.from, customer) + ds_distance(instance, customer, edge.to);
}

/* The places in a new route, and in each route that has room. */
static GArray *list_places(const DsSketch *sketch, int customer) {
    const DsInstance *instance = sketch->instance;
    const DsSolution *routes = sketch->routes;
    GArray *places = g_array_new(FALSE, FALSE, sizeof(Place));
    for (int d = 0; d < instance->n_depots; d++) {
        const DsNode *depot = &instance->nodes[d];
        double opening = sketch->evaluation->depots[d].open ? 0 : depot->opening_cost;
        Place place = {-1, d, opening + depot->route_cost + way_through(instance, (DsEdge){d, d}, customer)};
        if (depot->force != DS_FORCE_SHUT)
            g_array_append_val(places, place);
    }
    for (int r = 0; r < routes->n_routes; r++) {
        if (!ds_sketch_has_room(sketch, r, customer))
            continue;
        for (int leg = 0; leg <= routes->routes[r].count; leg++) {
            DsEdge edge = ds_route_leg(routes, r, leg);
            double saved = ds_can_drive(instance, edge.from, edge.to) ? ds_distance(instance, edge.from, edge.to) : 0;
            Place place = {r, leg, way_through(instance, edge, customer) - saved};
            g_array_append_val(places, place);
        }
    }
    return places;
}

static DsSketch *put(const DsSketch *sketch, int customer, Place place) {
    g_autoptr(DsSolution) routes = ds_edit_move_customer(sketch->routes, customer, place.route, place.leg_or_depot);
    return ds_sketch_new(sketch->instance, routes);
}

static DsSketch *serve(const DsSketch *sketch, int customer) {
    g_autoptr(GArray) places = list_places(sketch, customer);
    g_array_sort(places, by_cost);
    for (guint i = 0; i < places->len; i++) {
        g_autoptr(DsSketch) served = put(sketch, customer, g_array_index(places, Place, i));
        /* A waiting customer counts as a violation, so serving it leaves one fewer unless this place breaks a limit. */
        if (served->evaluation->violations->len < sketch->evaluation->violations->len)
            return g_steal_pointer(&served);
    }
    return put(sketch, customer, g_array_index(places, Place, 0));
}

static int cheapest_to_serve(const DsSketch *sketch) {
    double cheapest = INFINITY;
    int chosen = -1;
    for (int c = sketch->instance->n_depots; c < sketch->instance->n_nodes; c++) {
        g_autoptr(GArray) places = ds_solution_route_of(sketch->routes, c) < 0 ? list_places(sketch, c) : NULL;
        for (guint i = 0; places && i < places->len; i++) {
            double cost = g_array_index(places, Place, i).cost;
            chosen = chosen < 0 || cost < cheapest ? c : chosen;
            cheapest = MIN(cheapest, cost);
        }
    }
    return chosen;
}

DsSketch *ds_sketch_finish(const DsSketch *sketch) {
    DsSketch *finished = ds_sketch_ref(sketch);
    while (ds_sketch_waiting(finished) > 0) {
        g_autoptr(DsSketch) before = finished;
        finished = serve(before, cheapest_to_serve(before));
    }
    return finished;
}
