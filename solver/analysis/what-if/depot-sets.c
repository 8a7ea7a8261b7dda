/* The estimate is the opening costs plus each customer's share of a trip from the nearest depot that has room. */
#include "analysis/what-if/depot-sets.h"

#include "model/distance.h"
#include "model/ranking.h"
#include "model/summary.h"

enum { MOST_SAMPLED = 240 /* customers */, MOST_SWAPS = 150 /* for each set */ };
/* A set that cannot ship the demand is charged at least this many times the cost of the whole plan. */
#define SHORTFALL_PENALTY 10

typedef struct {
    double demand;
    double regret;   /* how much more its second depot costs than its first */
    DsRanked *trips; /* to each depot, cheapest first */
} Sampled;

typedef struct {
    const DsPlan *plan;
    int m, n_sampled;
    Sampled sampled[MOST_SAMPLED];
    DsRandom *random;
} Picker;

typedef struct {
    bool *set;
    double estimate;
    bool expanded;
} Candidate;

static Sampled sample(const DsPlan *plan, int customer, double weight, double total_demand) {
    const DsInstance *instance = plan->instance;
    Sampled sampled = {weight * instance->nodes[customer].demand, 0, g_new(DsRanked, instance->n_depots)};
    double share = total_demand > 0 ? sampled.demand / total_demand : weight / instance->n_customers;
    for (int d = 0; d < instance->n_depots; d++) {
        double trip = ds_distance(instance, d, customer) + ds_distance(instance, customer, d);
        /* Without a direct way, a route may still get there. */
        trip = isfinite(trip) ? trip : plan->evaluation->distance;
        sampled.trips[d] = (DsRanked){share * plan->evaluation->routes * (trip + instance->nodes[d].route_cost), d};
    }
    ds_rank(sampled.trips, instance->n_depots);
    sampled.regret = sampled.trips[instance->n_depots > 1].key - sampled.trips[0].key;
    return sampled;
}

static int by_regret(gconstpointer left, gconstpointer right, gpointer unused) {
    const Sampled *a = left;
    const Sampled *b = right;
    return (a->regret < b->regret) - (a->regret > b->regret);
}

static void sample_customers(Picker *picker) {
    const DsPlan *plan = picker->plan;
    const DsInstance *instance = plan->instance;
    picker->n_sampled = MIN(instance->n_customers, MOST_SAMPLED);
    double stride = (double)instance->n_customers / picker->n_sampled;
    double total_demand = ds_instance_total_demand(instance);
    /* Taken along the routes, the sample is spread over the map. */
    for (int i = 0; i < picker->n_sampled; i++)
        picker->sampled[i] = sample(plan, plan->solution->stops[(int)(i * stride)], stride, total_demand);
    g_qsort_with_data(picker->sampled, picker->n_sampled, sizeof(Sampled), by_regret, NULL);
}

static double serve(const Picker *picker, const Sampled *customer, double *room) {
    double cost = 0;
    double left = 1;
    for (int k = 0; k < picker->m && left > 0; k++) {
        DsRanked trip = customer->trips[k];
        if (room[trip.item] <= 0)
            continue;
        double part = customer->demand > 0 ? fmin(left, room[trip.item] / customer->demand) : left;
        room[trip.item] -= part * customer->demand;
        cost += part * trip.key;
        left -= part;
    }
    return cost;
}

static double estimate(const Picker *picker, const bool *set) {
    const DsInstance *instance = picker->plan->instance;
    double room[DS_MAX_DEPOTS];
    double cost = 0;
    double reach = 0;
    double shipped = 0;
    for (int d = 0; d < picker->m; d++) {
        room[d] = set[d] ? ds_depot_reach(instance, d) : 0;
        reach += room[d];
        shipped += picker->plan->evaluation->depots[d].load;
        cost += set[d] ? instance->nodes[d].opening_cost : 0;
    }
    if (shipped > ds_load_limit(reach))
        cost += SHORTFALL_PENALTY * picker->plan->evaluation->cost * (2 - reach / shipped);
    for (int i = 0; i < picker->n_sampled; i++)
        cost += serve(picker, &picker->sampled[i], room);
    return cost;
}

/* Lists the depots that are not forced, either inside the set or outside it. Returns their number. */
static int list_free(const Picker *picker, const bool *set, bool inside, int *depots) {
    int count = 0;
    for (int d = 0; d < picker->m; d++)
        if (set[d] == inside && picker->plan->instance->nodes[d].force == DS_FORCE_NONE)
            depots[count++] = d;
    return count;
}

static void add_or_drop_best(const Picker *picker, bool *set, bool drop) {
    int depots[DS_MAX_DEPOTS];
    int count = list_free(picker, set, drop, depots);
    DsRanked best = {INFINITY, -1};
    for (int i = 0; i < count; i++) {
        set[depots[i]] = !drop;
        DsRanked tried = {estimate(picker, set), depots[i]};
        best = best.item < 0 || tried.key < best.key ? tried : best;
        set[depots[i]] = drop;
    }
    if (best.item >= 0)
        set[best.item] = !drop;
}

/* Adds a set to the list. The first entry is never dropped, and the rest are sorted by their estimates. */
static void consider(const Picker *picker, GArray *list, guint most, const bool *set) {
    for (guint i = 0; i < list->len; i++)
        if (memcmp(g_array_index(list, Candidate, i).set, set, picker->m) == 0)
            return;
    Candidate candidate = {g_memdup2(set, picker->m), estimate(picker, set)};
    guint place = list->len;
    while (place > 1 && g_array_index(list, Candidate, place - 1).estimate > candidate.estimate)
        place--;
    g_array_insert_val(list, place, candidate);
    if (list->len > most) {
        g_free(g_array_index(list, Candidate, most).set);
        g_array_set_size(list, most);
    }
}

/* Tries each exchange of one depot for another, or a random few if there are many. */
static void expand(Picker *picker, GArray *list, guint most, Candidate *candidate) {
    g_autofree bool *set = g_memdup2(candidate->set, picker->m);
    int inside[DS_MAX_DEPOTS];
    int outside[DS_MAX_DEPOTS];
    int n_inside = list_free(picker, set, true, inside);
    int n_swaps = n_inside * list_free(picker, set, false, outside);
    candidate->expanded = true;
    for (int i = 0; i < MIN(n_swaps, MOST_SWAPS); i++) {
        int swap = n_swaps > MOST_SWAPS ? ds_random_below(picker->random, n_swaps) : i;
        int closed = inside[swap % n_inside];
        int opened = outside[swap / n_inside];
        set[closed] = false;
        set[opened] = true;
        consider(picker, list, most, set);
        set[closed] = true;
        set[opened] = false;
    }
}

static Candidate *first_unexpanded(const GArray *list) {
    for (guint i = 0; i < list->len; i++)
        if (!g_array_index(list, Candidate, i).expanded)
            return &g_array_index(list, Candidate, i);
    return NULL;
}

GPtrArray *ds_pick_depot_sets(const DsPlan *plan, int count, int most, DsRandom *random) {
    enum { EXPANSIONS_PER_SET = 4 };
    const DsEvaluation *evaluation = plan->evaluation;
    Picker *picker = &(Picker){plan, plan->instance->n_depots, .random = random};
    sample_customers(picker);
    g_autofree bool *set = g_new(bool, picker->m);
    for (int d = 0; d < picker->m; d++)
        set[d] = evaluation->depots[d].open;
    for (int i = 0; i < abs(count - evaluation->open_depots); i++)
        add_or_drop_best(picker, set, count < evaluation->open_depots);
    g_autoptr(GArray) list = g_array_new(FALSE, FALSE, sizeof(Candidate));
    consider(picker, list, (guint)most, set);
    for (int i = 0; i < EXPANSIONS_PER_SET * most && first_unexpanded(list); i++)
        expand(picker, list, (guint)most, first_unexpanded(list));
    GPtrArray *sets = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < list->len; i++)
        g_ptr_array_add(sets, g_array_index(list, Candidate, i).set);
    for (int i = 0; i < picker->n_sampled; i++)
        g_free(picker->sampled[i].trips);
    return sets;
}
