/* The fast parts of the paper engine, held to plain versions on seeded random vectors. */
#include "model/ranking.h"
#include "paper/vectors.h"

static void assert_permutation(const Vector *a, const Vector *b) {
    int counts[LONGEST + 1] = {0};
    for (int p = 0; p < a->length; p++) {
        counts[a->at[p] + 1]++;
        counts[b->at[p] + 1]--;
    }
    for (int i = 0; i <= LONGEST; i++)
        g_assert_cmpint(counts[i], ==, 0);
}

/* Each operator of the registry in turn, with moves of any shape in the turns of the other settings. */
static void try_moves(DsCosting *costing, Vector vector, DsRandom *random) {
    static const DsOperator any_shape = {.draw = draw_any_slices};
    for (int i = 0; i < 100 * ds_paper_engine.n_settings; i++) {
        const DsOperator *code = ds_paper_engine.settings[i % ds_paper_engine.n_settings].implementation;
        Vector result = vector;
        DsNeighbour y;
        ds_operator_apply(code ? code : &any_shape, costing, random, &(DsRearranged){result.at}, &y);
        if (!y.vector)
            result = moved(&vector, &y.move);
        assert_permutation(&vector, &result);
        if (!ds_is_depot(costing->pricing->instance, result.at[0])) {
            g_assert_true(isinf(y.cost.total));
            continue;
        }
        DsCost plain = ds_vector_cost(costing->pricing, result.at, result.length);
        assert_close(y.cost.total, plain.total);
        g_assert_cmpint(y.cost.violations, ==, plain.violations);
        if (i % 3)
            continue;
        vector = result;
        ds_costing_update(costing, vector.at);
        assert_close(costing->cost.total, plain.total);
    }
}

static void test_moves_keep_a_permutation_and_slice_cost_equals_plain_cost(void) {
    for (uint64_t seed = 0; seed < 24 * (uint64_t)N_KINDS; seed++) {
        DsRandom random = ds_random_seeded(seed);
        g_autoptr(DsInstance) instance = random_instance((Kind)(seed % N_KINDS), 1 + ds_random_below(&random, 90),
                                                         1 + ds_random_below(&random, 6), seed);
        if (seed >= 12 * (uint64_t)N_KINDS)
            add_restrictions(instance, seed % 7 < 5, seed % 7 > 2, seed);
        if (seed % 4 == 0)
            instance->vehicle_capacity *= seed % 8 ? 8 : 1e12;
        if (seed % 5 == 0)
            instance->nodes[instance->n_nodes - 1].demand = 0;
        DsPricing pricing;
        ds_pricing_init(&pricing, instance, 150 * instance->cost_per_distance);
        pricing.penalty_grows = seed % 2;
        Vector vector = shuffled_vector(instance, ds_random_below(&random, 14), &random);
        g_autoptr(DsCosting) costing = ds_costing_new(&pricing, vector.at, vector.length);
        try_moves(costing, vector, &random);
        ds_pricing_clear(&pricing);
    }
}

static void test_plain_cost_equals_the_checker(void) {
    for (Kind kind = 0; kind < N_KINDS; kind++) {
        DsRandom random = ds_random_seeded(kind);
        g_autoptr(DsInstance) instance = random_instance(kind, 30, 4, 3);
        DsPricing pricing;
        ds_pricing_init(&pricing, instance, 0);
        Vector vector = shuffled_vector(instance, 6, &random);
        g_autoptr(DsSolution) solution = ds_vector_decode(&pricing, vector.at, vector.length, NULL);
        assert_close(ds_vector_cost(&pricing, vector.at, vector.length).total, ds_solution_cost(instance, solution));
        ds_pricing_clear(&pricing);
    }
}

/* Takes a customer out, and puts it just before or just after another. */
static void relocate(Vector *vector, int customer, int anchor, bool after) {
    Vector old = *vector;
    vector->length = 0;
    for (int p = 0; p < old.length; p++) {
        if (old.at[p] == anchor && !after)
            vector->at[vector->length++] = customer;
        if (old.at[p] != customer)
            vector->at[vector->length++] = old.at[p];
        if (old.at[p] == anchor && after)
            vector->at[vector->length++] = customer;
    }
}

static void put_in_leg(Vector *vector, int customer, const DsSolution *routes, int route, int leg) {
    relocate(vector, customer, ds_route_stops(routes, route)[MAX(leg - 1, 0)], leg > 0);
}

static int nearest_other(const DsInstance *instance, const DsSolution *routes, int route, int excluded) {
    DsRanked others[LONGEST];
    DsPoint centre = ds_route_centroid(instance, routes, route);
    for (int r = 0; r < routes->n_routes; r++) {
        DsPoint other = ds_route_centroid(instance, routes, r);
        others[r] = (DsRanked){r == route || r == excluded
                                   ? INFINITY
                                   : ds_straight_distance(instance, centre.x, centre.y, other.x, other.y),
                               r};
    }
    ds_rank(others, routes->n_routes);
    return others[0].item;
}

static double perturb_by_brute_force(const DsPricing *pricing, const Vector *vector, const DsSolution *routes, int r1) {
    int r2 = nearest_other(pricing->instance, routes, r1, -1), r3 = nearest_other(pricing->instance, routes, r2, r1);
    double cheapest = INFINITY;
    for (int j1 = 0; j1 < routes->routes[r1].count; j1++)
        for (int j2 = 0; j2 < routes->routes[r2].count; j2++)
            for (int leg2 = 0; leg2 <= routes->routes[r2].count; leg2++)
                for (int leg3 = 0; leg2 != j2 && leg2 != j2 + 1 && leg3 <= routes->routes[r3].count; leg3++) {
                    Vector result = *vector;
                    put_in_leg(&result, ds_route_stops(routes, r1)[j1], routes, r2, leg2);
                    put_in_leg(&result, ds_route_stops(routes, r2)[j2], routes, r3, leg3);
                    cheapest = fmin(cheapest, ds_vector_cost(pricing, result.at, result.length).total);
                }
    return cheapest;
}

static double best_pair_by_brute_force(const DsPricing *pricing, const Vector *vector, bool swaps) {
    double cheapest = ds_vector_cost(pricing, vector->at, vector->length).total;
    for (int i = 0; i < vector->length; i++)
        for (int j = 0; j < vector->length; j++) {
            Vector order = {.length = vector->length}, result = order;
            for (int p = 0; p < order.length; p++)
                order.at[p] = !swaps ? p : p == i ? j : p == j ? i : p;
            if (!swaps && i != j)
                relocate(&order, i, j, false);
            for (int p = 0; p < order.length; p++)
                result.at[p] = vector->at[order.at[p]];
            if (ds_is_depot(pricing->instance, result.at[0]))
                cheapest = fmin(cheapest, ds_vector_cost(pricing, result.at, result.length).total);
        }
    return cheapest;
}

static void test_perturbation_and_local_search_equal_brute_force(void) {
    for (uint64_t seed = 0; seed < 8 * (uint64_t)N_KINDS; seed++) {
        DsRandom random = ds_random_seeded(seed);
        g_autoptr(DsInstance) instance = random_instance((Kind)(seed % N_KINDS), 22, 3, seed);
        DsPricing pricing;
        ds_pricing_init(&pricing, instance, 150 * instance->cost_per_distance);
        Vector vector = shuffled_vector(instance, (int)(seed % 4), &random);
        g_autoptr(DsCosting) costing = ds_costing_new(&pricing, vector.at, vector.length);
        DsPerturbation perturbation = ds_perturbation_begin(costing, random, -1);
        DsMoveSearch swaps = ds_move_search_begin(costing->cost.total), insertions = swaps;
        while (!ds_perturbation_search(&perturbation, costing, 17) || !ds_search_swaps(&swaps, costing, 31) ||
               !ds_search_insertions(&insertions, costing, 31))
            continue;
        double expected = perturb_by_brute_force(&pricing, &vector, perturbation.before, perturbation.routes[0]);
        if (isinf(expected))
            g_assert_cmpint(perturbation.search.cheapest.count, ==, 0);
        else
            assert_close(perturbation.search.cost.total, expected);
        assert_close(swaps.cost.total, best_pair_by_brute_force(&pricing, &vector, true));
        assert_close(insertions.cost.total, best_pair_by_brute_force(&pricing, &vector, false));
        ds_perturbation_clear(&perturbation);
        ds_pricing_clear(&pricing);
    }
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/paper/moves-keep-a-permutation-and-slice-cost-equals-plain-cost",
         test_moves_keep_a_permutation_and_slice_cost_equals_plain_cost},
        {"/paper/plain-cost-equals-the-checker", test_plain_cost_equals_the_checker},
        {"/paper/perturbation-and-local-search-equal-brute-force",
         test_perturbation_and_local_search_equal_brute_force},
        {0},
    };
    return run_tests(argc, argv, tests);
}
