/* Reads a move's slices against the table of costing.h. Nearly all of a run's time is spent here. */
#include "engines/paper/costing.h"

typedef struct {
    DsCost cost;
    int depot, last, routes;
    double load, depot_load;
} Decoder;

static inline void end_route(const DsPricing *pricing, Decoder *decoder) {
    if (decoder->last != decoder->depot)
        decoder->cost.total += ds_way_home(pricing, decoder->last, decoder->depot);
    decoder->last = decoder->depot;
    decoder->load = 0;
}

static inline void end_depot(const DsPricing *pricing, Decoder *decoder) {
    end_route(pricing, decoder);
    ds_price_depot(pricing, decoder->depot, decoder->depot_load, decoder->routes, &decoder->cost);
}

static inline void visit(const DsCosting *costing, Decoder *decoder, int from, int to) {
    const DsHop *hops = costing->hops;
    decoder->cost.total += ds_distances_get(&costing->pricing->distances, decoder->last, hops[from].node) +
                           (hops[to - 1].path_sum - hops[from].path_sum);
    decoder->load += costing->fill[to - 1] - costing->fill[from - 1];
    decoder->last = hops[to - 1].node;
}

/* Positions [p, end), which hold no depot. */
static inline void read_stretch(const DsCosting *costing, Decoder *decoder, int p, int end) {
    const DsPricing *pricing = costing->pricing;
    const DsCell *cells = costing->cells;
    const DsHop *hops = costing->hops;
    int depot = decoder->depot;
    decoder->depot_load += cells[end - 1].demand_sum - cells[p - 1].demand_sum;
    if (decoder->last != depot) {
        double most = costing->fill[p - 1] + (costing->limit - decoder->load);
        if (costing->fill[end - 1] <= most) {
            visit(costing, decoder, p, end);
            return;
        }
        int stop = ds_first_past(costing->fill, p, hops[p].route_end, most);
        if (stop > p)
            visit(costing, decoder, p, stop);
        p = stop;
        end_route(pricing, decoder);
    }
    for (p = hops[p].solid; (hops[p].route_end < end) & (hops[p].starts_from != depot); decoder->routes++) {
        const DsHop *first = &hops[p], *last = &hops[first->route_end - 1];
        decoder->cost.total += ds_distances_get(&pricing->distances, depot, first->node) +
                               (last->path_sum - first->path_sum) + ds_way_home(pricing, last->node, depot);
        p = last[1].solid;
    }
    if (p >= end)
        return;
    if (hops[p].starts_from == depot) {
        decoder->cost.total += cells[end - 1].cost - cells[p].cost_before;
        decoder->routes += cells[end - 1].routes - cells[p].routes + 1;
        decoder->last = cells[end - 1].last;
        decoder->load = cells[end - 1].load;
    } else {
        decoder->routes++;
        visit(costing, decoder, p, end);
    }
}

/* Positions [from, to), the first of which is a depot. */
static inline void take_from_table(const DsCosting *costing, Decoder *decoder, int from, int to) {
    const DsCell *entry = &costing->cells[from], *exit = &costing->cells[to - 1];
    DsCost cost = {decoder->cost.total + (exit->cost - entry->cost),
                   decoder->cost.overloaded + exit->overloaded - entry->overloaded};
    *decoder = (Decoder){cost, exit->depot, exit->last, exit->routes, exit->load, exit->depot_load};
}

static inline void read_backwards(const DsCosting *costing, Decoder *decoder, int from, int to) {
    const DsPricing *pricing = costing->pricing;
    const DsHop *hops = costing->hops;
    const double *fill = costing->fill;
    for (int p = to - 1; p >= from;) {
        int node = hops[p].node;
        if (node >= pricing->instance->n_depots) {
            int start = 1 + ds_first_past(fill, MAX(from, hops[p].run_start) - 1, p,
                                          fill[p] - (costing->limit - decoder->load));
            start = decoder->last == decoder->depot ? MIN(start, p) : start;
            if (start <= p) {
                decoder->routes += decoder->last == decoder->depot;
                decoder->cost.total += ds_distances_get(&pricing->distances, decoder->last, node) +
                                       (costing->cells[p].back_sum - costing->cells[start].back_sum);
                decoder->load += fill[p] - fill[start - 1];
                decoder->depot_load += costing->cells[p].demand_sum - costing->cells[start - 1].demand_sum;
                decoder->last = hops[start].node;
            }
            p = start - 1;
            if (p >= from)
                end_route(pricing, decoder);
        } else if (node == DS_BREAK) {
            end_route(pricing, decoder);
            p--;
        } else {
            end_depot(pricing, decoder);
            *decoder = (Decoder){.cost = decoder->cost, .depot = node, .last = node};
            p--;
        }
    }
}

DsCost ds_costing_evaluate(const DsCosting *costing, const DsMove *move) {
    const DsPricing *pricing = costing->pricing;
    if (G_UNLIKELY(costing->waypoints))
        return ds_waypoints_evaluate(pricing, costing->vector, costing->waypoints, move);
    Decoder decoder = {.cost = {pricing->fixed_cost, 0}};
    const DsSpan *slice = move->slices, *end = slice + move->count;
    if (G_LIKELY(slice->from == 0 && !slice->reversed))
        take_from_table(costing, &decoder, 0, slice++->to);
    else if (!ds_is_depot(pricing->instance, ds_move_first(move, costing->vector)))
        return (DsCost){INFINITY, 0};
    for (; slice < end; slice++) {
        if (slice->reversed) {
            read_backwards(costing, &decoder, slice->from, slice->to);
            continue;
        }
        int first_depot = costing->hops[slice->from].next_depot;
        if (first_depot > slice->from)
            read_stretch(costing, &decoder, slice->from, MIN(slice->to, first_depot));
        if (first_depot >= slice->to)
            continue;
        end_depot(pricing, &decoder);
        take_from_table(costing, &decoder, first_depot, slice->to);
    }
    end_depot(pricing, &decoder);
    return decoder.cost;
}
