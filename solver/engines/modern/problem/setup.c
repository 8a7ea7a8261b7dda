/* Finds a matrix's banned legs, fills in the metric, and lists each customer's neighbours and depots. */
#include "engines/modern/problem/setup.h"

#include "model/ranking.h"

static int exponent_of(double length) {
    float single = (float)length;
    guint32 bits = 0;
    memcpy(&bits, &single, sizeof bits);
    return (int)(bits >> 23) % DS_EXPONENTS;
}

static void add_to_histogram(DsLegHistogram *histogram, const DsInstance *instance, int from) {
    const double *row = instance->matrix + (size_t)from * instance->n_nodes;
    for (int to = ds_is_depot(instance, from) ? instance->n_depots : 0; to < instance->n_nodes; to++) {
        if (to == from || !isfinite(row[to]) || row[to] <= 0)
            continue;
        int exponent = exponent_of(row[to]);
        if (histogram->longest[exponent] == 0 || row[to] < histogram->shortest[exponent])
            histogram->shortest[exponent] = row[to];
        histogram->longest[exponent] = MAX(histogram->longest[exponent], row[to]);
    }
}

/* Whether legs no longer than `longest` lead from the depots to every customer or, if `homewards`, the other way. */
static bool connects_all(const DsInstance *instance, double longest, bool homewards) {
    size_t size = instance->n_nodes;
    g_autofree int *nodes = g_new(int, size); /* those reached come first */
    size_t reached = instance->n_depots;
    for (size_t i = 0; i < size; i++)
        nodes[i] = (int)i;
    for (size_t next = 0; next < reached; next++) {
        size_t known = nodes[next];
        if (ds_is_depot(instance, (int)known) && instance->nodes[known].force == DS_FORCE_SHUT)
            continue;
        for (size_t i = reached; i < size; i++) {
            size_t other = nodes[i];
            if (instance->matrix[homewards ? other * size + known : known * size + other] > longest)
                continue;
            nodes[i] = nodes[reached];
            nodes[reached++] = (int)other;
        }
    }
    return reached == size;
}

static double dearest_fixed_cost(const DsInstance *instance) {
    double dearest = 0;
    for (int d = 0; d < instance->n_depots; d++)
        dearest = fmax(dearest, instance->nodes[d].opening_cost + instance->nodes[d].route_cost);
    return dearest;
}

/* Longer legs than this are banned. Some cannot be driven. Others have a big-M length that stands for "no road": one of
 * a few repeated values that are far above the rest, dearer than any depot, and not needed to reach any customer. */
static double longest_ordinary_leg(const DsLegHistogram *histogram, const DsInstance *instance) {
    double ordinary = 0;
    double big_m = 0; /* the shortest length with a higher exponent */
    for (int exponent = DS_EXPONENTS - 1; exponent >= 0; exponent--) {
        double longest = histogram->longest[exponent];
        if (longest == 0)
            continue;
        if (big_m == 0 ||
            (big_m >= BIG_M_GAP * longest && big_m * instance->cost_per_distance > dearest_fixed_cost(instance) &&
             connects_all(instance, longest, false) && connects_all(instance, longest, true)))
            ordinary = longest;
        if (histogram->shortest[exponent] < longest)
            break;
        big_m = longest;
    }
    return ordinary > 0 ? ordinary : 1; /* a way round needs some length, even if every leg is free */
}

enum { MIDDLE_SAMPLES = 63 };

/* Single precision has no fractions from 2²³ on, so adding that rounds. Adding just under a half first rounds up, and
 * taking it away rounds down, which needs a larger addend so that a length of 0 stays above 2²³. */
#define ROUNDER 0x1p23F
#define SIGNED_ROUNDER 0x1.8p23F
#define ROUND_UP 0.498F

static void locate(const DsSearchProblem *problem, int node, double scale, double *at) {
    const DsNode *place = &problem->instance->nodes[ds_problem_first_order(problem, node)];
    if (problem->metric.kind == DS_METRIC_PLANE) {
        at[0] = scale * place->x;
        at[1] = scale * place->y;
        at[2] = 0;
        return;
    }
    double longitude = place->x * G_PI / 180;
    double latitude = place->y * G_PI / 180;
    at[0] = cos(latitude) * cos(longitude);
    at[1] = cos(latitude) * sin(longitude);
    at[2] = sin(latitude);
}

/* The median of a sample, so that an outlier does not cost the other positions their precision. */
static double find_middle(const DsSearchProblem *problem, double scale, int axis) {
    DsRanked samples[MIDDLE_SAMPLES];
    for (int i = 0; i < MIDDLE_SAMPLES; i++) {
        double at[DS_AXES];
        locate(problem, problem->m + i * problem->n / MIDDLE_SAMPLES, scale, at);
        samples[i] = (DsRanked){at[axis], i};
    }
    ds_rank(samples, MIDDLE_SAMPLES);
    return samples[MIDDLE_SAMPLES / 2].key;
}

static void measure_positions(DsSearchProblem *problem) {
    static const struct {
        double scale;
        float round_up, rounder, unit;
    } rules[DS_N_RULES] = {[DS_RULE_EXACT] = {1, 0, 0, 1},
                           [DS_RULE_HUNDREDTHS_UP] = {100, ROUND_UP, ROUNDER, 1},
                           [DS_RULE_ROUNDED_UP] = {1, ROUND_UP, ROUNDER, 1},
                           [DS_RULE_ROUNDED] = {1, 0, ROUNDER, 1},
                           [DS_RULE_TENTHS] = {10, 0, ROUNDER, 0.1F},
                           [DS_RULE_TENTHS_DOWN] = {10, -ROUND_UP, SIGNED_ROUNDER, 0.1F},
                           [DS_RULE_GREAT_CIRCLE] = {1, 0, 0, (float)DS_EARTH_RADIUS_KM}};
    DsRule rule = problem->instance->rule;
    DsMetric *metric = &problem->metric;
    metric->kind = rule == DS_RULE_GREAT_CIRCLE ? DS_METRIC_SPHERE : DS_METRIC_PLANE;
    metric->round_up = rules[rule].round_up;
    metric->rounder = rules[rule].rounder;
    metric->unit = rules[rule].unit;
    metric->positions = g_new(DsPosition, problem->size);
    double middle[DS_AXES];
    for (int axis = 0; axis < DS_AXES; axis++)
        middle[axis] = find_middle(problem, rules[rule].scale, axis);
    for (int node = 0; node < problem->size; node++) {
        double at[DS_AXES];
        locate(problem, node, rules[rule].scale, at);
        for (int axis = 0; axis < DS_AXES; axis++)
            metric->positions[node].at[axis] = (float)(at[axis] - middle[axis]);
    }
}

static void begin_matrix(DsSearchProblem *problem) {
    DsMetric *metric = &problem->metric;
    metric->kind = DS_METRIC_MATRIX;
    metric->stride = problem->size;
    metric->out = g_new(float, metric->stride * metric->stride);
    metric->in = g_new(float, metric->stride * metric->stride);
}

/* Fills in one row of the matrix, and bans the legs that are longer than `longest_ordinary`. */
static void measure_legs_out(DsSearchProblem *problem, int from, double longest_ordinary) {
    const DsInstance *instance = problem->instance;
    const double *given = instance->matrix + (size_t)ds_problem_last_order(problem, from) * instance->n_nodes;
    float *row = problem->metric.out + from * problem->metric.stride;
    for (int to = 0; to < problem->size; to++) {
        bool unused = to == from || (from < problem->m && to < problem->m);
        double length = unused ? 0 : given[ds_problem_first_order(problem, to)];
        problem->metric.has_banned |= length > longest_ordinary;
        problem->has_big_m_legs |= length > longest_ordinary && isfinite(length);
        row[to] = length > longest_ordinary ? -MAX((float)longest_ordinary, FLT_MIN) : fabsf((float)length);
    }
}

/* Gives each banned leg the length of a way round through a near customer. At one flat price, such a leg would be a
 * short cut to anywhere. */
static void measure_ways_round(DsSearchProblem *problem, int from) {
    float *row = problem->metric.out + from * problem->metric.stride;
    DsRanked nearest[WAYS_ROUND_TRIED];
    int count = 0;
    for (int via = problem->m; via < problem->size; via++)
        if (via != from && row[via] >= 0)
            count = ds_keep_lowest(nearest, count, WAYS_ROUND_TRIED, (DsRanked){row[via], via});
    for (int i = 0; i < count; i++) {
        const float *onward = problem->metric.out + nearest[i].item * problem->metric.stride;
        float first_leg = MAX(row[nearest[i].item], FLT_MIN);
        for (int to = 0; to < problem->size; to++) {
            float way = onward[to] >= 0 ? -(first_leg + onward[to]) : -INFINITY;
            row[to] = MAX(row[to], way);
        }
    }
}

static void measure_legs_in(DsSearchProblem *problem, int to) {
    const DsMetric *metric = &problem->metric;
    float *row = metric->in + to * metric->stride;
    for (int from = 0; from < problem->size; from++) {
        float back = ds_metric_leg(metric, to, from);
        row[from] = ds_metric_leg(metric, from, to);
        problem->symmetric &= row[from] == back || (row[from] < 0 && back < 0);
    }
}

static void end_matrix(DsSearchProblem *problem) {
    if (!problem->symmetric || problem->metric.has_banned)
        return;
    g_free(problem->metric.in);
    problem->metric.in = problem->metric.out;
}

static void begin_lists(DsSearchProblem *problem) {
    problem->n_neighbours = MIN(MOST_NEIGHBOURS, problem->n - 1);
    for (int d = 0; d < problem->m; d++)
        problem->n_trips += problem->n_trips < MOST_TRIPS && ds_problem_usable(problem, d);
    problem->neighbours = g_new(int, (size_t)problem->n * problem->n_neighbours + 1);
    problem->trips = g_new(DsTrip, (size_t)problem->n * problem->n_trips);
    problem->nearest_customer = g_new(int, problem->m);
    for (int d = 0; d < problem->m; d++)
        problem->nearest_customer[d] = problem->m;
}

static void list_matrix_neighbours(DsSearchProblem *problem, int customer) {
    DsRanked nearest[MOST_NEIGHBOURS];
    int count = 0;
    for (int other = problem->m; other < problem->size; other++)
        if (other != customer)
            count = ds_keep_lowest(nearest, count, MOST_NEIGHBOURS,
                                   (DsRanked){ds_metric_round_trip(&problem->metric, customer, other), other});
    for (int k = 0; k < count; k++)
        problem->neighbours[(size_t)(customer - problem->m) * count + k] = nearest[k].item;
}

static void list_trips(DsSearchProblem *problem, int customer) {
    DsRanked cheapest[MOST_TRIPS];
    int count = 0;
    for (int d = 0; d < problem->m; d++) {
        double cost = problem->rate * ds_metric_round_trip(&problem->metric, customer, d) +
                      ds_problem_depot(problem, d)->route_cost;
        if (ds_problem_usable(problem, d))
            count = ds_keep_lowest(cheapest, count, MOST_TRIPS, (DsRanked){cost, d});
    }
    for (int k = 0; k < count; k++) {
        DsTrip trip = {cheapest[k].item, ds_metric_round_trip(&problem->metric, customer, cheapest[k].item)};
        problem->trips[(size_t)(customer - problem->m) * count + k] = trip;
        if (trip.length < ds_metric_round_trip(&problem->metric, problem->nearest_customer[trip.depot], trip.depot))
            problem->nearest_customer[trip.depot] = customer;
    }
}

/* Each phase works row by row. Those from LEGS_OUT on are repeated for the merged problem. */
typedef enum { HISTOGRAM, BEGIN, LEGS_OUT, WAYS_ROUND, LEGS_IN, LISTS, ADDRESSES, READY } Phase;

DsSetup *ds_setup_new(const DsInstance *instance) {
    DsSetup *setup = g_new0(DsSetup, 1);
    setup->instance = instance;
    return setup;
}

void ds_setup_free(DsSetup *setup) {
    g_clear_pointer(&setup->orders, ds_problem_free);
    g_clear_pointer(&setup->merged, ds_problem_free);
    g_clear_pointer(&setup->tree, ds_node_tree_free);
    g_free(setup);
}

static DsSearchProblem *current_problem(const DsSetup *setup) {
    return setup->merged ? setup->merged : setup->orders;
}

static DsNodeLists in_tree_order(const DsNodeLists *lists, const DsNodeTree *tree) {
    DsNodeLists sorted = {lists->count, g_new0(int, lists->count + 1), g_new(int, lists->starts[lists->count])};
    for (int i = 0; i < lists->count; i++) {
        const int *starts = &lists->starts[ds_node_tree_item(tree, i)];
        memcpy(sorted.items + sorted.starts[i], lists->items + starts[0], sizeof(int) * (starts[1] - starts[0]));
        sorted.starts[i + 1] = sorted.starts[i] + starts[1] - starts[0];
    }
    return sorted;
}

static DsSearchProblem *begin_problem(DsSetup *setup, const DsNodeLists *customers) {
    DsSearchProblem *problem = NULL;
    if (setup->instance->matrix) {
        problem = ds_problem_new(setup->instance, customers);
        begin_matrix(problem);
    } else {
        g_autofree int *firsts = g_new(int, customers->count);
        for (int i = 0; i < customers->count; i++)
            firsts[i] = customers->items[customers->starts[i]];
        setup->tree = ds_node_tree_new(setup->instance, firsts, customers->count);
        DsNodeLists sorted = in_tree_order(customers, setup->tree);
        problem = ds_problem_new(setup->instance, &sorted);
        ds_node_lists_clear(&sorted);
        measure_positions(problem);
    }
    begin_lists(problem);
    return problem;
}

static void begin_orders(DsSetup *setup) {
    const DsInstance *instance = setup->instance;
    int n = instance->n_customers;
    DsNodeLists singles = {n, g_new(int, n + 1), g_new(int, n + 1)};
    for (int i = 0; i <= n; i++) {
        singles.starts[i] = i;
        singles.items[i] = instance->n_depots + i;
    }
    if (instance->matrix)
        setup->longest_ordinary = longest_ordinary_leg(&setup->histogram, instance);
    setup->orders = begin_problem(setup, &singles);
    ds_node_lists_clear(&singles);
}

static void list_for_customer(DsSetup *setup, int index) {
    DsSearchProblem *problem = current_problem(setup);
    list_trips(problem, problem->m + index);
    if (!setup->tree) {
        list_matrix_neighbours(problem, problem->m + index);
        return;
    }
    int *row = problem->neighbours + (size_t)index * problem->n_neighbours;
    ds_node_tree_nearest(setup->tree, index, problem->n_neighbours, row);
    for (int k = 0; k < problem->n_neighbours; k++)
        row[k] += problem->m;
}

/* Returns true if it has begun a merged problem, which must be set up next. */
static bool finish_problem(DsSetup *setup) {
    g_clear_pointer(&setup->tree, ds_node_tree_free);
    if (setup->instance->matrix)
        end_matrix(current_problem(setup));
    if (setup->merged) {
        ds_scales_measure(setup->merged, setup->address_width);
        ds_scales_inherit(setup->orders, setup->merged);
        return false;
    }
    setup->address_width = ds_address_width(setup->orders);
    DsNodeLists addresses = ds_addresses_list(setup->orders, setup->address_width);
    if (addresses.count <= WORTH_MERGING * setup->orders->n)
        setup->merged = begin_problem(setup, &addresses);
    else
        ds_scales_measure(setup->orders, setup->address_width);
    ds_node_lists_clear(&addresses);
    return setup->merged;
}

static int rows_of_phase(const DsSetup *setup) {
    const DsSearchProblem *problem = current_problem(setup);
    switch (setup->phase) {
    case HISTOGRAM: return setup->instance->matrix ? setup->instance->n_nodes : 0;
    case LEGS_OUT:
    case LEGS_IN: return setup->instance->matrix ? problem->size : 0;
    case WAYS_ROUND: return problem->metric.has_banned ? problem->size : 0;
    case LISTS: return problem->n;
    default: return 0;
    }
}

static void do_row(DsSetup *setup, int row) {
    switch (setup->phase) {
    case HISTOGRAM: add_to_histogram(&setup->histogram, setup->instance, row); break;
    case LEGS_OUT: measure_legs_out(current_problem(setup), row, setup->longest_ordinary); break;
    case WAYS_ROUND: measure_ways_round(current_problem(setup), row); break;
    case LEGS_IN: measure_legs_in(current_problem(setup), row); break;
    default: list_for_customer(setup, row); break;
    }
}

static int work_per_row(const DsInstance *instance) {
    return instance->matrix ? instance->n_nodes : WORK_PER_TREE_SEARCH + instance->n_depots;
}

bool ds_setup_is_quick(const DsInstance *instance) {
    return instance->n_customers * work_per_row(instance) <= QUICK_SETUP_WORK;
}

bool ds_setup_advance(DsSetup *setup) {
    int end = MIN(rows_of_phase(setup), setup->row + 1 + SETUP_WORK_PER_CALL / work_per_row(setup->instance));
    while (setup->row < end)
        do_row(setup, setup->row++);
    if (setup->phase == READY || setup->row < rows_of_phase(setup))
        return setup->phase == READY;
    setup->row = 0;
    if (setup->phase == BEGIN)
        begin_orders(setup);
    setup->phase = setup->phase == ADDRESSES && finish_problem(setup) ? LEGS_OUT : setup->phase + 1;
    return setup->phase == READY;
}
