/* The insertion scan on vectors of WIDTH stops. The including file supplies the types and the few operations that
 * differ between instruction sets. The arithmetic is that of scan.c, in the same order. */
#pragma once

/* A candidate and a leg are packed into one number, so that the lower number wins a tie. */
enum { LEG_BITS = 16 };
G_STATIC_ASSERT(DS_MAX_CUSTOMERS + WIDTH < 1 << LEG_BITS);

INLINE Floats load(const void *from) {
    Floats values;
    memcpy(&values, from, sizeof values);
    return values;
}

INLINE Floats absolute(Floats values) {
    return (Floats)((Ints)values & G_MAXINT32);
}

/* The lengths between the node and WIDTH stops from `at` on. */
INLINE Floats measure(const DsMetric *metric, DsMetricKind kind, int node, const DsStops *stops, int at) {
    const float *position = metric->positions[node].at;
    Floats x = load(ds_stops_column(stops, DS_COLUMN_AXES) + at) - position[0];
    Floats y = load(ds_stops_column(stops, DS_COLUMN_AXES + 1) + at) - position[1];
    Floats squared = x * x + y * y;
    if (kind == DS_METRIC_PLANE)
        return (square_root(squared) + metric->round_up + metric->rounder - metric->rounder) * metric->unit;
    Floats z = load(ds_stops_column(stops, DS_COLUMN_AXES + 2) + at) - position[2];
    squared += z * z;
    return square_root(squared) * DS_ARC_PER_CHORD(squared) * metric->unit;
}

/* What it costs to insert the stop into each leg from `at` on. The last element has no next stop, and is
 * meaningless. */
INLINE Floats cost_legs(const DsMetric *metric, DsMetricKind kind, const DsCandidates *routes, int i, int at,
                        DsNewStop stop) {
    const DsStops *stops = routes->stops[i];
    Floats replaced = load(ds_stops_column(stops, DS_COLUMN_LEG) + at);
    Floats detour;
    Floats cost;
    if (kind == DS_METRIC_MATRIX) {
        Ints nodes = (Ints)load(stops->nodes + at);
        size_t row = (size_t)stop.node * metric->stride;
        Floats arrival = gather(metric->in + row, nodes);
        Floats departure = next_elements(metric->in == metric->out ? arrival : gather(metric->out + row, nodes));
        detour = absolute(arrival) + absolute(departure) - absolute(replaced);
        cost = detour * metric->weight;
        if (metric->has_banned) {
            Ints banned = ((Ints)replaced >> 31) - ((Ints)arrival >> 31) - ((Ints)departure >> 31);
            cost += __builtin_convertvector(banned, Floats) * ds_ban_price(metric, routes->penalty[i]);
        }
    } else {
        Floats arrival = measure(metric, kind, stop.node, stops, at);
        detour = arrival + next_elements(arrival) - replaced;
        cost = detour * metric->weight;
    }
    if (metric->timed) {
        float slack = routes->slack[i] - stop.service;
        cost += (positive_part(detour - slack) - MAX(-slack, 0)) * (routes->penalty[i] * metric->excess_per_overtime);
    }
    return cost;
}

INLINE Floats charges_of(const DsMetric *metric, const DsCandidates *routes, int i, DsNewStop stop) {
    Floats in_route = at_most(positive_part(stop.demand - load(routes->room + i)), stop.demand);
    Floats in_depot = at_most(positive_part(stop.demand - load(routes->depot_room + i)), stop.demand);
    if (metric->timed)
        in_route +=
            at_most(positive_part(stop.service - load(routes->slack + i)), stop.service) * metric->excess_per_overtime;
    return load(routes->penalty + i) * in_route + load(routes->depot_penalty + i) * in_depot +
           load(routes->multiplier + i) * stop.demand;
}

INLINE uint64_t routes_below(const DsCandidates *routes, const float *charges, float bound) {
    uint64_t below = routes->has_banned;
    for (int i = 0; i < routes->count; i += WIDTH)
        below |= (uint64_t)bits_below(load(charges + i), bound) << i;
    return below;
}

INLINE DsPlace scan_routes(const DsMetric *metric, DsMetricKind kind, const DsCandidates *routes, uint64_t chosen,
                           const float *charges, DsNewStop stop) {
    Floats costs = (Floats){0} + INFINITY;
    Ints codes = {0};
    for (; chosen; chosen &= chosen - 1) {
        int i = __builtin_ctzll(chosen);
        for (int at = routes->first_leg; at < routes->end[i]; at += WIDTH - 1)
            keep_lower(&costs, &codes, cost_legs(metric, kind, routes, i, at, stop) + charges[i],
                       ELEMENT_NUMBERS + (i << LEG_BITS | at), MIN(routes->end[i] - at, WIDTH - 1));
    }
    float cost = lowest(costs);
    int code = first_code_at(costs, codes, cost);
    return (DsPlace){cost, code >> LEG_BITS, code & ((1 << LEG_BITS) - 1)};
}

INLINE DsPlace scan_kind(const DsMetric *metric, DsMetricKind kind, const DsCandidates *routes, DsNewStop stop) {
    float charges[DS_MOST_CANDIDATES];
    uint64_t chosen = routes->has_banned;
    if (routes->count == 0)
        return (DsPlace){INFINITY, 0, 0};
    for (int i = 0; i < routes->count; i += WIDTH) {
        Floats some = charges_of(metric, routes, i, stop);
        memcpy(charges + i, &some, sizeof some);
        chosen |= (uint64_t)bits_below(some, stop.bound) << i;
    }
    chosen &= G_MAXUINT64 >> (DS_MOST_CANDIDATES - routes->count);
    DsPlace best = scan_routes(metric, kind, routes, chosen & routes->promising, charges, stop);
    chosen &= ~routes->promising;
    if (chosen)
        chosen &= routes_below(routes, charges, best.cost + metric->short_cut);
    if (!chosen)
        return best;
    DsPlace other = scan_routes(metric, kind, routes, chosen, charges, stop);
    return other.cost < best.cost ? other : best;
}

TARGET static DsPlace scan(const DsMetric *metric, const DsCandidates *candidates, DsNewStop stop) {
    switch (metric->kind) {
    case DS_METRIC_PLANE: return scan_kind(metric, DS_METRIC_PLANE, candidates, stop);
    case DS_METRIC_SPHERE: return scan_kind(metric, DS_METRIC_SPHERE, candidates, stop);
    default: return scan_kind(metric, DS_METRIC_MATRIX, candidates, stop);
    }
}
