/* The modern engine finds a small instance's optimum whatever its units, position, numbering or division into orders.
 */
#include "model/edit.h"
#include "modern/enumeration.h"
#include "modern/shapes.h"

/* Returns an instance with the same optimum times `factor`. */
typedef DsInstance *(*Disguise)(const DsInstance *instance, DsRandom *random, double *factor);

static double solved_cost(const DsInstance *instance, uint64_t seed) {
    DsSettings settings = settings_of("modern", "iterations=24000");
    settings.seed = seed;
    g_autoptr(DsSnapshot) end = solve_with(instance, &settings, NULL, 1);
    g_assert_nonnull(end->view.best);
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, end->view.best);
    g_assert_true(evaluation->feasible);
    assert_close(end->status.now.best, evaluation->cost);
    return evaluation->cost;
}

static void assert_optimum_is_reached(Disguise disguise, bool may_be_beaten) {
    static const Kind kinds[] = {PLAIN, DEPOT_VEHICLES, FRACTIONAL, FORCED};
    int solved = 0;
    for (uint64_t seed = 0; seed < (g_test_thorough() ? 200U : 12U); seed++) {
        g_autoptr(DsInstance) instance = random_instance(kinds[seed % G_N_ELEMENTS(kinds)], MOST_ENUMERATED, 3, seed);
        double optimum = enumerate_optimum(instance);
        if (isinf(optimum))
            continue;
        DsRandom random = ds_random_seeded(seed);
        double factor = 1;
        g_autoptr(DsInstance) disguised = disguise(instance, &random, &factor);
        double cost = solved_cost(disguised, seed) / factor;
        g_assert_cmpfloat(cost, <=, optimum * (1 + 1e-7));
        g_assert_true(may_be_beaten || cost >= optimum * (1 - 1e-7));
        solved++;
    }
    g_assert_cmpint(solved, >=, 8);
}

static DsInstance *scale_costs(const DsInstance *instance, DsRandom *random, double *factor) {
    DsInstance *scaled = ds_edit_copy(instance);
    bool by_map = ds_random_below(random, 2);
    *factor = pow(10, 18 * ds_random_unit(random) - 9);
    scaled->cost_per_distance *= by_map ? 1 : *factor;
    for (int i = 0; i < scaled->n_nodes; i++) {
        scaled->nodes[i].opening_cost *= *factor;
        scaled->nodes[i].route_cost *= *factor;
        scaled->nodes[i].x *= by_map ? *factor : 1;
        scaled->nodes[i].y *= by_map ? *factor : 1;
    }
    return scaled;
}

/* The shift is so large that single precision could not tell the nodes apart. */
static DsInstance *shift_map(const DsInstance *instance, DsRandom *random, double *factor) {
    DsInstance *shifted = ds_edit_copy(instance);
    double east = 1e9 * ds_random_unit(random);
    double north = -1e8 * ds_random_unit(random);
    for (int i = 0; i < shifted->n_nodes; i++) {
        shifted->nodes[i].x += floor(east);
        shifted->nodes[i].y += floor(north);
    }
    return shifted;
}

static DsInstance *renumber(const DsInstance *instance, DsRandom *random, double *factor) {
    DsInstance *shuffled = ds_edit_copy(instance);
    for (int i = 0; i < shuffled->n_nodes; i++) {
        int first = ds_is_depot(instance, i) ? 0 : instance->n_depots;
        int other = first + ds_random_below(random, i - first + 1);
        DsNode held = shuffled->nodes[i];
        shuffled->nodes[i] = shuffled->nodes[other];
        shuffled->nodes[other] = held;
    }
    return shuffled;
}

static DsInstance *split_customers(const DsInstance *instance, DsRandom *random, double *factor) {
    return split_into_orders(instance, 1, 12, 0, ds_random_bits(random));
}

static void test_scaling_all_costs(void) {
    assert_optimum_is_reached(scale_costs, false);
}

static void test_shifting_the_map(void) {
    assert_optimum_is_reached(shift_map, false);
}

static void test_renumbering(void) {
    assert_optimum_is_reached(renumber, false);
}

/* Two vehicles may then share an address, which can only help. */
static void test_splitting_customers_into_orders(void) {
    assert_optimum_is_reached(split_customers, true);
}

/* Three addresses of two thirds of a load fit in two vehicles only if one is shared. */
static void test_an_address_is_shared_when_that_saves_a_vehicle(void) {
    g_autoptr(DsInstance) whole = parse_instance("type,x,y,demand,capacity,fixed_cost\nvehicle,,,,30,1000\n"
                                                 "depot,0,0,,,0\ncustomer,50,0,20,,\ncustomer,50,10,20,,\n"
                                                 "customer,50,20,20,,\n");
    g_autoptr(DsInstance) orders = split_into_orders(whole, 10, 10, 0, 1);
    g_assert_cmpfloat(enumerate_optimum(whole), >, 3000);
    g_assert_cmpfloat(solved_cost(orders, 1), <, 2300);
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/modern/invariance/scaling-all-costs", test_scaling_all_costs},
        {"/modern/invariance/shifting-the-map", test_shifting_the_map},
        {"/modern/invariance/renumbering", test_renumbering},
        {"/modern/invariance/splitting-customers-into-orders", test_splitting_customers_into_orders},
        {"/modern/invariance/an-address-is-shared-when-that-saves-a-vehicle",
         test_an_address_is_shared_when_that_saves_a_vehicle},
        {0},
    };
    return run_tests(argc, argv, tests);
}
