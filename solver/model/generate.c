#include "model/generate.h"

#include "model/random.h"
#include "model/solution.h"

enum { LEAST_DEMAND = 5, MOST_DEMAND = 20, DEPOT_TRIES = 6 };

static DsPoint anywhere(DsRandom *random, double width, double height, double margin) {
    double x = width * (margin + (1 - 2 * margin) * ds_random_unit(random));
    return (DsPoint){x, height * (margin + (1 - 2 * margin) * ds_random_unit(random))};
}

/* The best of a few tries, so that depots and clusters seldom sit on each other. */
static DsPoint *spread_points(DsRandom *random, int count, double width, double height) {
    DsPoint *points = g_new0(DsPoint, count + 1);
    for (int i = 0; i < count; i++) {
        double widest = -1;
        for (int attempt = 0; attempt < DEPOT_TRIES; attempt++) {
            DsPoint point = anywhere(random, width, height, 0.1);
            double room = INFINITY;
            for (int j = 0; j < i; j++)
                room = fmin(room, hypot(point.x - points[j].x, point.y - points[j].y));
            if (room > widest) {
                widest = room;
                points[i] = point;
            }
        }
    }
    return points;
}

static void place(DsNode *node, DsPoint point) {
    node->x = round(point.x * 10) / 10;
    node->y = round(point.y * 10) / 10;
}

DsInstance *ds_generate(int n_customers, int n_depots, DsScatter layout, uint64_t seed) {
    DsRandom random = ds_random_seeded(seed);
    DsInstance *instance = ds_instance_new();
    instance->name = g_strdup_printf("generated-%d-%d", n_customers, n_depots);
    ds_instance_allocate(instance, n_depots, n_customers);
    /* The map grows with the customers, which keeps short edges, and so temperatures, alike at all sizes. */
    double height = MAX(50, 7 * sqrt(n_customers)), width = 2 * height;
    int n_clusters = 2 + (int)(sqrt(n_customers) / 3);
    g_autofree DsPoint *centres = spread_points(&random, n_clusters, width, height);
    for (int c = n_depots; c < instance->n_nodes; c++) {
        DsPoint point = anywhere(&random, width, height, 0);
        if (layout == DS_SCATTER_CLUSTERED) {
            DsPoint centre = centres[ds_random_below(&random, n_clusters)];
            double radius = 0.17 * height / sqrt(n_clusters) * sqrt(-2 * log(1 - 0.98 * point.x / width));
            double angle = 2 * G_PI * point.y / height;
            point = (DsPoint){centre.x + radius * cos(angle), centre.y + radius * sin(angle)};
        }
        place(&instance->nodes[c], point);
        instance->nodes[c].demand = LEAST_DEMAND + ds_random_below(&random, MOST_DEMAND - LEAST_DEMAND + 1);
    }
    instance->vehicle_capacity = n_customers < 25 ? 50 : n_customers < 150 ? 100 : 150;
    instance->route_cost = 10;
    g_autofree DsPoint *sites = spread_points(&random, n_depots, width, height);
    double share = ds_instance_total_demand(instance) / MAX(1, 0.4 * n_depots);
    for (int d = 0; d < n_depots; d++) {
        DsNode *depot = &instance->nodes[d];
        place(depot, sites[d]);
        depot->capacity = 10 * ceil((share * (1 + 0.3 * ds_random_unit(&random)) + MOST_DEMAND) / 10);
        depot->opening_cost = round((30 + share / 10) * (0.8 + 0.4 * ds_random_unit(&random)));
        depot->route_cost = instance->route_cost;
    }
    return instance;
}
