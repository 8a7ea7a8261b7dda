/* The storage of stops, and the scalar insertion scan, which the vector versions must match. */
#include "engines/modern/solution/scan.h"

void ds_stops_reserve(DsStops *stops, const DsMetric *metric, int count) {
    static const int axes[] = {[DS_METRIC_PLANE] = 2, [DS_METRIC_SPHERE] = 3, [DS_METRIC_MATRIX] = 0};
    if (count + DS_CHUNK < stops->room)
        return;
    g_free(stops->nodes);
    stops->room = (count + count / 4 + 2 * DS_CHUNK) & -DS_CHUNK;
    stops->n_columns = DS_COLUMN_AXES + axes[metric->kind];
    /* Zeroed, because a vector scan also looks up the nodes past a route's end, and only then discards the results. */
    stops->nodes = g_new0(int, (size_t)stops->room * stops->n_columns);
}

void ds_stops_write(DsStops *stops, const DsMetric *metric, int depot, const int *customers, int size) {
    ds_stops_reserve(stops, metric, size + 2);
    float *legs = ds_stops_column(stops, DS_COLUMN_LEG);
    ds_stops_put(stops, metric, 0, depot);
    for (int i = 0; i <= size; i++) {
        int next = i < size ? customers[i] : depot;
        ds_stops_put(stops, metric, i + 1, next);
        legs[i] = ds_metric_leg(metric, stops->nodes[i], next);
    }
}

static float positive_part(float value) {
    return value > 0 ? value : 0;
}

static float charge_of(const DsMetric *metric, const DsCandidates *routes, int i, DsNewStop stop) {
    float in_route = MIN(positive_part(stop.demand - routes->room[i]), stop.demand);
    float in_depot = MIN(positive_part(stop.demand - routes->depot_room[i]), stop.demand);
    if (metric->timed)
        in_route += MIN(positive_part(stop.service - routes->slack[i]), stop.service) * metric->excess_per_overtime;
    return routes->penalty[i] * in_route + routes->depot_penalty[i] * in_depot + routes->multiplier[i] * stop.demand;
}

static float cost_of_leg(const DsMetric *metric, const DsCandidates *routes, int i, int leg, DsNewStop stop) {
    float arrival = ds_metric_leg(metric, routes->stops[i]->nodes[leg], stop.node);
    float departure = ds_metric_leg(metric, stop.node, routes->stops[i]->nodes[leg + 1]);
    float replaced = ds_stops_column(routes->stops[i], DS_COLUMN_LEG)[leg];
    float detour = fabsf(arrival) + fabsf(departure) - fabsf(replaced);
    float cost = detour * metric->weight;
    if (metric->has_banned)
        cost += (float)((arrival < 0) + (departure < 0) - (replaced < 0)) * ds_ban_price(metric, routes->penalty[i]);
    if (metric->timed) {
        float slack = routes->slack[i] - stop.service;
        cost += (positive_part(detour - slack) - positive_part(-slack)) *
                (routes->penalty[i] * metric->excess_per_overtime);
    }
    return cost;
}

DsPlace ds_scan_scalar(const DsMetric *metric, const DsCandidates *candidates, DsNewStop stop) {
    DsPlace best = {INFINITY, 0, 0};
    for (int pass = 0; pass < 2; pass++) {
        uint64_t in_pass = pass == 0 ? candidates->promising : ~candidates->promising;
        float bound = MIN(stop.bound, best.cost + metric->short_cut);
        for (int i = 0; i < candidates->count; i++) {
            float charge = charge_of(metric, candidates, i, stop);
            if (!(in_pass >> i & 1) || !(charge < bound || candidates->has_banned >> i & 1))
                continue;
            for (int leg = candidates->first_leg; leg < candidates->end[i]; leg++) {
                float cost = cost_of_leg(metric, candidates, i, leg, stop) + charge;
                if (cost < best.cost)
                    best = (DsPlace){cost, i, leg};
            }
        }
    }
    return best;
}

DsInsertionScan ds_scan_fastest(void) {
    if (ds_scan_avx512())
        return ds_scan_avx512();
    return ds_scan_avx2() ? ds_scan_avx2() : ds_scan_scalar;
}
