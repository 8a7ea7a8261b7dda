#include "engines/modern/partition.h"

#include "model/ranking.h"

/* A depot's routes stay together if it serves less than this share of a region, so that its capacity is not split. */
#define SMALL_DEPOT 0.25

/* A route is placed by two of its nodes. Only lengths are used, since a matrix need not fit its map. */
typedef struct {
    int nodes[2];
} Anchor;

typedef struct {
    const DsMetric *metric;
    DsRouteSummary *routes;
    Anchor *anchors;
    DsRandom *random;
} Partition;

static double way_to(const Partition *partition, int route, int node) {
    const int *anchors = partition->anchors[route].nodes;
    return (double)ds_metric_round_trip(partition->metric, anchors[0], node) +
           ds_metric_round_trip(partition->metric, anchors[1], node);
}

/* Orders the routes from one pole to another: a random route, and the furthest from it of a few. */
static void sort_along_an_axis(const Partition *partition, DsRanked *routes, int count) {
    enum { POLES_TRIED = 3 };
    int pole = partition->anchors[routes[ds_random_below(partition->random, count)].item].nodes[0];
    int opposite = routes[0].item;
    for (int i = 0; i < POLES_TRIED; i++) {
        int other = routes[ds_random_below(partition->random, count)].item;
        opposite = i == 0 || way_to(partition, other, pole) > way_to(partition, opposite, pole) ? other : opposite;
    }
    for (int i = 0; i < count; i++)
        routes[i].key = way_to(partition, routes[i].item, pole) -
                        way_to(partition, routes[i].item, partition->anchors[opposite].nodes[0]);
    ds_rank(routes, count);
}

static void bisect(const Partition *partition, DsRanked *routes, int count, int first_region, int regions) {
    if (regions == 1) {
        for (int i = 0; i < count; i++)
            partition->routes[routes[i].item].region = first_region;
        return;
    }
    sort_along_an_axis(partition, routes, count);
    int near_regions = regions / 2;
    int customers = 0;
    for (int i = 0; i < count; i++)
        customers += partition->routes[routes[i].item].size;
    int near = 0;
    for (int left = customers * near_regions / regions; near < count - (regions - near_regions); near++) {
        int size = partition->routes[routes[near].item].size;
        if (near >= near_regions && 2 * left < size)
            break;
        left -= size;
    }
    bisect(partition, routes, near, first_region, near_regions);
    bisect(partition, routes + near, count - near, first_region + near_regions, regions - near_regions);
}

static GArray *summarise_routes(const DsSearchProblem *problem, const DsLinks *links) {
    GArray *routes = g_array_new(FALSE, FALSE, sizeof(DsRouteSummary));
    for (int first = problem->m; first < problem->size; first++) {
        if (!ds_starts_route(problem, links, first))
            continue;
        DsRouteSummary route = {.first = first, .depot = links[first].previous};
        for (int c = first; c >= problem->m; c = links[c].next) {
            route.size++;
            route.load += problem->demand[c];
        }
        g_array_append_val(routes, route);
    }
    return routes;
}

static int customer_at(const DsLinks *links, int first, int offset) {
    for (; offset > 0; offset--)
        first = links[first].next;
    return first;
}

GArray *ds_partition_routes(const DsSearchProblem *problem, const DsLinks *links, int count, DsRandom *random) {
    GArray *summaries = summarise_routes(problem, links);
    DsRouteSummary *routes = (DsRouteSummary *)(void *)summaries->data;
    int n_routes = (int)summaries->len;
    g_autofree int *served = g_new0(int, problem->m);
    g_autofree Anchor *anchors = g_new(Anchor, n_routes);
    g_autofree DsRanked *order = g_new(DsRanked, n_routes);
    for (int r = 0; r < n_routes; r++)
        served[routes[r].depot] += routes[r].size;
    for (int r = 0; r < n_routes; r++) {
        bool with_depot = served[routes[r].depot] < SMALL_DEPOT * problem->n / count;
        for (int k = 0; k < 2; k++)
            anchors[r].nodes[k] = with_depot
                                      ? routes[r].depot
                                      : customer_at(links, routes[r].first, ds_random_below(random, routes[r].size));
        order[r] = (DsRanked){0, r};
    }
    bisect(&(Partition){&problem->metric, routes, anchors, random}, order, n_routes, 0, count);
    return summaries;
}

void ds_pair_regions(const DsSearchProblem *problem, GArray *summaries, int count) {
    DsRouteSummary *routes = (DsRouteSummary *)(void *)summaries->data;
    g_autofree double *loads = g_new0(double, problem->m);
    g_autofree DsRanked *by_room = g_new0(DsRanked, 2 * count);
    g_autofree int *pairs = g_new(int, 2 * count);
    for (guint r = 0; r < summaries->len; r++)
        loads[routes[r].depot] += routes[r].load;
    for (guint r = 0; r < summaries->len; r++) {
        double load = loads[routes[r].depot];
        by_room[routes[r].region].item = routes[r].region;
        by_room[routes[r].region].key +=
            load > 0 ? (problem->capacity[routes[r].depot] - load) * routes[r].load / load : 0;
    }
    ds_rank(by_room, 2 * count);
    for (int i = 0; i < 2 * count; i++)
        pairs[by_room[i].item] = MIN(i, 2 * count - 1 - i);
    for (guint r = 0; r < summaries->len; r++)
        routes[r].region = pairs[routes[r].region];
}
