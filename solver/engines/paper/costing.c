/* Keeps the tables of costing.h up to date, and costs moves from them. */
#include "engines/paper/costing.h"

/* first_past reads this many entries at once, so `padded_load` has as many spare ones at either end. */
enum { LINEAR_SEARCH = 16 };

/* The first position in [from, to] where `padded_load` exceeds `most`. It is a binary search that ends by counting,
 * because the processor would mispredict the branches of an ordinary one. */
static inline int first_past(const double *padded_load, int from, int to, double most) {
    while (to - from > LINEAR_SEARCH) {
        int middle = (from + to) / 2, fits = -(padded_load[middle] <= most);
        from += (middle + 1 - from) & fits;
        to += (middle - to) & ~fits;
    }
    const double *at = padded_load + from;
    at += 4 * ((at[3] <= most) + (at[7] <= most) + (at[11] <= most));
    return MIN((int)(at - padded_load) + (at[0] <= most) + (at[1] <= most) + (at[2] <= most) + (at[3] <= most), to);
}

/* Instances with duration limits or legs that cannot be driven */

static void rebuild_states(const DsPricing *pricing, const int *vector, int length, int first, DsDecoderState *states) {
    DsDecoder decoder = first > 0 ? states[first - 1].decoder : ds_decoder_begin(pricing, vector[0]);
    for (int p = first; p < length; p++) {
        ds_decoder_step(pricing, &decoder, vector[p]);
        states[p].decoder = decoder;
    }
    for (int p = length - 1, next_depot = length; p >= 0; p--) {
        states[p].next_depot = next_depot;
        if (ds_is_depot(pricing->instance, vector[p]))
            next_depot = p;
    }
}

static bool is_in_step(const DsDecoder *a, const DsDecoder *b) {
    return a->depot == b->depot && a->last == b->last && a->load == b->load && a->duration == b->duration;
}

/* Adds what the old vector's decoder did between two of its states. */
static void follow(DsDecoder *decoder, const DsDecoder *entry, const DsDecoder *exit) {
    DsDecoder after = *exit;
    after.cost.total = decoder->cost.total + (exit->cost.total - entry->cost.total);
    after.cost.violations += decoder->cost.violations - entry->cost.violations;
    after.blocked_legs += decoder->blocked_legs - entry->blocked_legs;
    after.overruns += decoder->overruns - entry->overruns;
    after.routes += decoder->routes - entry->routes;
    after.depot_load += decoder->depot_load - entry->depot_load;
    *decoder = after;
}

static void decode_forwards(const DsPricing *pricing, const int *vector, const DsDecoderState *states, DsSpan slice,
                            DsDecoder *decoder) {
    for (int p = slice.from; p < slice.to; p++) {
        ds_decoder_step(pricing, decoder, vector[p]);
        if (!is_in_step(decoder, &states[p].decoder))
            continue;
        /* A depot's own costs depend on all its routes. The old ones hold only if the depot itself is in this slice. */
        int end = vector[p] == decoder->depot ? slice.to : MIN(slice.to, states[p].next_depot);
        follow(decoder, &states[p].decoder, &states[end - 1].decoder);
        p = end - 1;
    }
}

static DsCost evaluate_with_states(const DsPricing *pricing, const int *vector, const DsDecoderState *states,
                                   const DsMove *move) {
    int first = ds_move_first(move, vector);
    if (!ds_is_depot(pricing->instance, first))
        return (DsCost){INFINITY, 0};
    DsDecoder decoder = ds_decoder_begin(pricing, first);
    for (const DsSpan *slice = move->slices; slice < move->slices + move->count; slice++) {
        if (!slice->reversed)
            decode_forwards(pricing, vector, states, *slice, &decoder);
        for (int p = slice->to - 1; slice->reversed && p >= slice->from; p--)
            ds_decoder_step(pricing, &decoder, vector[p]);
    }
    return ds_decoder_finish(pricing, &decoder);
}

/* Building the tables for all other instances */

static void decode_from(const DsCosting *costing, int from) {
    const DsPricing *pricing = costing->pricing;
    const DsDistances distances = pricing->distances;
    int m = pricing->instance->n_depots, previous = costing->elements[from - 1].node,
        run_start = costing->elements[from - 1].run_start;
    double path_sum = costing->elements[from - 1].path_sum, padded_load = costing->padded_load[from - 1],
           limit = costing->limit;
    DsPrefix prefix = costing->prefixes[from - 1];
    for (int p = from; p < costing->length; previous = costing->vector[p++]) {
        int node = costing->vector[p], starts_from = -1;
        double demand = node >= m ? pricing->demand[node] : 2 * limit;
        if (prefix.last != prefix.depot && prefix.load + demand > limit) {
            prefix.cost += ds_way_home(pricing, prefix.last, prefix.depot);
            prefix.last = prefix.depot;
            prefix.load = 0;
        }
        if (node >= m) {
            double leg = previous >= m ? ds_distances_get(&distances, previous, node) : 0;
            path_sum += leg;
            prefix.reverse_path_sum +=
                pricing->symmetric || previous < m ? leg : ds_distances_get(&distances, node, previous);
            if (prefix.last == prefix.depot) {
                starts_from = prefix.depot;
                prefix.cost_before = prefix.cost;
                prefix.routes++;
                leg = ds_distances_get(&distances, prefix.depot, node);
            }
            prefix.cost += leg;
            prefix.demand_sum += demand;
            prefix.load += demand;
            prefix.depot_load += demand;
            prefix.last = node;
        } else if (node != DS_BREAK) {
            DsCost cost = {prefix.cost, prefix.violations};
            ds_price_depot(pricing, prefix.depot, prefix.depot_load, prefix.routes, &cost);
            prefix = (DsPrefix){.demand_sum = prefix.demand_sum,
                                .reverse_path_sum = prefix.reverse_path_sum,
                                .cost = cost.total,
                                .depot = node,
                                .last = node,
                                .violations = cost.violations};
        }
        run_start = node >= m ? run_start : p + 1;
        costing->padded_load[p] = padded_load += demand;
        costing->prefixes[p] = prefix;
        costing->elements[p].path_sum = path_sum;
        costing->elements[p].node = node;
        costing->elements[p].starts_from = starts_from;
        costing->elements[p].run_start = run_start;
    }
}

/* Updates the fields that point to later positions: from `first` on, and earlier where they may point that far. */
static void look_ahead(const DsCosting *costing, int first) {
    DsElement *elements = costing->elements;
    const double *padded_load = costing->padded_load;
    int m = costing->pricing->instance->n_depots, next_node = costing->length, next_depot = next_node, end = next_node;
    for (int p = costing->length - 1; p >= 0 && (p >= first || elements[p].next_depot >= first); p--) {
        int node = elements[p].node;
        double most = padded_load[p - 1] + costing->limit;
        next_node = node == DS_BREAK ? next_node : p;
        next_depot = (unsigned)node < (unsigned)m ? p : next_depot;
        end = node < m ? p + 1 : end;
        /* The end usually moves back by only a place or two, which this line does without a branch. */
        end -= (padded_load[end - 1] > most) + (padded_load[end - 2] > most) + (padded_load[end - 3] > most);
        while (padded_load[end - 1] > most)
            end--;
        elements[p].route_end = MAX(end, p + 1);
        elements[p].next_node = next_node;
        elements[p].next_depot = next_depot;
    }
}

static void rebuild_from(DsCosting *costing, int first) {
    if (costing->states) {
        rebuild_states(costing->pricing, costing->vector, costing->length, first, costing->states);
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
    /* With a vehicle far larger than the total demand, the demands in `padded_load` would be lost to rounding. */
    double total = ds_instance_total_demand(pricing->instance),
           limit = total > 0 ? fmin(pricing->vehicle_limit, 2 * total) : 1;
    *costing = (DsCosting){.pricing = pricing,
                           .length = length,
                           .vector = g_memdup2(vector, sizeof(int) * length),
                           .limit = limit,
                           .prefixes = g_new0(DsPrefix, length + 1) + 1,
                           .elements = g_new0(DsElement, length + 2) + 1,
                           .padded_load = g_new0(double, length + 2 * LINEAR_SEARCH) + LINEAR_SEARCH};
    costing->elements[length] =
        (DsElement){.starts_from = -1, .route_end = length, .next_node = length, .next_depot = length};
    for (int k = 0; k < LINEAR_SEARCH; k++)
        costing->padded_load[length + k] = INFINITY;
    if (pricing->restricted)
        costing->states = g_new(DsDecoderState, length);
    ds_costing_rebuild(costing);
    return costing;
}

void ds_costing_free(DsCosting *costing) {
    void *blocks[] = {costing->prefixes - 1, costing->elements - 1, costing->padded_load - LINEAR_SEARCH,
                      costing->states,       costing->vector,       costing};
    for (size_t i = 0; i < G_N_ELEMENTS(blocks); i++)
        g_free(blocks[i]);
}

/* Costing a move from the tables. Nearly all of a run's time is spent here. */

typedef struct {
    DsCost cost;
    int depot, last, routes;
    double load, depot_load;
} SliceDecoder;

static inline void end_route(const DsPricing *pricing, SliceDecoder *decoder) {
    if (decoder->last != decoder->depot)
        decoder->cost.total += ds_way_home(pricing, decoder->last, decoder->depot);
    decoder->last = decoder->depot;
    decoder->load = 0;
}

static inline void end_depot(const DsPricing *pricing, SliceDecoder *decoder) {
    end_route(pricing, decoder);
    ds_price_depot(pricing, decoder->depot, decoder->depot_load, decoder->routes, &decoder->cost);
}

/* Adds the customers at positions [from, to) to the current route. */
static inline void visit(const DsCosting *costing, SliceDecoder *decoder, int from, int to) {
    const DsElement *elements = costing->elements;
    decoder->cost.total += ds_distances_get(&costing->pricing->distances, decoder->last, elements[from].node) +
                           (elements[to - 1].path_sum - elements[from].path_sum);
    decoder->load += costing->padded_load[to - 1] - costing->padded_load[from - 1];
    decoder->last = elements[to - 1].node;
}

/* Reads positions [p, end), which hold no depot: first the rest of the current route, then whole routes, and then the
 * start of the last one. */
static inline void read_stretch(const DsCosting *costing, SliceDecoder *decoder, int p, int end) {
    const DsPricing *pricing = costing->pricing;
    const DsPrefix *prefixes = costing->prefixes;
    const DsElement *elements = costing->elements;
    int depot = decoder->depot;
    decoder->depot_load += prefixes[end - 1].demand_sum - prefixes[p - 1].demand_sum;
    if (decoder->last != depot) {
        double most = costing->padded_load[p - 1] + (costing->limit - decoder->load);
        if (costing->padded_load[end - 1] <= most) {
            visit(costing, decoder, p, end);
            return;
        }
        int stop = first_past(costing->padded_load, p, elements[p].route_end, most);
        if (stop > p)
            visit(costing, decoder, p, stop);
        p = stop;
        end_route(pricing, decoder);
    }
    for (p = elements[p].next_node; (elements[p].route_end < end) & (elements[p].starts_from != depot);
         decoder->routes++) {
        const DsElement *first = &elements[p], *last = &elements[first->route_end - 1];
        decoder->cost.total += ds_distances_get(&pricing->distances, depot, first->node) +
                               (last->path_sum - first->path_sum) + ds_way_home(pricing, last->node, depot);
        p = last[1].next_node;
    }
    if (p >= end)
        return;
    if (elements[p].starts_from == depot) {
        decoder->cost.total += prefixes[end - 1].cost - prefixes[p].cost_before;
        decoder->routes += prefixes[end - 1].routes - prefixes[p].routes + 1;
        decoder->last = prefixes[end - 1].last;
        decoder->load = prefixes[end - 1].load;
    } else {
        decoder->routes++;
        visit(costing, decoder, p, end);
    }
}

/* Reads positions [from, to), the first of which is a depot. */
static inline void take_from_table(const DsCosting *costing, SliceDecoder *decoder, int from, int to) {
    const DsPrefix *entry = &costing->prefixes[from], *exit = &costing->prefixes[to - 1];
    DsCost cost = {decoder->cost.total + (exit->cost - entry->cost),
                   decoder->cost.violations + exit->violations - entry->violations};
    *decoder = (SliceDecoder){cost, exit->depot, exit->last, exit->routes, exit->load, exit->depot_load};
}

static inline void read_backwards(const DsCosting *costing, SliceDecoder *decoder, int from, int to) {
    const DsPricing *pricing = costing->pricing;
    const DsElement *elements = costing->elements;
    const double *padded_load = costing->padded_load;
    for (int p = to - 1; p >= from;) {
        int node = elements[p].node;
        if (node >= pricing->instance->n_depots) {
            int start = 1 + first_past(padded_load, MAX(from, elements[p].run_start) - 1, p,
                                       padded_load[p] - (costing->limit - decoder->load));
            start = decoder->last == decoder->depot ? MIN(start, p) : start;
            if (start <= p) {
                decoder->routes += decoder->last == decoder->depot;
                decoder->cost.total +=
                    ds_distances_get(&pricing->distances, decoder->last, node) +
                    (costing->prefixes[p].reverse_path_sum - costing->prefixes[start].reverse_path_sum);
                decoder->load += padded_load[p] - padded_load[start - 1];
                decoder->depot_load += costing->prefixes[p].demand_sum - costing->prefixes[start - 1].demand_sum;
                decoder->last = elements[start].node;
            }
            p = start - 1;
            if (p >= from)
                end_route(pricing, decoder);
        } else if (node == DS_BREAK) {
            end_route(pricing, decoder);
            p--;
        } else {
            end_depot(pricing, decoder);
            *decoder = (SliceDecoder){.cost = decoder->cost, .depot = node, .last = node};
            p--;
        }
    }
}

DsCost ds_costing_evaluate(const DsCosting *costing, const DsMove *move) {
    const DsPricing *pricing = costing->pricing;
    if (G_UNLIKELY(costing->states))
        return evaluate_with_states(pricing, costing->vector, costing->states, move);
    SliceDecoder decoder = {.cost = {pricing->fixed_cost, 0}};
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
        int first_depot = costing->elements[slice->from].next_depot;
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
