#include "engines/modern/measure.h"

#include "model/ranking.h"

enum { MOST_NEIGHBOURS = 64, MOST_TRIPS = 32, WAYS_ROUND_TRIED = 12, MIDDLE_SAMPLES = 63 };

/* Single precision has no fractions from 2²³ on. Just under a half rounds all but whole numbers up. */
#define ROUNDER 0x1p23F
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

/* A median, so that an outlier costs the others no digits. */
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

void ds_measure_positions(DsSearchProblem *problem) {
    static const struct {
        double scale;
        float round_up, rounder, unit;
    } rules[DS_N_RULES] = {[DS_RULE_EXACT] = {1, 0, 0, 1},
                           [DS_RULE_HUNDREDTHS_UP] = {100, ROUND_UP, ROUNDER, 1},
                           [DS_RULE_ROUNDED_UP] = {1, ROUND_UP, ROUNDER, 1},
                           [DS_RULE_ROUNDED] = {1, 0, ROUNDER, 1},
                           [DS_RULE_TENTHS] = {10, 0, ROUNDER, 0.1F},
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

void ds_measure_begin_matrix(DsSearchProblem *problem) {
    DsMetric *metric = &problem->metric;
    metric->kind = DS_METRIC_MATRIX;
    metric->stride = problem->size;
    metric->out = g_new(float, metric->stride * metric->stride);
    metric->in = g_new(float, metric->stride * metric->stride);
}

void ds_measure_legs_out(DsSearchProblem *problem, int from, double longest_ordinary) {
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

/* A banned leg that cost one flat price would be a short cut to anywhere, so it also counts the way through one of the
 * nearest customers. */
void ds_measure_ways_round(DsSearchProblem *problem, int from) {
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

void ds_measure_legs_in(DsSearchProblem *problem, int to) {
    const DsMetric *metric = &problem->metric;
    float *row = metric->in + to * metric->stride;
    for (int from = 0; from < problem->size; from++) {
        float back = ds_metric_leg(metric, to, from);
        row[from] = ds_metric_leg(metric, from, to);
        problem->symmetric &= row[from] == back || (row[from] < 0 && back < 0);
    }
}

void ds_measure_end_matrix(DsSearchProblem *problem) {
    if (!problem->symmetric || problem->metric.has_banned)
        return;
    g_free(problem->metric.in);
    problem->metric.in = problem->metric.out;
}

void ds_measure_begin_lists(DsSearchProblem *problem) {
    problem->n_neighbours = MIN(MOST_NEIGHBOURS, problem->n - 1);
    for (int d = 0; d < problem->m; d++)
        problem->n_trips += problem->n_trips < MOST_TRIPS && ds_problem_usable(problem, d);
    problem->neighbours = g_new(int, (size_t)problem->n * problem->n_neighbours + 1);
    problem->trips = g_new(DsTrip, (size_t)problem->n * problem->n_trips);
    problem->nearest_customer = g_new(int, problem->m);
    for (int d = 0; d < problem->m; d++)
        problem->nearest_customer[d] = problem->m;
}

void ds_measure_matrix_neighbours(DsSearchProblem *problem, int customer) {
    DsRanked nearest[MOST_NEIGHBOURS];
    int count = 0;
    for (int other = problem->m; other < problem->size; other++)
        if (other != customer)
            count = ds_keep_lowest(nearest, count, MOST_NEIGHBOURS,
                                   (DsRanked){ds_metric_round_trip(&problem->metric, customer, other), other});
    for (int k = 0; k < count; k++)
        problem->neighbours[(size_t)(customer - problem->m) * count + k] = nearest[k].item;
}

void ds_measure_trips(DsSearchProblem *problem, int customer) {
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
