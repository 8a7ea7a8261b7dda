#include "model/summary.h"

#include "model/best-known.h"
#include "model/distance.h"
#include "model/duration.h"
#include "model/measures.h"
#include "model/ranking.h"
#include "model/reach.h"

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
            return g_strdup_printf(_("%s needs %s, but the largest depot ships %s"), label, ds_brief(demand).text,
                                   ds_brief(largest_depot).text);
        return g_strdup_printf(_("%s needs %s, but a vehicle holds %s"), label, ds_brief(demand).text,
                               ds_brief(instance->vehicle_capacity).text);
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
                               ds_brief(summary.demand).text, ds_brief(summary.capacity).text);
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

static void describe_times(const DsInstance *instance, GString *text) {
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
                           isinf(shortest) ? _("no limit") : ds_brief(shortest).text);
    if (longest > shortest)
        g_string_append_printf(text, _(" to %s, by depot"), isinf(longest) ? _("no limit") : ds_brief(longest).text);
    g_string_append_printf(text, _("\nTotal service time: %s"), ds_brief(service).text);
    if (ds_has_speed(instance))
        g_string_append_printf(text, "\n%s: %s", _("Speed"), ds_speed_text(instance).text);
}

char *ds_describe(const DsInstance *instance) {
    DsSummary summary = ds_summarise(instance);
    GString *text = g_string_new(NULL);
    g_string_append_printf(
        text,
        _("Customers: %d\nCandidate depots: %d\nTotal demand: %s\nDepot capacity: %s\nVehicle capacity: %s\n"
          "Vehicles needed: at least %d\nDepots needed: at least %d\nDistance: %s"),
        instance->n_customers, instance->n_depots, ds_brief(summary.demand).text,
        isinf(summary.capacity) ? _("no limit") : ds_brief(summary.capacity).text,
        ds_brief(instance->vehicle_capacity).text, summary.fewest_vehicles, summary.fewest_depots,
        ds_rule_description(instance->rule));
    if (!ds_has_speed(instance))
        g_string_append_printf(text, _(", of travel times in %s"), instance->units.length);
    if (instance->cost_per_distance != 1)
        g_string_append_printf(text, "\n%s: %s", _("Cost per distance"), ds_brief(instance->cost_per_distance).text);
    if (instance->roads)
        g_string_append(text, _("\nRoads: distances are shortest paths along them"));
    if (ds_has_blocked_legs(instance))
        g_string_append(text, _("\nLegs: some cannot be driven"));
    if (instance->laid_out)
        g_string_append(text, _("\nPositions: laid out from the distances, so the map is only a sketch"));
    if (ds_has_times(instance))
        describe_times(instance, text);
    DsBestKnown known;
    if (ds_best_known_find(instance, &known))
        g_string_append_printf(text, _("\nBest known cost: %s (%s)"), ds_brief(known.cost).text, known.name);
    if (instance->note)
        g_string_append_printf(text, "\n%s", instance->note);
    return g_string_free(text, FALSE);
}
