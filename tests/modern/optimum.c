/* The modern engine against enumeration. */
#include "model/distance.h"
#include "model/summary.h"
#include "support/fixtures.h"

enum { MOST_CUSTOMERS = 7, N_SUBSETS = 1 << MOST_CUSTOMERS };

static double load_of(const DsInstance *instance, int subset) {
    double load = 0;
    for (int c = 0; c < instance->n_customers; c++)
        load += subset >> c & 1 ? instance->nodes[instance->n_depots + c].demand : 0;
    return load;
}

static double shortest_way_home(const DsInstance *instance, int from, int subset, int depot) {
    double best = subset ? INFINITY : ds_distance(instance, from, depot);
    for (int c = 0; c < instance->n_customers; c++)
        if (subset >> c & 1)
            best = fmin(best, ds_distance(instance, from, instance->n_depots + c) +
                                  shortest_way_home(instance, instance->n_depots + c, subset ^ 1 << c, depot));
    return best;
}

/* For each subset, the cheapest way to split it between two tables. */
static void combine(double *table, const double *other, int everyone) {
    for (int subset = everyone; subset >= 0; subset--) {
        double best = table[subset] + other[0];
        for (int part = subset; part > 0; part = (part - 1) & subset)
            best = fmin(best, table[subset ^ part] + other[part]);
        table[subset] = best;
    }
}

static double optimum(const DsInstance *instance) {
    int everyone = (1 << instance->n_customers) - 1;
    double total[N_SUBSETS] = {0};
    for (int subset = 1; subset <= everyone; subset++)
        total[subset] = INFINITY;
    for (int d = 0; d < instance->n_depots; d++) {
        const DsNode *depot = &instance->nodes[d];
        double route[N_SUBSETS] = {0}, served[N_SUBSETS] = {0};
        for (int subset = 1; subset <= everyone; subset++)
            served[subset] = route[subset] = load_of(instance, subset) <= ds_load_limit(instance->vehicle_capacity)
                                                 ? depot->route_cost + shortest_way_home(instance, d, subset, d)
                                                 : INFINITY;
        for (int vehicles = 1; vehicles < MIN(depot->max_vehicles, instance->n_customers); vehicles++)
            combine(served, route, everyone);
        for (int subset = 1; subset <= everyone; subset++)
            served[subset] +=
                depot->force != DS_FORCE_SHUT && load_of(instance, subset) <= ds_load_limit(depot->capacity)
                    ? depot->opening_cost
                    : INFINITY;
        served[0] = depot->force == DS_FORCE_OPEN ? depot->opening_cost : 0;
        combine(total, served, everyone);
    }
    return total[everyone];
}

static void assert_optimal(Kind kind) {
    int solved = 0, seeds = g_test_thorough() ? 300 : 10;
    for (int seed = 0; seed < seeds; seed++) {
        g_autoptr(DsInstance) instance =
            random_instance(kind, MOST_CUSTOMERS - seed % MOST_CUSTOMERS * (seed % 2), 3 + seed % 2, (uint64_t)seed);
        g_autofree char *obstacle = ds_find_obstacle(instance, NULL);
        double expected = optimum(instance);
        g_assert_true(!obstacle || isinf(expected));
        if (obstacle)
            continue;
        DsSettings settings = settings_of("modern", g_test_thorough() ? "" : "iterations=20000");
        g_autoptr(DsSnapshot) end = solve_with(instance, &settings, NULL, 1);
        g_assert_cmpint(end->view.best != NULL, ==, isfinite(expected));
        if (!end->view.best)
            continue;
        g_autoptr(DsReport) report = ds_check(instance, end->view.best);
        g_assert_true(report->feasible);
        assert_close(report->cost, expected);
        solved++;
    }
    g_assert_cmpint(solved, >=, 3);
}

static void test_plain(void) {
    assert_optimal(PLAIN);
}
static void test_vehicle_costs_and_limits(void) {
    assert_optimal(DEPOT_VEHICLES);
}
static void test_asymmetric(void) {
    assert_optimal(ASYMMETRIC);
}
static void test_fractional_loads(void) {
    assert_optimal(FRACTIONAL);
}
static void test_forced_depots(void) {
    assert_optimal(FORCED);
}
static void test_tiny_units(void) {
    assert_optimal(TINY_UNITS);
}
static void test_huge_units(void) {
    assert_optimal(HUGE_UNITS);
}
static void test_nearly_full_depots(void) {
    assert_optimal(NEARLY_FULL);
}
static void test_geographic(void) {
    assert_optimal(GEOGRAPHIC);
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/modern/optimum/plain", test_plain},
        {"/modern/optimum/vehicle-costs-and-limits", test_vehicle_costs_and_limits},
        {"/modern/optimum/asymmetric", test_asymmetric},
        {"/modern/optimum/fractional-loads", test_fractional_loads},
        {"/modern/optimum/forced-depots", test_forced_depots},
        {"/modern/optimum/tiny-units", test_tiny_units},
        {"/modern/optimum/huge-units", test_huge_units},
        {"/modern/optimum/nearly-full-depots", test_nearly_full_depots},
        {"/modern/optimum/geographic", test_geographic},
        {0},
    };
    return run_tests(argc, argv, tests);
}
