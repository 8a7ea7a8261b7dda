/* Keeps the table of costing.h up to date. */
#include "engines/paper/costing.h"

static void decode_from(const DsCosting *costing, int from) {
    const DsPricing *pricing = costing->pricing;
    const DsDistances distances = pricing->distances;
    int m = pricing->instance->n_depots, previous = costing->hops[from - 1].node,
        run_start = costing->hops[from - 1].run_start;
    double path_sum = costing->hops[from - 1].path_sum, fill = costing->fill[from - 1], limit = costing->limit;
    DsCell cell = costing->cells[from - 1];
    for (int p = from; p < costing->length; previous = costing->vector[p++]) {
        int node = costing->vector[p], starts_from = -1;
        double demand = node >= m ? pricing->demand[node] : 2 * limit;
        if (cell.last != cell.depot && cell.load + demand > limit) {
            cell.cost += ds_way_home(pricing, cell.last, cell.depot);
            cell.last = cell.depot;
            cell.load = 0;
        }
        if (node >= m) {
            double leg = previous >= m ? ds_distances_get(&distances, previous, node) : 0;
            path_sum += leg;
            cell.back_sum += pricing->symmetric || previous < m ? leg : ds_distances_get(&distances, node, previous);
            if (cell.last == cell.depot) {
                starts_from = cell.depot;
                cell.cost_before = cell.cost;
                cell.routes++;
                leg = ds_distances_get(&distances, cell.depot, node);
            }
            cell.cost += leg;
            cell.demand_sum += demand;
            cell.load += demand;
            cell.depot_load += demand;
            cell.last = node;
        } else if (node != DS_BREAK) {
            DsCost cost = {cell.cost, cell.overloaded};
            ds_price_depot(pricing, cell.depot, cell.depot_load, cell.routes, &cost);
            cell = (DsCell){.demand_sum = cell.demand_sum,
                            .back_sum = cell.back_sum,
                            .cost = cost.total,
                            .depot = node,
                            .last = node,
                            .overloaded = cost.overloaded};
        }
        run_start = node >= m ? run_start : p + 1;
        costing->fill[p] = fill += demand;
        costing->cells[p] = cell;
        costing->hops[p].path_sum = path_sum;
        costing->hops[p].node = node;
        costing->hops[p].starts_from = starts_from;
        costing->hops[p].run_start = run_start;
    }
}

/* Redoes what looks ahead, for the positions from `first` on and those before that look that far. */
static void look_ahead(const DsCosting *costing, int first) {
    DsHop *hops = costing->hops;
    const double *fill = costing->fill;
    int m = costing->pricing->instance->n_depots, solid = costing->length, next_depot = solid, end = solid;
    for (int p = costing->length - 1; p >= 0 && (p >= first || hops[p].next_depot >= first); p--) {
        int node = hops[p].node;
        double most = fill[p - 1] + costing->limit;
        solid = node == DS_BREAK ? solid : p;
        next_depot = (unsigned)node < (unsigned)m ? p : next_depot;
        end = node < m ? p + 1 : end;
        /* Usually the end moves back by one or two, which takes no branch. */
        end -= (fill[end - 1] > most) + (fill[end - 2] > most) + (fill[end - 3] > most);
        while (fill[end - 1] > most)
            end--;
        hops[p].route_end = MAX(end, p + 1);
        hops[p].solid = solid;
        hops[p].next_depot = next_depot;
    }
}

static void rebuild_from(DsCosting *costing, int first) {
    if (costing->waypoints) {
        ds_waypoints_rebuild(costing->pricing, costing->vector, costing->length, first, costing->waypoints);
    } else {
        decode_from(costing, first);
        look_ahead(costing, first);
    }
    costing->cost = ds_costing_evaluate(costing, &(DsMove){{{0, costing->length, false}}, 1});
}

void ds_costing_rebuild(DsCosting *costing) {
    rebuild_from(costing, 0);
}

bool ds_costing_update(DsCosting *costing, const int *vector) {
    if (memcmp(vector, costing->vector, sizeof(int) * costing->length) == 0)
        return false;
    int first = 0;
    while (vector[first] == costing->vector[first])
        first++;
    memcpy(costing->vector + first, vector + first, sizeof(int) * (costing->length - first));
    rebuild_from(costing, first);
    return true;
}

DsCosting *ds_costing_new(const DsPricing *pricing, const int *vector, int length) {
    DsCosting *costing = g_new(DsCosting, 1);
    /* A vehicle far larger than all demand would drown the demands in `fill`. */
    double total = ds_instance_total_demand(pricing->instance),
           limit = total > 0 ? fmin(pricing->vehicle_limit, 2 * total) : 1;
    *costing = (DsCosting){.pricing = pricing,
                           .length = length,
                           .vector = g_memdup2(vector, sizeof(int) * length),
                           .limit = limit,
                           .cells = g_new0(DsCell, length + 1) + 1,
                           .hops = g_new0(DsHop, length + 2) + 1,
                           .fill = g_new0(double, length + 2 * DS_COUNTED) + DS_COUNTED};
    costing->hops[length] = (DsHop){.starts_from = -1, .route_end = length, .solid = length, .next_depot = length};
    for (int k = 0; k < DS_COUNTED; k++)
        costing->fill[length + k] = INFINITY;
    if (pricing->restricted)
        costing->waypoints = g_new(DsWaypoint, length);
    ds_costing_rebuild(costing);
    return costing;
}

void ds_costing_free(DsCosting *costing) {
    void *blocks[] = {costing->cells - 1, costing->hops - 1, costing->fill - DS_COUNTED,
                      costing->waypoints, costing->vector,   costing};
    for (size_t i = 0; i < G_N_ELEMENTS(blocks); i++)
        g_free(blocks[i]);
}

void ds_waypoints_rebuild(const DsPricing *pricing, const int *vector, int length, int first, DsWaypoint *waypoints) {
    DsWalk walk = first > 0 ? waypoints[first - 1].walk : ds_walk_begin(pricing, vector[0]);
    for (int p = first; p < length; p++) {
        ds_walk_step(pricing, &walk, vector[p]);
        waypoints[p].walk = walk;
    }
    for (int p = length - 1, next_depot = length; p >= 0; p--) {
        waypoints[p].next_depot = next_depot;
        if (ds_is_depot(pricing->instance, vector[p]))
            next_depot = p;
    }
}

static bool is_in_step(const DsWalk *a, const DsWalk *b) {
    return a->depot == b->depot && a->last == b->last && a->load == b->load && a->duration == b->duration;
}

/* Goes as the old walk went from `entry` to `exit`. */
static void follow(DsWalk *walk, const DsWalk *entry, const DsWalk *exit) {
    DsWalk after = *exit;
    after.cost.total = walk->cost.total + (exit->cost.total - entry->cost.total);
    after.cost.overloaded += walk->cost.overloaded - entry->cost.overloaded;
    after.blocked_legs += walk->blocked_legs - entry->blocked_legs;
    after.overruns += walk->overruns - entry->overruns;
    after.routes += walk->routes - entry->routes;
    after.depot_load += walk->depot_load - entry->depot_load;
    *walk = after;
}

static void walk_forwards(const DsPricing *pricing, const int *vector, const DsWaypoint *waypoints, DsSpan slice,
                          DsWalk *walk) {
    for (int p = slice.from; p < slice.to; p++) {
        ds_walk_step(pricing, walk, vector[p]);
        if (!is_in_step(walk, &waypoints[p].walk))
            continue;
        /* A depot's own costs depend on all its routes, so they are the old ones only if it began in this slice. */
        int end = vector[p] == walk->depot ? slice.to : MIN(slice.to, waypoints[p].next_depot);
        follow(walk, &waypoints[p].walk, &waypoints[end - 1].walk);
        p = end - 1;
    }
}

DsCost ds_waypoints_evaluate(const DsPricing *pricing, const int *vector, const DsWaypoint *waypoints,
                             const DsMove *move) {
    int first = ds_move_first(move, vector);
    if (!ds_is_depot(pricing->instance, first))
        return (DsCost){INFINITY, 0};
    DsWalk walk = ds_walk_begin(pricing, first);
    for (const DsSpan *slice = move->slices; slice < move->slices + move->count; slice++) {
        if (!slice->reversed)
            walk_forwards(pricing, vector, waypoints, *slice, &walk);
        for (int p = slice->to - 1; slice->reversed && p >= slice->from; p--)
            ds_walk_step(pricing, &walk, vector[p]);
    }
    return ds_walk_finish(pricing, &walk);
}

/* Reads a move's slices against the table of costing.h. Nearly all of a run's time is spent here. */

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
