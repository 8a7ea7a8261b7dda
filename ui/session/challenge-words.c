#include "session/challenge-words.h"

#include "engine/names.h"

static bool anyone_fits(const DsSketch *sketch) {
    for (int c = sketch->instance->n_depots; c < sketch->instance->n_nodes; c++)
        if (ds_sketch_has_room(sketch, sketch->route, c) && ds_solution_route_of(sketch->routes, c) < 0)
            return true;
    return false;
}

static char *advise(const DsSketch *sketch) {
    bool done = ds_sketch_waiting(sketch) == 0;
    if (sketch->route >= 0 && done)
        return g_strdup(_("Click a customer to bring it next on this route, or the ringed one to take it off. Click "
                          "the background to let go."));
    if (sketch->route >= 0 && !anyone_fits(sketch))
        return g_strdup(_("Nobody else fits in this vehicle. Click a depot to send another."));
    if (sketch->route >= 0)
        return g_strdup(_("Click the next customer, or a depot to end this route. A dashed customer would not fit. "
                          "Click the ringed one to take it off."));
    if (done)
        return g_strdup(_("Everyone is served. Compare now, or click a route to improve it."));
    if (sketch->depot < 0)
        return g_strdup(
            _("Click a depot, one of the squares, to open it. Each circle is a customer, with its demand."));
    return g_strdup_printf(_("Click the first customer of a route from %s. A vehicle holds %s, and costs %s."),
                           ds_node_name(sketch->instance, sketch->depot).text,
                           ds_brief(sketch->instance->vehicle_capacity).text,
                           ds_brief(sketch->instance->nodes[sketch->depot].route_cost).text);
}

char *ds_challenge_advice(const DsChallenge *challenge, bool *is_trouble) {
    const DsSketch *sketch = ds_challenge_sketch(challenge);
    const DsRivals *rivals = ds_challenge_rivals(challenge);
    *is_trouble = true;
    if (ds_challenge_refusal(challenge))
        return g_strconcat("✗ ", ds_challenge_refusal(challenge), NULL);
    if (rivals && rivals->proven && !rivals->best)
        return g_strdup(_("This map has no feasible solution: every way to serve its customers breaks a limit."));
    if (ds_sketch_fault(sketch))
        return g_strconcat("✗ ", ds_sketch_fault(sketch), ".", NULL);
    *is_trouble = false;
    return advise(sketch);
}

char *ds_challenge_bill(const DsReport *report) {
    return g_strdup_printf(_("depots %s + vehicles %s + driving %s"), ds_brief(report->opening).text,
                           ds_brief(report->vehicles).text, ds_brief(report->distance).text);
}

char *ds_challenge_facts(const DsSketch *sketch, int node) {
    const DsNode *place = &sketch->instance->nodes[node];
    const DsDepotUse *use = ds_is_depot(sketch->instance, node) ? &sketch->report->depots[node] : NULL;
    g_autofree char *label = ds_instance_label(sketch->instance, node);
    GString *text = g_string_new(label);
    if (!use) {
        g_string_append_printf(text, _("\nDemand %s"), ds_brief(place->demand).text);
        if (place->service_time > 0)
            g_string_append_printf(text, _(", service time %s"), ds_brief(place->service_time).text);
        return g_string_free(text, FALSE);
    }
    g_string_append_printf(text, _("\nLoad %s of %s\nRoutes: %d, customers: %d\nOpening cost %s, vehicle cost %s"),
                           ds_brief(use->load).text, isinf(place->capacity) ? "∞" : ds_brief(place->capacity).text,
                           use->routes, use->customers, ds_brief(place->opening_cost).text,
                           ds_brief(place->route_cost).text);
    if (place->max_vehicles != DS_NO_VEHICLE_LIMIT)
        g_string_append_printf(text, _("\nVehicle limit: %d"), place->max_vehicles);
    if (isfinite(place->max_duration))
        g_string_append_printf(text, _("\nTime limit of a route: %s"), ds_brief(place->max_duration).text);
    return g_string_free(text, FALSE);
}

char *ds_challenge_progress(const DsChallenge *challenge, const DsSnapshot *snapshot, char **detail) {
    const DsSketch *sketch = ds_challenge_sketch(challenge);
    double yours = sketch->report->cost;
    double best = snapshot ? snapshot->status.now.best : INFINITY;
    bool is_optimal = ds_challenge_is_optimal(challenge, best);
    g_autofree char *start = g_strdup_printf(_("Your routes cost %s."), ds_brief(yours).text);
    *detail = g_strjoin(" ", start, is_optimal ? _("It has the optimum, so it can do no better.") : NULL, NULL);
    if (isinf(best))
        return g_strdup(_("Nothing feasible yet"));
    if (ds_compare_costs(best, yours) < 0)
        return g_strdup_printf(_("Its best is %s, which saves %s"), ds_brief(best).text, ds_brief(yours - best).text);
    return g_strdup_printf(_("Its best is %s"), ds_brief(best).text);
}
