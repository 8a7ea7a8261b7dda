/* The exact solver against plain enumeration. */
#include "engines/exact/optimum.h"

#include "model/edit.h"
#include "model/evaluation.h"
#include "support/fixtures.h"

/* Each solution comes up once: the next customer goes into any leg, or starts a route at any depot. */
static double cheapest_completion(const DsInstance *instance, const DsSolution *begun, int customer) {
    if (customer == instance->n_nodes) {
        g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, begun);
        return evaluation->feasible ? evaluation->cost : INFINITY;
    }
    double cheapest = INFINITY;
    for (int route = -1; route < begun->n_routes; route++) {
        int places = route < 0 ? instance->n_depots : begun->routes[route].count + 1;
        for (int place = 0; place < places; place++) {
            g_autoptr(DsSolution) longer = ds_edit_move_customer(begun, customer, route, place);
            cheapest = fmin(cheapest, cheapest_completion(instance, longer, customer + 1));
        }
    }
    return cheapest;
}

/* INFINITY if none is feasible. It asks the checker about each solution, so it knows nothing of costs or limits. */
static double cheapest_of_all_solutions(const DsInstance *instance) {
    g_autoptr(DsSolution) empty = ds_solution_new();
    return cheapest_completion(instance, empty, instance->n_depots);
}

typedef void (*Variation)(DsInstance **instance, uint64_t seed);

static double proven_cost(const DsInstance *instance) {
    g_autoptr(DsSolution) optimum = NULL;
    DsOptimumOutcome outcome = ds_optimum(instance, NULL, NULL, &optimum);
    g_assert_cmpint(outcome, ==, optimum ? DS_OPTIMUM_PROVEN : DS_OPTIMUM_INFEASIBLE);
    if (!optimum)
        return INFINITY;
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, optimum);
    g_assert_true(evaluation->feasible);
    return evaluation->cost;
}

/* Returns how many of the optima the variation has changed. */
static int assert_enumerated(Kind kind, Variation vary) {
    static const int sizes[][2] = {{5, 2}, {4, 3}, {3, 5}, {5, 1}, {4, 4}, {1, 3}, {6, 2}, {5, 3}, {7, 1}};
    int changed = 0;
    int feasible = 0;
    for (int seed = 0; seed < (g_test_thorough() ? 45 : 6); seed++) {
        const int *size = sizes[seed % G_N_ELEMENTS(sizes)];
        g_autoptr(DsInstance) instance = random_instance(kind, size[0], size[1], (uint64_t)seed);
        double unvaried = proven_cost(instance);
        if (vary)
            vary(&instance, (uint64_t)seed);
        double expected = cheapest_of_all_solutions(instance);
        double cost = proven_cost(instance);
        g_assert_cmpint(isinf(cost), ==, isinf(expected));
        if (isfinite(expected))
            assert_close(cost, expected);
        feasible += isfinite(expected);
        changed += cost != unvaried;
    }
    g_assert_cmpint(feasible, >=, 2);
    return changed;
}

static void test_every_kind(void) {
    for (Kind kind = 0; kind < N_KINDS; kind++)
        assert_enumerated(kind, NULL);
}

static void limit_durations(DsInstance **instance, uint64_t seed) {
    add_restrictions(*instance, true, false, seed);
    for (int d = 0; d < (*instance)->n_depots; d++)
        (*instance)->nodes[d].max_duration *= 0.8; /* so that they bind on routes this short */
}

static void block_legs(DsInstance **instance, uint64_t seed) {
    add_restrictions(*instance, false, true, seed);
}

static void make_travel_free(DsInstance **instance, uint64_t seed) {
    add_restrictions(*instance, true, true, seed);
    (*instance)->cost_per_distance = 0;
}

/* The free depot would send every vehicle if it had them. */
static void limit_vehicles(DsInstance **instance, uint64_t seed) {
    (*instance)->vehicle_capacity = 8;
    for (int d = 0; d < (*instance)->n_depots; d++)
        (*instance)->nodes[d].max_vehicles = (int)(seed + d) % 4;
    (*instance)->nodes[0].opening_cost = 0;
}

static void split_an_order(DsInstance **instance, uint64_t seed) {
    g_autoptr(DsInstance) whole = *instance;
    whole->nodes[whole->n_depots].demand += whole->n_customers < 5 ? whole->vehicle_capacity : 0;
    *instance = ds_split_demands(whole, NULL);
}

static void test_every_restriction(void) {
    static const Variation variations[] = {limit_durations, block_legs, make_travel_free, limit_vehicles,
                                           split_an_order};
    for (size_t i = 0; i < G_N_ELEMENTS(variations); i++)
        g_assert_cmpint(assert_enumerated(PLAIN, variations[i]), >, 0);
    g_assert_cmpint(assert_enumerated(ASYMMETRIC, block_legs), >, 0);
    g_assert_cmpint(assert_enumerated(DEPOT_VEHICLES, limit_durations), >, 0);
}

static void test_no_search_beats_it(void) {
    for (Kind kind = 0; kind < N_KINDS; kind++) {
        g_autoptr(DsInstance) instance = random_instance(kind, 13, 4, kind);
        add_restrictions(instance, kind % 2, kind % 3 == 0, kind);
        DsSettings settings = settings_of("modern", "iterations=3000");
        g_autoptr(DsSnapshot) end = solve_with(instance, &settings, NULL, 1);
        g_assert_cmpfloat(proven_cost(instance), <=, end->status.now.best * (1 + 1e-9));
    }
}

static void test_the_size_limit(void) {
    static const int limits[][2] = {{1, 20}, {5, 20}, {6, 19}, {45, 18}, {DS_MAX_DEPOTS, 15}};
    for (size_t i = 0; i < G_N_ELEMENTS(limits); i++) {
        g_autoptr(DsInstance) instance = random_instance(PLAIN, limits[i][1] + 1, limits[i][0], 1);
        g_autoptr(DsSolution) optimum = NULL;
        g_assert_cmpint(ds_optimum_most_customers(instance), ==, limits[i][1]);
        g_assert_cmpint(ds_optimum(instance, NULL, NULL, &optimum), ==, DS_OPTIMUM_TOO_LARGE);
    }
}

typedef struct {
    int calls_left;
    double fraction;
} Patience;

static bool lose_patience(double fraction, gpointer data) {
    Patience *patience = data;
    g_assert_cmpint(patience->calls_left, >, 0);
    g_assert_true(fraction >= patience->fraction && fraction <= 1);
    patience->fraction = fraction;
    return --patience->calls_left > 0;
}

static void test_cancelling_at_any_moment(void) {
    g_autoptr(DsInstance) instance = random_instance(DEPOT_VEHICLES, 13, 2, 1);
    g_autoptr(DsSolution) optimum = NULL;
    int calls = 1;
    while (ds_optimum(instance, lose_patience, &(Patience){calls}, &optimum) == DS_OPTIMUM_CANCELLED) {
        g_assert_null(optimum);
        calls++;
    }
    g_assert_cmpint(calls, >, 4);
    assert_close(ds_solution_cost(instance, optimum), proven_cost(instance));
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/exact/every-kind", test_every_kind},
        {"/exact/every-restriction", test_every_restriction},
        {"/exact/no-search-beats-it", test_no_search_beats_it},
        {"/exact/the-size-limit", test_the_size_limit},
        {"/exact/cancelling-at-any-moment", test_cancelling_at_any_moment},
        {0},
    };
    return run_tests(argc, argv, tests);
}
