#include "modern/estimate.h"

#include "modern/recreate.h"

enum { MOST_GROUPS = 256, SUBGRADIENT_STEPS = 12 };
/* A vehicle does not go straight out and back, so the radial cost overstates what a depot's position is worth. */
#define RADIAL_SHARE 0.8

static DsEstimator *estimator_new(const DsGround *ground, int n_groups) {
    DsEstimator *estimator = g_new(DsEstimator, 1);
    *estimator = (DsEstimator){ground,
                               n_groups,
                               g_new0(float, n_groups),
                               g_new0(float, (size_t)n_groups * ground->m),
                               g_new0(float, n_groups),
                               g_new0(int, n_groups),
                               0};
    return estimator;
}

static double share_of(const DsGround *ground, double demand) {
    return ground->total_demand > 0 ? demand / ground->total_demand : 0;
}

DsEstimator *ds_estimator_of_customers(const DsGround *ground) {
    /* Under a matrix, customers next to each other in the numbering need not be near. */
    int n_groups = ground->instance->matrix ? ground->n : MIN(ground->n, MAX(MOST_GROUPS, 4 * ground->m));
    DsEstimator *estimator = estimator_new(ground, n_groups);
    double vehicles = fmax(1, ground->total_demand / ground->vehicle_limit);
    for (int g = 0; g < n_groups; g++) {
        int from = ground->m + (int)((int64_t)g * ground->n / n_groups),
            to = ground->m + (int)((int64_t)(g + 1) * ground->n / n_groups);
        double demand = 0;
        for (int c = from; c < to; c++)
            demand += ground->demand[c];
        estimator->demand[g] = (float)share_of(ground, demand);
        double trips =
            vehicles * (ground->total_demand > 0 ? share_of(ground, demand) : (double)(to - from) / ground->n);
        for (int d = 0; d < ground->m; d++) {
            double trip = 0;
            int samples = 0;
            for (int c = from; c < to; c += 1 + (to - from) / 3, samples++)
                trip += ds_ground_round_trip(ground, c, d);
            estimator->cost[(size_t)d * n_groups + g] =
                (float)(trips * (RADIAL_SHARE * trip / MAX(samples, 1) + ground->instance->nodes[d].route_cost) /
                        ground->short_edge);
        }
    }
    return estimator;
}

DsEstimator *ds_estimator_of_routes(const DsLayout *layout) {
    const DsGround *ground = layout->ground;
    int n_groups = layout->totals.n_tours, first = 0;
    DsEstimator *estimator = estimator_new(ground, n_groups);
    for (int t = 0; t < n_groups; t++) {
        estimator->demand[t] = (float)share_of(ground, layout->tours[t].load);
        for (int d = 0; d < ground->m && layout->tours[t].size > 0; d++)
            estimator->cost[(size_t)d * n_groups + t] =
                (float)(ds_ring_cost(layout, t, d, &first) / ground->short_edge);
    }
    estimator->work = (int64_t)ground->n * ground->m * 4;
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

double ds_estimate(DsEstimator *estimator, const bool *set, double weight, double ceiling) {
    const DsGround *ground = estimator->ground;
    int depots[DS_MAX_DEPOTS], count = 0;
    double room[DS_MAX_DEPOTS], prices[DS_MAX_DEPOTS], loads[DS_MAX_DEPOTS], opening = 0, reach = 0;
    estimator->work += 4 * ground->m + 200;
    for (int d = 0; d < ground->m; d++) {
        if (!set[d])
            continue;
        opening += ds_ground_opening(ground, d);
        reach += ground->reach[d];
        room[count] = ground->total_demand > 0 ? fmin(1, ground->reach[d] / ground->total_demand) : 1;
        prices[count] = 0;
        depots[count++] = d;
    }
    if (count == 0 || reach < ground->total_demand)
        return INFINITY;
    /* At any prices the value is a lower bound on the best assignment, so the highest one seen is the estimate. */
    double bound = -INFINITY, stride = 0;
    for (int step = 0; step < SUBGRADIENT_STEPS && opening + weight * ground->short_edge * bound <= ceiling; step++) {
        double value = assign(estimator, depots, count, prices, loads), worst = 0;
        for (int k = 0; k < count; k++) {
            value -= prices[k] * room[k];
            worst = fmax(worst, prices[k] > 0 ? fabs(loads[k] - room[k]) : loads[k] - room[k]);
        }
        stride = step == 0 ? 0.3 * value : stride * (value > bound ? 1 : 0.5);
        bound = fmax(bound, value);
        if (worst < 1e-6)
            break;
        for (int k = 0; k < count; k++)
            prices[k] = fmax(0, prices[k] + stride * fmax(-1, (loads[k] - room[k]) / worst));
    }
    return opening + weight * ground->short_edge * bound;
}
