/* Each part of the heuristic on small vectors, with the results worked out beforehand. */
#include "engines/paper/algorithm.h"
#include "engines/paper/schedule.h"
#include "engines/paper/vector.h"
#include "paper/vectors.h"

#define HEAD "type,x,y,demand,capacity,fixed_cost\n"
/* Two depots and four customers on a line. A vehicle holds two customers and a depot three. */
#define LINE                                                                                                           \
    HEAD "vehicle,,,,2,1\ndepot,0,0,,3,10\ndepot,10,0,,3,20\ncustomer,1,0,1\ncustomer,2,0,1\ncustomer,8,0,"            \
         "1\ncustomer,9,0,1\n"
#define EIGHT "1 3 4 0 5 2 6 0"

static void test_insertion(void) {
    Vector vector = vector_of(EIGHT);
    DsMove move;
    ds_move_relocate(&move, 8, 1, 2, 6);
    assert_vector(moved(&vector, &move), "1 4 0 5 2 3 6 0");
    ds_move_relocate(&move, 8, 5, 6, 2);
    assert_vector(moved(&vector, &move), "1 3 2 4 0 5 6 0");
}

static void test_sequence_insertion(void) {
    Vector vector = vector_of(EIGHT);
    DsMove move;
    ds_move_relocate(&move, 8, 1, 4, 7);
    assert_vector(moved(&vector, &move), "1 5 2 6 3 4 0 0");
}

static void test_swap_and_two_sequence_swap(void) {
    Vector vector = vector_of(EIGHT);
    DsMove move;
    ds_move_exchange(&move, 8, (DsSpan){0, 1}, (DsSpan){5, 6});
    assert_vector(moved(&vector, &move), "2 3 4 0 5 1 6 0");
    ds_move_exchange(&move, 8, (DsSpan){1, 3}, (DsSpan){4, 7});
    assert_vector(moved(&vector, &move), "1 5 2 6 0 3 4 0");
}

static void test_reversal(void) {
    Vector vector = vector_of(EIGHT);
    DsRandom random = ds_random_seeded(1);
    DsMove move = {0};
    while (move.count != 3 || move.slices[1].from != 2 || move.slices[1].to != 6)
        ds_operator_reverse(&random, 8, &move);
    assert_vector(moved(&vector, &move), "1 3 2 5 0 4 6 0");
}

static void test_two_sequence_insertion(void) {
    Vector vector = vector_of(EIGHT);
    DsMove move;
    ds_move_wrap(&move, 8, (DsSpan){1, 3}, (DsSpan){5, 7});
    assert_vector(moved(&vector, &move), "1 0 5 3 2 6 4 0");
    ds_move_wrap(&move, 8, (DsSpan){4, 8}, (DsSpan){1, 3});
    assert_vector(moved(&vector, &move), "1 5 2 3 4 6 0 0");
}

static void test_zero_swap(void) {
    Vector vector = vector_of("1 3 4 0 5 0 6 2 7 0 8"), is_void = vector_of("1 0 3 2 4");
    ds_operator_swap_zeros(NULL, vector.at, vector.length);
    assert_vector(vector, "1 3 0 4 5 6 0 2 0 7 8");
    ds_operator_swap_zeros(NULL, is_void.at, is_void.length);
    assert_vector(is_void, "0 1 3 2 4");
}

static DsCost cost_of(const DsPricing *pricing, const char *text) {
    Vector vector = vector_of(text);
    return ds_vector_cost(pricing, vector.at, vector.length);
}

static void test_decoding_and_the_penalty(void) {
    g_autoptr(DsInstance) instance = parse_instance(LINE);
    DsPricing pricing;
    ds_pricing_init(&pricing, instance, 100);
    assert_close(cost_of(&pricing, "1 3 4 0 2 5 6").total, 30 + 2 + 4 + 4);
    assert_close(cost_of(&pricing, "1 3 0 4 2 5 6").total, 30 + 3 + 2 + 4 + 4);
    /* A full vehicle ends its route; the second depot is closed and the first overloaded. */
    assert_close(cost_of(&pricing, "1 3 4 5 6 2 0").total, 10 + 2 + 4 + 18 + 100);
    pricing.penalty_grows = true;
    assert_close(cost_of(&pricing, "1 3 4 5 6 2 0").total, 10 + 2 + 4 + 18 + 150);
    instance->nodes[0].max_vehicles = 1;
    g_assert_cmpint(cost_of(&pricing, "1 3 0 4 2 5 6").violations, ==, 1);
    ds_pricing_clear(&pricing);
}

static void test_greedy_start(void) {
    g_autoptr(DsInstance) instance = parse_instance(LINE);
    DsPricing pricing;
    ds_pricing_init(&pricing, instance, 0);
    bool seen[2] = {false, false};
    for (uint64_t seed = 0; seed < 12; seed++) {
        DsRandom random = ds_random_seeded(seed);
        g_autoptr(DsSolution) start = ds_greedy_start(&pricing, &random);
        g_autoptr(GArray) encoded = ds_vector_encode(instance, start);
        Vector vector = {.length = (int)encoded->len};
        memcpy(vector.at, encoded->data, sizeof(int) * encoded->len);
        assert_vector(vector, start->routes[0].depot == 0 ? "1 3 4 0 5 2 6" : "1 3 2 6 5 0 4");
        seen[start->routes[0].depot] = true;
    }
    g_assert_true(seen[0] && seen[1]);
    ds_pricing_clear(&pricing);
}

static void test_local_search(void) {
    g_autoptr(DsInstance) instance = parse_instance(LINE);
    DsPricing pricing;
    ds_pricing_init(&pricing, instance, 100);
    Vector crossed = vector_of("1 3 5 2 4 6"), lopsided = vector_of("1 3 2 4 0 5 6");
    g_autoptr(DsCosting) first = ds_costing_new(&pricing, crossed.at, crossed.length);
    g_autoptr(DsCosting) second = ds_costing_new(&pricing, lopsided.at, lopsided.length);
    DsMoveSearch swaps = ds_move_search_begin(first->cost.total), insertions = ds_move_search_begin(second->cost.total),
                 none = ds_move_search_begin(40);
    while (!ds_search_swaps(&swaps, first, 2))
        continue;
    while (!ds_search_insertions(&insertions, second, 3))
        continue;
    assert_vector(moved(&crossed, &swaps.cheapest), "1 3 4 2 5 6");
    assert_vector(moved(&lopsided, &insertions.cheapest), "1 3 4 2 0 5 6");
    g_assert_cmpint(swaps.tried, ==, 15);
    g_assert_true(ds_search_swaps(&none, first, 1000));
    g_assert_cmpint(none.cheapest.count, ==, 0);
    ds_pricing_clear(&pricing);
}

static void test_diversification(void) {
    g_autoptr(DsInstance) instance = parse_instance(LINE);
    Vector vector = vector_of(EIGHT), halfway = vector, result = vector;
    DsRandom random = ds_random_seeded(1);
    DsDiversification done = {0};
    /* Draws until the stretches are "3 4" and "5 2 6". */
    for (const DsSpan *slices = done.exchange.slices; done.exchange.count != 5 || slices[1].from != 4 ||
                                                      slices[1].to != 7 || slices[3].from != 1 || slices[3].to != 3;)
        done = ds_diversify(instance, &random, vector.at, vector.length, halfway.at, result.at);
    assert_vector(halfway, "1 6 2 5 0 4 3 0");
    assert_vector(result, "1 6 2 0 5 4 3 0");
    /* A zero swap that would put a zero first is left out. */
    while (halfway.at[1] != DS_BREAK)
        done = ds_diversify(instance, &random, vector.at, vector.length, halfway.at, result.at);
    g_assert_false(done.zeros_swapped);
    g_assert_cmpmem(result.at, sizeof result.at, halfway.at, sizeof halfway.at);
}

static void test_perturbation(void) {
    /* Four routes up a line. 3 belongs with the second route, and 5 with the third; the fourth is far away. */
    g_autoptr(DsInstance) instance =
        parse_instance(HEAD "vehicle,,,,9,0\ndepot,0,0,,,0\ncustomer,0,1,1\ncustomer,0,11,1\ncustomer,0,10,1\ncustomer,"
                            "0,19,1\ncustomer,0,20,1\ncustomer,90,0,1\n");
    Vector vector = vector_of("1 2 3 0 4 5 0 6 0 7"), two_routes = vector_of("1 2 3 4 5 0 6 7 0 0");
    DsPricing pricing;
    ds_pricing_init(&pricing, instance, 0);
    g_autoptr(DsCosting) costing = ds_costing_new(&pricing, vector.at, vector.length);
    DsRandom random = ds_random_seeded(1);
    DsPerturbation perturbation = ds_perturbation_begin(costing, random, 1);
    while (!ds_perturbation_search(&perturbation, costing, 5))
        continue;
    g_assert_cmpmem(perturbation.routes, sizeof perturbation.routes, ((int[]){0, 1, 2}), sizeof perturbation.routes);
    g_assert_cmpint(perturbation.search.tried, ==, 8); /* 2 for j1, 2 for j2, 1 edge of r2, 2 edges of r3 */
    assert_vector(moved(&vector, &perturbation.search.cheapest), "1 2 0 3 4 0 5 6 0 7");
    assert_close(perturbation.search.cost.total, 2 + 22 + 40 + 180);
    ds_perturbation_clear(&perturbation);
    ds_costing_update(costing, two_routes.at);
    perturbation = ds_perturbation_begin(costing, random, -1);
    g_assert_false(perturbation.has_routes);
    ds_perturbation_clear(&perturbation);
    ds_pricing_clear(&pricing);
}

static void test_cooling_and_the_stop_rule(void) {
    DsSettings paper = settings_of("paper", ""),
               linear = settings_of("paper", "cooling=linear t0=9 tf=1 alpha=0.55 stop-rule=either"),
               held = settings_of("paper", "cooling=hold");
    assert_close(ds_schedule_cool(&paper, 31), 30.69);
    g_assert_cmpfloat_with_epsilon(ds_schedule_cool(&linear, 9), 7, 1e-6);
    assert_close(ds_schedule_cool(&linear, 1.5), 1);
    assert_close(ds_schedule_cool(&held, 31), 31);
    assert_close(ds_schedule_levels_left(&paper, 31, 0), 419);
    g_assert_true(isinf(ds_schedule_levels_left(&held, 31, 0)));
    g_assert_false(ds_algorithm_is_over(&paper, 0.4, 99) || ds_algorithm_is_over(&paper, 0.5, 100));
    g_assert_true(ds_algorithm_is_over(&paper, 0.46, 100) && ds_algorithm_is_over(&linear, 5, 100));
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/paper/insertion", test_insertion},
        {"/paper/sequence-insertion", test_sequence_insertion},
        {"/paper/swap-and-two-sequence-swap", test_swap_and_two_sequence_swap},
        {"/paper/reversal", test_reversal},
        {"/paper/two-sequence-insertion", test_two_sequence_insertion},
        {"/paper/zero-swap", test_zero_swap},
        {"/paper/decoding-and-the-penalty", test_decoding_and_the_penalty},
        {"/paper/greedy-start", test_greedy_start},
        {"/paper/local-search", test_local_search},
        {"/paper/diversification", test_diversification},
        {"/paper/perturbation", test_perturbation},
        {"/paper/cooling-and-the-stop-rule", test_cooling_and_the_stop_rule},
        {0},
    };
    return run_tests(argc, argv, tests);
}
