#include "model/reach.h"

#include "model/distance.h"
#include "model/duration.h"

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
    return g_strdup_printf(_("serving %s takes at least %s, but a route may last %s"), label, ds_brief(time).text,
                           ds_brief(limit).text);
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
