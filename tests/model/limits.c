/* Duration limits, legs that cannot be driven, roads and split demands. */
#include "model/distance.h"
#include "model/edit.h"
#include "model/evaluation.h"
#include "model/roads.h"
#include "model/summary.h"
#include "support/fixtures.h"

/* A depot at 0 and customers at 10, 20 and 30, on a line. */
static DsInstance *line_instance(bool with_matrix) {
    DsInstance *instance = ds_instance_new();
    ds_instance_allocate(instance, 1, 3);
    instance->vehicle_capacity = 10;
    for (int i = 1; i < 4; i++) {
        instance->nodes[i].x = 10 * i;
        instance->nodes[i].demand = 1;
    }
    if (with_matrix) {
        instance->rule = DS_RULE_MATRIX;
        instance->matrix = g_atomic_rc_box_alloc(16 * sizeof(double));
        for (int cell = 0; cell < 16; cell++)
            instance->matrix[cell] = 10 * abs(cell / 4 - cell % 4);
    }
    return instance;
}

static const char *first_violation(const DsEvaluation *evaluation) {
    return evaluation->feasible ? NULL : g_array_index(evaluation->violations, DsViolation, 0).message;
}

static void test_duration(void) {
    g_autoptr(DsInstance) instance = line_instance(false);
    g_assert_false(ds_has_times(instance));
    instance->speed = 2;
    instance->cost_per_distance = 7;
    instance->nodes[2].service_time = 5;
    instance->nodes[0].max_duration = 35;
    g_autoptr(DsSolution) routes = parse_routes(instance, "1: 2 3 4");
    assert_close(ds_route_duration(instance, routes, 0), 35);
    g_autoptr(DsEvaluation) within = ds_evaluate(instance, routes);
    g_assert_true(within->feasible);

    instance->nodes[0].max_duration = 34;
    g_autoptr(DsEvaluation) over = ds_evaluate(instance, routes);
    assert_contains(first_violation(over), "lasts 35, but the limit is 34");
    g_assert_null(ds_find_obstacle(instance, NULL));
    g_autoptr(DsSolution) nothing = ds_solution_new();
    g_autoptr(DsSolution) completed = ds_edit_complete(instance, nothing);
    g_autoptr(DsEvaluation) mended = ds_evaluate(instance, completed);
    g_assert_true(mended->feasible);

    instance->nodes[0].max_duration = 29;
    int culprit = 0;
    g_autofree char *obstacle = ds_find_obstacle(instance, &culprit);
    assert_contains(obstacle, "at least 30");
    g_assert_cmpint(culprit, ==, 3);
}

static void test_blocked_legs(void) {
    g_autoptr(DsInstance) instance = line_instance(true);
    g_assert_false(ds_has_blocked_legs(instance));
    instance->matrix[3 * 4 + 0] = instance->matrix[0 * 4 + 3] = INFINITY;
    g_autoptr(DsSolution) routes = parse_routes(instance, "1: 2 3 4");
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, routes);
    assert_contains(first_violation(evaluation), "from customer 4 to depot 1");
    assert_close(evaluation->cost, 30);

    DsDistances distances;
    ds_distances_init(&distances, instance);
    g_assert_cmpfloat(distances.blocked_cost, >, 120);
    assert_close(ds_distances_get(&distances, 3, 0), distances.blocked_cost);
    ds_distances_clear(&distances);

    g_assert_null(ds_find_obstacle(instance, NULL));
    g_autoptr(DsSolution) nothing = ds_solution_new();
    g_autoptr(DsSolution) completed = ds_edit_complete(instance, nothing);
    g_autoptr(DsEvaluation) mended = ds_evaluate(instance, completed);
    g_assert_true(mended->feasible);

    instance->matrix[3 * 4 + 1] = instance->matrix[3 * 4 + 2] = INFINITY;
    g_autofree char *obstacle = ds_find_obstacle(instance, NULL);
    assert_contains(obstacle, "to customer 4 and back");
}

static void test_roads(void) {
    g_autoptr(DsInstance) instance = line_instance(false);
    const DsPoint junctions[] = {{0, 0}, {10, 0}, {20, 0}, {30, 0}, {15, 9}};
    const DsRoad segments[] = {{0, 1, 10}, {1, 2, 10}, {0, 2, 25}, {2, 4, 3}, {4, 0, 4}, {2, 3, 10}};
    instance->roads = ds_roads_new();
    g_array_append_vals(instance->roads->junctions, junctions, G_N_ELEMENTS(junctions));
    g_array_append_vals(instance->roads->segments, segments, G_N_ELEMENTS(segments));
    for (int i = 0; i < 4; i++)
        instance->nodes[i].junction = i;
    instance->rule = DS_RULE_MATRIX;
    instance->matrix = ds_roads_connect(instance->roads, instance->nodes, 4, NULL);
    assert_close(ds_distance(instance, 0, 2), 20);
    assert_close(ds_distance(instance, 2, 1), 17);
    g_assert_false(ds_can_drive(instance, 3, 0));

    g_autoptr(DsInstance) smaller = without_node(instance, 0);
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(DsPoint));
    ds_leg_path(smaller, 1, 0, points);
    const DsPoint expected[] = {{20, 0}, {15, 9}, {0, 0}, {10, 0}};
    g_assert_cmpmem(points->data, points->len * sizeof(DsPoint), expected, sizeof expected);
    ds_leg_path(smaller, 2, 0, points);
    g_assert_cmpuint(points->len, ==, 2);
}

static void test_split_demands(void) {
    g_autoptr(DsInstance) instance = line_instance(true);
    instance->nodes[1].demand = 23;
    instance->nodes[2].demand = 20;
    instance->nodes[3].demand = 10;
    g_autoptr(DsInstance) split = ds_split_demands(instance, NULL);
    const double demands[] = {0, 3, 10, 10, 10, 10, 10};
    g_assert_cmpint(split->n_nodes, ==, G_N_ELEMENTS(demands));
    for (int i = 0; i < split->n_nodes; i++) {
        assert_close(split->nodes[i].demand, demands[i]);
        g_assert_cmpint(split->nodes[i].id, ==, i + 1);
    }
    assert_close(ds_distance(split, 4, 1), 0);
    assert_close(ds_distance(split, 6, 0), 20);
    g_assert_false(ds_has_oversized_demand(split));

    instance->nodes[1].demand = 1e9;
    g_autoptr(GError) error = NULL;
    g_assert_null(ds_split_demands(instance, &error));
    assert_contains(error->message, "same unit");
}

int main(int argc, char **argv) {
    const Test tests[] = {{"/limits/duration", test_duration},
                          {"/limits/blocked-legs", test_blocked_legs},
                          {"/limits/roads", test_roads},
                          {"/limits/split-demands", test_split_demands},
                          {0}};
    return run_tests(argc, argv, tests);
}
