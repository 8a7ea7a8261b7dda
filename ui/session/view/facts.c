#include "session/view/facts.h"

#include "engines/names.h"
#include "io/export/routes.h"
#include "model/distance.h"
#include "model/evaluation.h"
#include "model/fields.h"
#include "model/wording.h"
#include "session/state.h"
#include "session/view/viewing.h"

enum { MOST_STOPS_LISTED = 30, MOST_VIOLATIONS_LISTED = 30 };

static void add_position(GString *text, const DsInstance *instance, DsPoint at) {
    if (ds_is_geographic(instance))
        g_string_append_printf(text, _("\nLatitude %s, longitude %s"), ds_fixed(at.y, 4).text, ds_fixed(at.x, 4).text);
    else
        g_string_append_printf(text, "\nx %s, y %s", ds_brief(at.x).text, ds_brief(at.y).text);
}

static void describe_depot(GString *text, const DsSession *session, int d) {
    const DsNode *depot = &session->instance->nodes[d];
    const DsDepotUse *use = &session->evaluation->depots[d];
    g_string_append_printf(text, "\n%s",
                           use->overloaded                 ? _("Overloaded")
                           : depot->force == DS_FORCE_OPEN ? _("Forced open")
                           : depot->force == DS_FORCE_SHUT ? _("Forced shut")
                           : use->open                     ? _("In use")
                                                           : _("Closed"));
    g_string_append_printf(text, _("\nLoad %s of %s\nRoutes: %d, customers: %d\nOpening cost %s, vehicle cost %s"),
                           ds_load_text(session->instance, use->load).text,
                           ds_load_text(session->instance, depot->capacity).text, use->routes, use->customers,
                           ds_field_text(session->instance, d, DS_FIELD_OPENING_COST).text,
                           ds_cost_text(session->instance, depot->route_cost).text);
    if (depot->max_vehicles != DS_NO_VEHICLE_LIMIT)
        g_string_append_printf(text, _("\nVehicle limit: %d"), depot->max_vehicles);
    if (isfinite(depot->max_duration))
        g_string_append_printf(text, _("\nTime limit of a route: %s"),
                               ds_time_text(session->instance, depot->max_duration).text);
}

static void describe_customer(GString *text, const DsSession *session, int c) {
    const DsSolution *solution = session->shown;
    int route = ds_solution_route_of(solution, c), stop = 0;
    g_string_append_printf(text, _("\nDemand %s"),
                           ds_load_text(session->instance, session->instance->nodes[c].demand).text);
    if (session->instance->nodes[c].service_time > 0)
        g_string_append_printf(text, _(", service time %s"),
                               ds_time_text(session->instance, session->instance->nodes[c].service_time).text);
    if (session->symbology->sharing[c] > 1)
        g_string_append_printf(text, _("\nCustomers at this address: %d"), session->symbology->sharing[c]);
    if (route < 0)
        return;
    while (ds_route_stops(solution, route)[stop] != c)
        stop++;
    g_string_append_printf(text, _("\nStop %d of %d on route %d, from %s"), stop + 1, solution->routes[route].count,
                           route + 1, ds_node_name(session->instance, solution->routes[route].depot).text);
}

/* What the stage on the map calls the route, if anything. */
static void add_role(GString *text, const DsSession *session, int route) {
    const DsStage *stage = ds_session_stage(session);
    for (guint i = 0; stage && i < stage->routes->len; i++) {
        const DsRouteTag *tag = &g_array_index(stage->routes, DsRouteTag, i);
        if (ds_tagged_route(stage, tag, session->shown) == route)
            g_string_append_printf(text, "%s · ", ds_route_name(tag->number).text);
    }
}

static void describe_route(GString *text, const DsSession *session, int route, bool centroid) {
    const DsInstance *instance = session->instance;
    const DsSolution *solution = session->shown;
    const DsNode *depot = &instance->nodes[solution->routes[route].depot];
    add_role(text, session, route);
    g_string_append_printf(text, centroid ? _("Centroid of route %d, from %s") : _("Route %d, from %s"), route + 1,
                           ds_node_name(instance, solution->routes[route].depot).text);
    if (centroid)
        add_position(text, instance, ds_route_centroid(instance, solution, route));
    DsRouteTotals totals = ds_route_totals(instance, solution, route);
    g_string_append_printf(text,
                           ds_has_distances(instance) ? _("\nLoad %s of %s\nDistance %s, cost %s with the vehicle")
                                                      : _("\nLoad %s of %s\nDriving %s, cost %s with the vehicle"),
                           ds_load_text(instance, totals.load).text,
                           ds_load_text(instance, instance->vehicle_capacity).text,
                           ds_driving_text(instance, totals.distance).text, ds_cost_text(instance, totals.cost).text);
    if (ds_has_times(instance))
        g_string_append_printf(text, _("\nDuration %s of %s"), ds_time_text(instance, totals.duration).text,
                               ds_time_text(instance, depot->max_duration).text);
    g_string_append(text, _("\nStops:"));
    for (int i = 0; i < MIN(solution->routes[route].count, MOST_STOPS_LISTED); i++)
        g_string_append_printf(text, "%s %s", i > 0 ? "," : "",
                               ds_node_name(instance, ds_route_stops(solution, route)[i]).text);
    if (solution->routes[route].count > MOST_STOPS_LISTED)
        g_string_append(text, " …");
}

char *ds_facts_of(const DsSession *session, DsPick pick) {
    int route = ds_pick_is_route(pick) ? ds_solution_route_of(session->shown, pick.node) : -1;
    if (route < 0 && pick.kind != DS_PICK_NODE)
        return NULL;
    GString *text = g_string_new(NULL);
    if (route >= 0) {
        describe_route(text, session, route, pick.kind == DS_PICK_CENTROID);
        return g_string_free(text, FALSE);
    }
    const DsNode *node = &session->instance->nodes[pick.node];
    bool depot = ds_is_depot(session->instance, pick.node);
    g_string_append_printf(text, depot ? _("Depot D%d") : _("Customer %d"), node->id);
    g_autofree char *name = node->name ? ds_shorten(node->name, DS_LONGEST_SHOWN_NAME) : NULL;
    if (name)
        g_string_append_printf(text, ": %s", name);
    if (depot)
        describe_depot(text, session, pick.node);
    else
        describe_customer(text, session, pick.node);
    if (!session->instance->laid_out)
        add_position(text, session->instance, (DsPoint){node->x, node->y});
    return g_string_free(text, FALSE);
}

char *ds_facts_of_selection(const DsSession *session) {
    if (!session->selection)
        return ds_facts_of(session, session->selected);
    const DsInstance *instance = session->instance;
    int customers = ds_session_count_selected(session, DS_OF_CUSTOMER);
    int depots = ds_session_count_selected(session, DS_OF_DEPOT);
    double demand = 0;
    for (int c = instance->n_depots; c < instance->n_nodes; c++)
        demand += session->selection[c] ? instance->nodes[c].demand : 0;
    GString *text = g_string_new(NULL);
    g_string_printf(text, _("%d places are selected"), customers + depots);
    if (customers > 0)
        g_string_append_printf(text, _("\nCustomers: %d, with a demand of %s"), customers,
                               ds_load_text(instance, demand).text);
    if (depots > 0)
        g_string_append_printf(text, _("\nDepots: %d"), depots);
    g_string_append(text, _("\nA change below goes to all of them."));
    return g_string_free(text, FALSE);
}

char *ds_facts_of_solution(const DsSession *session) {
    const DsEvaluation *evaluation = ds_session_evaluation(session);
    GString *text = g_string_new(NULL);
    guint faults = (session->shown->n_routes > 0 && !session->lesson_story) || session->show == DS_SHOW_LOADED
                       ? evaluation->violations->len
                       : 0;
    for (guint i = 0; i < MIN(faults, MOST_VIOLATIONS_LISTED); i++)
        g_string_append_printf(text, "%s.\n", g_array_index(evaluation->violations, DsViolation, i).message);
    if (faults > MOST_VIOLATIONS_LISTED)
        g_string_append_printf(text, _("Further faults: %u\n"), faults - MOST_VIOLATIONS_LISTED);
    const DsSolution *other = ds_session_scene(session).compared;
    if (other) {
        g_autoptr(GArray) here = ds_solution_edges_not_in(session->instance, session->shown, other);
        g_autoptr(GArray) there = ds_solution_edges_not_in(session->instance, other, session->shown);
        g_string_append_printf(
            text, _("Edges only in this one: %u. Only in the other: %u. This one costs %s and the other %s.\n"),
            here->len, there->len, ds_cost_text(session->instance, evaluation->cost).text,
            ds_cost_text(session->instance, ds_solution_cost(session->instance, other)).text);
    }
    if (text->len > 0)
        g_string_truncate(text, text->len - 1);
    return g_string_free(text, text->len == 0);
}
