/* The formats of the research literature, and files of problems that are not ours. */
#include "formats/cases.h"
#include "io/native/sol.h"
#include "model/best-known.h"
#include "model/roads.h"

#define THREE_NODES "DIMENSION : 3\nCAPACITY : 9\n"
#define POINTS "NODE_COORD_SECTION\n1 0 0\n2 3 4\n3 1.5 2\n"
#define DEMANDS "DEMAND_SECTION\n1 0\n2 4\n3 5\n"
#define EUCLIDEAN THREE_NODES "EDGE_WEIGHT_TYPE : EUC_2D\n" POINTS

static void test_vrplib_matrices(void) {
    static const char *const layouts[][2] = {{"FULL_MATRIX", "9 1 2 3 1 9\n4 5 2 4 9 6 3 5 6 9"},
                                             {"LOWER_ROW", "1\n2 4\n3 5 6"},
                                             {"UPPER_ROW", "1 2 3 4 5 6"},
                                             {"LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0"},
                                             {"UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"},
                                             {"UPPER_COL", "1 2 4 3 5 6"}};
    static const double expected[] = {0, 1, 2, 3, 1, 0, 4, 5, 2, 4, 0, 6, 3, 5, 6, 0};
    for (size_t i = 0; i < G_N_ELEMENTS(layouts); i++) {
        g_autofree char *text =
            g_strdup_printf("DIMENSION: 4\nCAPACITY: 9\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: %s\n"
                            "EDGE_WEIGHT_SECTION\n%s\n" DEMANDS "4 1\nDEPOT_SECTION\n1\n-1\n",
                            layouts[i][0], layouts[i][1]);
        g_autoptr(DsInstance) instance = parse_instance(text);
        g_assert_cmpmem(instance->matrix, sizeof expected, expected, sizeof expected);
        g_assert_true(instance->laid_out);
    }
}

static void test_vrplib_rules_and_limits(void) {
    static const struct {
        const char *type;
        double distance;
    } rules[] = {{"EUC_2D", 3}, {"CEIL_2D", 3}, {"EXACT_2D", 2.5}, {"FLOOR_2D", 2},
                 {"MAN_2D", 4}, {"MAX_2D", 2},  {"ATT", 1},        {"GEO", 303}};
    for (size_t i = 0; i < G_N_ELEMENTS(rules); i++) {
        g_autofree char *text = g_strdup_printf(THREE_NODES "EDGE_WEIGHT_TYPE : %s\n" POINTS DEMANDS, rules[i].type);
        g_autoptr(DsInstance) instance = parse_instance(text);
        assert_close(ds_distance(instance, 0, 2), rules[i].distance);
    }
    g_autoptr(DsInstance) limited =
        parse_instance("DISTANCE : 50\nSERVICE_TIME : 10\nVEHICLES : 2\n" EUCLIDEAN DEMANDS);
    g_assert_true(limited->nodes[0].max_duration == 50 && limited->nodes[0].max_vehicles == 2 &&
                  limited->nodes[2].service_time == 10);
}

static void test_cvrplib_solutions_count_the_depot_where_it_stood(void) {
    g_autoptr(DsInstance) instance = parse_instance(EUCLIDEAN "DEMAND_SECTION\n1 4\n2 0\n3 5\nDEPOT_SECTION\n2\n-1\n");
    const char *text = "Route #1: 0\nRoute #2: 2\nCost 16\n";
    g_autoptr(DsSolFile) file = ds_sol_parse(text, instance, NULL);
    g_autoptr(DsEvaluation) evaluation = ds_sol_evaluate(file, instance);
    g_assert_true(evaluation->feasible);
    g_autofree char *written = ds_cvrplib_serialise(instance, file->solution);
    g_assert_cmpstr(written, ==, text);
    g_autoptr(DsInstance) town = load_instance("town");
    g_assert_null(ds_sol_parse(text, town, NULL));
}

static void test_a_solution_of_another_instance(void) {
    static const struct {
        const char *text;
        bool foreign;
    } cases[] = {{"# instance=town\nCOST : 9\nDEPOT 1\nROUTE : 4 5 6 7 8 9 10 11 12 13 14 15\n", true},
                 {"COST : 9\nDEPOT 1\nROUTE : 4 5 6 7 8 9 10 11 12 13 14 15\nROUTE : 16 17 18\n", true},
                 {"COST : 9\nDEPOT 1\nROUTE : 4 5 6 7 8 9 10 11 12 13 14 51\n", false},
                 {"# instance=dozen\nCOST : 9\nDEPOT 1\nROUTE : 4\n", false}};
    g_autoptr(DsInstance) instance = load_instance("dozen");
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(DsSolFile) file = ds_sol_parse(cases[i].text, instance, NULL);
        g_assert_cmpint(ds_sol_is_foreign(file, instance), ==, cases[i].foreign);
        g_assert_cmpint(file->solution->n_routes, ==, 1);
    }
}

static void test_cordeau_and_barreto(void) {
    assert_reads_as("2 3 1 2\n40 12\n0 12\n1 5 9 2 6 1 2 1 2\n2 2 3 0 0 0 0\n3 7 7 0 0 0 0\n", (DsReadOptions){0},
                    "type,x,y,demand,capacity,service_time,max_duration,max_vehicles\nvehicle,,,,12,,,\ndepot,2,3,,,,"
                    "40,3\ndepot,7,7,,,,,3\ncustomer,5,9,6,,2,,\n",
                    "");
    const char *depots = scratch_path("depots", "  1   2   3  15.0  40.00  0.74\r\n\x1a");
    assert_reads_as(
        " 1 5 9 6 \r\n 2 1 1 0\r\n", (DsReadOptions){.vehicle_capacity = 12, .depot_files = LIST(depots)},
        "type,x,y,demand,capacity,fixed_cost\nvehicle,,,,12,\ndepot,2,3,,15,40\ncustomer,5,9,6,,\ncustomer,1,1,0,,\n",
        "variable cost is left out");
}

static void test_roads_are_read_and_saved(void) {
    g_autoptr(DsInstance) read = load_instance(source_path("inputs/roads.dat"));
    g_autofree char *saved = ds_instance_serialise(read, DS_FORMAT_NATIVE);
    assert_contains(saved, "\"version\": 1");
    g_autoptr(DsInstance) instance = parse_instance(saved);
    g_autoptr(DsSolution) routes = parse_routes(instance, "2: 4 3");
    assert_close(ds_solution_cost(instance, routes), 15 + 3 + 25 + 10.5 + 15);
    g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(DsPoint));
    ds_leg_path(instance, 1, 3, path);
    const DsPoint expected[] = {{-5, 10}, {0, 10}, {0, 0}, {10, 0}};
    g_assert_cmpmem(path->data, path->len * sizeof(DsPoint), expected, sizeof expected);
}

static void test_other_problems_are_refused_by_name(void) {
    static const char *const cases[][2] = {
        {EUCLIDEAN DEMANDS "TIME_WINDOW_SECTION\n1 0 9\n", "time windows"},
        {"TYPE : TSP\n" EUCLIDEAN, "salesman"},
        {EUCLIDEAN DEMANDS "RELEASE_TIME_SECTION\n1 0\n", "RELEASE_TIME_SECTION"},
        {"C1\n\nVEHICLE\nNUMBER     CAPACITY\n 25 200\n\nCUSTOMER\nCUST NO.  XCOORD.  YCOORD.  DEMAND  READY TIME  DUE "
         "DATE  SERVICE TIME\n0 1 1 0 0 9 0\n",
         "time windows"},
        {"6 2 1 1\n0 9\n1 1 1 0 1 1 1 1 0 9\n2 0 0 0 0 0 0 0 9\n", "time windows"},
        {"1 2 1 2\n0 9\n0 9\n0 0 0 0 0 0 0\n1 1 1 0 1 1 2 1 2\n", "periods"},
        {"2 1 1 2\n0 9\n0 8\n1 1 1 0 1\n2 0 0\n3 0 0\n", "different capacities"},
        {"9 200 1\n0 4 5 0 0 99 0 0 0\n", "pickups"},
        {"1 1 1 5 50 0 0 0\n0 9 0 1\n1 1 1 1\n2 2 2 5 9\n3 3 3 5 9\n", "two echelons"},
        {"1 2\n50 5\n40 10\n0 0\n1 1 9 7\n2 2 1\n3 3 1\n", "two echelons"},
        {"1\n1\n\n0 0\n1 1\n2 2\n\n5\n50\n\n9\n\n1\n\n7\n\n10\n40\n\n0\n", "two echelons"},
        {"2\n1\n5 7\n\n1 1 1 1\n2 2 1 1\n\n0 0 9 7\n\n5 10 1\n\n0\n", "periods"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_refused(cases[i][0], (DsReadOptions){0}, DS_ERROR_OTHER_PROBLEM, cases[i][1]);
    static const char *const unknown[] = {"123456789\nsome words\nand more\n", "1\n2\n3\n4\n", "{\"jobs\": []}",
                                          "<html><p>12</p></html>\n"};
    for (size_t i = 0; i < G_N_ELEMENTS(unknown); i++)
        assert_refused(unknown[i], (DsReadOptions){0}, DS_ERROR_UNKNOWN_FORMAT, "unknown");
}

static void test_damaged_files(void) {
    static const char *const cases[][2] = {
        {EUCLIDEAN "DEMAND_SECTION\n1 0\n2 4\n", "DEMAND_SECTION has no line for node 3"},
        {EUCLIDEAN "4 1 1\n" DEMANDS, "line 8: there is no node 4"},
        {EUCLIDEAN "DEMAND_SECTION\n1 0 0\n", "one value too many"},
        {THREE_NODES "EDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_SECTION\n1 2 3\n" DEMANDS,
         "has 3 values, but its format needs 9"},
        {THREE_NODES "EDGE_WEIGHT_TYPE : XRAY1\n", "“XRAY1”"},
        {"2 1 2 1\n0 9\n1 1 1 0 1\n2 0 0 0 0\n", "the file ends where a depot's position"},
        {"Nodes = 1\nNbdepot = 1\nNode = 1 , X = 0 , Y = 0 *\nArc = 1 , From = 1 , To = 2 , Longueur = 1 *\n",
         "line 4: To is 2"},
        {"Nodes = 2\nNbdepot = 1\nNode = 1 , X = 0 , Y = 0 *\n", "Nodes = 2, but the file has 1"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_refused(cases[i][0], (DsReadOptions){0}, DS_ERROR_INVALID, cases[i][1]);
}

static void test_a_row_without_a_checksum_needs_the_name_and_the_fleet(void) {
    g_autoptr(DsInstance) instance = ds_instance_new();
    ds_instance_allocate(instance, 1, 100);
    for (int c = 1; c <= 100; c++)
        instance->nodes[c].demand = 1;
    instance->rule = DS_RULE_ROUNDED;
    instance->vehicle_capacity = 4;
    DsBestKnown known;
    g_assert_false(ds_best_known_find(instance, &known));
    instance->name = g_strdup("X-n101-k25");
    g_assert_true(ds_best_known_find(instance, &known));
    instance->vehicle_capacity = 5;
    g_assert_false(ds_best_known_find(instance, &known));
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/field/vrplib-matrices", test_vrplib_matrices},
        {"/field/vrplib-rules-and-limits", test_vrplib_rules_and_limits},
        {"/field/cvrplib-solutions-count-the-depot-where-it-stood",
         test_cvrplib_solutions_count_the_depot_where_it_stood},
        {"/field/a-solution-of-another-instance", test_a_solution_of_another_instance},
        {"/field/cordeau-and-barreto", test_cordeau_and_barreto},
        {"/field/roads-are-read-and-saved", test_roads_are_read_and_saved},
        {"/field/other-problems-are-refused-by-name", test_other_problems_are_refused_by_name},
        {"/field/damaged-files", test_damaged_files},
        {"/field/a-row-without-a-checksum-needs-the-name-and-the-fleet",
         test_a_row_without_a_checksum_needs_the_name_and_the_fleet},
        {0},
    };
    return run_tests(argc, argv, tests);
}
