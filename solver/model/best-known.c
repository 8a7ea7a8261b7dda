#include "model/best-known.h"

#include "model/base.h"
#include "model/evaluation.h"

enum { SET, NAME, COST, BASIS, FIRST_FIGURE, N_FIGURES = 11 };

static double vehicle_limit(const DsInstance *instance, const DsNode *depot) {
    return depot->max_vehicles < instance->n_customers ? (double)depot->max_vehicles : INFINITY;
}

/* No public instance has forced or unlike depots, a speed or a price on distance, and the figures would not show them.
 */
static bool take_fingerprint(const DsInstance *instance, double *figures) {
    bool timed = ds_has_duration_limit(instance);
    if (instance->edited || instance->n_depots == 0 || instance->cost_per_distance != 1 ||
        (timed && ds_driving_rate(instance) != 1))
        return false;
    const DsNode *first = &instance->nodes[0];
    double capacity = 0;
    double opening = 0;
    double checksum = 0;
    double service = 0;
    for (int d = 0; d < instance->n_depots; d++) {
        const DsNode *depot = &instance->nodes[d];
        if (depot->force != DS_FORCE_NONE || vehicle_limit(instance, depot) != vehicle_limit(instance, first) ||
            depot->route_cost != first->route_cost || depot->max_duration != first->max_duration)
            return false;
        capacity += depot->capacity;
        opening += depot->opening_cost;
    }
    for (int k = 0; k < instance->n_nodes; k++) {
        checksum += (k + 1) * (instance->nodes[k].x + 2 * instance->nodes[k].y);
        service += timed ? instance->nodes[k].service_time : 0;
    }
    const double taken[N_FIGURES] = {instance->n_customers,
                                     instance->n_depots,
                                     instance->vehicle_capacity,
                                     ds_instance_total_demand(instance),
                                     capacity,
                                     opening,
                                     first->route_cost,
                                     checksum,
                                     vehicle_limit(instance, first),
                                     first->max_duration,
                                     service};
    memcpy(figures, taken, sizeof taken);
    return true;
}

static DsRule rule_of_set(const char *set) {
    if (g_str_equal(set, "cvrp"))
        return DS_RULE_ROUNDED;
    return g_str_equal(set, "prins") || g_str_equal(set, "schneider") ? DS_RULE_HUNDREDTHS_UP : DS_RULE_EXACT;
}

/* A name like X-n101-k25 ends with the fewest vehicles that can carry the demand. The bound by load is a little less.
 */
static bool fits_name(const DsInstance *instance, const char *name) {
    const double slack = 0.9;
    const char *fleet = strstr(name, "-k");
    if (g_strcmp0(instance->name, name) != 0)
        return false;
    if (!fleet)
        return true;
    double stated = g_ascii_strtod(fleet + strlen("-k"), NULL);
    double needed = ceil(ds_instance_total_demand(instance) / instance->vehicle_capacity);
    return needed <= stated && needed >= slack * stated;
}

/* A row that lacks some figures needs the name too. */
static bool row_matches(char **row, const double *figures, const DsInstance *instance) {
    if (g_strv_length(row) != FIRST_FIGURE + N_FIGURES || instance->rule != rule_of_set(row[SET]))
        return false;
    bool partial = false;
    for (int i = 0; i < N_FIGURES; i++) {
        double listed = g_ascii_strtod(row[FIRST_FIGURE + i], NULL);
        if (!*row[FIRST_FIGURE + i])
            partial = true;
        else if (isinf(listed) ? !isinf(figures[i]) : !(fabs(listed - figures[i]) <= 0.006 + 1e-9 * fabs(listed)))
            return false;
    }
    return !partial || fits_name(instance, row[NAME]);
}

bool ds_best_known_find(const DsInstance *instance, DsBestKnown *known) {
    *known = (DsBestKnown){.cost = NAN};
    double figures[N_FIGURES];
    if (!take_fingerprint(instance, figures))
        return false;
    g_autoptr(GBytes) table = ds_bundled("best-known.csv");
    g_auto(GStrv) lines = g_strsplit(g_bytes_get_data(table, NULL), "\n", -1);
    for (char **line = lines + 1; *line; line++) {
        g_auto(GStrv) row = g_strsplit(*line, ",", -1);
        if (!row_matches(row, figures, instance))
            continue;
        g_strlcpy(known->set, row[SET], sizeof known->set);
        g_strlcpy(known->name, row[NAME], sizeof known->name);
        known->cost = g_ascii_strtod(row[COST], NULL);
        return true;
    }
    return false;
}
