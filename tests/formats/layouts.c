/* Tables that are laid out for people, and tables that look as if they mean something else. */
#include "formats/cases.h"
#include "io/export/routes.h"

#define TWO_CUSTOMERS "type,x,y,demand,capacity\nvehicle,,,,50\ndepot,0,0,,\ncustomer,1,2,10,\ncustomer,3,4,20,\n"
#define ROWS "Yard,0,0,\nA,1,2,10\nB,3,4,20\n"
#define VAN .vehicle_capacity = 50

static void test_layouts(void) {
    static const char *const cases[] = {
        "| name | x | y | demand |\n|---|--:|--:|--:|\n| Yard | 0 | 0 | |\n| A | 1 | 2 | 10 |\n| B | 3 | 4 | 20 |\n",
        "\"x\" \"y\" \"demand\"\n\"1\" 0 0 0\n\"2\" 1 2 10\n\"3\" 3 4 20\n",
        "Customer,Coordinates,,Demand\n,X,Y,(kg)\nYard,0,0,\nA,1,2,10\nB,3,4,20\n",
        "name,x,y,demand\nA,1,2,10\nB,3,4,20\n\nDepots\nname,x,y\nYard,0,0\n",
        "Customer,x,y,demand,,Site,X,Y,Capacity\nA,1,2,10,,Yard,0,0,inf\nB,3,4,20\n",
        "type,x,y,capacity\ndepot,0,0,inf\ntype,x,y,demand\ncustomer,1,2,10\nTYPE,X,Y,DEMAND\ncustomer,3,4,20\n",
        "id,x,y,demand\n1,1,2,10\n2,3,4,20\n0,0,0,0\n",
        "id,type,x,y,demand\n1,0,0,0,0\n2,1,1,2,10\n3,1,3,4,20\n",
        "name,x,y,quantity,unit\nYard,0,0,,\nA,1,2,10,kg\nB,3,4,0.02,t\n",
        "name,x,y,demand\nYard,0,0,\nA,1,2,10\nSubtotal North,,,10\nB,3,4,0.02k\nGrand total,,,30\n",
        ("name,x,y,demand\n" ROWS ",4,6,30\n"),
        ("name,x,y,demand\n" ROWS "All,4,6,30\n"),
        ("name,x,y,demand\n" ROWS "Average,2,3,15\n"),
        "name,x,y,demand\nYard,0,0,\nA,1,2,10\nTotal,3,4,20\n"};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_reads_as(cases[i], (DsReadOptions){VAN}, TWO_CUSTOMERS, "");
    assert_reads_as("Vehicle capacity: 50\nname,x,y,demand\n" ROWS, (DsReadOptions){0}, TWO_CUSTOMERS, "");
    assert_reads_as("x,y,demand,capacity\n0,0,0,50\n1,2,10,50\n3,4,20,50\n", (DsReadOptions){0}, TWO_CUSTOMERS,
                    "read as vehicle_capacity");
    DsReadOptions two_files = {VAN, .depot_files = LIST(scratch_path("depots.csv", "x,y\n0,0\n"))};
    assert_reads_as("type,x,y,demand,Depot\nStore,1,2,10,1\nWarehouse,3,4,20,0\n", two_files, TWO_CUSTOMERS,
                    "“Depot” has numbers");
    assert_reads_as(
        "id,x,y,demand\nD1,0,0,0\nD2,1,1,0\nC1,2,2,0\nC2,3,3,5\n", (DsReadOptions){VAN},
        "type,x,y,demand,capacity\nvehicle,,,,50\ndepot,0,0,,\ndepot,1,1,,\ncustomer,2,2,0,\ncustomer,3,3,5,\n",
        "taken for customers (line 4)");
}

static void test_what_headings_imply(void) {
    const char *plain =
        "type,lat,lon,demand,capacity,cost_per_distance,service_time,max_duration\nvehicle,,,,50,0.45,,8\n"
        "depot,-1,-2,,,,,\ncustomer,3,-4,1,,,0.25,\n";
    static const char *const cases[] = {
        "type,Lat (°S),Lon (°W),demand,Cost per 100 km,Service time (mm:ss),Max duration "
        "(h)\nvehicle,,,,45,,8\ndepot,1,2,,,,\ncustomer,3N,4,1,,15:00,\n",
        "type,lat,NS,lon,EW,demand,Cost per km (cents),Max duration,Service time\nvehicle,,,,,,45,8h 00min,0.25 "
        "h\ndepot,1,S,2,W,,,,\ncustomer,3,N,4,W,1,,,\n"};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_reads_as(cases[i], (DsReadOptions){VAN}, plain, "multiplied by 0.01");
}

static void test_what_looks_wrong_gets_a_remark(void) {
    static const char *const cases[][2] = {
        {"x,y,demand\n0,0,\n1,1,1.250\n2,2,40\n", "could mark thousands"},
        {"x,y,demand,Time window\n0,0,,\n1,1,1,08:00-10:00\n", "looks like a time window"},
        {"x,y,demand,Day\n0,0,,\n1,1,1,Mon\n", "several periods"},
        {"id,x,y,demand\nD,0,0,\nC1,1,1,1\nC1,2,2,1\n", "Row 4 (C1) repeats an earlier customer"},
        {"x,y,Demand,Capacity (t/year)\n0,0,,900\n1,1,1,\n", "the demand's heading does not say"},
        {"x,y,demand,Fixed cost (USD),Cost per km (EUR)\n0,0,,9,2\n1,1,1,,\n", "is in € and another is in US$"},
        {"x,y,Demand (q),Capacity (t)\n0,0,,9\n1,1,1,\n", "“Demand (q)” has values without a known unit"},
        {"x,y,demand,Fixed cost (€/m²),Capacity (%),Cost per ton-km\n0,0,,9,80,1\n1,1,1,,,\n",
         "Column “Fixed cost (€/m²)” looks like a cost"},
        {"lat,lon,demand\n48,11,\n0,0,1\n", "Row 3 looks wrong, but was kept. It is at 0, 0"},
        {"lat,lon,demand\n48,11,\n11.1,48.1,1\n", "swapped"},
        {"X,Y,demand\n11.51234,48.11111,\n11.57549,48.13743,1\n", "look like degrees"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(DsOpened) opened = {0};
        assert_opens(cases[i][0], (DsReadOptions){VAN}, &opened);
        assert_remarks(opened.instance, cases[i][1]);
    }
    g_auto(DsOpened) clean = {0};
    g_assert_true(ds_open(source_path("inputs/clean.csv"), NULL, &clean, NULL));
    g_assert_cmpuint(clean.instance->diagnostics->len, ==, 0);
}

static void test_the_users_ids_come_back(void) {
    g_auto(DsOpened) opened = {0};
    assert_opens("id,name,x,y,demand\n100,Yard,0,0,\n3,Aldi,3,4,60\n=2,Aldi,5,5,5\n",
                 (DsReadOptions){VAN, .split_demands = true}, &opened);
    assert_remarks(opened.instance, "own_id");
    g_autoptr(DsSolution) routes = parse_routes(opened.instance, "1: 4; 1: 3");
    const char *path = scratch_path("routes.csv", NULL);
    g_assert_true(ds_route_sheet_save(opened.instance, routes, path, NULL));
    g_autofree char *sheet = read_file(path);
    assert_contains(sheet, "leg_cost,own_id\n");
    assert_contains(sheet, "deliver,4,Aldi (1/2),3,4,50,0,5,5,5,3\n");
    assert_contains(sheet, ",'=2\n");
    for (DsFormat format = DS_FORMAT_NATIVE; format <= DS_FORMAT_TSV; format++) {
        g_autofree char *text = ds_instance_serialise(opened.instance, format);
        g_autoptr(DsInstance) back = parse_instance(text);
        g_assert_cmpstr(back->nodes[2].code, ==, "=2");
    }
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/layouts/for-people", test_layouts},
        {"/layouts/what-headings-imply", test_what_headings_imply},
        {"/layouts/what-looks-wrong-gets-a-remark", test_what_looks_wrong_gets_a_remark},
        {"/layouts/the-users-ids-come-back", test_the_users_ids_come_back},
        {0},
    };
    return run_tests(argc, argv, tests);
}
