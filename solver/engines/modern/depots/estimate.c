/* Tabulates the cost of serving each group from each depot, and estimates a set of depots from that table. */
#include "engines/modern/depots/estimate.h"

#include "engines/modern/moves/operators.h"

static DsEstimator *estimator_new(const DsSearchProblem *problem, int n_groups) {
    DsEstimator *estimator = g_new(DsEstimator, 1);
    *estimator = (DsEstimator){.problem = problem,
                               .n_groups = n_groups,
                               .demand = g_new0(float, n_groups),
                               .cost = g_new0(float, (size_t)n_groups * problem->m),
                               .cheapest = g_new0(float, n_groups),
                               .server = g_new0(int, n_groups)};
    return estimator;
}

static double share_of(const DsSearchProblem *problem, double demand) {
    return problem->total_demand > 0 ? demand / problem->total_demand : 0;
}

DsEstimator *ds_estimator_of_customers(const DsSearchProblem *problem) {
    /* A group is a run of consecutive customers. With a matrix those need not be near, so each is its own group. */
    int n_groups = problem->instance->matrix
                       ? problem->n
                       : MIN(problem->n, MAX(ESTIMATE_GROUPS, (int)(GROUPS_PER_DEPOT * problem->m)));
    DsEstimator *estimator = estimator_new(problem, n_groups);
    double vehicles = fmax(1, problem->total_demand / problem->vehicle_limit);
    for (int g = 0; g < n_groups; g++) {
        int from = problem->m + (int)((int64_t)g * problem->n / n_groups),
            to = problem->m + (int)((int64_t)(g + 1) * problem->n / n_groups);
        double demand = 0;
        for (int c = from; c < to; c++)
            demand += problem->demand[c];
        estimator->demand[g] = (float)share_of(problem, demand);
        double trips =
            vehicles * (problem->total_demand > 0 ? share_of(problem, demand) : (double)(to - from) / problem->n);
        for (int d = 0; d < problem->m; d++) {
            double trip = 0;
            int samples = 0;
            for (int c = from; c < to; c += 1 + (to - from) / 3, samples++)
                trip += problem->rate * ds_metric_round_trip(&problem->metric, c, d);
            estimator->cost[(size_t)d * n_groups + g] =
                (float)(trips * (RADIAL_SHARE * trip / MAX(samples, 1) + ds_problem_depot(problem, d)->route_cost) /
                        problem->short_edge);
        }
    }
    return estimator;
}

DsEstimator *ds_estimator_of_routes(const DsWorking *working) {
    const DsSearchProblem *problem = working->problem;
    int n_groups = working->totals.n_slots;
    int first = 0;
    DsEstimator *estimator = estimator_new(problem, n_groups);
    for (int slot = 0; slot < n_groups; slot++) {
        estimator->demand[slot] = (float)share_of(problem, working->routes[slot].now.load);
        for (int d = 0; d < problem->m && working->routes[slot].now.size > 0; d++)
            estimator->cost[(size_t)d * n_groups + slot] =
                (float)((ds_cycle_cost(working, slot, d, &first) + working->depots[d].route_cost) /
                        problem->short_edge);
    }
    estimator->work = (int64_t)problem->n * problem->m * 4;
    return estimator;
}

void ds_estimator_free(DsEstimator *estimator) {
    void *blocks[] = {estimator->demand, estimator->cost, estimator->cheapest, estimator->server, estimator};
    for (size_t i = 0; i < G_N_ELEMENTS(blocks); i++)
        g_free(blocks[i]);
}

/* Gives each group to its cheapest depot at these prices. Returns the cost, and fills in each depot's load. */
static double assign(DsEstimator *estimator, const int *depots, int count, const double *prices, double *loads) {
    int n_groups = estimator->n_groups;
    float *restrict cheapest = estimator->cheapest;
    int *restrict server = estimator->server;
    const float *restrict demand = estimator->demand;
    for (int g = 0; g < n_groups; g++) {
        cheapest[g] = INFINITY;
        server[g] = 0;
    }
    for (int k = 0; k < count; k++) {
        const float *restrict row = estimator->cost + (size_t)depots[k] * n_groups;
        float price = (float)prices[k];
        loads[k] = 0;
        for (int g = 0; g < n_groups; g++) {
            float cost = row[g] + price * demand[g];
            int mask = -(cost < cheapest[g]); /* written so that it vectorises */
            server[g] = (k & mask) | (server[g] & ~mask);
            cheapest[g] = cost < cheapest[g] ? cost : cheapest[g];
        }
    }
    double total = 0;
    for (int g = 0; g < n_groups; g++) {
        total += cheapest[g];
        loads[server[g]] += demand[g];
    }
    estimator->work += (int64_t)(count + 6) * (n_groups + 16);
    return total;
}

/* The depots of a set, and the prices of their capacities. Loads are shares of all demand. */
typedef struct {
    int count;
    int depots[DS_MAX_DEPOTS];
    double room[DS_MAX_DEPOTS], prices[DS_MAX_DEPOTS];
    double mean_surplus[DS_MAX_DEPOTS], mean_surplus_size[DS_MAX_DEPOTS]; /* running means of load − capacity */
    double opening;
} Pricing;

/* Returns whether the set can ship the demand. */
static bool begin_pricing(Pricing *pricing, const DsSearchProblem *problem, const bool *set) {
    double capacity = 0;
    pricing->count = 0;
    pricing->opening = 0;
    for (int d = 0; d < problem->m; d++) {
        if (!set[d])
            continue;
        int k = pricing->count++;
        pricing->depots[k] = d;
        pricing->room[k] = problem->total_demand > 0 ? fmin(1, problem->capacity[d] / problem->total_demand) : 1;
        pricing->prices[k] = pricing->mean_surplus[k] = pricing->mean_surplus_size[k] = 0;
        pricing->opening += ds_problem_opening(problem, d);
        capacity += problem->capacity[d];
    }
    return pricing->count > 0 && capacity >= problem->total_demand;
}

/* One subgradient step. Each surplus is divided by its usual size, so that small depots find their price as fast as
 * large ones. Only differences matter, so the lowest price is kept at 0. Returns whether any price is positive. */
static bool move_prices(Pricing *pricing, const double *loads, int step, double step_size) {
    double lowest = INFINITY;
    double highest = 0;
    for (int k = 0; k < pricing->count; k++) {
        double surplus = loads[k] - pricing->room[k];
        pricing->mean_surplus[k] += SURPLUS_WEIGHT * (surplus - pricing->mean_surplus[k]);
        pricing->mean_surplus_size[k] +=
            MAX(SURPLUS_SIZE_WEIGHT, 1.0 / (step + 1)) * (fabs(surplus) - pricing->mean_surplus_size[k]);
        pricing->prices[k] = ds_positive_part(pricing->prices[k] + step_size * pricing->mean_surplus[k] /
                                                                       (pricing->mean_surplus_size[k] + 1e-6));
        lowest = MIN(lowest, pricing->prices[k]);
        highest = MAX(highest, pricing->prices[k]);
    }
    for (int k = 0; k < pricing->count; k++)
        pricing->prices[k] -= lowest;
    return highest > lowest;
}

/* At any prices the value is a lower bound on the best assignment, so the highest one seen is the estimate. */
static double find_prices(DsEstimator *estimator, Pricing *pricing, DsAccuracy accuracy, double ceiling) {
    int steps = accuracy == DS_ESTIMATE_ROUGH ? ROUGH_STEPS : CLOSE_STEPS;
    double decay = pow(accuracy == DS_ESTIMATE_ROUGH ? ROUGH_LAST_STEP_SIZE : CLOSE_LAST_STEP_SIZE, 1.0 / steps);
    double loads[DS_MAX_DEPOTS];
    double estimate = pricing->opening;
    double step_size = 0;
    for (int step = 0; step < steps && estimate <= ceiling; step++) {
        double value = assign(estimator, pricing->depots, pricing->count, pricing->prices, loads);
        step_size = step == 0 ? FIRST_STEP_SIZE * value : step_size * decay;
        for (int k = 0; k < pricing->count; k++)
            value -= pricing->prices[k] * pricing->room[k];
        estimate = fmax(estimate, pricing->opening + estimator->problem->short_edge * value);
        if (!move_prices(pricing, loads, step, step_size) && step == 0)
            break;
    }
    return estimate;
}

double ds_estimate(DsEstimator *estimator, const bool *set, DsAccuracy accuracy, double ceiling) {
    Pricing pricing;
    estimator->work += 4 * estimator->problem->m + 200;
    return begin_pricing(&pricing, estimator->problem, set) ? find_prices(estimator, &pricing, accuracy, ceiling)
                                                            : INFINITY;
}

void ds_estimate_multipliers(DsEstimator *estimator, const bool *set, double *multipliers) {
    const DsSearchProblem *problem = estimator->problem;
    Pricing pricing;
    memset(multipliers, 0, sizeof(double) * problem->m);
    if (!begin_pricing(&pricing, problem, set) || problem->total_demand == 0)
        return;
    find_prices(estimator, &pricing, DS_ESTIMATE_CLOSE, INFINITY);
    for (int k = 0; k < pricing.count; k++)
        multipliers[pricing.depots[k]] = pricing.prices[k] * problem->short_edge / problem->total_demand;
}
