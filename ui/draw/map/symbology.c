/* Gives each depot a hue that differs from its neighbours', and counts the customers at each address. */
#include "draw/map/map.h"
#include "draw/pen.h"
#include "model/ranking.h"

enum { NEIGHBOURS = 4, SWEEPS = 3, NO_HUE = -1 };

static double squared_distance(const DsInstance *instance, int a, int b) {
    double dx = instance->nodes[a].x - instance->nodes[b].x;
    double dy = instance->nodes[a].y - instance->nodes[b].y;
    if (ds_is_geographic(instance))
        dx = remainder(dx, 360) * cos(instance->nodes[a].y * G_PI / 180);
    return dx * dx + dy * dy + 1e-30;
}

/* The hue that is least like those of the depots around, the nearest counting most. `among` may be NULL for all. */
static int most_distinct_hue(const DsSymbology *symbology, const DsInstance *instance, int depot, const bool *among) {
    double nearness[DS_N_HUES] = {0};
    for (int d = 0; d < instance->n_depots; d++)
        if (d != depot && symbology->hues[d] != NO_HUE && (!among || among[d]))
            nearness[symbology->hues[d]] += 1 / squared_distance(instance, depot, d);
    /* No hue is used twice while there are unused ones, so a small map never has to change a hue. */
    int n_hues = MIN(DS_N_HUES, instance->n_depots); /* the first are the most distinct */
    int unused = 0;
    for (int hue = 0; hue < n_hues; hue++)
        unused += nearness[hue] == 0;
    DsRanked best = {INFINITY, 0};
    for (int hue = 0; hue < n_hues; hue++) {
        double clash = unused > 0 && nearness[hue] > 0 ? INFINITY : 0;
        for (int other = 0; other < DS_N_HUES; other++)
            clash += ds_hue_likeness(hue, other) * nearness[other];
        best = clash < best.key ? (DsRanked){clash, hue} : best;
    }
    return best.item;
}

static void spread_hues(DsSymbology *symbology, const DsInstance *instance, const bool *among) {
    for (int d = 0; d < instance->n_depots; d++)
        symbology->hues[d] = !among || among[d] ? NO_HUE : symbology->hues[d];
    for (int turn = 0; turn < SWEEPS * instance->n_depots; turn++) {
        int d = turn % instance->n_depots;
        if (!among || among[d])
            symbology->hues[d] = most_distinct_hue(symbology, instance, d, among);
    }
}

static guint hash_address(gconstpointer node) {
    const DsNode *place = node;
    return 31 * g_double_hash(&place->x) + 17 * g_double_hash(&place->y) +
           (guint)(int64_t)fmod(place->x * 7919 + place->y, 1e9);
}

static gboolean same_address(gconstpointer left, gconstpointer right) {
    const DsNode *a = left;
    const DsNode *b = right;
    return a->x == b->x && a->y == b->y;
}

static int *count_sharing(const DsInstance *instance) {
    int *sharing = g_new0(int, instance->n_nodes + 1);
    g_autoptr(GHashTable) firsts = g_hash_table_new(hash_address, same_address);
    for (int c = instance->n_depots; c < instance->n_nodes; c++) {
        const DsNode *first = g_hash_table_lookup(firsts, &instance->nodes[c]);
        if (!first)
            g_hash_table_add(firsts, &instance->nodes[c]);
        sharing[first ? first - instance->nodes : c]++;
    }
    return sharing;
}

DsSymbology *ds_symbology_new(const DsInstance *instance, const DsSymbology *earlier) {
    DsSymbology *symbology = g_new(DsSymbology, 1);
    *symbology = (DsSymbology){.n_depots = instance->n_depots,
                               .hues = g_new0(int, instance->n_depots + 1),
                               .open = g_new0(bool, instance->n_depots + 1),
                               .settled = earlier && earlier->n_depots == instance->n_depots,
                               .sharing = count_sharing(instance),
                               .total_demand = ds_instance_total_demand(instance),
                               .largest_demand = G_MINDOUBLE};
    for (int c = instance->n_depots; c < instance->n_nodes; c++)
        symbology->largest_demand = MAX(symbology->largest_demand, instance->nodes[c].demand);
    if (symbology->settled)
        memcpy(symbology->hues, earlier->hues, sizeof(int) * instance->n_depots);
    else
        spread_hues(symbology, instance, NULL);
    return symbology;
}

void ds_symbology_free(DsSymbology *symbology) {
    g_free(symbology->hues);
    g_free(symbology->open);
    g_free(symbology->sharing);
    g_free(symbology);
}

/* One of the nearest open depots that has the same hue, or -1. */
static int twin_of(const DsSymbology *symbology, const DsInstance *instance, int depot) {
    DsRanked nearest[NEIGHBOURS];
    int count = 0;
    for (int d = 0; d < instance->n_depots; d++)
        if (d != depot && symbology->open[d])
            count = ds_keep_lowest(nearest, count, NEIGHBOURS, (DsRanked){squared_distance(instance, depot, d), d});
    for (int i = 0; i < count; i++)
        if (symbology->hues[nearest[i].item] == symbology->hues[depot])
            return nearest[i].item;
    return -1;
}

void ds_symbology_follow(DsSymbology *symbology, const DsInstance *instance, const DsEvaluation *evaluation) {
    g_autofree bool *was_open = g_memdup2(symbology->open, instance->n_depots + 1);
    for (int d = 0; d < instance->n_depots; d++)
        symbology->open[d] = evaluation->depots[d].open;
    if (instance->n_depots <= DS_N_HUES || memcmp(was_open, symbology->open, instance->n_depots) == 0)
        return;
    if (!symbology->settled)
        spread_hues(symbology, instance, symbology->open);
    symbology->settled = true;
    for (int d = 0; d < instance->n_depots; d++) {
        int twin = symbology->open[d] ? twin_of(symbology, instance, d) : -1;
        int newer = twin >= 0 && was_open[d] && !was_open[twin] ? twin : d;
        if (twin >= 0)
            symbology->hues[newer] = most_distinct_hue(symbology, instance, newer, symbology->open);
    }
}
