/* The paper's engine under duration limits and legs that cannot be driven. */
#include "model/evaluation.h"
#include "paper/vectors.h"

static void test_a_route_ends_at_the_limit(void) {
    g_autoptr(DsInstance) instance = parse_instance("type,x,y,demand,capacity\nvehicle,,,,99\ndepot,0,0,,\n"
                                                    "customer,10,0,1,\ncustomer,20,0,1,\ncustomer,30,0,1,\n");
    instance->nodes[1].service_time = 5;
    const struct {
        double limit;
        const char *routes;
        int faults;
    } cases[] = {{65, "1: 2 3 4", 0}, {64, "1: 2 3; 1: 4", 0}, {44, "1: 2; 1: 3; 1: 4", 1}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        instance->nodes[0].max_duration = cases[i].limit;
        DsPricing pricing;
        ds_pricing_init(&pricing, instance, 1000);
        Vector vector = vector_of("1 2 3 4");
        g_autoptr(DsSolution) expected = parse_routes(instance, cases[i].routes);
        g_autoptr(DsSolution) decoded = ds_vector_decode(&pricing, vector.at, vector.length, NULL);
        g_assert_true(ds_solution_equal(decoded, expected));
        DsCost cost = ds_vector_cost(&pricing, vector.at, vector.length);
        g_assert_cmpint(cost.violations, ==, cases[i].faults);
        assert_close(cost.total, ds_solution_cost(instance, expected) + 1000 * cases[i].faults);
        ds_pricing_clear(&pricing);
    }
}

static void test_the_vector_has_the_checkers_cost_and_faults(void) {
    for (uint64_t seed = 0; seed < 120; seed++) {
        DsRandom random = ds_random_seeded(seed);
        g_autoptr(DsInstance) instance = random_instance(PLAIN, 12, 3, seed);
        add_restrictions(instance, seed % 3 != 0, seed % 3 != 1, seed);
        instance->cost_per_distance = (double)(seed % 4);
        DsPricing pricing;
        ds_pricing_init(&pricing, instance, 0);
        Vector vector = shuffled_vector(instance, 3, &random);
        g_autoptr(DsSolution) solution = ds_vector_decode(&pricing, vector.at, vector.length, NULL);
        g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, solution);
        DsCost cost = ds_vector_cost(&pricing, vector.at, vector.length);
        assert_close(cost.total, evaluation->cost);
        g_assert_cmpint(cost.violations, ==, evaluation->violations->len);
        ds_pricing_clear(&pricing);
    }
}

static void test_runs_end_with_feasible_solutions(void) {
    for (uint64_t seed = 0; seed < 6; seed++) {
        g_autoptr(DsInstance) instance = random_instance(PLAIN, 14, 4, seed);
        add_restrictions(instance, seed % 3 != 0, seed % 3 != 1, seed);
        DsSettings settings = settings_of("paper-quick", "moves-per-level=500 alpha=0.9 nn=30 fit-temperature=on");
        g_autoptr(DsSnapshot) end = solve_with(instance, &settings, NULL, 1);
        g_assert_nonnull(end->view.best);
        g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, end->view.best);
        g_assert_true(evaluation->feasible);
        assert_close(evaluation->cost, end->status.now.best);
    }
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/paper/a-route-ends-at-the-limit", test_a_route_ends_at_the_limit},
        {"/paper/the-vector-has-the-checkers-cost-and-faults", test_the_vector_has_the_checkers_cost_and_faults},
        {"/paper/runs-end-with-feasible-solutions", test_runs_end_with_feasible_solutions},
        {0},
    };
    return run_tests(argc, argv, tests);
}
