/* The two searches for good sets of depots: first the Lagrangian relaxation, then the annealing over sets. */
#include "engines/modern/depots/shortlist.h"

#include "model/ranking.h"

typedef struct {
    float key; /* its cost less its price, for each unit of demand */
    int group;
} CoreEntry;

/* The estimate is a capacitated facility location problem. This relaxes the rule that each group is served once: a
 * group offers a price, and each depot takes the groups that pay best. Subgradient steps move the prices, while the
 * depots that open most often are fixed open one after another. */
struct DsRelaxation {
    struct {
        double mean_price; /* at the start */
        int64_t iterations;
    } state;
    const DsEstimator *estimator;
    int width;        /* the most groups in a depot's core, which lists those that it might take */
    CoreEntry *cores; /* a row for each depot, best first */
    int *core_sizes;
    float *prices;    /* by group */
    float *direction; /* the recent subgradients, averaged */
    float *frequency; /* by depot: how often it has been chosen lately */
    bool *fixed;
};

static double room_of(const DsSearchProblem *problem, int depot) {
    double room = problem->capacity[depot] - SPARE_ROOM * problem->mean_demand;
    return problem->total_demand > 0 ? CLAMP(room / problem->total_demand, 1e-9, 1) : 1;
}

static DsRelaxation *relaxation_new(const DsEstimator *estimator) {
    const DsSearchProblem *problem = estimator->problem;
    double largest = 0;
    for (int d = 0; d < problem->m; d++)
        largest = fmax(largest, room_of(problem, d));
    int width = (int)fmin(WIDEST_CORE, NARROWEST_CORE + LOADS_PER_CORE * largest * estimator->n_groups);
    DsRelaxation *relaxation = g_new(DsRelaxation, 1);
    *relaxation = (DsRelaxation){.estimator = estimator,
                                 .width = width,
                                 .cores = g_new0(CoreEntry, (size_t)problem->m * width),
                                 .core_sizes = g_new0(int, problem->m),
                                 .prices = g_new0(float, estimator->n_groups),
                                 .direction = g_new0(float, estimator->n_groups),
                                 .frequency = g_new0(float, problem->m),
                                 .fixed = g_new0(bool, problem->m)};
    return relaxation;
}

static void relaxation_free(DsRelaxation *relaxation) {
    void *blocks[] = {relaxation->cores,     relaxation->core_sizes, relaxation->prices, relaxation->direction,
                      relaxation->frequency, relaxation->fixed,      relaxation};
    for (size_t i = 0; i < G_N_ELEMENTS(blocks); i++)
        g_free(blocks[i]);
}

static void relaxation_archive(DsRelaxation *relaxation, DsArchive *archive) {
    size_t m = relaxation->estimator->problem->m;
    size_t n_groups = relaxation->estimator->n_groups;
    ds_archive(archive, &relaxation->state, sizeof relaxation->state);
    ds_archive(archive, relaxation->core_sizes, sizeof(int) * m);
    for (size_t d = 0; d < m; d++)
        ds_archive(archive, relaxation->cores + d * relaxation->width, sizeof(CoreEntry) * relaxation->core_sizes[d]);
    ds_archive(archive, relaxation->prices, sizeof(float) * n_groups);
    ds_archive(archive, relaxation->direction, sizeof(float) * n_groups);
    ds_archive(archive, relaxation->frequency, sizeof(float) * m);
    ds_archive(archive, relaxation->fixed, m);
}

/* A group's first price is its cheapest depot's cost. */
static void relaxation_begin(DsRelaxation *relaxation) {
    const DsEstimator *estimator = relaxation->estimator;
    const DsSearchProblem *problem = estimator->problem;
    double travel = 0;
    for (int g = 0; g < estimator->n_groups; g++) {
        relaxation->prices[g] = INFINITY;
        relaxation->direction[g] = 0;
    }
    for (int d = 0; d < problem->m; d++) {
        const float *costs = estimator->cost + (size_t)d * estimator->n_groups;
        for (int g = 0; g < estimator->n_groups && ds_problem_usable(problem, d); g++)
            relaxation->prices[g] = MIN(relaxation->prices[g], costs[g]);
        relaxation->fixed[d] = ds_problem_usable(problem, d) && ds_problem_depot(problem, d)->force == DS_FORCE_OPEN;
        relaxation->frequency[d] = 0;
        relaxation->core_sizes[d] = 0;
    }
    for (int g = 0; g < estimator->n_groups; g++)
        travel += relaxation->prices[g];
    relaxation->state.mean_price = (travel + 1e-3) / estimator->n_groups;
    relaxation->state.iterations = 0;
}

static inline void insert_sorted(CoreEntry *core, int at, CoreEntry entry) {
    for (; at > 0 && core[at - 1].key > entry.key; at--)
        core[at] = core[at - 1];
    core[at] = entry;
}

static inline float key_of(const DsRelaxation *relaxation, const float *costs, int g) {
    return (costs[g] - relaxation->prices[g]) / (relaxation->estimator->demand[g] + 1e-9F);
}

/* Leaves out the groups whose price is far below their cost, since the depot will not want them soon. */
static void renew_core(DsRelaxation *relaxation, int depot) {
    const DsEstimator *estimator = relaxation->estimator;
    const float *costs = estimator->cost + (size_t)depot * estimator->n_groups;
    CoreEntry *core = relaxation->cores + (size_t)depot * relaxation->width;
    float margin = (float)relaxation->state.mean_price;
    int size = 0;
    for (int g = 0; g < estimator->n_groups; g++) {
        if (costs[g] > CORE_COST_RATIO * relaxation->prices[g] + margin)
            continue;
        CoreEntry entry = {key_of(relaxation, costs, g), g};
        if (size < relaxation->width)
            insert_sorted(core, size++, entry);
        else if (entry.key < core[size - 1].key)
            insert_sorted(core, size - 1, entry);
    }
    relaxation->core_sizes[depot] = size;
}

/* Fills the depot with the groups that pay best, and returns its profit. Adds what it takes to `served`, unless
 * NULL. */
static double fill_depot(const DsRelaxation *relaxation, int depot, float *served) {
    const CoreEntry *core = relaxation->cores + (size_t)depot * relaxation->width;
    double room = room_of(relaxation->estimator->problem, depot);
    double profit = 0;
    for (int i = 0; i < relaxation->core_sizes[depot] && core[i].key < 0 && room > 0; i++) {
        double demand = relaxation->estimator->demand[core[i].group] + 1e-9;
        double taken = MIN(demand, room);
        profit -= core[i].key * taken;
        room -= taken;
        if (served)
            served[core[i].group] += (float)(taken / demand);
    }
    return profit;
}

static double loss_of(DsRelaxation *relaxation, int depot) {
    const DsEstimator *estimator = relaxation->estimator;
    const float *costs = estimator->cost + (size_t)depot * estimator->n_groups;
    CoreEntry *core = relaxation->cores + (size_t)depot * relaxation->width;
    for (int i = 0; i < relaxation->core_sizes[depot]; i++)
        insert_sorted(core, i, (CoreEntry){key_of(relaxation, costs, core[i].group), core[i].group});
    return ds_problem_opening(estimator->problem, depot) / estimator->problem->short_edge -
           fill_depot(relaxation, depot, NULL);
}

/* Opens the fixed depots, those that make a profit, and then the least loss-making until the demand fits. */
static void open_depots(DsRelaxation *relaxation, float *served) {
    const DsSearchProblem *problem = relaxation->estimator->problem;
    DsRanked ranked[DS_MAX_DEPOTS];
    int count = 0;
    for (int d = 0; d < problem->m; d++) {
        if (!ds_problem_usable(problem, d))
            continue;
        double loss = loss_of(relaxation, d) / room_of(problem, d);
        ranked[count++] = (DsRanked){relaxation->fixed[d] ? -INFINITY : loss, d};
    }
    ds_rank(ranked, count);
    double room = 0;
    float weight = (float)fmax(FREQUENCY_WEIGHT, 1 / (double)(relaxation->state.iterations + 1));
    for (int i = 0; i < count; i++) {
        int d = ranked[i].item;
        bool opens = ranked[i].key < 0 || room < 1;
        relaxation->frequency[d] += weight * ((float)opens - relaxation->frequency[d]);
        if (!opens)
            continue;
        room += room_of(problem, d);
        fill_depot(relaxation, d, served);
    }
}

/* Ranks the fixed depots first, then those opened most often. Returns the mean number that were open lately. */
static double rank_by_frequency(const DsRelaxation *relaxation, DsRanked *ranked) {
    const DsSearchProblem *problem = relaxation->estimator->problem;
    double open = 0;
    for (int d = 0; d < problem->m; d++) {
        open += relaxation->frequency[d];
        ranked[d] = (DsRanked){relaxation->fixed[d] ? -2 : -relaxation->frequency[d], d};
    }
    ds_rank(ranked, problem->m);
    return open;
}

/* Fixes ever fewer depots at a time, since the doubtful ones come last. */
static void fix_depots(DsRelaxation *relaxation, double along) {
    DsRanked ranked[DS_MAX_DEPOTS];
    double left = 1 - fmin(1, (along - FIXING_FROM) / (1 - FIXING_FROM));
    int wanted = (int)(rank_by_frequency(relaxation, ranked) * (1 - left * left));
    for (int i = 0; i < wanted && ds_problem_usable(relaxation->estimator->problem, ranked[i].item); i++)
        relaxation->fixed[ranked[i].item] = true;
}

/* Makes one subgradient step, and returns its work. `along` goes from 0 to 1 over the search. */
static int64_t relaxation_step(DsRelaxation *relaxation, double along) {
    const DsEstimator *estimator = relaxation->estimator;
    int m = estimator->problem->m;
    int n_groups = estimator->n_groups;
    int64_t work = (int64_t)m * WORK_PER_DEPOT;
    for (int d = 0; d < m; d++) {
        if (relaxation->state.iterations == 0 || (relaxation->state.iterations + d) % STEPS_PER_CORE == 0) {
            renew_core(relaxation, d);
            work += (int64_t)WORK_PER_CELL * n_groups;
        }
        work += (int64_t)WORK_PER_CORE_ENTRY * relaxation->core_sizes[d];
    }
    g_autofree float *served = g_new0(float, n_groups);
    open_depots(relaxation, served);
    double step =
        RELAXATION_FIRST_STEP * pow(RELAXATION_LAST_STEP / RELAXATION_FIRST_STEP, fmin(1, along / (2 * FIXING_FROM)));
    for (int g = 0; g < n_groups; g++) {
        float shortfall = MAX(1 - served[g], -2);
        relaxation->direction[g] += (float)DIRECTION_WEIGHT * (shortfall - relaxation->direction[g]);
        double scale = 0.5 * (relaxation->state.mean_price + relaxation->prices[g]);
        relaxation->prices[g] = (float)fmax(0, relaxation->prices[g] + step * scale * relaxation->direction[g]);
    }
    if (++relaxation->state.iterations % STEPS_PER_FIXING == 0 && along > FIXING_FROM)
        fix_depots(relaxation, along);
    return work;
}

/* Chooses the depots that were opened most often: as many as usually were, or more if the demand needs them. */
static void relaxation_choose(const DsRelaxation *relaxation, bool *set) {
    const DsSearchProblem *problem = relaxation->estimator->problem;
    DsRanked ranked[DS_MAX_DEPOTS];
    double open = rank_by_frequency(relaxation, ranked);
    double room = 0;
    for (int i = 0; i < problem->m; i++) {
        int d = ranked[i].item;
        set[d] = ds_problem_usable(problem, d) && (relaxation->fixed[d] || i + 0.5 < open || room < 1);
        room += set[d] ? room_of(problem, d) : 0;
    }
}

static double last_listed(const DsShortlist *list) {
    return list->state.count < SHORTLIST_SIZE ? INFINITY : list->state.estimates[SHORTLIST_SIZE - 1];
}

/* Puts a set on the list if it is good enough. The search uses rough estimates, but the list is ranked by close
 * ones. */
static void offer(DsShortlist *list, DsEstimator *estimator, const bool *set, double rough) {
    int count = list->state.count;
    if (rough >= last_listed(list))
        return;
    uint64_t key = ds_hash_depots(estimator->problem, set);
    for (int i = 0; i < count; i++)
        if (list->state.keys[i] == key)
            return;
    double estimate = ds_estimate(estimator, set, DS_ESTIMATE_CLOSE, last_listed(list));
    if (estimate >= last_listed(list))
        return;
    int at = count < SHORTLIST_SIZE ? list->state.count++ : count - 1;
    for (; at > 0 && list->state.estimates[at - 1] > estimate; at--) {
        list->state.estimates[at] = list->state.estimates[at - 1];
        list->state.keys[at] = list->state.keys[at - 1];
        memcpy(ds_shortlist_set(list, at), ds_shortlist_set(list, at - 1), list->m);
    }
    list->state.estimates[at] = estimate;
    list->state.keys[at] = key;
    memcpy(ds_shortlist_set(list, at), set, list->m);
}

void ds_shortlist_init(DsShortlist *list, const DsEstimator *estimator) {
    int m = estimator->problem->m;
    *list = (DsShortlist){.m = m, .sets = g_new0(bool, (size_t)(SHORTLIST_SIZE + 1) * m)};
    if (m > MOST_DEPOTS_ANNEALED)
        list->relaxation = relaxation_new(estimator);
}

void ds_shortlist_begin(DsShortlist *list, DsEstimator *estimator, const bool *first, uint64_t seed) {
    memset(&list->state, 0, sizeof list->state);
    memset(list->sets, 0, (size_t)(SHORTLIST_SIZE + 1) * list->m);
    list->state.random = ds_random_seeded(seed);
    if (list->relaxation) {
        relaxation_begin(list->relaxation);
        return;
    }
    memcpy(ds_shortlist_set(list, SHORTLIST_SIZE), first, list->m);
    list->state.current = ds_estimate(estimator, first, DS_ESTIMATE_ROUGH, INFINITY);
    offer(list, estimator, first, list->state.current);
}

void ds_shortlist_clear(DsShortlist *list) {
    g_free(list->sets);
    g_clear_pointer(&list->relaxation, relaxation_free);
}

void ds_shortlist_archive(DsShortlist *list, bool searching, DsArchive *archive) {
    if (list->relaxation && searching)
        relaxation_archive(list->relaxation, archive);
    ds_archive(archive, &list->state, sizeof list->state);
    ds_archive(archive, list->sets, (size_t)(SHORTLIST_SIZE + 1) * list->m);
}

int ds_toggle_random_depot(const DsSearchProblem *problem, DsRandom *random, bool *set, bool open) {
    int candidates[DS_MAX_DEPOTS], count = 0;
    for (int d = 0; d < problem->m; d++)
        if (set[d] == open && ds_problem_usable(problem, d) && ds_problem_depot(problem, d)->force == DS_FORCE_NONE)
            candidates[count++] = d;
    if (count == 0)
        return -1;
    int depot = candidates[ds_random_below(random, count)];
    set[depot] = !open;
    return depot;
}

/* Opens and closes a few depots, and opens more if capacity is then short. Sometimes it goes on to close as many as the
 * capacity allows, so that one large depot can replace several small ones. */
static void vary(const DsSearchProblem *problem, DsRandom *random, bool *set) {
    static const int shapes[][2] = {{1, 0}, {0, 1}, {0, 1}, {1, 1}, {1, 1}, {1, 1}, {1, 1}, {2, 1}, {1, 2}, {2, 2}};
    const int *shape = shapes[ds_random_below(random, G_N_ELEMENTS(shapes))];
    int newest = -1;
    for (int i = 0; i < shape[0] + shape[1]; i++)
        newest = ds_toggle_random_depot(problem, random, set, i < shape[0]);
    double spare = -problem->total_demand;
    for (int d = 0; d < problem->m; d++)
        spare += set[d] ? fmin(problem->capacity[d], problem->total_demand) : 0;
    bool trim = spare < 0 || ds_random_below(random, TRIM_ONE_IN) == 0;
    while (spare < 0 && (newest = ds_toggle_random_depot(problem, random, set, false)) >= 0)
        spare += fmin(problem->capacity[newest], problem->total_demand);
    for (int tries = trim ? 1 + ds_random_below(random, MOST_DEPOTS_TRIMMED) : 0; tries > 0; tries--) {
        int d = ds_toggle_random_depot(problem, random, set, true);
        if (d < 0)
            return;
        double capacity = fmin(problem->capacity[d], problem->total_demand);
        set[d] = d == newest || capacity > spare;
        spare -= set[d] ? 0 : capacity;
    }
}

static void relax(DsShortlist *list, DsEstimator *estimator, double along, int64_t work) {
    for (int64_t until = estimator->work + work; estimator->work < until; list->state.tried++)
        estimator->work += relaxation_step(list->relaxation, along);
    relaxation_choose(list->relaxation, ds_shortlist_set(list, 0));
    list->state.count = 1;
}

void ds_shortlist_search(DsShortlist *list, DsEstimator *estimator, double along, int64_t work) {
    if (list->relaxation) {
        relax(list, estimator, along, work);
        return;
    }
    double heat = 1 - fmod(SHORTLIST_COOLINGS * along, 1);
    const DsSearchProblem *problem = estimator->problem;
    DsRandom *random = &list->state.random;
    bool *current = ds_shortlist_set(list, SHORTLIST_SIZE), set[DS_MAX_DEPOTS];
    for (int64_t until = estimator->work + work; estimator->work < until; list->state.tried++) {
        memcpy(set, current, list->m);
        vary(problem, random, set);
        int open = 1;
        for (int d = 0; d < list->m; d++)
            open += current[d];
        double temperature = list->state.current / open * SHORTLIST_END_TEMPERATURE *
                             pow(SHORTLIST_COOLING_RATIO, heat) / (1 + open / 10.0);
        double ceiling = list->state.current - temperature * log(ds_random_unit(random) + 0x1p-54);
        double estimate = ds_estimate(estimator, set, DS_ESTIMATE_ROUGH, fmax(ceiling, last_listed(list)));
        offer(list, estimator, set, estimate);
        if (estimate > ceiling)
            continue;
        memcpy(current, set, list->m);
        list->state.current = estimate;
    }
}

bool ds_shortlist_is_done(const DsShortlist *list) {
    return (double)list->state.tried > ldexp(TRIES_PER_SET, list->m);
}
