/* The modern engine against enumeration. */
#include "model/distance.h"
#include "model/summary.h"
#include "modern/enumeration.h"
#include "support/fixtures.h"

#define HUGE_LENGTH 999999999

typedef void (*Variation)(DsInstance *instance, uint64_t seed);

/* Returns how many of the optima the variation has changed. */
static int assert_optimal(Kind kind, Variation vary) {
    int solved = 0;
    int changed = 0;
    for (int seed = 0; seed < (g_test_thorough() ? 200 : 10); seed++) {
        int customers = MOST_ENUMERATED - seed % MOST_ENUMERATED * (seed % 2);
        g_autoptr(DsInstance) instance = random_instance(kind, customers, 3 + seed % 2, (uint64_t)seed);
        double unvaried = enumerate_optimum(instance);
        if (vary)
            vary(instance, (uint64_t)seed);
        g_autofree char *obstacle = ds_find_obstacle(instance, NULL);
        double expected = enumerate_optimum(instance);
        g_assert_true(!obstacle || isinf(expected));
        if (obstacle)
            continue;
        DsSettings settings = settings_of("modern", g_test_thorough() ? "" : "iterations=20000");
        g_autoptr(DsSnapshot) end = solve_with(instance, &settings, NULL, 1);
        if (g_test_verbose())
            g_print("kind %d, seed %d: %g, optimum %g\n", kind, seed, end->status.now.best, expected);
        g_assert_cmpint(end->view.best != NULL, ==, isfinite(expected));
        if (!end->view.best)
            continue;
        g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, end->view.best);
        g_assert_true(evaluation->feasible);
        assert_close(end->status.now.best, evaluation->cost);
        /* Where huge legs cannot be avoided, only their number is sure to be the least. */
        if (instance->matrix && expected >= HUGE_LENGTH)
            g_assert_cmpfloat(evaluation->cost, <, expected + 1000);
        else
            assert_close(evaluation->cost, expected);
        solved++;
        changed += expected != unvaried;
    }
    g_assert_cmpint(solved, >=, 3);
    return changed;
}

static void test_every_kind(void) {
    for (Kind kind = 0; kind < N_KINDS; kind++)
        assert_optimal(kind, NULL);
}

static void limit_durations(DsInstance *instance, uint64_t seed) {
    add_restrictions(instance, true, false, seed);
}

static void block_legs(DsInstance *instance, uint64_t seed) {
    add_restrictions(instance, false, true, seed);
}

static void limit_and_block(DsInstance *instance, uint64_t seed) {
    add_restrictions(instance, true, true, seed);
}

static void limit_durations_of_free_travel(DsInstance *instance, uint64_t seed) {
    add_restrictions(instance, true, false, seed);
    instance->cost_per_distance = 0;
}

/* Some of these instances cannot do without such a leg. */
static void make_legs_huge(DsInstance *instance, uint64_t seed) {
    DsRandom random = ds_random_seeded(seed);
    for (int i = 0; i < instance->n_nodes * instance->n_nodes; i++)
        instance->matrix[i] = ds_random_below(&random, 10) < 6 ? HUGE_LENGTH : instance->matrix[i];
}

static void make_legs_free_or_blocked(DsInstance *instance, uint64_t seed) {
    add_restrictions(instance, true, true, seed);
    for (int i = 0; i < instance->n_nodes * instance->n_nodes; i++)
        instance->matrix[i] = isinf(instance->matrix[i]) ? INFINITY : 0;
}

static void dwarf_distances(DsInstance *instance, uint64_t seed) {
    for (int d = 0; d < instance->n_depots; d++) {
        instance->nodes[d].opening_cost *= seed % 3 ? 1e6 : 1;
        instance->nodes[d].route_cost = 5e5;
    }
}

static void test_duration_limits(void) {
    g_assert_cmpint(assert_optimal(PLAIN, limit_durations), >, 0);
    g_assert_cmpint(assert_optimal(DEPOT_VEHICLES, limit_durations) + assert_optimal(ASYMMETRIC, limit_durations), >,
                    0);
    g_assert_cmpint(assert_optimal(HUGE_UNITS, limit_durations) + assert_optimal(GEOGRAPHIC, limit_durations), >, 0);
    assert_optimal(PLAIN, limit_durations_of_free_travel);
}

static void test_legs_that_cannot_be_driven(void) {
    g_assert_cmpint(assert_optimal(PLAIN, block_legs), >, 0);
    g_assert_cmpint(assert_optimal(ASYMMETRIC, block_legs), >, 0);
    g_assert_cmpint(assert_optimal(DEPOT_VEHICLES, limit_and_block), >, 0);
    assert_optimal(PLAIN, make_legs_free_or_blocked);
}

static void test_huge_lengths_that_mean_no_road(void) {
    g_assert_cmpint(assert_optimal(ASYMMETRIC, make_legs_huge), >, 0);
}

static void test_fixed_costs_that_dwarf_distances(void) {
    assert_optimal(PLAIN, dwarf_distances);
    assert_optimal(NEARLY_FULL, dwarf_distances);
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/modern/optimum/every-kind", test_every_kind},
        {"/modern/optimum/duration-limits", test_duration_limits},
        {"/modern/optimum/legs-that-cannot-be-driven", test_legs_that_cannot_be_driven},
        {"/modern/optimum/huge-lengths-that-mean-no-road", test_huge_lengths_that_mean_no_road},
        {"/modern/optimum/fixed-costs-that-dwarf-distances", test_fixed_costs_that_dwarf_distances},
        {0},
    };
    return run_tests(argc, argv, tests);
}
