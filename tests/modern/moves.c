/* A chain's running totals and the insertion scans, against fresh costings. */
#include "engines/modern/chains/chain.h"
#include "engines/modern/moves/operators.h"
#include "engines/modern/problem/setup.h"
#include "model/edit.h"
#include "modern/shapes.h"

enum { DEPOTS = 5, VARIANTS = 4 };

static DsInstance *variant_of(Kind kind, int variant) {
    DsInstance *instance = random_instance(kind, 110, DEPOTS, (uint64_t)variant);
    instance->vehicle_capacity *= variant == 1 ? 20 : 1; /* routes of several vectors */
    if (variant == 1 && instance->rule == DS_RULE_EXACT)
        instance->rule = (DsRule)(DS_RULE_HUNDREDTHS_UP + kind % 4);
    if (variant == 2)
        add_restrictions(instance, true, kind % 2, kind);
    if (variant == 3 && !instance->matrix) {
        g_autoptr(DsInstance) whole = instance;
        instance = split_into_orders(whole, 1, 4, kind == GEOGRAPHIC ? 1e-4 : 0.01, kind);
    }
    return instance;
}

static DsSetup *set_up(const DsInstance *instance) {
    DsSetup *setup = ds_setup_new(instance);
    while (!ds_setup_advance(setup))
        continue;
    return setup;
}

static DsChain *start_chain(const DsSetup *setup, bool prepaid, DsInsertionScan scan) {
    const DsSearchProblem *problem = setup->merged ? setup->merged : setup->orders;
    bool set[DEPOTS];
    ds_problem_usable_depots(problem, set);
    DsChain *chain = ds_chain_new(problem);
    chain->working.scan = scan;
    ds_chain_start(chain, &(DsStart){.set = set, .prepaid = prepaid, .seed = 1});
    chain->state.temperature = 3 * problem->short_edge;
    chain->state.cooling = 0.996;
    return chain;
}

static void assert_totals_are_true(const DsInstance *instance, const DsWorking *working) {
    g_autoptr(DsSolution) solution = ds_solution_new();
    ds_working_append_routes(working, solution);
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, solution);
    g_assert_true(ds_solution_is_complete(instance, solution));
    assert_close(ds_shown_cost(working).cost, evaluation->cost);
    g_assert_cmpint(working->totals.n_routes, ==, evaluation->routes);
    g_assert_cmpint(ds_working_feasible(working), ==, evaluation->feasible);
    g_assert_cmpint(ds_shown_cost(working).penalty == 0, ==, evaluation->feasible);
}

static void test_incremental_cost_equals_full_cost(void) {
    DsSettings settings = settings_of("modern", "");
    DsTally tallies[DS_MODERN_N_OPERATORS] = {{0}};
    int merged = 0;
    for (int i = 0; i < VARIANTS * N_KINDS; i++) {
        g_autoptr(DsInstance) instance = variant_of((Kind)(i % N_KINDS), i / N_KINDS);
        g_autoptr(DsSetup) setup = set_up(instance);
        DsChain *chain = start_chain(setup, i % 4 == 0, ds_scan_fastest());
        merged += setup->merged != NULL;
        for (int move = 0; move < 1000; move++) {
            ds_chain_move(chain, &settings, 0, NULL);
            if (move % 7 == 0)
                assert_totals_are_true(instance, &chain->working);
        }
        if (isfinite(chain->state.best_cost)) {
            g_autoptr(DsSolution) best = ds_links_to_solution(chain->working.problem, chain->best);
            assert_close(ds_solution_cost(instance, best), chain->state.best_cost);
        }
        for (int op = 0; op < DS_MODERN_N_OPERATORS; op++)
            ds_tally_add(&tallies[op], &chain->state.tallies[op]);
        ds_chain_free(chain);
    }
    g_assert_cmpint(merged, >=, N_KINDS - 1);
    for (int op = 0; op < DS_MODERN_N_OPERATORS; op++)
        g_assert_true(tallies[op].accepted > 0 || (op >= DS_MODERN_SCREENING && op <= DS_MODERN_ROUTE_EXCHANGE));
}

static void test_a_repair_keeps_every_limit(void) {
    for (Kind kind = PLAIN; kind <= FRACTIONAL; kind++) {
        g_autoptr(DsInstance) instance = variant_of(kind, 0);
        g_autoptr(DsSetup) setup = set_up(instance);
        g_autoptr(DsSolution) overloaded = ds_solution_new();
        for (int c = DEPOTS; c < instance->n_nodes; c++) {
            if (c % 5 == 0)
                ds_solution_add_route(overloaded, c / 5 % 2);
            ds_solution_add_stop(overloaded, c);
        }
        g_autofree DsLinks *links = g_new(DsLinks, instance->n_nodes);
        ds_links_from_solution(setup->orders, overloaded, links);
        bool set[DEPOTS] = {true, true, true, true, true};
        DsChain *chain = ds_chain_new(setup->orders);
        for (int repaired = 0; repaired <= 1; repaired++) {
            ds_chain_start(chain, &(DsStart){.links = links, .set = set, .as_given = true, .repaired = repaired});
            assert_totals_are_true(instance, &chain->working);
            g_assert_cmpint(ds_working_feasible(&chain->working), ==, repaired);
        }
        ds_chain_free(chain);
    }
}

static void test_two_full_depots_swap_their_routes(void) {
    g_autoptr(DsInstance) instance = parse_instance("type,x,y,demand,capacity\nvehicle,,,,10\ndepot,0,0,,10\n"
                                                    "depot,100,0,,10\ncustomer,97,4,10,\ncustomer,3,4,10,\n");
    g_autoptr(DsSetup) setup = set_up(instance);
    g_autoptr(DsSolution) crossed = ds_solution_new();
    for (int d = 0; d < 2; d++) {
        ds_solution_add_route(crossed, d);
        ds_solution_add_stop(crossed, 2 + d);
    }
    DsLinks links[4];
    ds_links_from_solution(setup->orders, crossed, links);
    DsChain *chain = ds_chain_new(setup->orders);
    ds_chain_start(chain, &(DsStart){.links = links, .set = (bool[]){true, true}, .as_given = true});
    DsRandom random = ds_random_seeded(1);
    ds_change_begin(&chain->working);
    g_assert_true(ds_swap_depots(&chain->working, &random, 0, 0));
    ds_change_keep(&chain->working);
    assert_totals_are_true(instance, &chain->working);
    assert_close(chain->working.totals.cost, 20);
    g_assert_false(ds_swap_depots(&chain->working, &random, 0, 0));
    ds_chain_free(chain);
}

static void test_savings_keep_the_limits_of_routes(void) {
    for (int i = 0; i < VARIANTS * N_KINDS; i++) {
        g_autoptr(DsInstance) instance = variant_of((Kind)(i % N_KINDS), i / N_KINDS);
        g_autoptr(DsSetup) setup = set_up(instance);
        const DsSearchProblem *problem = setup->orders;
        bool set[DEPOTS];
        for (int d = 0; d < DEPOTS; d++)
            set[d] = ds_problem_usable(problem, d) && d != i % DEPOTS;
        DsChain *chain = ds_chain_new(problem);
        ds_chain_start(chain, &(DsStart){.set = set, .prepaid = true, .by_savings = true, .as_given = true});
        const DsWorking *working = &chain->working;
        assert_totals_are_true(instance, working);
        g_assert_cmpint(working->totals.n_routes, <, problem->n / 2);
        for (int slot = 0; slot < working->totals.n_slots; slot++) {
            const DsRouteState *route = &working->routes[slot].now;
            g_assert_true(set[route->depot]);
            g_assert_true(route->size == 1 || ds_route_excess(problem, route) == 0);
        }
        ds_chain_free(chain);
    }
}

/* Returns how many customers had a place. */
static int compare_scans(DsWorking *working, DsInsertionScan scan, DsRandom *random) {
    const DsSearchProblem *problem = working->problem;
    int placed = 0;
    for (int customer = problem->m; customer < problem->size; customer++) {
        int removed = 0;
        DsNearby nearby;
        ds_change_begin(working);
        ds_change_cut(working, working->route_of[customer], ds_change_position(working, customer), 1, &removed);
        ds_list_nearby(working, &customer, 1, (DsSearchScope){1 + ds_random_below(random, 60), true, true}, &nearby);
        nearby.candidates.promising = ds_random_bits(random);
        float bound = customer % 2 ? INFINITY : (float)(5 * problem->short_edge * ds_random_unit(random));
        DsNewStop stop = {customer, (float)problem->demand[customer], (float)problem->service[customer], bound};
        DsPlace expected = ds_scan_scalar(&problem->metric, &nearby.candidates, stop);
        DsPlace found = scan(&problem->metric, &nearby.candidates, stop);
        g_assert_cmpfloat(found.cost, ==, expected.cost);
        g_assert_cmpint(found.candidate, ==, expected.candidate);
        g_assert_cmpint(found.leg, ==, expected.leg);
        placed += isfinite(found.cost);
        ds_change_undo(working);
    }
    return placed;
}

static void assert_same_as_scalar(DsInsertionScan scan) {
    if (!scan) {
        g_test_skip("this processor lacks the instructions");
        return;
    }
    DsSettings settings = settings_of("modern", "");
    DsRandom random = ds_random_seeded(1);
    for (int i = 0; i < VARIANTS * N_KINDS; i++) {
        g_autoptr(DsInstance) instance = variant_of((Kind)(i % N_KINDS), i / N_KINDS);
        g_autoptr(DsSetup) setup = set_up(instance);
        const DsSearchProblem *problem = setup->merged ? setup->merged : setup->orders;
        double costs[2];
        for (int turn = 0; turn < 2; turn++) {
            DsChain *chain = start_chain(setup, false, turn ? scan : ds_scan_scalar);
            for (int move = 0; move < 300; move++)
                ds_chain_move(chain, &settings, 0, NULL);
            costs[turn] = chain->working.totals.cost;
            g_assert_cmpint(compare_scans(&chain->working, scan, &random), >, problem->n / 3);
            ds_chain_free(chain);
        }
        g_assert_cmpfloat(costs[0], ==, costs[1]);
    }
}

static void test_avx2_gives_the_scalar_scans_results(void) {
    assert_same_as_scalar(ds_scan_avx2());
}

static void test_avx512_gives_the_scalar_scans_results(void) {
    assert_same_as_scalar(ds_scan_avx512());
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/modern/moves/incremental-cost-equals-full-cost", test_incremental_cost_equals_full_cost},
        {"/modern/moves/a-repair-keeps-every-limit", test_a_repair_keeps_every_limit},
        {"/modern/moves/two-full-depots-swap-their-routes", test_two_full_depots_swap_their_routes},
        {"/modern/moves/savings-keep-the-limits-of-routes", test_savings_keep_the_limits_of_routes},
        {"/modern/moves/avx2-gives-the-scalar-scans-results", test_avx2_gives_the_scalar_scans_results},
        {"/modern/moves/avx512-gives-the-scalar-scans-results", test_avx512_gives_the_scalar_scans_results},
        {0},
    };
    return run_tests(argc, argv, tests);
}
