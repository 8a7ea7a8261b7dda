/* Copies an instance's demands, limits and costs into a problem, and derives the units that let one set of parameters
 * serve every instance. */
#include "engines/modern/problem/problem.h"

#include "model/evaluation.h"
#include "model/ranking.h"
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
        problem->service[customer] += leg + order->service_time * ds_driving_rate(instance);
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
            fmin(ds_safe_duration_limit(depot->max_duration) * ds_driving_rate(instance), NO_DURATION_LIMIT);
        problem->fixed_cost += depot->opening_cost - ds_problem_opening(problem, d);
    }
    for (int c = problem->m; c < size; c++)
        sum_orders(problem, c);
    return problem;
}

void ds_problem_usable_depots(const DsSearchProblem *problem, bool *set) {
    for (int d = 0; d < problem->m; d++)
        set[d] = ds_problem_usable(problem, d);
}

int *ds_problem_own_nodes(const DsSearchProblem *problem) {
    int *own = g_new(int, problem->size);
    for (int node = 0; node < problem->size; node++)
        own[ds_problem_first_order(problem, node)] = node;
    return own;
}

void ds_problem_free(DsSearchProblem *problem) {
    if (problem->metric.in != problem->metric.out)
        g_free(problem->metric.in);
    ds_node_lists_clear(&problem->orders);
    void *blocks[] = {problem->metric.out, problem->metric.positions, problem->demand,     problem->capacity,
                      problem->service,    problem->duration_limit,   problem->neighbours, problem->trips,
                      problem->sparseness, problem->nearest_customer};
    for (size_t i = 0; i < G_N_ELEMENTS(blocks); i++)
        g_free(blocks[i]);
    g_free(problem);
}

enum { DETOUR_SAMPLES = 2000 };

/* Dividing by less would overflow single precision. */
#define SHORTEST_USUAL_LENGTH 1e-18

/* The distance to the SPACING_RANK-th nearest other address, or 0 if no neighbour is at another address. */
static double spacing_of(const DsSearchProblem *problem, int customer, double address_width) {
    const int *neighbours = ds_problem_neighbours(problem, customer);
    int last = customer;
    for (int k = 0, places = 0; k < problem->n_neighbours && places < SPACING_RANK; k++) {
        if (ds_metric_length(&problem->metric, last, neighbours[k]) <= address_width)
            continue;
        last = neighbours[k];
        places++;
    }
    return last == customer ? 0 : ds_metric_round_trip(&problem->metric, customer, last) / 2;
}

static double usual_length(const DsSearchProblem *problem, const float *spacings) {
    g_autofree DsRanked *ranked = g_new(DsRanked, problem->n);
    int count = 0;
    double trips = 0;
    for (int c = problem->m; c < problem->size; c++) {
        if (spacings[c] > 0)
            ranked[count++] = (DsRanked){spacings[c], c};
        trips += ds_problem_trips(problem, c)[0].length;
    }
    if (count == 0)
        return trips > 0 ? trips / problem->n / 20 : 1;
    ds_rank(ranked, count);
    double sum = 0;
    for (int i = 0; i < count; i++)
        sum += fmin(ranked[i].key, WIDEST_SPACING * ranked[count / 2].key);
    return sum / count;
}

/* If travel is free, a short edge is derived from the fixed costs instead. */
static double usual_fixed_cost(const DsSearchProblem *problem) {
    double sum = 0;
    for (int d = 0; d < problem->m; d++)
        sum += ds_problem_depot(problem, d)->route_cost + ds_problem_opening(problem, d) / 10;
    return sum > 0 ? sum / problem->m / 10 : 1;
}

static float most_ban_price(const DsSearchProblem *problem) {
    double dearest = 0;
    for (int d = 0; d < problem->m; d++)
        dearest = fmax(dearest, ds_problem_opening(problem, d) + ds_problem_depot(problem, d)->route_cost);
    return problem->has_big_m_legs ? (float)(MOST_BAN_PRICE * problem->short_edge + 2 * dearest) : INFINITY;
}

/* Tests a sample of triangles. Small violations are ignored, since rounding causes those. */
static bool obeys_triangle(const DsSearchProblem *problem, double length) {
    int short_cuts = 0;
    for (int i = 0; i < DETOUR_SAMPLES && problem->n_neighbours > 0; i++) {
        int via = problem->m + i % problem->n;
        int from = ds_problem_neighbours(problem, via)[i % MIN(problem->n_neighbours, 7)];
        int to = i % 3 ? ds_problem_neighbours(problem, via)[i % MIN(problem->n_neighbours, 11)] : i / 3 % problem->m;
        const DsMetric *metric = &problem->metric;
        short_cuts += ds_metric_length(metric, from, via) + ds_metric_length(metric, via, to) + length / 4 <
                      ds_metric_length(metric, from, to);
    }
    return short_cuts == 0 || (problem->n > 30 && short_cuts < DETOUR_SAMPLES / 100);
}

void ds_scales_measure(DsSearchProblem *problem, double address_width) {
    float *spacings = problem->sparseness = g_new0(float, problem->size);
    for (int c = problem->m; c < problem->size; c++)
        spacings[c] = (float)spacing_of(problem, c, address_width);
    double length = fmax(usual_length(problem, spacings), SHORTEST_USUAL_LENGTH);
    for (int c = problem->m; c < problem->size; c++)
        spacings[c] = spacings[c] > 0 ? (float)CLAMP(spacings[c] / length, LEAST_SPARSENESS, MOST_SPARSENESS) : 1;
    problem->short_edge = problem->rate > 0 ? problem->rate * length : usual_fixed_cost(problem);
    problem->standard_penalty = problem->short_edge / problem->mean_demand;
    problem->metric.excess_per_overtime = (float)(EXCESS_PER_SHORT_OVERTIME * problem->mean_demand / length);
    problem->metric.excess_per_banned_leg = (float)(EXCESS_PER_BANNED_LEG * problem->mean_demand);
    problem->metric.most_ban_price = most_ban_price(problem);
    /* Even if travel is free, short routes are preferred, since they leave time for more stops. */
    problem->metric.weight = (float)(problem->rate > 0 ? problem->rate : 1e-3 * problem->short_edge / length);
    if (problem->metric.kind == DS_METRIC_MATRIX)
        problem->obeys_triangle = !problem->metric.has_banned && obeys_triangle(problem, length);
    problem->metric.short_cut = problem->obeys_triangle ? 0 : (float)problem->short_edge;
}

/* Keeps an order's first few neighbours, and replaces the rest by one order from each nearby address. */
static void spread_neighbours(DsSearchProblem *orders, int customer, const DsSearchProblem *merged, int address,
                              const int *own) {
    int *row = orders->neighbours + (size_t)(customer - orders->m) * orders->n_neighbours;
    const int *addresses = ds_problem_neighbours(merged, address);
    for (int k = 0; k < merged->n_neighbours && NEIGHBOURS_AT_OWN_ADDRESS + k < orders->n_neighbours; k++) {
        const int *starts = &merged->orders.starts[addresses[k]];
        row[NEIGHBOURS_AT_OWN_ADDRESS + k] = own[merged->orders.items[starts[0] + customer % (starts[1] - starts[0])]];
    }
}

void ds_scales_inherit(DsSearchProblem *orders, const DsSearchProblem *merged) {
    orders->short_edge = merged->short_edge;
    orders->mean_demand = merged->mean_demand;
    orders->standard_penalty = merged->standard_penalty;
    orders->metric.excess_per_overtime = merged->metric.excess_per_overtime;
    orders->metric.excess_per_banned_leg = merged->metric.excess_per_banned_leg;
    orders->metric.weight = merged->metric.weight;
    orders->obeys_triangle = merged->obeys_triangle && !orders->metric.has_banned;
    orders->metric.short_cut = merged->metric.short_cut;
    orders->metric.most_ban_price = most_ban_price(orders);
    orders->orders_per_address = (double)orders->n / merged->n;
    orders->sparseness = g_new0(float, orders->size);
    g_autofree int *own = ds_problem_own_nodes(orders);
    for (int address = merged->m; address < merged->size; address++)
        for (int i = merged->orders.starts[address]; i < merged->orders.starts[address + 1]; i++) {
            int customer = own[merged->orders.items[i]];
            orders->sparseness[customer] = merged->sparseness[address];
            spread_neighbours(orders, customer, merged, address, own);
        }
}
