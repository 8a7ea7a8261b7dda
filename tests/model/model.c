#include "io/examples.h"
#include "model/distance.h"
#include "model/edit.h"
#include "model/generate.h"
#include "model/neighbours.h"
#include "model/ranking.h"
#include "model/summary.h"
#include "support/fixtures.h"

#define SQUARE                                                                                                         \
    "type,x,y,demand,capacity,fixed_cost,max_vehicles\nvehicle,,,,5,2,\ndepot,0,0,,7,10,1\ndepot,9,9,,20,100,"         \
    "\ncustomer,3,0,2,,,\ncustomer,3,4,3,,,\ncustomer,0,4,4,,,\n"

static void test_distance_rules(void) {
    static const struct {
        DsRule rule;
        double x, y, expected;
    } cases[] = {{DS_RULE_EXACT, 3, 4, 5},
                 {DS_RULE_HUNDREDTHS_UP, 1, 1, 142},
                 {DS_RULE_HUNDREDTHS_UP, 0.3, 0.4, 50},
                 {DS_RULE_ROUNDED_UP, 1, 1, 2},
                 {DS_RULE_ROUNDED, 1, 1, 1},
                 {DS_RULE_TENTHS, 1, 1, 1.4},
                 {DS_RULE_TENTHS, 0.15, 0, 0.1},
                 {DS_RULE_GREAT_CIRCLE, 90, 0, DS_EARTH_RADIUS_KM * G_PI_2}};
    g_autoptr(DsInstance) instance = ds_instance_new();
    ds_instance_allocate(instance, 1, 1);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        instance->rule = cases[i].rule;
        instance->nodes[1].x = cases[i].x;
        instance->nodes[1].y = cases[i].y;
        assert_close(ds_distance(instance, 0, 1), cases[i].expected);
    }
}

static void test_cost_is_split_into_parts(void) {
    g_autoptr(DsInstance) instance = parse_instance(SQUARE);
    g_autoptr(DsSolution) solution = parse_routes(instance, "1: 3 4; 2: 5");
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, solution);
    g_assert_true(evaluation->feasible);
    assert_close(evaluation->opening, 110);
    assert_close(evaluation->vehicles, 4);
    assert_close(evaluation->distance, 12 + 2 * hypot(9, 5));
}

static void test_each_violation_is_named(void) {
    static const char *const cases[][2] = {{"2: 3 4 5", "carries 9"},
                                           {"1: 3 4; 1: 5", "ships 9"},
                                           {"1: 3; 1: 4; 2: 5", "sends 2 vehicles"},
                                           {"1: 3 4", "customer 5 is on no route"},
                                           {"1: 3 4; 2: 5; 2: 3", "visited 2 times"}};
    g_autoptr(DsInstance) instance = parse_instance(SQUARE);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(DsSolution) solution = parse_routes(instance, cases[i][0]);
        g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, solution);
        g_assert_false(evaluation->feasible);
        assert_contains(g_array_index(evaluation->violations, DsViolation, 0).message, cases[i][1]);
    }
}

static void test_forced_depots_are_paid_for_or_refused(void) {
    g_autoptr(DsInstance) instance = parse_instance(SQUARE);
    g_autoptr(DsSolution) solution = parse_routes(instance, "2: 3 4; 2: 5");
    double cost = ds_solution_cost(instance, solution);
    instance->nodes[0].force = DS_FORCE_OPEN;
    assert_close(ds_solution_cost(instance, solution), cost + 10);
    instance->nodes[1].force = DS_FORCE_SHUT;
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, solution);
    g_assert_false(evaluation->feasible);
}

static void test_summary_and_obstacles(void) {
    g_autoptr(DsInstance) instance = parse_instance(SQUARE);
    DsSummary summary = ds_summarise(instance);
    g_assert_cmpint(summary.fewest_vehicles, ==, 2);
    g_assert_cmpint(summary.fewest_depots, ==, 1);
    assert_close(summary.capacity, 25); /* the first depot's one vehicle holds less than the depot */
    int culprit = 0;
    g_assert_null(ds_find_obstacle(instance, &culprit));
    instance->nodes[1].force = DS_FORCE_SHUT;
    g_autofree char *short_of_room = ds_find_obstacle(instance, &culprit);
    assert_contains(short_of_room, "only 5");
    instance->nodes[3].demand = 6;
    g_autofree char *too_big = ds_find_obstacle(instance, &culprit);
    assert_contains(too_big, "customer 4 needs 6");
    g_assert_cmpint(culprit, ==, 3);
}

static void test_nearest_customers_match_a_full_scan(void) {
    enum { CUSTOMERS = 300, WIDTH = 7 };
    for (Kind kind = PLAIN; kind <= GEOGRAPHIC; kind += GEOGRAPHIC) {
        g_autoptr(DsInstance) instance = random_instance(kind, CUSTOMERS, 2, 1);
        int customers[CUSTOMERS];
        for (int c = 0; c < CUSTOMERS; c++)
            customers[c] = 2 + c;
        DsNodeTree *tree = ds_node_tree_new(instance, customers, CUSTOMERS);
        for (int place = 0; place < CUSTOMERS; place++) {
            int c = ds_node_tree_item(tree, place);
            int nearest[WIDTH];
            ds_node_tree_nearest(tree, place, WIDTH, nearest);
            DsRanked all[CUSTOMERS];
            for (int k = 0; k < CUSTOMERS; k++)
                all[k] = (DsRanked){k == c ? INFINITY : ds_distance(instance, 2 + c, 2 + k), k};
            ds_rank(all, CUSTOMERS);
            for (int k = 0; k < WIDTH; k++)
                assert_close(ds_distance(instance, 2 + c, 2 + ds_node_tree_item(tree, nearest[k])), all[k].key);
        }
        ds_node_tree_free(tree);
    }
}

static void test_centroid_across_longitude_180(void) {
    g_autoptr(DsInstance) instance = parse_instance(
        "type,lat,lon,demand,capacity\nvehicle,,,,5\ndepot,0,170,,\ncustomer,0,179,1,\ncustomer,0,-177,1,\n");
    g_autoptr(DsSolution) solution = parse_routes(instance, "1: 2 3");
    assert_close(ds_route_centroid(instance, solution, 0).x, -179);
}

static void test_edges_that_differ(void) {
    g_autoptr(DsInstance) instance = parse_instance(SQUARE);
    g_autoptr(DsSolution) a = parse_routes(instance, "1: 3 4 5");
    g_autoptr(DsSolution) reversed = parse_routes(instance, "1: 5 4 3");
    g_autoptr(DsSolution) split = parse_routes(instance, "1: 3 4; 1: 5");
    g_autoptr(GArray) none = ds_solution_edges_not_in(instance, a, reversed);
    g_autoptr(GArray) gone = ds_solution_edges_not_in(instance, a, split);
    g_autoptr(GArray) added = ds_solution_edges_not_in(instance, split, a);
    g_assert_cmpuint(none->len, ==, 0);
    g_assert_cmpuint(gone->len, ==, 1);
    g_assert_cmpuint(added->len, ==, 2);
}

static void assert_routes(const DsInstance *instance, DsSolution *actual, const char *text) {
    g_autoptr(DsSolution) expected = parse_routes(instance, text);
    g_assert_true(ds_solution_equal(actual, expected));
    ds_solution_unref(actual);
}

static void test_editing_routes(void) {
    g_autoptr(DsInstance) instance = parse_instance(SQUARE);
    g_autoptr(DsSolution) solution = parse_routes(instance, "1: 3 4; 2: 5");
    g_autoptr(DsSolution) faulty = parse_routes(instance, "1: 3 3; 2: 5");
    assert_routes(instance, ds_edit_move_customer(solution, 4, 0, 1), "1: 3 5 4");
    assert_routes(instance, ds_edit_move_customer(solution, 2, 0, 2), "1: 4 3; 2: 5");
    assert_routes(instance, ds_edit_move_customer(solution, 2, -1, 1), "1: 4; 2: 5; 2: 3");
    assert_routes(instance, ds_edit_move_route(solution, 0, 1), "2: 3 4; 2: 5");
    assert_routes(instance, ds_edit_renumber(solution, 0, -1), "1: 4");
    assert_routes(instance, ds_edit_complete(instance, faulty), "1: 4 3; 2: 5");
}

static void test_removing_a_node_keeps_the_other_distances(void) {
    g_autoptr(DsInstance) instance = random_instance(ASYMMETRIC, 4, 2, 1);
    g_autoptr(DsInstance) smaller = without_node(instance, 3);
    g_assert_cmpint(smaller->n_customers, ==, 3);
    assert_close(ds_distance(smaller, 3, 1), ds_distance(instance, 4, 1));
    assert_close(ds_distance(smaller, 2, 4), ds_distance(instance, 2, 5));
    g_assert_null(ds_edit_add_node(instance, false, (DsPoint){0, 0}, NULL));
}

static void test_generated_instances_and_examples_can_be_served(void) {
    for (int i = 1; i < 40; i++) {
        g_autoptr(DsInstance) instance = ds_generate(i * i, 1 + i % 7, (DsScatter)(i % 2), (uint64_t)i);
        g_autoptr(DsInstance) again = ds_generate(i * i, 1 + i % 7, (DsScatter)(i % 2), (uint64_t)i);
        g_assert_null(ds_find_obstacle(instance, NULL));
        assert_same_instance(instance, again);
    }
    for (int i = 0; ds_example_at(i); i++) {
        g_autoptr(DsInstance) example = ds_example_load(ds_example_at(i)->name);
        g_assert_null(ds_find_obstacle(example, NULL));
        g_assert_cmpfloat(example->temperature, >, 0);
    }
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/model/distance-rules", test_distance_rules},
        {"/model/cost-is-split-into-parts", test_cost_is_split_into_parts},
        {"/model/each-violation-is-named", test_each_violation_is_named},
        {"/model/forced-depots-are-paid-for-or-refused", test_forced_depots_are_paid_for_or_refused},
        {"/model/summary-and-obstacles", test_summary_and_obstacles},
        {"/model/nearest-customers-match-a-full-scan", test_nearest_customers_match_a_full_scan},
        {"/model/centroid-across-longitude-180", test_centroid_across_longitude_180},
        {"/model/edges-that-differ", test_edges_that_differ},
        {"/model/editing-routes", test_editing_routes},
        {"/model/removing-a-node-keeps-the-other-distances", test_removing_a_node_keeps_the_other_distances},
        {"/model/generated-instances-and-examples-can-be-served", test_generated_instances_and_examples_can_be_served},
        {0},
    };
    return run_tests(argc, argv, tests);
}
