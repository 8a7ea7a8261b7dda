/* Ranks and names the sets of depots that compete. */
#include "engines/race.h"

enum { MOST_DEPOTS_NAMED = 4 };

DsDepotSet ds_open_depots(const DsInstance *instance, const DsSolution *solution) {
    DsDepotSet set = {{0}};
    for (int d = 0; d < instance->n_depots; d++)
        if (instance->nodes[d].force == DS_FORCE_OPEN)
            ds_depot_set_add(&set, d);
    for (int r = 0; r < solution->n_routes; r++)
        if (solution->routes[r].count > 0)
            ds_depot_set_add(&set, solution->routes[r].depot);
    return set;
}

GArray *ds_race_new(void) {
    return g_array_new(FALSE, FALSE, sizeof(DsRacer));
}

void ds_race_offer(GArray *race, const DsDepotSet *depots, double cost, bool running) {
    guint i = 0;
    while (i < race->len && !ds_depot_set_equal(&g_array_index(race, DsRacer, i).depots, depots))
        i++;
    if (i == race->len)
        g_array_append_vals(race, &(DsRacer){*depots, INFINITY, DS_RACER_OUT}, 1);
    DsRacer *racer = &g_array_index(race, DsRacer, i);
    racer->cost = fmin(racer->cost, cost);
    if (running)
        racer->state = DS_RACER_RUNNING;
}

static int compare_racers(gconstpointer left, gconstpointer right) {
    const DsRacer *a = left;
    const DsRacer *b = right;
    return a->state != b->state ? (int)a->state - (int)b->state : (a->cost > b->cost) - (a->cost < b->cost);
}

void ds_race_rank(GArray *race) {
    DsRacer *leader = NULL;
    for (guint i = 0; i < race->len; i++)
        if (!leader || g_array_index(race, DsRacer, i).cost < leader->cost)
            leader = &g_array_index(race, DsRacer, i);
    if (leader)
        leader->state = DS_RACER_LEADING;
    g_array_sort(race, compare_racers);
}

char *ds_race_name_with(const DsInstance *instance, const GArray *race, const DsDepotSet *depots, DsNamer namer,
                        gpointer data) {
    const DsDepotSet *leader = race->len > 0 ? &g_array_index(race, DsRacer, 0).depots : depots;
    int added = 0;
    int dropped = 0;
    for (int d = 0; d < instance->n_depots; d++) {
        added += ds_depot_set_has(depots, d) && !ds_depot_set_has(leader, d);
        dropped += ds_depot_set_has(leader, d) && !ds_depot_set_has(depots, d);
    }
    if (added + dropped == 0)
        return g_strdup(_("Leader"));
    if (added + dropped > MOST_DEPOTS_NAMED)
        return g_strdup_printf(_("+%d −%d depots"), added, dropped);
    GString *name = g_string_new(NULL);
    for (int led = 0; led < 2; led++)
        for (int d = 0; d < instance->n_depots; d++)
            if (ds_depot_set_has(leader, d) == led && ds_depot_set_has(depots, d) != led)
                g_string_append_printf(name, "%s%s%s", name->len ? " " : "", led ? "−" : "+",
                                       namer(instance, d, data).text);
    return g_string_free(name, FALSE);
}

static DsName plain_name(const DsInstance *instance, int depot, gpointer unused) {
    return ds_node_name(instance, depot);
}

char *ds_race_name(const DsInstance *instance, const GArray *race, const DsDepotSet *depots) {
    return ds_race_name_with(instance, race, depots, plain_name, NULL);
}
