/* Distances from a file of their own. */
#include "formats/cases.h"
#include "model/evaluation.h"
#include "model/mds-layout.h"

#define PLACES "id,name,x,y,demand\n10,Yard,0,0,\n20,Café,1,0,1\n30,Mill,0,1,1\n"
#define X INFINITY

static DsReadOptions with_matrix(const char *matrix) {
    return (DsReadOptions){.vehicle_capacity = 9, .matrix_file = scratch_path("matrix.csv", matrix)};
}

static void assert_distances(const char *places, const char *matrix, const double *expected, const char *remark) {
    g_test_message("%s", matrix);
    g_auto(DsOpened) opened = {0};
    assert_opens(places, with_matrix(matrix), &opened);
    for (int cell = 0; cell < 9; cell++)
        g_assert_cmpfloat(ds_distance(opened.instance, cell / 3, cell % 3), ==, expected[cell]);
    assert_remarks(opened.instance, remark);
}

static void test_layouts(void) {
    static const char *const one_way[] = {
        "0,1.5,2\n3,0,4\n5,6,0\n",
        "3\n0 1.5 2\n3 0 4\n5 6 0\n",
        "Distances in March\n-;1,5;2\n3;-;4\n5;6;-\n",
        ",1.5,2\n3,,4\n5,6,\n",
        "From/To,Mill,YARD,café\nYard,2,0,1.5\nMill,0,5,6\nCafé,4,3,0\n",
        ",30,10,20\n30,0,5,6\n10,2,0,1.5\n20,4,3,0\n",
        ",0,1,2\n0,0,1.5,2\n1,3,0,4\n2,5,6,0\n",
        "id\t1\t2\t3\n1\t0\t1.5\t2\n2\t3\t0\t4\n3\t5\t6\t0\n",
        (",,To,,\nCode,Name,Yard,Café,Mill,Sum\nY,Yard,0,1.5,2,3.5\nC,Café,3,0,4,7\nM,Mill,5,6,0,11\n,Total,8,7.5,6,21."
         "5\n"),
        "To \\ From,Yard,Café,Mill\nYard,0,3,5\nCafé,1.5,0,6\nMill,2,4,0\n",
        "{\"code\": \"Ok\", \"distances\": [[0, 1500, 2000], [3000, 0, 4000], [5000, 6000, 0]]}",
        ",1.5,2\n3,0,4\n5,6,0\n",
        "Mill,Yard,Café\n0,5,6\n2,0,1.5\n4,3,0\n",
        "Mill,0,5,6\nYard,2,0,1.5\nCafé,4,3,0\n",
        ",Yard,Café,Mill,Farm\nYard,0,1.5,2,9\nCafé,3,0,4,9\nMill,5,6,0,9\nFarm,9,9,9,0\n",
        ("Minutes,Destination,Origin,Distance (km)\n9,20,10,1500 "
         "m\n9,30,10,2\n9,10,20,3\n9,30,20,4\n9,10,30,5\n9,20,30,6\n"),
        "De;Para;km\nYard;Café;1,5\nYard;Mill;2\nCafé;Yard;3\nCafé;Mill;4\nMill;Yard;5\nMill;Café;6\nMill;Mill;0\n",
        "10 20 1.5\n10 30 2\n20 10 3\n20 30 4\n30 10 5\n30 20 6\n"};
    for (size_t i = 0; i < G_N_ELEMENTS(one_way); i++)
        assert_distances(PLACES, one_way[i], (double[]){0, 1.5, 2, 3, 0, 4, 5, 6, 0}, "");
    static const char *const both_ways[] = {"0\n1,0\n2,4,0\n", "0,1,2\n0,0,4\n0,0,0\n",
                                            ",Yard,Café,Mill\nYard,0,1,2\nCafé,,0,4\nMill,,,0\n",
                                            "Yard,Café,1\nMill,Yard,2\nCafé,Mill,4\n"};
    for (size_t i = 0; i < G_N_ELEMENTS(both_ways); i++)
        assert_distances(PLACES, both_ways[i], (double[]){0, 1, 2, 1, 0, 4, 2, 4, 0}, "holds both ways");
    assert_distances("id,demand\nA,\nB,1\n7,1\n", ",A,B,7\nA,0,1,2\nB,3,0,4\n7,5,6,0\n",
                     (double[]){0, 1, 2, 3, 0, 4, 5, 6, 0}, "");
    assert_distances("type,id,demand\ndepot,1,\ncustomer,1,1\ncustomer,2,1\n", ",1,1,2\n1,0,1,2\n1,3,0,4\n2,5,6,0\n",
                     (double[]){0, 1, 2, 3, 0, 4, 5, 6, 0}, "laid out");
}

static void test_legs_that_cannot_be_driven(void) {
    static const char *const gaps[] = {"0,1,\n3,0,4\n5,null,0\n", "inf 1 Inf\n3 inf 4\n5 9223372036854775807 inf\n",
                                       "from,to,distance\n10,20,1\n20,10,3\n20,30,4\n30,10,5\n30,20,\n"};
    for (size_t i = 0; i < G_N_ELEMENTS(gaps); i++)
        assert_distances(PLACES, gaps[i], (double[]){0, 1, X, 3, 0, 4, 5, X, 0}, "cannot be driven: 2");
}

static void test_matrices_that_do_not_fit(void) {
    static const char *const cases[][2] = {
        {"0,1\n1,0\n", "has 2 rows, but there are 1 depots and 2 customers"},
        {"0,1,2,3\n1,0,2,3\n1,2,0,3\n1,2,3,0\n", "has 4 rows"},
        {"0,1,2\n1,0\n1,2,0\n", "matrix.csv: line 2: the row has 2 distances"},
        {"0,1,2\n1,0,-1\n1,2,0\n", "line 2: a distance is -1"},
        {"0,1,2\n1,0,far\n1,2,0\n", "“far”"},
        {",Café,Mill\nYard,1,2\n", "must be square"},
        {",Yard,Café\nYard,0,1\nCafé,1,0\n", "no distances for “Mill”"},
        {",10,20\n10,0,1\n20,1,0\n", "no distances for “30”"},
        {",Yard,Café,Mil\nYard,0,1,1\nCafé,1,0,1\nMill,1,1,0\n", "no distances for “Mill”"},
        {",10,20,31\n10,0,1,1\n20,1,0,1\n30,1,1,0\n", "a column “31”"},
        {"from,to,distance\n10,20,1\n10,30,1\n10,20,2\n", "line 4: the leg from “10” to “20”"},
        {"from,to,distance\n10,20,1,5\n10,30,1\n", "more cells"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_refused(PLACES, with_matrix(cases[i][0]), DS_ERROR_INVALID, cases[i][1]);
    assert_refused("type,id,x,y,demand\ndepot,1,0,0,\ncustomer,1,1,1,1\ncustomer,2,2,2,1\n",
                   with_matrix(",2,1\n2,0,1\n1,1,0\n"), DS_ERROR_INVALID, "two places are called “1”");
    assert_refused(PLACES, with_matrix(",A,B,C\nA,0,1,1\nB,1,0,1\nC,1,1,0\n"), DS_ERROR_COLUMNS, "such as “A”");
    static const char *const alone[] = {"0 1 2\n1 0 3\n2 3 0\n", ",A,B,C\nA,0,1,1\nB,1,0,1\nC,1,1,0\n",
                                        "From,To,Distance\nA,B,1\n"};
    for (size_t i = 0; i < G_N_ELEMENTS(alone); i++)
        assert_refused(alone[i], (DsReadOptions){0}, DS_ERROR_MATRIX_ALONE, "matrix");
}

static void test_a_matrix_keeps_places_on_the_globe_and_suits_any_format(void) {
    g_auto(DsOpened) table = {0};
    g_auto(DsOpened) prodhon = {0};
    assert_opens("lat,lon,demand\n47,8,\n48,9,1\n", with_matrix("0,7\n8,0\n"), &table);
    g_autofree char *saved = ds_instance_serialise(table.instance, DS_FORMAT_NATIVE);
    g_autoptr(DsInstance) back = parse_instance(saved);
    g_assert_true(ds_is_geographic(back) && !back->laid_out);
    assert_opens("1\n1\n0 0\n3 4\n9\n9\n3\n7\n1\n1\n", with_matrix("0,7\n8,0\n"), &prodhon);
    assert_close(ds_distance(prodhon.instance, 1, 0), 8);
}

static void test_the_unit_of_a_matrix_reaches_the_speed_and_the_cost(void) {
    static const char *const matrices[] = {"Distances in metres\n0,10000\n10000,0\n",
                                           "From,To,Travel time (min)\nYard,Mill,12\n"};
    for (size_t i = 0; i < G_N_ELEMENTS(matrices); i++) {
        g_auto(DsOpened) opened = {0};
        assert_opens("name,type,demand,Speed (km/h),Max duration (h),Cost per "
                     "km\nVan,vehicle,,50,8,2\nYard,depot,,,,\nMill,customer,5,,,\n",
                     with_matrix(matrices[i]), &opened);
        assert_close(ds_travel_time(opened.instance, 0, 1), 0.2);
        assert_close(ds_distance(opened.instance, 0, 1), 20);
    }
    assert_distances(PLACES, "0,1,0\n1,0,4\n0,4,0\n", (double[]){0, 1, 0, 1, 0, 4, 0, 4, 0},
                     "length 0 cost nothing: 2, such as Yard to Mill");
}

static void test_scaling_recovers_a_plane(void) {
    for (int n = 1; n <= 81; n *= 3) {
        g_autoptr(DsInstance) plane = random_instance(PLAIN, n, 1, (uint64_t)n);
        g_autoptr(DsInstance) laid = ds_instance_copy(plane);
        int size = plane->n_nodes;
        laid->matrix = g_atomic_rc_box_alloc(sizeof(double) * size * size);
        for (int cell = 0; cell < size * size; cell++)
            laid->matrix[cell] = ds_distance(plane, cell / size, cell % size);
        for (int i = 0; i < size; i++)
            laid->nodes[i].x = laid->nodes[i].y = 0;
        ds_lay_out(laid);
        g_assert_true(laid->laid_out);
        for (int cell = 0; cell < size * size; cell++)
            g_assert_cmpfloat_with_epsilon(ds_distance(laid, cell / size, cell % size), laid->matrix[cell], 1e-4);
    }
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/matrices/layouts", test_layouts},
        {"/matrices/legs-that-cannot-be-driven", test_legs_that_cannot_be_driven},
        {"/matrices/that-do-not-fit", test_matrices_that_do_not_fit},
        {"/matrices/keep-places-on-the-globe-and-suit-any-format",
         test_a_matrix_keeps_places_on_the_globe_and_suits_any_format},
        {"/matrices/the-unit-reaches-the-speed-and-the-cost", test_the_unit_of_a_matrix_reaches_the_speed_and_the_cost},
        {"/matrices/scaling-recovers-a-plane", test_scaling_recovers_a_plane},
        {0},
    };
    return run_tests(argc, argv, tests);
}
