#include "model/neighbours.h"

#include "model/distance.h"
#include "model/ranking.h"

enum { LEAF_SIZE = 8, AXES = 3, YARDSTICK_RANK = 5, YARDSTICK_SAMPLES = 256 };

/* The tree is implicit: a stretch of the array is split at its middle site, along that site's axis. */
typedef struct {
    double at[AXES];
    int node, axis;
} Site;

typedef struct {
    const Site *from;
    DsRanked *nearest;
    int found, width;
} Query;

static int compare_sites(gconstpointer left, gconstpointer right, gpointer axis) {
    double a = ((const Site *)left)->at[*(int *)axis], b = ((const Site *)right)->at[*(int *)axis];
    return (a > b) - (a < b);
}

static void split(Site *sites, int count) {
    if (count <= LEAF_SIZE)
        return;
    int widest = 0;
    double widest_span = -1;
    for (int axis = 0; axis < AXES; axis++) {
        double low = INFINITY, high = -INFINITY;
        for (int i = 0; i < count; i++) {
            low = MIN(low, sites[i].at[axis]);
            high = MAX(high, sites[i].at[axis]);
        }
        if (high - low > widest_span) {
            widest_span = high - low;
            widest = axis;
        }
    }
    g_qsort_with_data(sites, count, sizeof *sites, compare_sites, &widest);
    int middle = count / 2;
    sites[middle].axis = widest;
    split(sites, middle);
    split(sites + middle + 1, count - middle - 1);
}

static Site *build_tree(const DsInstance *instance) {
    Site *sites = g_new0(Site, instance->n_customers + 1);
    for (int i = 0; i < instance->n_customers; i++) {
        const DsNode *node = &instance->nodes[instance->n_depots + i];
        double lon = node->x * G_PI / 180, lat = node->y * G_PI / 180;
        sites[i] = instance->rule == DS_RULE_GREAT_CIRCLE
                       ? (Site){.at = {cos(lat) * cos(lon), cos(lat) * sin(lon), sin(lat)}}
                       : (Site){.at = {node->x, node->y, 0}};
        sites[i].node = instance->n_depots + i;
    }
    split(sites, instance->n_customers);
    return sites;
}

static void offer(Query *query, const Site *site) {
    double squared = 0;
    for (int axis = 0; axis < AXES; axis++)
        squared += (site->at[axis] - query->from->at[axis]) * (site->at[axis] - query->from->at[axis]);
    if (site != query->from)
        query->found = ds_keep_lowest(query->nearest, query->found, query->width, (DsRanked){squared, site->node});
}

static void search(Query *query, const Site *sites, int count) {
    if (count <= LEAF_SIZE) {
        for (int i = 0; i < count; i++)
            offer(query, &sites[i]);
        return;
    }
    const Site *middle = &sites[count / 2];
    double gap = query->from->at[middle->axis] - middle->at[middle->axis];
    const Site *halves[] = {sites, middle + 1};
    const int sizes[] = {count / 2, count - count / 2 - 1}, near = query->from > middle;
    search(query, halves[near], sizes[near]);
    offer(query, middle);
    bool across = near ? gap < 0 : gap > 0;
    if (across || query->found < query->width || gap * gap < query->nearest[query->width - 1].key)
        search(query, halves[!near], sizes[!near]);
}

static void scan_all(const DsInstance *instance, int customer, DsRanked *nearest, int width) {
    int found = 0;
    for (int other = instance->n_depots; other < instance->n_nodes; other++)
        if (other != customer) {
            double out = ds_distance(instance, customer, other);
            if (found < width || out < nearest[width - 1].key)
                found = ds_keep_lowest(
                    nearest, found, width,
                    (DsRanked){instance->matrix ? MAX(out, (out + ds_distance(instance, other, customer)) / 2) : out,
                               other});
        }
}

int *ds_nearest_customers(const DsInstance *instance, int width) {
    int *rows = g_new(int, (size_t)instance->n_customers *width + 1);
    g_autofree Site *sites = build_tree(instance);
    g_autofree DsRanked *nearest = g_new0(DsRanked, width + 1);
    for (int i = 0; width > 0 && i < instance->n_customers; i++) {
        if (instance->matrix)
            scan_all(instance, sites[i].node, nearest, width);
        else
            search(&(Query){&sites[i], nearest, 0, width}, sites, instance->n_customers);
        for (int k = 0; k < width; k++)
            rows[(size_t)(sites[i].node - instance->n_depots) * width + k] = nearest[k].item;
    }
    return rows;
}

double ds_short_edge(const DsInstance *instance) {
    int rank = MIN(YARDSTICK_RANK, instance->n_customers - 1), samples = 0;
    /* A sample is enough, and a smaller one where each costs a long scan. */
    int stride = 1 + instance->n_customers / (instance->n_customers > 5000 ? YARDSTICK_SAMPLES / 8 : YARDSTICK_SAMPLES);
    double among_customers = 0, to_depot = 0;
    for (int c = instance->n_depots; c < instance->n_nodes; c += stride, samples++) {
        DsRanked nearest[YARDSTICK_RANK] = {0};
        if (rank > 0) {
            scan_all(instance, c, nearest, rank);
            among_customers += nearest[rank - 1].key;
        }
        to_depot += ds_distance(instance, 0, c);
    }
    if (among_customers > 0)
        return among_customers / samples;
    return to_depot > 0 ? to_depot / samples / 10 : 1;
}

int *ds_spatial_order(const DsInstance *instance) {
    g_autofree Site *sites = build_tree(instance);
    int *order = g_new(int, instance->n_customers + 1);
    for (int i = 0; i < instance->n_customers; i++)
        order[i] = sites[i].node;
    return order;
}
