#include "engines/exact/subsets.h"

#include "model/distance.h"
#include "model/evaluation.h"

enum {
    UNROLLED_SIZE = 3,
    SIZE_BETWEEN_REPORTS = 12, /* half a million steps */
};

bool ds_proof_goes_on(DsProof *proof) {
    if (!proof->cancelled && proof->keep_going)
        proof->cancelled = !proof->keep_going(proof->fraction, proof->data);
    return !proof->cancelled;
}

DsCustomerSet ds_group_part(const DsCustomerSet *group, DsSubset subset) {
    DsCustomerSet part = {0};
    for (int i = 0; i < group->size; i++)
        if (subset >> i & 1)
            part.members[part.size++] = group->members[i];
    return part;
}

double *ds_subsets_new(const DsCustomerSet *group) {
    DsSubset everyone = ds_group_everyone(group);
    double *table = g_new(double, everyone + 1);
    table[0] = 0;
    for (DsSubset subset = 1; subset <= everyone; subset++)
        table[subset] = INFINITY;
    return table;
}

double *ds_subsets_sum(const DsInstance *instance, const DsCustomerSet *group, size_t field) {
    double *sums = g_new(double, ds_group_everyone(group) + 1);
    sums[0] = 0;
    for (int i = 0; i < group->size; i++) {
        double value = G_STRUCT_MEMBER(double, &instance->nodes[group->members[i]], field);
        DsSubset member = (DsSubset)1 << i;
        for (DsSubset others = 0; others < member; others++)
            sums[member | others] = sums[others] + value;
    }
    return sums;
}

/* The upper half of a table has the subsets with the last member, who is either in T or in the rest. So a join is
 * three joins of half the size. The smallest are spelt out, which makes the whole several times faster. */
static inline void join_one(double *restrict out, const double *restrict a, const double *restrict b) {
    double shared = MIN(a[1] + b[0], a[0] + b[1]);
    out[0] = MIN(out[0], a[0] + b[0]);
    out[1] = MIN(out[1], shared);
}

static inline void join_two(double *restrict out, const double *restrict a, const double *restrict b) {
    join_one(out, a, b);
    join_one(out + 2, a + 2, b);
    join_one(out + 2, a, b + 2);
}

static void join_three(double *restrict out, const double *restrict a, const double *restrict b) {
    join_two(out, a, b);
    join_two(out + 4, a + 4, b);
    join_two(out + 4, a, b + 4);
}

static bool serves_nothing(const double *table, int size) {
    for (size_t subset = 0; subset < (size_t)1 << size; subset++)
        if (table[subset] < INFINITY)
            return false;
    return true;
}

void ds_subsets_join(DsProof *proof, double *out, const double *a, const double *b, int size) {
    if (size == UNROLLED_SIZE) {
        join_three(out, a, b);
        return;
    }
    if (size == 0) {
        *out = MIN(*out, *a + *b);
        return;
    }
    /* Capacities rule out most large subsets. */
    if (serves_nothing(a, size) || serves_nothing(b, size))
        return;
    if (size >= SIZE_BETWEEN_REPORTS && !ds_proof_goes_on(proof))
        return;
    size_t half = (size_t)1 << (size - 1);
    ds_subsets_join(proof, out, a, b, size - 1);
    ds_subsets_join(proof, out + half, a + half, b, size - 1);
    ds_subsets_join(proof, out + half, a, b + half, size - 1);
}

DsSubset ds_subsets_split(const double *a, const double *b, DsSubset subset, DsSubset required) {
    DsSubset optional = subset ^ required;
    DsSubset best = required;
    for (DsSubset extra = optional; extra > 0; extra = (extra - 1) & optional) {
        DsSubset part = required | extra;
        if (a[part] + b[subset ^ part] < a[best] + b[subset ^ best])
            best = part;
    }
    return best;
}

enum { SUBSETS_BETWEEN_REPORTS = 1 << 13 };

typedef struct {
    int size;
    /* Lengths between members, where the index `size` is the depot. */
    double legs[DS_MOST_MEMBERS + 1][DS_MOST_MEMBERS + 1];
    /* For each subset that fits a vehicle and each member of it: the shortest way from that member through the others
     * to the depot. The rest is never touched, so it takes no memory. */
    double *ways_home;
    double *loads;
    double load_limit;
} Paths;

static void paths_clear(Paths *paths) {
    g_free(paths->ways_home);
    g_free(paths->loads);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Paths, paths_clear)

static double *ways_home(const Paths *paths, DsSubset subset) {
    return paths->ways_home + (size_t)subset * paths->size;
}

/* The shortest way from a member or the depot, through a subset, to the depot. `next` gets its first stop. */
static inline double shortest_way(const Paths *paths, int from, DsSubset through, int *next) {
    double shortest = through ? INFINITY : paths->legs[from][paths->size];
    for (DsSubset left = through; left; left &= left - 1) {
        int member = __builtin_ctz(left);
        double length = paths->legs[from][member] + ways_home(paths, through)[member];
        if (length < shortest) {
            shortest = length;
            *next = member;
        }
    }
    return shortest;
}

static void find_paths(DsProof *proof, int depot, const DsCustomerSet *group, Paths *paths) {
    const DsInstance *instance = proof->instance;
    DsSubset everyone = ds_group_everyone(group);
    int size = paths->size = group->size;
    for (int from = 0; from <= size; from++)
        for (int to = 0; to <= size; to++)
            paths->legs[from][to] = ds_leg_length(instance, from < size ? group->members[from] : depot,
                                                  to < size ? group->members[to] : depot);
    paths->load_limit = ds_safe_load_limit(MIN(instance->vehicle_capacity, instance->nodes[depot].capacity));
    paths->loads = ds_subsets_sum(instance, group, offsetof(DsNode, demand));
    paths->ways_home = g_new(double, ((size_t)everyone + 1) * size);
    for (DsSubset subset = 1; subset <= everyone; subset++) {
        if (subset % SUBSETS_BETWEEN_REPORTS == 0 && !ds_proof_goes_on(proof))
            return;
        if (paths->loads[subset] > paths->load_limit)
            continue;
        for (DsSubset left = subset; left; left &= left - 1) {
            int first = __builtin_ctz(left);
            int next = 0;
            ways_home(paths, subset)[first] = shortest_way(paths, first, subset ^ (DsSubset)1 << first, &next);
        }
    }
}

double *ds_exact_route_costs(DsProof *proof, int depot, const DsCustomerSet *group) {
    const DsInstance *instance = proof->instance;
    const DsNode *home = &instance->nodes[depot];
    g_auto(Paths) paths = {0};
    find_paths(proof, depot, group, &paths);
    g_autofree double *service = ds_subsets_sum(instance, group, offsetof(DsNode, service_time));
    double *costs = ds_subsets_new(group);
    for (DsSubset subset = 1; subset <= ds_group_everyone(group) && !proof->cancelled; subset++) {
        if (paths.loads[subset] > paths.load_limit)
            continue;
        /* Service takes as long in any order, so the shortest route is the quickest too. */
        int first = 0;
        double length = shortest_way(&paths, paths.size, subset, &first);
        double duration = length / instance->speed + service[subset];
        if (isfinite(length) && duration <= ds_safe_duration_limit(home->max_duration))
            costs[subset] = home->route_cost + instance->cost_per_distance * length;
    }
    return costs;
}

void ds_exact_add_route(DsProof *proof, int depot, const DsCustomerSet *group, DsSolution *solution) {
    g_auto(Paths) paths = {0};
    find_paths(proof, depot, group, &paths);
    ds_solution_add_route(solution, depot);
    int at = paths.size;
    for (DsSubset left = ds_group_everyone(group); left && !proof->cancelled; left ^= (DsSubset)1 << at) {
        shortest_way(&paths, at, left, &at);
        ds_solution_add_stop(solution, group->members[at]);
    }
}

/* Table k has the costs with at most k vehicles. The last holds for any more that the depot has. */
typedef GPtrArray Fleets;

static const double *with_vehicles(const Fleets *fleets, int vehicles) {
    return fleets->pdata[MIN(vehicles, (int)fleets->len - 1)];
}

/* One route takes a subset's last member, and `others` serves the rest. It may be `costs` itself, since the rest comes
 * earlier in the table. */
static void add_vehicle(DsProof *proof, double *costs, const double *routes, const double *others, int size) {
    for (int last = 0; last < size; last++)
        ds_subsets_join(proof, costs + ((size_t)1 << last), routes + ((size_t)1 << last), others, last);
}

static Fleets *cost_fleets(DsProof *proof, int vehicles, const DsCustomerSet *group, const double *routes) {
    Fleets *fleets = g_ptr_array_new_with_free_func(g_free);
    double *costs = ds_subsets_new(group);
    g_ptr_array_add(fleets, costs);
    if (vehicles >= group->size) {
        add_vehicle(proof, costs, routes, costs, group->size);
        return fleets;
    }
    for (int used = 1; used <= vehicles; used++) {
        const double *fewer = costs;
        costs = ds_subsets_new(group);
        g_ptr_array_add(fleets, costs);
        add_vehicle(proof, costs, routes, fewer, group->size);
        if (memcmp((const void *)costs, (const void *)fewer, sizeof(double) << group->size) == 0)
            break;
    }
    return fleets;
}

double *ds_exact_depot_costs(DsProof *proof, int depot, const DsCustomerSet *group) {
    const DsNode *node = &proof->instance->nodes[depot];
    g_autofree double *routes = ds_exact_route_costs(proof, depot, group);
    g_autoptr(GPtrArray) fleets = cost_fleets(proof, node->max_vehicles, group, routes);
    g_autofree double *loads = ds_subsets_sum(proof->instance, group, offsetof(DsNode, demand));
    double *costs = g_ptr_array_steal_index(fleets, fleets->len - 1);
    double opening = node->force == DS_FORCE_OPEN ? 0 : node->opening_cost;
    for (DsSubset subset = 1; subset <= ds_group_everyone(group); subset++)
        costs[subset] += loads[subset] <= ds_safe_load_limit(node->capacity) ? opening : INFINITY;
    return costs;
}

bool ds_exact_add_depot(DsProof *proof, int depot, const DsCustomerSet *group, DsSolution *solution) {
    const DsNode *node = &proof->instance->nodes[depot];
    DsSubset left = ds_group_everyone(group);
    g_autofree double *routes = ds_exact_route_costs(proof, depot, group);
    g_autoptr(GPtrArray) fleets = cost_fleets(proof, node->max_vehicles, group, routes);
    g_autofree double *loads = ds_subsets_sum(proof->instance, group, offsetof(DsNode, demand));
    if (isinf(with_vehicles(fleets, node->max_vehicles)[left]) || loads[left] > ds_safe_load_limit(node->capacity))
        return false;
    for (int spare = node->max_vehicles - 1; left && !proof->cancelled; spare--) {
        DsSubset last = (DsSubset)1 << g_bit_nth_msf(left, -1);
        DsSubset route = ds_subsets_split(routes, with_vehicles(fleets, spare), left, last);
        DsCustomerSet stops = ds_group_part(group, route);
        ds_exact_add_route(proof, depot, &stops, solution);
        left ^= route;
    }
    return true;
}
