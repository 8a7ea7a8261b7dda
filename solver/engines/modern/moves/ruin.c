/* The ruin step: string removal, after Christiaens and Vanden Berghe's SISR. */
#include "engines/modern/moves/operators.h"
#include "model/ranking.h"

/* Removes `count` customers from a stretch that includes `customer`. `kept` more stay in the middle of the stretch. */
static void remove_string(DsWorking *working, DsRandom *random, int customer, int count, int kept, int *removed) {
    int slot = working->route_of[customer];
    int position = ds_change_position(working, customer);
    int span = count + kept;
    int earliest = MAX(1, position - span + 1);
    int latest = MIN(position, working->routes[slot].now.size - span + 1);
    int first = earliest + ds_random_below(random, latest - earliest + 1);
    int before_gap = kept > 0 ? 1 + ds_random_below(random, count - 1) : count;
    ds_change_cut(working, slot, first, before_gap, removed);
    if (kept > 0)
        ds_change_cut(working, slot, first + kept, count - before_gap, removed + before_gap);
}

typedef struct {
    DsWorking *working;
    DsRandom *random;
    DsRuinShape shape;
    int *removed, count;
    int ruined[DS_MOST_REMOVED], n_ruined; /* the routes that have lost a string, or their depots */
} Ruin;

/* Does nothing if the customer's route, or across depots its depot, has already lost a string. */
static inline void take_string_at(Ruin *ruin, int customer) {
    int slot = ruin->working->route_of[customer];
    const DsRouteState *route = &ruin->working->routes[slot].now;
    int mark = ruin->shape.across_depots ? route->depot : slot;
    bool taken = slot == DS_NONE;
    for (int i = 0; i < ruin->n_ruined; i++)
        taken |= ruin->ruined[i] == mark;
    if (taken)
        return;
    int length = 1 + (int)(ds_random_unit(ruin->random) * MIN(route->size, ruin->shape.longest_string));
    int kept = 0;
    length = MIN(length, DS_MOST_REMOVED - ruin->count);
    if (ruin->shape.split && length > 1 && length < route->size)
        kept = 1 + ds_random_below(ruin->random,
                                   MIN(route->size - length, (int)(LONGEST_KEPT * ruin->shape.longest_string)));
    remove_string(ruin->working, ruin->random, customer, length, kept, ruin->removed + ruin->count);
    ruin->count += length;
    ruin->ruined[ruin->n_ruined++] = mark;
}

/* Samples a few customers of other depots that have room, and returns the one nearest to the centre, or DS_NONE. */
static int customer_of_depot_with_room(const DsWorking *working, DsRandom *random, int centre, int own_depot) {
    DsRanked nearest = {INFINITY, DS_NONE};
    for (int i = 0; i < FAR_ROUTES_SAMPLED; i++) {
        const DsWorkingRoute *route = &working->routes[ds_random_below(random, working->totals.n_slots)];
        const DsWorkingDepot *depot = &working->depots[route->now.depot];
        if (route->now.size == 0 || route->now.depot == own_depot || depot->load >= depot->capacity * (1 - 1e-8))
            continue;
        int customer = route->stops.nodes[1 + ds_random_below(random, route->now.size)];
        ds_keep_lowest(&nearest, 1, 1,
                       (DsRanked){ds_metric_length(&working->problem->metric, centre, customer), customer});
    }
    return nearest.item;
}

int ds_ruin(DsWorking *working, DsRandom *random, int centre, DsRuinShape shape, int *removed) {
    const DsSearchProblem *problem = working->problem;
    const int *neighbours = ds_problem_neighbours(problem, centre);
    double most_strings = ds_positive_part(4 * shape.mean_removed / (1 + shape.longest_string) - 1);
    int strings = shape.across_depots ? 2 : 1 + (int)(ds_random_unit(random) * most_strings);
    Ruin ruin;
    ruin.working = working;
    ruin.random = random;
    ruin.shape = shape;
    ruin.removed = removed;
    ruin.count = ruin.n_ruined = 0;
    int n_neighbours = shape.across_depots && ds_random_unit(random) < FAR_DEPOT_CHANCE ? 0 : problem->n_neighbours;
    for (int k = -1; k < n_neighbours && ruin.n_ruined < strings && ruin.count < DS_MOST_REMOVED; k++)
        take_string_at(&ruin, k < 0 ? centre : neighbours[k]);
    if (shape.across_depots && ruin.n_ruined == 1) {
        int far = customer_of_depot_with_room(working, random, centre, ruin.ruined[0]);
        if (far != DS_NONE)
            take_string_at(&ruin, far);
    }
    return ruin.count;
}

/* Ranks each item by counting the smaller keys, which needs no branch. The index replaces a key's low bits, to break
 * ties. */
static void sort_by_keys(int *items, const float *keys, int count, bool descending) {
    int codes[DS_MOST_REMOVED];
    int unsorted[DS_MOST_REMOVED];
    memcpy(codes, keys, sizeof(float) * count);
    for (int i = 0; i < count; i++) {
        codes[i] = ((descending ? ~codes[i] : codes[i]) & -DS_MOST_REMOVED) | i;
        unsorted[i] = items[i];
    }
    for (int i = 0; i < count; i++) {
        int rank = 0;
        for (int j = 0; j < count; j++)
            rank += codes[j] < codes[i];
        items[rank] = unsorted[i];
    }
}

void ds_order_removed(const DsSearchProblem *problem, DsRandom *random, int depot, int *removed, int count) {
    int rule = ds_random_below(random, ORDER_AT_RANDOM + ORDER_BY_DEMAND + ORDER_FAR_FIRST + ORDER_NEAR_FIRST);
    bool by_depot = rule >= ORDER_AT_RANDOM + ORDER_BY_DEMAND;
    if (!by_depot)
        ds_random_shuffle(random, removed, count);
    if (rule < ORDER_AT_RANDOM)
        return;
    float keys[DS_MOST_REMOVED];
    for (int i = 0; i < count; i++)
        keys[i] = by_depot ? ds_metric_length(&problem->metric, depot, removed[i]) : (float)problem->demand[removed[i]];
    sort_by_keys(removed, keys, count, rule < ORDER_AT_RANDOM + ORDER_BY_DEMAND + ORDER_FAR_FIRST);
}
