/* Gives solved instances the shapes that real data has, while their routes stay valid, and measures how far above
 * those routes the modern engine ends. Arguments: SECONDS, then pairs of an instance and its solution. */
#include <stdio.h>

#include "io/native/sol.h"
#include "model/distance.h"
#include "model/edit.h"
#include "modern/shapes.h"

enum { FEWEST_ORDERS = 3, MOST_ORDERS = 14, DOORS_PER_MAP = 2000, MAPS_TO_OUTLIER = 1000, NO_ROAD = 999999999 };

typedef struct {
    DsInstance *instance;
    double cost; /* of the given routes on it */
} Reshaped;

static double map_width(const DsInstance *instance) {
    double west = INFINITY;
    double east = -INFINITY;
    for (int c = instance->n_depots; c < instance->n_nodes; c++) {
        west = fmin(west, instance->nodes[c].x);
        east = fmax(east, instance->nodes[c].x);
    }
    return east - west;
}

/* A customer's orders follow each other, and their demands add up to its own. */
static Reshaped into_orders_within(const DsInstance *instance, const DsSolution *routes, double scatter) {
    DsInstance *split = split_into_orders(instance, FEWEST_ORDERS, MOST_ORDERS, scatter, 1);
    g_autofree int *starts = g_new(int, instance->n_nodes + 1);
    starts[instance->n_depots] = instance->n_depots;
    for (int c = instance->n_depots; c < instance->n_nodes; c++)
        starts[c + 1] = starts[c] + (int)lround(instance->nodes[c].demand / split->nodes[starts[c]].demand);
    g_autoptr(DsSolution) longer = ds_solution_new();
    for (int r = 0; r < routes->n_routes; r++) {
        ds_solution_add_route(longer, routes->routes[r].depot);
        for (int i = 0; i < routes->routes[r].count; i++)
            for (int c = ds_route_stops(routes, r)[i], order = starts[c]; order < starts[c + 1]; order++)
                ds_solution_add_stop(longer, order);
    }
    return (Reshaped){split, ds_solution_cost(split, longer)};
}

static Reshaped into_orders(const DsInstance *instance, const DsSolution *routes) {
    return into_orders_within(instance, routes, 0);
}

static Reshaped into_doors(const DsInstance *instance, const DsSolution *routes) {
    return into_orders_within(instance, routes, map_width(instance) / DOORS_PER_MAP);
}

static Reshaped ban_half(const DsInstance *instance, const DsSolution *routes) {
    DsInstance *banned = ds_edit_copy(instance);
    DsRandom random = ds_random_seeded(1);
    int size = instance->n_nodes;
    banned->rule = DS_RULE_MATRIX;
    banned->matrix = g_atomic_rc_box_alloc(sizeof(double) * size * size);
    for (int i = 0; i < size * size; i++)
        banned->matrix[i] = ds_random_below(&random, 2) ? NO_ROAD : ds_leg_length(instance, i / size, i % size);
    for (int r = 0; r < routes->n_routes; r++)
        for (int i = 0; i <= routes->routes[r].count; i++) {
            DsEdge leg = ds_route_leg(routes, r, i);
            banned->matrix[leg.from * size + leg.to] = ds_leg_length(instance, leg.from, leg.to);
        }
    return (Reshaped){banned, ds_solution_cost(banned, routes)};
}

/* One more customer far away, with a free depot beside it. */
static Reshaped add_outlier(const DsInstance *instance, const DsSolution *routes) {
    DsInstance *wider = ds_instance_new();
    ds_instance_allocate(wider, instance->n_depots + 1, instance->n_customers + 1);
    wider->name = g_strdup("outlier");
    wider->vehicle_capacity = instance->vehicle_capacity;
    wider->rule = instance->rule;
    for (int i = 0; i < instance->n_nodes; i++) {
        wider->nodes[i + 1] = instance->nodes[i];
        wider->nodes[i + 1].name = NULL;
        wider->nodes[i + 1].id = i + 2;
    }
    DsNode *depot = &wider->nodes[0];
    DsNode *customer = &wider->nodes[wider->n_nodes - 1];
    depot->x = depot->y = customer->y = MAPS_TO_OUTLIER * map_width(instance);
    customer->x = depot->x + 1;
    customer->demand = 1;
    return (Reshaped){wider, ds_solution_cost(instance, routes) + 2 * ds_distance(wider, 0, wider->n_nodes - 1)};
}

static double gap_after(const Reshaped *reshaped, double seconds) {
    DsSettings settings = settings_of("modern", "");
    g_auto(DsRecord) record = ds_record_begin(reshaped->instance, &settings, NULL);
    DsLimits limits = {1, DS_FOREVER, g_get_monotonic_time() + (int64_t)(seconds * G_USEC_PER_SEC)};
    g_autoptr(DsSnapshot) end = ds_solve(&record, &limits);
    return 100 * (end->status.now.best / reshaped->cost - 1);
}

int main(int argc, char **argv) {
    static const struct {
        const char *name;
        Reshaped (*reshape)(const DsInstance *instance, const DsSolution *routes);
    } shapes[] = {{"orders", into_orders}, {"doors", into_doors}, {"banned", ban_half}, {"outlier", add_outlier}};
    int count = (argc - 2) / 2;
    for (size_t s = 0; s < G_N_ELEMENTS(shapes) && count > 0; s++) {
        double sum = 0;
        double worst = -INFINITY;
        for (int i = 0; i < count; i++) {
            g_autoptr(DsInstance) instance = load_instance(argv[2 + 2 * i]);
            g_autoptr(GError) error = NULL;
            g_autoptr(DsSolFile) file = ds_sol_load(argv[3 + 2 * i], instance, &error);
            g_assert_no_error(error);
            Reshaped reshaped = shapes[s].reshape(instance, file->solution);
            double gap = gap_after(&reshaped, g_ascii_strtod(argv[1], NULL));
            sum += gap;
            worst = fmax(worst, gap);
            ds_instance_unref(reshaped.instance);
        }
        printf("%-8s %d instances, mean gap %.3f%%, worst %.3f%%\n", shapes[s].name, count, sum / count, worst);
    }
    return count > 0 ? 0 : 2;
}
