#include "model/summary.h"

#include "model/best-known.h"
#include "model/distance.h"
#include "model/evaluation.h"
#include "model/ranking.h"
#include "model/wording.h"

double ds_depot_reach(const DsInstance *instance, int depot) {
    const DsNode *node = &instance->nodes[depot];
    if (node->force == DS_FORCE_SHUT)
        return 0;
    if (node->max_vehicles == DS_NO_VEHICLE_LIMIT)
        return node->capacity;
    return MIN(node->capacity, node->max_vehicles * instance->vehicle_capacity);
}

DsSummary ds_summarise(const DsInstance *instance) {
    DsSummary summary = {.demand = ds_instance_total_demand(instance)};
    g_autofree DsRanked *largest = g_new(DsRanked, instance->n_depots + 1);
    for (int d = 0; d < instance->n_depots; d++)
        largest[d] =
            (DsRanked){instance->nodes[d].force == DS_FORCE_OPEN ? -INFINITY : -ds_depot_reach(instance, d), d};
    ds_rank(largest, instance->n_depots);
    for (int i = 0; i < instance->n_depots; i++) {
        int d = largest[i].item;
        summary.fewest_depots +=
            i == 0 || instance->nodes[d].force == DS_FORCE_OPEN || summary.demand > ds_load_limit(summary.capacity);
        summary.capacity += ds_depot_reach(instance, d);
    }
    int bulky = 0; /* no two of these share a vehicle */
    for (int c = instance->n_depots; c < instance->n_nodes; c++)
        bulky += 2 * instance->nodes[c].demand > ds_load_limit(instance->vehicle_capacity);
    double by_load = ceil(summary.demand / ds_load_limit(instance->vehicle_capacity));
    summary.fewest_vehicles = (int)MIN(MAX(MAX(by_load, bulky), 1), instance->n_customers);
    return summary;
}

static char *find_oversized_customer(const DsInstance *instance, double largest_depot, int *culprit) {
    for (int c = instance->n_depots; c < instance->n_nodes; c++) {
        double demand = instance->nodes[c].demand;
        bool fits_vehicle = demand <= ds_load_limit(instance->vehicle_capacity);
        if (fits_vehicle && demand <= ds_load_limit(largest_depot))
            continue;
        *culprit = c;
        g_autofree char *label = ds_instance_label(instance, c);
        if (fits_vehicle)
            return g_strdup_printf(_("%s needs %s, but the largest depot ships %s"), label,
                                   ds_load_text(instance, demand).text, ds_load_text(instance, largest_depot).text);
        return g_strdup_printf(_("%s needs %s, but a vehicle holds %s"), label, ds_load_text(instance, demand).text,
                               ds_load_text(instance, instance->vehicle_capacity).text);
    }
    return NULL;
}

char *ds_find_obstacle(const DsInstance *instance, int *culprit) {
    int unwanted = 0;
    culprit = culprit ? culprit : &unwanted;
    *culprit = -1;
    double largest = 0, fleet = 0;
    for (int d = 0; d < instance->n_depots; d++) {
        largest = MAX(largest, ds_depot_reach(instance, d));
        fleet += instance->nodes[d].force == DS_FORCE_SHUT ? 0 : instance->nodes[d].max_vehicles;
    }
    if (instance->n_customers == 0)
        return g_strdup(_("there are no customers"));
    if (fleet == 0)
        return g_strdup(_("there is no depot that may send a vehicle"));
    char *oversized = find_oversized_customer(instance, largest, culprit);
    if (oversized)
        return oversized;
    DsSummary summary = ds_summarise(instance);
    if (summary.demand > ds_load_limit(summary.capacity))
        return g_strdup_printf(_("the total demand is %s, but the depots can ship only %s"),
                               ds_load_text(instance, summary.demand).text,
                               ds_load_text(instance, summary.capacity).text);
    if (summary.fewest_vehicles > fleet)
        return g_strdup_printf(_("at least %d vehicles are needed, but the depots have %s"), summary.fewest_vehicles,
                               ds_brief(fleet).text);
    return ds_find_unreachable_customer(instance, culprit);
}

bool ds_check_servable(const DsInstance *instance, GError **error) {
    int culprit = -1;
    g_autofree char *obstacle = ds_find_obstacle(instance, &culprit);
    if (!obstacle)
        return true;
    DsErrorCode code = DS_ERROR_INVALID;
    if (instance->n_depots == 0 && instance->n_customers > 0)
        code = DS_ERROR_NO_DEPOTS;
    else if (culprit >= 0 && instance->nodes[culprit].demand > ds_load_limit(instance->vehicle_capacity))
        code = DS_ERROR_OVERSIZED_DEMAND;
    return ds_fail_as(error, code, 0, "%s", obstacle);
}

/* Here and below, `worded` is the instance if figures are to have its units, and otherwise NULL. */
static void describe_times(const DsInstance *instance, const DsInstance *worded, GString *text) {
    double shortest = INFINITY;
    double longest = 0;
    double service = 0;
    for (int d = 0; d < instance->n_depots; d++) {
        shortest = MIN(shortest, instance->nodes[d].max_duration);
        longest = MAX(longest, instance->nodes[d].max_duration);
    }
    for (int c = instance->n_depots; c < instance->n_nodes; c++)
        service += instance->nodes[c].service_time;
    g_string_append_printf(text, _("\nRoute duration limit: %s"),
                           isinf(shortest) ? _("no limit") : ds_time_text(worded, shortest).text);
    if (longest > shortest)
        g_string_append_printf(text, _(" to %s, by depot"),
                               isinf(longest) ? _("no limit") : ds_time_text(worded, longest).text);
    g_string_append_printf(text, _("\nTotal service time: %s"), ds_time_text(worded, service).text);
    if (ds_has_distances(instance))
        g_string_append_printf(text, "\n%s: %s", _("Speed"), ds_field_text(instance, -1, DS_FIELD_SPEED).text);
}

static void describe_driving(const DsInstance *instance, const DsInstance *worded, GString *text) {
    if (ds_has_distances(instance))
        g_string_append_printf(text, "\n%s: %s", _("Distance"), ds_rule_description(instance->rule));
    else
        g_string_append_printf(text, _("\nDriving: a matrix of travel times in %s"), ds_leg_symbol(instance));
    if (instance->cost_per_distance == 1)
        return;
    g_autofree char *label = worded || !ds_has_distances(instance)
                                 ? ds_field_label(instance, DS_FIELD_COST_PER_DISTANCE)
                                 : g_strdup(_("Cost per distance"));
    g_string_append_printf(text, "\n%s: %s", label, ds_brief(instance->cost_per_distance).text);
}

static char *describe(const DsInstance *instance, const DsInstance *worded) {
    DsSummary summary = ds_summarise(instance);
    GString *text = g_string_new(NULL);
    g_string_append_printf(
        text,
        _("Customers: %d\nCandidate depots: %d\nTotal demand: %s\nDepot capacity: %s\nVehicle capacity: %s\n"
          "%s: at least %d\nDepots needed: at least %d"),
        instance->n_customers, instance->n_depots, ds_per_period(worded, ds_load_text(worded, summary.demand)).text,
        isinf(summary.capacity) ? _("no limit") : ds_per_period(worded, ds_load_text(worded, summary.capacity)).text,
        ds_load_text(worded, instance->vehicle_capacity).text, worded ? _("Trips needed") : "Vehicles needed",
        summary.fewest_vehicles, summary.fewest_depots);
    describe_driving(instance, worded, text);
    if (instance->roads)
        g_string_append(text, _("\nRoads: distances are shortest paths along them"));
    if (ds_has_blocked_legs(instance))
        g_string_append(text, _("\nLegs: some cannot be driven"));
    if (instance->laid_out)
        g_string_append(text, _("\nPositions: laid out from the distances, so the map is only a sketch"));
    if (ds_has_times(instance))
        describe_times(instance, worded, text);
    DsBestKnown known;
    if (ds_best_known_find(instance, &known))
        g_string_append_printf(text, _("\nBest known cost: %s (%s)"), ds_brief(known.cost).text, known.name);
    if (instance->note)
        g_string_append_printf(text, "\n%s", instance->note);
    return g_string_free(text, FALSE);
}

char *ds_describe(const DsInstance *instance) {
    return describe(instance, NULL);
}

char *ds_describe_for_people(const DsInstance *instance) {
    return describe(instance, instance);
}

static bool may_send(const DsNode *depot) {
    return depot->force != DS_FORCE_SHUT && depot->max_vehicles > 0;
}

/* The least by which a route for this customer alone overruns its depot's limit: at most 0 if one is possible. */
static double least_overrun_alone(const DsInstance *instance, int customer, int *best_depot) {
    double least = INFINITY;
    for (int d = 0; d < instance->n_depots && least > 0; d++) {
        double time = ds_travel_time(instance, d, customer) + instance->nodes[customer].service_time +
                      ds_travel_time(instance, customer, d);
        double overrun = time - ds_duration_limit(instance->nodes[d].max_duration);
        if (may_send(&instance->nodes[d]) && isfinite(time) && overrun < least) {
            least = overrun;
            *best_depot = d;
        }
    }
    return least;
}

/* The least time between any depot and each customer, by way of other customers: Dijkstra's search on the matrix. */
static double *quickest_ways(const DsInstance *instance, bool outward) {
    double *time = g_new(double, instance->n_nodes);
    g_autofree bool *settled = g_new0(bool, instance->n_nodes);
    for (int i = 0; i < instance->n_nodes; i++)
        time[i] = ds_is_depot(instance, i) && may_send(&instance->nodes[i]) ? 0 : INFINITY;
    while (true) {
        int via = -1;
        for (int i = 0; i < instance->n_nodes; i++)
            if (!settled[i] && isfinite(time[i]) && (via < 0 || time[i] < time[via]))
                via = i;
        if (via < 0)
            return time;
        settled[via] = true;
        for (int c = instance->n_depots; c < instance->n_nodes; c++) {
            double leg = outward ? ds_travel_time(instance, via, c) : ds_travel_time(instance, c, via);
            time[c] = MIN(time[c], time[via] + instance->nodes[via].service_time + leg);
        }
    }
}

static char *say_too_far(const DsInstance *instance, int customer, double time, double limit) {
    g_autofree char *label = ds_instance_label(instance, customer);
    if (isinf(time))
        return g_strdup_printf(_("no legs that can be driven lead from a depot to %s and back"), label);
    const char *format = ds_instance_unit(instance, DS_TIME)
                             ? _("a round trip to %s takes %s, but a shift is %s")
                             : _("serving %s takes at least %s, but a route may last %s");
    return g_strdup_printf(format, label, ds_overrun_text(instance, time, limit).text,
                           ds_time_text(instance, limit).text);
}

/* A matrix need not obey the triangle inequality, so a detour may succeed where the direct legs fail. */
static char *find_beyond_detours(const DsInstance *instance, int *culprit) {
    g_autofree double *there = quickest_ways(instance, true);
    g_autofree double *back = quickest_ways(instance, false);
    double limit = 0;
    for (int d = 0; d < instance->n_depots; d++)
        if (may_send(&instance->nodes[d]))
            limit = MAX(limit, instance->nodes[d].max_duration);
    for (int c = instance->n_depots; c < instance->n_nodes; c++) {
        double time = there[c] + instance->nodes[c].service_time + back[c];
        if (isinf(time) || time > ds_duration_limit(limit)) {
            *culprit = c;
            return say_too_far(instance, c, time, limit);
        }
    }
    return NULL;
}

char *ds_find_unreachable_customer(const DsInstance *instance, int *culprit) {
    if (!instance->matrix && !ds_has_duration_limit(instance))
        return NULL;
    for (int c = instance->n_depots; c < instance->n_nodes; c++) {
        int depot = 0;
        double overrun = least_overrun_alone(instance, c, &depot);
        if (overrun <= 0)
            continue;
        if (instance->matrix)
            return find_beyond_detours(instance, culprit);
        *culprit = c;
        double limit = instance->nodes[depot].max_duration;
        return say_too_far(instance, c, ds_duration_limit(limit) + overrun, limit);
    }
    return NULL;
}

bool ds_is_short_of_time(const DsInstance *instance) {
    int culprit = -1;
    g_autofree char *reason = ds_has_duration_limit(instance) ? ds_find_unreachable_customer(instance, &culprit) : NULL;
    return reason != NULL;
}
