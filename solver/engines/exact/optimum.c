/* Dynamic programming over subsets of the customers, in three layers. Held and Karp's recurrence gives the cheapest
 * route through each subset. Combining routes gives each depot's cost for each subset, and combining depots gives the
 * optimum. Both combinations are min-plus subset convolutions. */
#include "engines/exact/optimum.h"

#include "model/distance.h"
#include "model/evaluation.h"

enum { MOST_CUSTOMERS = 20 };

/* Bit i stands for member i of a group. */
typedef uint32_t Subset;

typedef struct {
    int size;
    int members[MOST_CUSTOMERS]; /* customers, by node index */
} CustomerSet;

/* A proof under way. Once it is cancelled, tables are left unfinished. */
typedef struct {
    const DsInstance *instance;
    DsOptimumProgress keep_going;
    gpointer data;
    double fraction;
    bool cancelled;
} Proof;

static inline Subset full_subset(const CustomerSet *group) {
    return ((Subset)1 << group->size) - 1;
}

enum {
    UNROLLED_SIZE = 3,
    SIZE_BETWEEN_REPORTS = 12, /* half a million steps */
};

static bool goes_on(Proof *proof) {
    if (!proof->cancelled && proof->keep_going)
        proof->cancelled = !proof->keep_going(proof->fraction, proof->data);
    return !proof->cancelled;
}

static CustomerSet members_of(const CustomerSet *group, Subset subset) {
    CustomerSet part = {0};
    for (int i = 0; i < group->size; i++)
        if (subset >> i & 1)
            part.members[part.size++] = group->members[i];
    return part;
}

/* A table has a cost for each subset. In a new one the empty set is free, and INFINITY marks the rest as not
 * servable. */
static double *new_table(const CustomerSet *group) {
    Subset everyone = full_subset(group);
    double *table = g_new(double, everyone + 1);
    table[0] = 0;
    for (Subset subset = 1; subset <= everyone; subset++)
        table[subset] = INFINITY;
    return table;
}

/* For each subset, the sum of one of its members' fields, given by its offset in DsNode. */
static double *sum_field(const DsInstance *instance, const CustomerSet *group, size_t field) {
    double *sums = g_new(double, full_subset(group) + 1);
    sums[0] = 0;
    for (int i = 0; i < group->size; i++) {
        double value = G_STRUCT_MEMBER(double, &instance->nodes[group->members[i]], field);
        Subset member = (Subset)1 << i;
        for (Subset others = 0; others < member; others++)
            sums[member | others] = sums[others] + value;
    }
    return sums;
}

/* The upper half of a table holds the subsets with the last member, which goes either to `a` or to `b`. A convolution
 * is therefore three of half the size. The smallest are unrolled, which makes the whole several times faster. */
static inline void convolve_one(double *restrict out, const double *restrict a, const double *restrict b) {
    double shared = MIN(a[1] + b[0], a[0] + b[1]);
    out[0] = MIN(out[0], a[0] + b[0]);
    out[1] = MIN(out[1], shared);
}

static inline void convolve_two(double *restrict out, const double *restrict a, const double *restrict b) {
    convolve_one(out, a, b);
    convolve_one(out + 2, a + 2, b);
    convolve_one(out + 2, a, b + 2);
}

static void convolve_three(double *restrict out, const double *restrict a, const double *restrict b) {
    convolve_two(out, a, b);
    convolve_two(out + 4, a + 4, b);
    convolve_two(out + 4, a, b + 4);
}

static bool serves_nothing(const double *table, int size) {
    for (size_t subset = 0; subset < (size_t)1 << size; subset++)
        if (table[subset] < INFINITY)
            return false;
    return true;
}

/* Lowers out[S] to the least a[T] + b[S − T] over all T in S, for every subset S. That takes at most 3^size steps. */
static void convolve(Proof *proof, double *out, const double *a, const double *b, int size) {
    if (size == UNROLLED_SIZE) {
        convolve_three(out, a, b);
        return;
    }
    if (size == 0) {
        *out = MIN(*out, *a + *b);
        return;
    }
    /* Capacities rule out most large subsets. */
    if (serves_nothing(a, size) || serves_nothing(b, size))
        return;
    if (size >= SIZE_BETWEEN_REPORTS && !goes_on(proof))
        return;
    size_t half = (size_t)1 << (size - 1);
    convolve(proof, out, a, b, size - 1);
    convolve(proof, out + half, a + half, b, size - 1);
    convolve(proof, out + half, a, b + half, size - 1);
}

/* The T that minimises a[T] + b[subset − T], among those that include `required`. */
static Subset best_split(const double *a, const double *b, Subset subset, Subset required) {
    Subset optional = subset ^ required;
    Subset best = required;
    for (Subset extra = optional; extra > 0; extra = (extra - 1) & optional) {
        Subset part = required | extra;
        if (a[part] + b[subset ^ part] < a[best] + b[subset ^ best])
            best = part;
    }
    return best;
}

enum { SUBSETS_BETWEEN_REPORTS = 1 << 13 };

typedef struct {
    int size;
    /* Lengths between members, where the index `size` is the depot. */
    double legs[MOST_CUSTOMERS + 1][MOST_CUSTOMERS + 1];
    /* For each subset that fits a vehicle, and each member of it: the shortest way from that member through the others
     * to the depot. The entries of other subsets are never written, so the system gives them no memory. */
    double *ways_home;
    double *loads;
    double load_limit;
} Paths;

static void paths_clear(Paths *paths) {
    g_free(paths->ways_home);
    g_free(paths->loads);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Paths, paths_clear)

static double *ways_home(const Paths *paths, Subset subset) {
    return paths->ways_home + (size_t)subset * paths->size;
}

/* The shortest way from a member or the depot, through a subset, to the depot. `next` gets its first stop. */
static inline double shortest_way(const Paths *paths, int from, Subset through, int *next) {
    double shortest = through ? INFINITY : paths->legs[from][paths->size];
    for (Subset left = through; left; left &= left - 1) {
        int member = __builtin_ctz(left);
        double length = paths->legs[from][member] + ways_home(paths, through)[member];
        if (length < shortest) {
            shortest = length;
            *next = member;
        }
    }
    return shortest;
}

static void find_paths(Proof *proof, int depot, const CustomerSet *group, Paths *paths) {
    const DsInstance *instance = proof->instance;
    Subset everyone = full_subset(group);
    int size = paths->size = group->size;
    for (int from = 0; from <= size; from++)
        for (int to = 0; to <= size; to++)
            paths->legs[from][to] = ds_leg_length(instance, from < size ? group->members[from] : depot,
                                                  to < size ? group->members[to] : depot);
    paths->load_limit = ds_safe_load_limit(MIN(instance->vehicle_capacity, instance->nodes[depot].capacity));
    paths->loads = sum_field(instance, group, offsetof(DsNode, demand));
    paths->ways_home = g_new(double, ((size_t)everyone + 1) * size);
    for (Subset subset = 1; subset <= everyone; subset++) {
        if (subset % SUBSETS_BETWEEN_REPORTS == 0 && !goes_on(proof))
            return;
        if (paths->loads[subset] > paths->load_limit)
            continue;
        for (Subset left = subset; left; left &= left - 1) {
            int first = __builtin_ctz(left);
            int next = 0;
            ways_home(paths, subset)[first] = shortest_way(paths, first, subset ^ (Subset)1 << first, &next);
        }
    }
}

/* For each subset, the cost of one route and its vehicle. INFINITY if it is too heavy, too long or cannot be driven. */
static double *cost_routes(Proof *proof, int depot, const CustomerSet *group) {
    const DsInstance *instance = proof->instance;
    const DsNode *home = &instance->nodes[depot];
    g_auto(Paths) paths = {0};
    find_paths(proof, depot, group, &paths);
    g_autofree double *service = sum_field(instance, group, offsetof(DsNode, service_time));
    double *costs = new_table(group);
    for (Subset subset = 1; subset <= full_subset(group) && !proof->cancelled; subset++) {
        if (paths.loads[subset] > paths.load_limit)
            continue;
        /* Service takes as long in any order, so the shortest route is the quickest too. */
        int first = 0;
        double length = shortest_way(&paths, paths.size, subset, &first);
        double duration = length / ds_driving_rate(instance) + service[subset];
        if (isfinite(length) && duration <= ds_safe_duration_limit(home->max_duration))
            costs[subset] = home->route_cost + instance->cost_per_distance * length;
    }
    return costs;
}

/* Adds the shortest route through a whole group, which must have one. */
static void add_route(Proof *proof, int depot, const CustomerSet *group, DsSolution *solution) {
    g_auto(Paths) paths = {0};
    find_paths(proof, depot, group, &paths);
    ds_solution_add_route(solution, depot);
    int at = paths.size;
    for (Subset left = full_subset(group); left && !proof->cancelled; left ^= (Subset)1 << at) {
        shortest_way(&paths, at, left, &at);
        ds_solution_add_stop(solution, group->members[at]);
    }
}

/* Table k has the costs with at most k vehicles. The last table also holds for any larger number. */
typedef GPtrArray Fleets;

static const double *with_vehicles(const Fleets *fleets, int vehicles) {
    return fleets->pdata[MIN(vehicles, (int)fleets->len - 1)];
}

/* One route serves a subset's last member and perhaps more, and `others` has the cost of the rest. `others` may be
 * `costs` itself, since the rest comes earlier in the table. */
static void add_vehicle(Proof *proof, double *costs, const double *routes, const double *others, int size) {
    for (int last = 0; last < size; last++)
        convolve(proof, costs + ((size_t)1 << last), routes + ((size_t)1 << last), others, last);
}

static Fleets *cost_fleets(Proof *proof, int vehicles, const CustomerSet *group, const double *routes) {
    Fleets *fleets = g_ptr_array_new_with_free_func(g_free);
    double *costs = new_table(group);
    g_ptr_array_add(fleets, costs);
    if (vehicles >= group->size) {
        add_vehicle(proof, costs, routes, costs, group->size);
        return fleets;
    }
    for (int used = 1; used <= vehicles; used++) {
        const double *fewer = costs;
        costs = new_table(group);
        g_ptr_array_add(fleets, costs);
        add_vehicle(proof, costs, routes, fewer, group->size);
        if (memcmp((const void *)costs, (const void *)fewer, sizeof(double) << group->size) == 0)
            break;
    }
    return fleets;
}

/* What the depot adds to the cost by serving each subset. One that is forced open is paid for anyway. */
static double *cost_depot(Proof *proof, int depot, const CustomerSet *group) {
    const DsNode *node = &proof->instance->nodes[depot];
    g_autofree double *routes = cost_routes(proof, depot, group);
    g_autoptr(GPtrArray) fleets = cost_fleets(proof, node->max_vehicles, group, routes);
    g_autofree double *loads = sum_field(proof->instance, group, offsetof(DsNode, demand));
    double *costs = g_ptr_array_steal_index(fleets, fleets->len - 1);
    double opening = node->force == DS_FORCE_OPEN ? 0 : node->opening_cost;
    for (Subset subset = 1; subset <= full_subset(group); subset++)
        costs[subset] += loads[subset] <= ds_safe_load_limit(node->capacity) ? opening : INFINITY;
    return costs;
}

/* Adds the cheapest routes for a whole group. False if the depot cannot serve it. */
static bool add_depot(Proof *proof, int depot, const CustomerSet *group, DsSolution *solution) {
    const DsNode *node = &proof->instance->nodes[depot];
    Subset left = full_subset(group);
    g_autofree double *routes = cost_routes(proof, depot, group);
    g_autoptr(GPtrArray) fleets = cost_fleets(proof, node->max_vehicles, group, routes);
    g_autofree double *loads = sum_field(proof->instance, group, offsetof(DsNode, demand));
    if (isinf(with_vehicles(fleets, node->max_vehicles)[left]) || loads[left] > ds_safe_load_limit(node->capacity))
        return false;
    for (int spare = node->max_vehicles - 1; left && !proof->cancelled; spare--) {
        Subset last = (Subset)1 << g_bit_nth_msf(left, -1);
        Subset route = best_split(routes, with_vehicles(fleets, spare), left, last);
        CustomerSet stops = members_of(group, route);
        add_route(proof, depot, &stops, solution);
        left ^= route;
    }
    return true;
}

/* The work grows as depots × 3^customers, so the limit falls by one customer each time the depots triple. */
enum { USUAL_DEPOTS = 5 };

typedef struct {
    const int *depots;
    int count;
} Sites;

static bool can_send(const DsNode *depot) {
    return depot->force != DS_FORCE_SHUT && depot->max_vehicles > 0;
}

int ds_optimum_most_customers(const DsInstance *instance) {
    int customers = MOST_CUSTOMERS;
    int depots = 0;
    for (int d = 0; d < instance->n_depots; d++)
        depots += can_send(&instance->nodes[d]);
    for (int allowed = USUAL_DEPOTS; allowed < depots; allowed *= 3)
        customers--;
    return customers;
}

/* The cheapest way to serve each subset from these sites. Each site adds `share` to the proof's progress. */
static double *cost_sites(Proof *proof, Sites sites, const CustomerSet *group, double share) {
    double *costs = new_table(group);
    for (int i = 0; i < sites.count && goes_on(proof); i++) {
        g_autofree double *alone = cost_depot(proof, sites.depots[i], group);
        g_autofree double *before = costs;
        costs = new_table(group);
        convolve(proof, costs, before, alone, group->size);
        proof->fraction += share;
    }
    return costs;
}

/* Finds which customers go to the first half of the sites, and then does the same within each half. That repeats some
 * work, but keeps only a few tables however many depots there are. `work` is this call's share of the proof. */
static bool serve(Proof *proof, Sites sites, const CustomerSet *group, double work, DsSolution *solution) {
    if (group->size == 0)
        return true;
    if (sites.count <= 1)
        return sites.count == 1 && add_depot(proof, sites.depots[0], group, solution);
    Sites first = {sites.depots, sites.count / 2};
    Sites second = {sites.depots + first.count, sites.count - first.count};
    /* Half of the work is left for the two recursive calls, which is their worst case. */
    double share = work / 2 / sites.count;
    g_autofree double *from_first = cost_sites(proof, first, group, share);
    g_autofree double *from_second = cost_sites(proof, second, group, share);
    Subset everyone = full_subset(group);
    Subset part = best_split(from_first, from_second, everyone, 0);
    if (proof->cancelled || isinf(from_first[part] + from_second[everyone ^ part]))
        return false;
    g_clear_pointer(&from_first, g_free);
    g_clear_pointer(&from_second, g_free);
    CustomerSet for_first = members_of(group, part);
    CustomerSet for_second = members_of(group, everyone ^ part);
    double work_each = work / 2 / group->size;
    return serve(proof, first, &for_first, work_each * for_first.size, solution) &&
           serve(proof, second, &for_second, work_each * for_second.size, solution);
}

DsOptimumOutcome ds_optimum(const DsInstance *instance, DsOptimumProgress keep_going, gpointer data,
                            DsSolution **optimum) {
    *optimum = NULL;
    if (instance->n_customers > ds_optimum_most_customers(instance))
        return DS_OPTIMUM_TOO_LARGE;
    CustomerSet customers = {0};
    for (int c = instance->n_depots; c < instance->n_nodes; c++)
        customers.members[customers.size++] = c;
    g_autofree int *depots = g_new(int, instance->n_depots + 1);
    Sites sites = {depots, 0};
    for (int d = 0; d < instance->n_depots; d++)
        if (can_send(&instance->nodes[d]))
            depots[sites.count++] = d;

    Proof proof = {.instance = instance, .keep_going = keep_going, .data = data};
    g_autoptr(DsSolution) solution = ds_solution_new();
    bool feasible = serve(&proof, sites, &customers, 1, solution);
    if (proof.cancelled)
        return DS_OPTIMUM_CANCELLED;
    if (!feasible)
        return DS_OPTIMUM_INFEASIBLE;
    *optimum = g_steal_pointer(&solution);
    return DS_OPTIMUM_PROVEN;
}
