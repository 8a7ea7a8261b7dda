#include "engines/modern/problem.h"

#include "model/evaluation.h"
#include "model/summary.h"

/* Longer than any route, and still finite in single precision after it is priced. */
#define NO_DURATION_LIMIT 1e25

void ds_node_lists_clear(DsNodeLists *lists) {
    g_clear_pointer(&lists->starts, g_free);
    g_clear_pointer(&lists->items, g_free);
}

static void list_orders(DsSearchProblem *problem, const DsNodeLists *customers) {
    DsNodeLists *orders = &problem->orders;
    *orders = (DsNodeLists){problem->size, g_new(int, problem->size + 1), g_new(int, problem->instance->n_nodes)};
    for (int d = 0; d < problem->m; d++)
        orders->starts[d] = orders->items[d] = d;
    for (int i = 0; i <= problem->n; i++)
        orders->starts[problem->m + i] = problem->m + customers->starts[i];
    memcpy(orders->items + problem->m, customers->items, sizeof(int) * problem->instance->n_customers);
}

static void sum_orders(DsSearchProblem *problem, int customer) {
    const DsInstance *instance = problem->instance;
    const DsNodeLists *orders = &problem->orders;
    for (int i = orders->starts[customer]; i < orders->starts[customer + 1]; i++) {
        const DsNode *order = &instance->nodes[orders->items[i]];
        double leg = i > orders->starts[customer] ? ds_leg_length(instance, orders->items[i - 1], orders->items[i]) : 0;
        problem->demand[customer] += order->demand;
        problem->service[customer] += leg + order->service_time * instance->speed;
        problem->fixed_cost += problem->rate * leg;
    }
}

DsSearchProblem *ds_problem_new(const DsInstance *instance, const DsNodeLists *customers) {
    DsSearchProblem *problem = g_new(DsSearchProblem, 1);
    int size = instance->n_depots + customers->count;
    *problem = (DsSearchProblem){
        .instance = instance,
        .m = instance->n_depots,
        .n = customers->count,
        .size = size,
        .metric.timed = ds_has_duration_limit(instance),
        .scan = ds_scan_fastest(),
        .symmetric = true,
        .obeys_triangle = true,
        .rate = instance->cost_per_distance,
        .vehicle_limit = ds_safe_load_limit(fmin(instance->vehicle_capacity, DS_MAX_VALUE * DS_MAX_CUSTOMERS)),
        .total_demand = ds_instance_total_demand(instance),
        .demand = g_new0(double, size),
        .capacity = g_new(double, instance->n_depots),
        .service = g_new0(double, size),
        .duration_limit = g_new(double, instance->n_depots),
        .orders_per_address = 1};
    problem->mean_demand = problem->total_demand > 0 ? problem->total_demand / problem->n : 1;
    list_orders(problem, customers);
    for (int d = 0; d < problem->m; d++) {
        const DsNode *depot = &instance->nodes[d];
        problem->capacity[d] = fmin(ds_safe_load_limit(ds_depot_reach(instance, d)), 2 * problem->total_demand + 1);
        problem->duration_limit[d] =
            fmin(ds_safe_duration_limit(depot->max_duration) * instance->speed, NO_DURATION_LIMIT);
        problem->fixed_cost += depot->opening_cost - ds_problem_opening(problem, d);
    }
    for (int c = problem->m; c < size; c++)
        sum_orders(problem, c);
    return problem;
}

void ds_problem_free(DsSearchProblem *problem) {
    if (problem->metric.in != problem->metric.out)
        g_free(problem->metric.in);
    ds_node_lists_clear(&problem->orders);
    void *blocks[] = {problem->metric.out,
                      problem->metric.positions,
                      problem->demand,
                      problem->capacity,
                      problem->service,
                      problem->duration_limit,
                      problem->neighbours,
                      problem->trips,
                      problem->sparseness,
                      problem->nearest_customer,
                      problem};
    for (size_t i = 0; i < G_N_ELEMENTS(blocks); i++)
        g_free(blocks[i]);
}
