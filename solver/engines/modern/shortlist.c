#include "engines/modern/shortlist.h"

/* The search cools this many times, and ends early once it has tried each set about this often. */
enum { SHORTLIST_COOLINGS = 3, TRIES_PER_SET = 30 };
enum { MOST_DEPOTS_ANNEALED = 60 };

static double last_listed(const DsShortlist *list) {
    return list->state.count < SHORTLIST_SIZE ? INFINITY : list->state.estimates[SHORTLIST_SIZE - 1];
}

/* The search goes by rough estimates, and the list by close ones. */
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
        list->relaxation = ds_relaxation_new(estimator);
}

void ds_shortlist_begin(DsShortlist *list, DsEstimator *estimator, const bool *first, uint64_t seed) {
    memset(&list->state, 0, sizeof list->state);
    memset(list->sets, 0, (size_t)(SHORTLIST_SIZE + 1) * list->m);
    list->state.random = ds_random_seeded(seed);
    if (list->relaxation) {
        ds_relaxation_begin(list->relaxation);
        return;
    }
    memcpy(ds_shortlist_set(list, SHORTLIST_SIZE), first, list->m);
    list->state.current = ds_estimate(estimator, first, DS_ESTIMATE_ROUGH, INFINITY);
    offer(list, estimator, first, list->state.current);
}

void ds_shortlist_clear(DsShortlist *list) {
    g_free(list->sets);
    g_clear_pointer(&list->relaxation, ds_relaxation_free);
}

void ds_shortlist_archive(DsShortlist *list, bool searching, DsArchive *archive) {
    if (list->relaxation && searching)
        ds_relaxation_archive(list->relaxation, archive);
    ds_archive(archive, &list->state, sizeof list->state);
    ds_archive(archive, list->sets, (size_t)(SHORTLIST_SIZE + 1) * list->m);
}

int ds_toggle_random_depot(const DsSearchProblem *problem, DsRandom *random, bool *set, bool open) {
    int candidates[DS_MAX_DEPOTS], count = 0;
    for (int d = 0; d < problem->m; d++)
        if (set[d] == open && ds_problem_usable(problem, d) && problem->instance->nodes[d].force == DS_FORCE_NONE)
            candidates[count++] = d;
    if (count == 0)
        return -1;
    int depot = candidates[ds_random_below(random, count)];
    set[depot] = !open;
    return depot;
}

/* Opens and closes a few depots. Where that leaves too little capacity, more are opened; and sometimes as many are
 * closed as the capacity allows, so that one large depot can replace several small ones. */
static void vary(const DsSearchProblem *problem, DsRandom *random, bool *set) {
    static const int shapes[][2] = {{1, 0}, {0, 1}, {0, 1}, {1, 1}, {1, 1}, {1, 1}, {1, 1}, {2, 1}, {1, 2}, {2, 2}};
    const int *shape = shapes[ds_random_below(random, G_N_ELEMENTS(shapes))];
    int newest = -1;
    for (int i = 0; i < shape[0] + shape[1]; i++)
        newest = ds_toggle_random_depot(problem, random, set, i < shape[0]);
    double spare = -problem->total_demand;
    for (int d = 0; d < problem->m; d++)
        spare += set[d] ? fmin(problem->capacity[d], problem->total_demand) : 0;
    bool trim = spare < 0 || ds_random_below(random, 3) == 0;
    while (spare < 0 && (newest = ds_toggle_random_depot(problem, random, set, false)) >= 0)
        spare += fmin(problem->capacity[newest], problem->total_demand);
    for (int tries = trim ? 1 + ds_random_below(random, 12) : 0; tries > 0; tries--) {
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
        estimator->work += ds_relaxation_step(list->relaxation, along);
    ds_relaxation_choose(list->relaxation, ds_shortlist_set(list, 0));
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
        double temperature = list->state.current / open * 0.005 * pow(30, heat) / (1 + open / 10.0);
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
