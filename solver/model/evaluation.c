#include "model/evaluation.h"

#include "model/distance.h"
#include "model/wording.h"

static void clear_violation(gpointer violation) {
    g_free(((DsViolation *)violation)->message);
}

void ds_evaluation_add_violation(DsEvaluation *evaluation, int node, int route, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    DsViolation violation = {g_strdup_vprintf(format, arguments), node, route};
    va_end(arguments);
    g_array_append_val(evaluation->violations, violation);
    evaluation->feasible = false;
}

static void check_legs(DsEvaluation *evaluation, const DsInstance *instance, const DsSolution *solution, int r) {
    for (int leg = 0; instance->matrix && leg <= solution->routes[r].count; leg++) {
        DsEdge edge = ds_route_leg(solution, r, leg);
        if (ds_can_drive(instance, edge.from, edge.to))
            continue;
        g_autofree char *from = ds_instance_label(instance, edge.from);
        g_autofree char *to = ds_instance_label(instance, edge.to);
        ds_evaluation_add_violation(evaluation, -1, r, _("Route %d goes from %s to %s, which cannot be driven"), r + 1,
                                    from, to);
        evaluation->blocked_legs++;
    }
}

static void check_duration(DsEvaluation *evaluation, const DsInstance *instance, const DsSolution *solution, int r) {
    double limit = instance->nodes[solution->routes[r].depot].max_duration;
    double duration = isfinite(limit) ? ds_route_duration(instance, solution, r) : 0;
    if (duration > ds_duration_limit(limit))
        ds_evaluation_add_violation(evaluation, -1, r, _("Route %d lasts %s, but the limit is %s"), r + 1,
                                    ds_overrun_text(instance, duration, limit).text,
                                    ds_time_text(instance, limit).text);
}

static void check_route(DsEvaluation *evaluation, const DsInstance *instance, const DsSolution *solution, int r) {
    const DsRoute *route = &solution->routes[r];
    if (route->count == 0) {
        ds_evaluation_add_violation(evaluation, route->depot, -1, _("Route %d is empty"), r + 1);
        return;
    }
    double load = ds_route_load(instance, solution, r);
    if (load > ds_load_limit(instance->vehicle_capacity))
        ds_evaluation_add_violation(evaluation, -1, r, _("Route %d carries %s, but a vehicle holds %s"), r + 1,
                                    ds_load_text(instance, load).text,
                                    ds_load_text(instance, instance->vehicle_capacity).text);
    check_legs(evaluation, instance, solution, r);
    check_duration(evaluation, instance, solution, r);
    DsDepotUse *use = &evaluation->depots[route->depot];
    use->load += load;
    use->routes++;
    use->customers += route->count;
    evaluation->routes++;
    evaluation->vehicles += instance->nodes[route->depot].route_cost;
    evaluation->distance += ds_route_distance(instance, solution, r);
}

static void check_depot(DsEvaluation *evaluation, const DsInstance *instance, int d) {
    const DsNode *depot = &instance->nodes[d];
    DsDepotUse *use = &evaluation->depots[d];
    use->open = use->routes > 0 || depot->force == DS_FORCE_OPEN;
    if (!use->open)
        return;
    evaluation->open_depots++;
    evaluation->opening += depot->opening_cost;
    guint before = evaluation->violations->len;
    g_autofree char *label = ds_instance_label(instance, d);
    if (use->load > ds_load_limit(depot->capacity))
        ds_evaluation_add_violation(evaluation, d, -1, _("%s ships %s, but its capacity is %s"), label,
                                    ds_load_text(instance, use->load).text,
                                    ds_load_text(instance, depot->capacity).text);
    if (use->routes > depot->max_vehicles)
        ds_evaluation_add_violation(evaluation, d, -1, _("%s sends %d vehicles, but has %d"), label, use->routes,
                                    depot->max_vehicles);
    if (depot->force == DS_FORCE_SHUT)
        ds_evaluation_add_violation(evaluation, d, -1, _("%s has routes, but is forced shut"), label);
    use->overloaded = evaluation->violations->len > before;
}

static int *count_visits(const DsInstance *instance, const DsSolution *solution) {
    int *visits = g_new0(int, instance->n_nodes + 1);
    for (int i = 0; i < solution->n_stops; i++)
        visits[solution->stops[i]]++;
    return visits;
}

DsEvaluation *ds_evaluate(const DsInstance *instance, const DsSolution *solution) {
    DsEvaluation *evaluation = g_new0(DsEvaluation, 1);
    evaluation->feasible = true;
    evaluation->depots = g_new0(DsDepotUse, instance->n_depots + 1);
    evaluation->violations = g_array_new(FALSE, FALSE, sizeof(DsViolation));
    g_array_set_clear_func(evaluation->violations, clear_violation);
    for (int r = 0; r < solution->n_routes; r++)
        check_route(evaluation, instance, solution, r);
    for (int d = 0; d < instance->n_depots; d++)
        check_depot(evaluation, instance, d);
    g_autofree int *visits = count_visits(instance, solution);
    const char *unrouted = NULL; /* translated once, since every customer may need it */
    for (int c = instance->n_depots; c < instance->n_nodes; c++) {
        if (visits[c] == 1)
            continue;
        g_autofree char *label = ds_instance_label(instance, c);
        unrouted = unrouted ? unrouted : _("%s is on no route");
        if (visits[c] == 0)
            ds_evaluation_add_violation(evaluation, c, -1, unrouted, label);
        else
            ds_evaluation_add_violation(evaluation, c, -1, _("%s is visited %d times"), label, visits[c]);
    }
    evaluation->cost = evaluation->opening + evaluation->vehicles + evaluation->distance;
    return evaluation;
}

void ds_evaluation_free(DsEvaluation *evaluation) {
    g_array_unref(evaluation->violations);
    g_free(evaluation->depots);
    g_free(evaluation);
}

double ds_solution_cost(const DsInstance *instance, const DsSolution *solution) {
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, solution);
    return evaluation->cost;
}

bool ds_solution_is_complete(const DsInstance *instance, const DsSolution *solution) {
    g_autofree int *visits = count_visits(instance, solution);
    for (int c = instance->n_depots; c < instance->n_nodes; c++)
        if (visits[c] != 1)
            return false;
    return true;
}

bool ds_has_duration_limit(const DsInstance *instance) {
    for (int d = 0; d < instance->n_depots; d++)
        if (isfinite(instance->nodes[d].max_duration))
            return true;
    return false;
}

double ds_travel_time(const DsInstance *instance, int from, int to) {
    if (instance->travel_times)
        return instance->travel_times[(size_t)from * instance->n_nodes + to];
    return ds_leg_length(instance, from, to) / instance->speed;
}

double ds_route_duration(const DsInstance *instance, const DsSolution *solution, int route) {
    double duration = 0;
    int count = solution->routes[route].count;
    for (int leg = 0; count > 0 && leg <= count; leg++) {
        DsEdge edge = ds_route_leg(solution, route, leg);
        if (ds_can_drive(instance, edge.from, edge.to))
            duration += ds_travel_time(instance, edge.from, edge.to);
        duration += instance->nodes[edge.to].service_time;
    }
    return duration;
}
