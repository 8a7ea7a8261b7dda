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
