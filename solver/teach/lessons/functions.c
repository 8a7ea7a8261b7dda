#include "teach/lessons/functions.h"

#include "model/distance.h"
#include "model/evaluation.h"

bool ds_figure_find(const DsFigure *figures, const char *name, double *value) {
    for (; figures->name; figures++)
        if (g_str_equal(name, figures->name)) {
            *value = figures->value;
            return true;
        }
    return false;
}

int ds_node_with_id(const DsInstance *instance, double id) {
    for (int node = 0; node < instance->n_nodes; node++)
        if (instance->nodes[node].id == id)
            return node;
    return -1;
}

static double id_of(const DsMoment *moment, int node) {
    return node < 0 ? NAN : (double)ds_moment_instance(moment)->nodes[node].id;
}

static int node_with_role(const DsStage *stage, double role) {
    for (guint i = 0; i < stage->nodes->len; i++)
        if (g_array_index(stage->nodes, DsNodeTag, i).role == role)
            return g_array_index(stage->nodes, DsNodeTag, i).node;
    return -1;
}

static int first_stop_of_numbered(const DsStage *stage, double number) {
    for (guint i = 0; i < stage->routes->len; i++) {
        const DsRouteTag *tag = &g_array_index(stage->routes, DsRouteTag, i);
        if (tag->number == number && tag->route >= 0)
            return ds_route_stops(stage->solution, tag->route)[0];
    }
    return -1;
}

static bool of_number(const DsMoment *moment, const char *name, double x, double *value) {
    const DsStage *stage = ds_moment_stage(moment);
    int named = x >= 1 && x <= stage->mentions->len ? g_array_index(stage->mentions, DsMention, (int)x - 1).node : -1;
    const DsFigure figures[] = {{"abs", fabs(x)},
                                {"exp", exp(x)},
                                {"round", round(x)},
                                {"round-up", ceil(x)},
                                {"named", id_of(moment, named)},
                                {"j", id_of(moment, node_with_role(stage, x))},
                                {"r", id_of(moment, first_stop_of_numbered(stage, x))},
                                {0}};
    return ds_figure_find(figures, name, value);
}

static bool of_depot(const DsMoment *moment, const char *name, int depot, double *value) {
    const DsInstance *instance = ds_moment_instance(moment);
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, ds_moment_routes(moment));
    double all_distances = 0;
    for (int c = instance->n_depots; c < instance->n_nodes; c++)
        all_distances += ds_distance(instance, depot, c);
    const DsFigure figures[] = {{"capacity", instance->nodes[depot].capacity},
                                {"opening-cost", instance->nodes[depot].opening_cost},
                                {"load", evaluation->depots[depot].load},
                                {"stops", evaluation->depots[depot].customers},
                                {"is-open", evaluation->depots[depot].open},
                                {"all-distances", all_distances},
                                {0}};
    return ds_figure_find(figures, name, value);
}

static bool of_stop(const DsMoment *moment, const char *name, int customer, double *value) {
    const DsInstance *instance = ds_moment_instance(moment);
    const DsSolution *routes = ds_moment_routes(moment);
    int route = ds_solution_route_of(routes, customer);
    if (route < 0)
        return false;
    const int *stops = ds_route_stops(routes, route);
    double load_so_far = instance->nodes[customer].demand;
    int at = 0;
    for (; stops[at] != customer; at++)
        load_so_far += instance->nodes[stops[at]].demand;
    const DsFigure figures[] = {{"load", ds_route_load(instance, routes, route)},
                                {"load-so-far", load_so_far},
                                {"stops", routes->routes[route].count},
                                {"driven", ds_route_distance(instance, routes, route)},
                                {"depot", id_of(moment, routes->routes[route].depot)},
                                {"first", id_of(moment, stops[0])},
                                {"last", id_of(moment, stops[routes->routes[route].count - 1])},
                                {"previous", id_of(moment, ds_route_leg(routes, route, at).from)},
                                {"next", id_of(moment, ds_route_leg(routes, route, at + 1).to)},
                                {0}};
    return ds_figure_find(figures, name, value);
}

static bool of_place(const DsMoment *moment, const char *name, double id, double *value) {
    const DsInstance *instance = ds_moment_instance(moment);
    int node = ds_node_with_id(instance, id);
    if (node < 0)
        return false;
    if (ds_is_depot(instance, node))
        return of_depot(moment, name, node, value);
    const DsFigure figures[] = {{"demand", instance->nodes[node].demand}, {0}};
    return ds_figure_find(figures, name, value) || of_stop(moment, name, node, value);
}

static double centroids_apart(const DsMoment *moment, int one, int other) {
    const DsInstance *instance = ds_moment_instance(moment);
    const DsSolution *routes = ds_moment_routes(moment);
    if (ds_solution_route_of(routes, one) < 0 || ds_solution_route_of(routes, other) < 0)
        return NAN;
    DsPoint from = ds_route_centroid(instance, routes, ds_solution_route_of(routes, one));
    DsPoint to = ds_route_centroid(instance, routes, ds_solution_route_of(routes, other));
    return ds_straight_distance(instance, from.x, from.y, to.x, to.y);
}

static bool of_two(const DsMoment *moment, const DsTerm *term, double *value) {
    const DsInstance *instance = ds_moment_instance(moment);
    int one = ds_node_with_id(instance, term->arguments[0]);
    int other = ds_node_with_id(instance, term->arguments[1]);
    bool are_places = one >= 0 && other >= 0;
    const DsFigure figures[] = {{"min", fmin(term->arguments[0], term->arguments[1])},
                                {"max", fmax(term->arguments[0], term->arguments[1])},
                                {"distance", are_places ? ds_distance(instance, one, other) : NAN},
                                {"apart", are_places ? centroids_apart(moment, one, other) : NAN},
                                {0}};
    return ds_figure_find(figures, term->name, value);
}

bool ds_function_value(const DsMoment *moment, const DsTerm *term, double *value, GError **error) {
    double first = term->arguments[0];
    if (term->count == 2)
        return of_two(moment, term, value) ||
               ds_fail(error, 0, _("there is no function “%.40s” of two arguments"), term->name);
    return of_number(moment, term->name, first, value) || of_place(moment, term->name, first, value) ||
           ds_fail(error, 0, _("there is no function “%.40s” that applies to %s here"), term->name,
                   ds_brief(first).text);
}
