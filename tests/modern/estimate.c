/* Estimates for a set of depots, on a line of customers where the best assignment is known. */
#include "engines/modern/depots/estimate.h"
#include "engines/modern/problem/setup.h"
#include "support/fixtures.h"

enum { CUSTOMERS = 100, VEHICLE = 10 };

/* The depots are at its two ends, and only the first has a limit. */
static DsInstance *line_of_customers(int first_capacity) {
    g_autoptr(GString) table = g_string_new("type,x,y,demand,capacity\n");
    g_string_append_printf(table, "vehicle,,,,%d\ndepot,0,0,,%d\ndepot,%d,0,,%d\n", VEHICLE, first_capacity,
                           CUSTOMERS + 1, CUSTOMERS);
    for (int x = 1; x <= CUSTOMERS; x++)
        g_string_append_printf(table, "customer,%d,0,1,\n", x);
    return parse_instance(table->str);
}

static void test_a_full_depot_is_priced_by_the_last_customer_that_fits(void) {
    for (int capacity = 10; capacity <= 70; capacity += 15) {
        g_autoptr(DsInstance) instance = line_of_customers(capacity);
        g_autoptr(DsSetup) setup = ds_setup_new(instance);
        while (!ds_setup_advance(setup))
            continue;
        g_autoptr(DsEstimator) estimator = ds_estimator_of_customers(setup->orders);
        double multipliers[2];
        ds_estimate_multipliers(estimator, (bool[]){true, true}, multipliers);
        /* The true price is what the marginal customer pays more at the far depot. RADIAL_SHARE lowers the estimate. */
        double detour = fmax(0, 2.0 * (CUSTOMERS - 2 * capacity) / VEHICLE);
        g_assert_cmpfloat(multipliers[0], >=, 0.7 * detour);
        g_assert_cmpfloat(multipliers[0], <=, detour);
        g_assert_cmpfloat(multipliers[1], ==, 0);
        g_assert_true(isinf(ds_estimate(estimator, (bool[]){true, false}, DS_ESTIMATE_CLOSE, INFINITY)));
    }
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/modern/estimate/a-full-depot-is-priced-by-the-last-customer-that-fits",
         test_a_full_depot_is_priced_by_the_last_customer_that_fits},
        {0},
    };
    return run_tests(argc, argv, tests);
}
