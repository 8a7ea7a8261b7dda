#include "engines/modern/scan.h"

static float positive_part(float value) {
    return value > 0 ? value : 0;
}

/* For the newcomer's load and service, wherever it goes in the route. */
static float charge_of(const DsMetric *metric, const DsCandidates *routes, int i, DsNewcomer newcomer) {
    float in_route = MIN(positive_part(newcomer.demand - routes->room[i]), newcomer.demand);
    float in_depot = MIN(positive_part(newcomer.demand - routes->depot_room[i]), newcomer.demand);
    if (metric->timed)
        in_route +=
            MIN(positive_part(newcomer.service - routes->slack[i]), newcomer.service) * metric->excess_per_overtime;
    return routes->penalty[i] * in_route + routes->depot_penalty[i] * in_depot +
           routes->multiplier[i] * newcomer.demand;
}

static float cost_of_leg(const DsMetric *metric, const DsCandidates *routes, int i, int leg, DsNewcomer newcomer) {
    float arrival = ds_metric_leg(metric, routes->stops[i]->nodes[leg], newcomer.node);
    float departure = ds_metric_leg(metric, newcomer.node, routes->stops[i]->nodes[leg + 1]);
    float replaced = ds_stops_column(routes->stops[i], DS_COLUMN_LEG)[leg];
    float detour = fabsf(arrival) + fabsf(departure) - fabsf(replaced);
    float cost = detour * metric->weight;
    if (metric->has_banned)
        cost += (float)((arrival < 0) + (departure < 0) - (replaced < 0)) * ds_ban_price(metric, routes->penalty[i]);
    if (metric->timed) {
        float slack = routes->slack[i] - newcomer.service;
        cost += (positive_part(detour - slack) - positive_part(-slack)) *
                (routes->penalty[i] * metric->excess_per_overtime);
    }
    return cost;
}

DsPlace ds_scan_scalar(const DsMetric *metric, const DsCandidates *candidates, DsNewcomer newcomer) {
    DsPlace best = {INFINITY, 0, 0};
    for (int pass = 0; pass < 2; pass++) {
        uint64_t in_pass = pass == 0 ? candidates->promising : ~candidates->promising;
        float bound = MIN(newcomer.bound, best.cost + metric->short_cut);
        for (int i = 0; i < candidates->count; i++) {
            float charge = charge_of(metric, candidates, i, newcomer);
            if (!(in_pass >> i & 1) || !(charge < bound || candidates->has_banned >> i & 1))
                continue;
            for (int leg = candidates->first_leg; leg < candidates->end[i]; leg++) {
                float cost = cost_of_leg(metric, candidates, i, leg, newcomer) + charge;
                if (cost < best.cost)
                    best = (DsPlace){cost, i, leg};
            }
        }
    }
    return best;
}

DsScan ds_scan_fastest(void) {
    if (ds_scan_avx512())
        return ds_scan_avx512();
    return ds_scan_avx2() ? ds_scan_avx2() : ds_scan_scalar;
}
