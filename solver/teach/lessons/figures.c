/* Looks up the functions and the names in a lesson's formulas. */
#include "teach/lessons/figures.h"

#include "engines/names.h"
#include "model/distance.h"
#include "model/evaluation.h"
#include "teach/lessons/formula.h"

typedef struct {
    const char *name;
    double value;
} Figure;

/* The list ends with an empty entry. */
static bool find_figure(const Figure *figures, const char *name, double *value) {
    for (; figures->name; figures++)
        if (g_str_equal(name, figures->name)) {
            *value = figures->value;
            return true;
        }
    return false;
}

/* The node's index, or -1. */
static int node_with_id(const DsInstance *instance, double id) {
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
    const Figure figures[] = {{"abs", fabs(x)},
                              {"exp", exp(x)},
                              {"round", round(x)},
                              {"round-up", ceil(x)},
                              {"named", id_of(moment, named)},
                              {"j", id_of(moment, node_with_role(stage, x))},
                              {"r", id_of(moment, first_stop_of_numbered(stage, x))},
                              {0}};
    return find_figure(figures, name, value);
}

static bool of_depot(const DsMoment *moment, const char *name, int depot, double *value) {
    const DsInstance *instance = ds_moment_instance(moment);
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, ds_moment_routes(moment));
    double all_distances = 0;
    for (int c = instance->n_depots; c < instance->n_nodes; c++)
        all_distances += ds_distance(instance, depot, c);
    const Figure figures[] = {{"capacity", instance->nodes[depot].capacity},
                              {"opening-cost", instance->nodes[depot].opening_cost},
                              {"load", evaluation->depots[depot].load},
                              {"stops", evaluation->depots[depot].customers},
                              {"is-open", evaluation->depots[depot].open},
                              {"all-distances", all_distances},
                              {0}};
    return find_figure(figures, name, value);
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
    const Figure figures[] = {{"load", ds_route_load(instance, routes, route)},
                              {"load-so-far", load_so_far},
                              {"stops", routes->routes[route].count},
                              {"driven", ds_route_distance(instance, routes, route)},
                              {"depot", id_of(moment, routes->routes[route].depot)},
                              {"first", id_of(moment, stops[0])},
                              {"last", id_of(moment, stops[routes->routes[route].count - 1])},
                              {"previous", id_of(moment, ds_route_leg(routes, route, at).from)},
                              {"next", id_of(moment, ds_route_leg(routes, route, at + 1).to)},
                              {0}};
    return find_figure(figures, name, value);
}

static bool of_place(const DsMoment *moment, const char *name, double id, double *value) {
    const DsInstance *instance = ds_moment_instance(moment);
    int node = node_with_id(instance, id);
    if (node < 0)
        return false;
    if (ds_is_depot(instance, node))
        return of_depot(moment, name, node, value);
    const Figure figures[] = {{"demand", instance->nodes[node].demand}, {0}};
    return find_figure(figures, name, value) || of_stop(moment, name, node, value);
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
    int one = node_with_id(instance, term->arguments[0]);
    int other = node_with_id(instance, term->arguments[1]);
    bool are_places = one >= 0 && other >= 0;
    const Figure figures[] = {{"min", fmin(term->arguments[0], term->arguments[1])},
                              {"max", fmax(term->arguments[0], term->arguments[1])},
                              {"distance", are_places ? ds_distance(instance, one, other) : NAN},
                              {"apart", are_places ? centroids_apart(moment, one, other) : NAN},
                              {0}};
    return find_figure(figures, term->name, value);
}

static bool call_function(const DsMoment *moment, const DsTerm *term, double *value, GError **error) {
    double first = term->arguments[0];
    if (term->count == 2)
        return of_two(moment, term, value) ||
               ds_fail(error, 0, _("there is no function “%.40s” of two arguments"), term->name);
    return of_number(moment, term->name, first, value) || of_place(moment, term->name, first, value) ||
           ds_fail(error, 0, _("there is no function “%.40s” that applies to %s here"), term->name,
                   ds_brief(first).text);
}

#define DRAWN_UNIT 1000 /* the caption gives three decimals */

static bool find_in_view(const DsMoment *moment, const char *name, double *value) {
    const DsInstance *instance = ds_moment_instance(moment);
    const DsStage *stage = ds_moment_stage(moment);
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, ds_moment_routes(moment));
    double penalty = stage->after ? stage->penalty_after : stage->penalty;
    const Figure figures[] = {
        {"customers", instance->n_customers},
        {"depots", instance->n_depots},
        {"vehicle-capacity", instance->vehicle_capacity},
        {"vehicle-cost", instance->route_cost},
        {"total-demand", ds_instance_total_demand(instance)},
        {"cost", evaluation->cost + penalty},
        {"opening", evaluation->opening},
        {"vehicles", evaluation->vehicles},
        {"driving", evaluation->distance},
        {"penalty-paid", penalty},
        {"routes", evaluation->routes},
        {"open-depots", evaluation->open_depots},
        {"feasible", evaluation->feasible},
        {"length", stage->vector ? (double)stage->vector->len : NAN},
        {"before", ds_stage_cost(stage)},
        {"delta", evaluation->cost + penalty - ds_stage_cost(stage)},
        {"accepted", stage->kind == DS_STAGE_VERDICT ? stage->after && !stage->rejected : NAN},
        {"drawn", stage->kind == DS_STAGE_VERDICT ? round(stage->verdict.drawn * DRAWN_UNIT) / DRAWN_UNIT : NAN},
        {"new-legs", stage->added ? stage->added->len : 0},
        {"ringed", stage->nodes->len},
        {"temperature", stage->temperature},
        {0}};
    return find_figure(figures, name, value);
}

/* The share of worse moves that were accepted in the first level, or in the latest one. */
static double worse_accepted(const DsCurve *curve, bool first) {
    for (int i = 0; i < curve->count; i++) {
        const DsMark *mark = &curve->marks[first ? i : curve->count - 1 - i];
        if (!isnan(mark->worse_accepted))
            return mark->worse_accepted;
    }
    return NAN;
}

static int count_levels(const DsCurve *curve) {
    int levels = 0;
    for (int i = 0; i < curve->count; i++)
        levels += (curve->marks[i].events & DS_EVENT_LEVEL) != 0;
    return levels;
}

static bool find_in_run(const DsMoment *moment, const char *name, double *value) {
    const DsSnapshot *snapshot = moment->snapshot;
    const DsCurve *curve = &snapshot->record.curve;
    const Figure figures[] = {{"best", snapshot->status.now.best},
                              {"moves", (double)snapshot->status.now.moves},
                              {"levels", count_levels(curve)},
                              {"stale-levels", snapshot->view.stale_levels},
                              {"worse-at-first", worse_accepted(curve, true)},
                              {"worse-at-last", worse_accepted(curve, false)},
                              {"seed", (double)snapshot->settings.seed},
                              {"answer", moment->answer},
                              {0}};
    return find_figure(figures, name, value);
}

/* A setting's key, or an operator's with a count, such as "swap.tried". */
static bool find_in_settings(const DsMoment *moment, const char *name, double *value) {
    const DsSnapshot *snapshot = moment->snapshot;
    g_autofree char *key = g_strndup(name, strcspn(name, "."));
    int setting = ds_settings_find(&snapshot->settings, key);
    if (setting < 0 || g_ascii_isupper(*name))
        return false;
    const DsTally *tally = &snapshot->view.tallies[setting];
    const Figure figures[] = {{"", snapshot->settings.values[setting]}, {".tried", (double)tally->tried},
                              {".taken", (double)tally->accepted},      {".better", (double)tally->improving},
                              {".bests", (double)tally->bests},         {0}};
    return find_figure(figures, name + strlen(key), value);
}

static bool find_place(const DsMoment *moment, const char *name, double *value) {
    const DsInstance *instance = ds_moment_instance(moment);
    for (int node = 0; node < instance->n_nodes; node++)
        if (g_str_equal(name, ds_node_name(instance, node).text)) {
            *value = instance->nodes[node].id;
            return true;
        }
    return false;
}

static bool find_built_in(const DsMoment *moment, const char *name, double *value) {
    return find_in_view(moment, name, value) || find_in_run(moment, name, value) ||
           find_in_settings(moment, name, value) || find_place(moment, name, value);
}

bool ds_figure_is_built_in(const DsMoment *moment, const char *name) {
    double value = NAN;
    return find_built_in(moment, name, &value);
}

static bool look_up(gconstpointer scope, const DsTerm *term, double *value, GError **error) {
    const DsMoment *moment = scope;
    if (term->count > 0)
        return call_function(moment, term, value, error);
    const double *kept = g_hash_table_lookup(moment->kept, term->name);
    if (kept)
        *value = *kept;
    if (kept || find_built_in(moment, term->name, value))
        return true;
    if (strchr(term->name, '-'))
        return ds_fail(error, 0, _("there is no figure “%.40s”. If that is a minus, put spaces around it"), term->name);
    return ds_fail(error, 0, _("“%.40s” is not a figure, a setting, a place, or a name from “let”"), term->name);
}

bool ds_figure_of(const DsMoment *moment, const char *formula, int line, double *value, GString *working,
                  GError **error) {
    return ds_formula_value(formula, line, look_up, moment, value, working, error) &&
           (isfinite(*value) || ds_fail(error, line, _("“%.60s” has no value here"), formula));
}

int ds_place_of(const DsMoment *moment, const char *formula, int line, GError **error) {
    double id = NAN;
    if (!ds_figure_of(moment, formula, line, &id, NULL, error))
        return -1;
    int node = node_with_id(ds_moment_instance(moment), id);
    if (node < 0)
        ds_fail(error, line, _("“%.60s” is not a place on the map"), formula);
    return node;
}

int ds_route_of(const DsMoment *moment, const char *formula, int line, GError **error) {
    int node = ds_place_of(moment, formula, line, error);
    int route = node < 0 ? -1 : ds_solution_route_of(ds_moment_routes(moment), node);
    if (node >= 0 && route < 0)
        ds_fail(error, line, _("“%.60s” is not a customer on a route"), formula);
    return route;
}
