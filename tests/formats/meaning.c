/* Files whose figures can be read in more than one way: units, periods, orders, side tables and coordinate systems. */
#include <gio/gio.h>

#include "formats/cases.h"
#include "io/text/json.h"

#define VAN .vehicle_capacity = 50

enum { FILE_NAME, FLAGS, EXIT_CODE, COST, MESSAGE_NAMES };

/* A row of expected.tsv, against the proven optimum. */
static void check_row(char **row) {
    g_test_message("%s %s", row[FILE_NAME], row[FLAGS]);
    g_autofree char *line =
        g_strdup_printf("'%s' optimum %s --json %s", g_getenv("DEPOTSCOPE_CLI"), row[FILE_NAME], row[FLAGS]);
    g_auto(GStrv) arguments = NULL;
    g_autofree char *out = NULL;
    g_autofree char *err = NULL;
    g_autoptr(GError) exit = NULL;
    int status = 0;
    g_assert_true(
        g_shell_parse_argv(line, NULL, &arguments, NULL) &&
        g_spawn_sync(source_path("inputs/meaning"), arguments, NULL, 0, NULL, NULL, &out, &err, &status, NULL));
    g_spawn_check_wait_status(status, &exit);
    g_assert_cmpint(exit ? exit->code : 0, ==, g_ascii_strtoll(row[EXIT_CODE], NULL, 10));
    assert_contains(err, row[MESSAGE_NAMES]);
    if (!*row[COST])
        return;
    g_autoptr(DsJson) result = ds_json_parse(out, NULL);
    double cost = ds_json_find(result, "cost")->number;
    if (g_str_has_prefix(row[COST], "<="))
        g_assert_cmpfloat(cost, <=, g_ascii_strtod(row[COST] + 2, NULL));
    else
        g_assert_cmpfloat_with_epsilon(cost, g_ascii_strtod(row[COST], NULL), 1e-4);
}

static void test_the_listed_files(void) {
    g_autofree char *table = read_file(source_path("inputs/meaning/expected.tsv"));
    g_auto(GStrv) lines = g_strsplit(g_strstrip(table), "\n", -1);
    g_assert_cmpuint(g_strv_length(lines), >, 28);
    for (char **line = lines + 1; *line; line++) {
        g_auto(GStrv) row = g_strsplit(*line, "\t", -1);
        check_row(row);
    }
}

static void test_periods(void) {
    static const struct {
        const char *demand, *figure;
        double cost;
    } cases[] = {{"Weekly demand", "Rent (£ p.a.)", 100},
                 {"Wochenbedarf", "Jahresmiete", 100},
                 {"Demand (t/month)", "Fixed cost per quarter", 5200.0 / 3},
                 {"Annual demand", "Monthly fixed cost", 5200 * 12},
                 {"Demand per day", "Fixed cost per year", 20},
                 {"Demand per week", "Opening cost (€/day)", 5200 * 5},
                 {"Demand", "Fixed cost per year", 5200}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text =
            g_strdup_printf("type,x,y,%s,%s\ndepot,0,0,,5200\ncustomer,1,1,3,\n", cases[i].demand, cases[i].figure);
        g_auto(DsOpened) opened = {0};
        assert_opens(text, (DsReadOptions){VAN, .days_per_year = 260}, &opened);
        assert_close(opened.instance->nodes[0].opening_cost, cases[i].cost);
        assert_remarks(opened.instance, cases[i].figure);
    }
    assert_reads_as("type,x,y,Demand per week,Vehicle cost (£ per year),Cost per km (p)\ndepot,0,0,,5200,62\n"
                    "customer,1,1,3,,\n",
                    (DsReadOptions){VAN},
                    "type,x,y,demand,capacity,route_cost,cost_per_distance\nvehicle,,,,50,,0.62\ndepot,0,0,,,100,\n"
                    "customer,1,1,3,,,\n",
                    "one trip per week");
    /* A vehicle's cost for a shorter period is that of one trip. */
    assert_reads_as(
        "type,x,y,Demand per week,Capacity per year,Vehicle cost per day\ndepot,0,0,,520,9\ncustomer,1,1,3,,\n",
        (DsReadOptions){VAN},
        "type,x,y,demand,capacity,route_cost\nvehicle,,,,50,\ndepot,0,0,,10,9\ncustomer,1,1,3,,\n",
        "from per year to per week");
}

static void test_yes_and_no(void) {
    static const struct {
        const char *heading;
        DsForce if_yes, if_no;
    } cases[] = {{"Must be open", DS_FORCE_OPEN, DS_FORCE_NONE}, {"is_mandatory", DS_FORCE_OPEN, DS_FORCE_NONE},
                 {"canOpen", DS_FORCE_NONE, DS_FORCE_SHUT},      {"Available", DS_FORCE_NONE, DS_FORCE_SHUT},
                 {"Excluded", DS_FORCE_SHUT, DS_FORCE_NONE},     {"Not available", DS_FORCE_SHUT, DS_FORCE_NONE},
                 {"Existing", DS_FORCE_NONE, DS_FORCE_NONE}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text =
            g_strdup_printf("type,x,y,demand,%s\ndepot,0,0,,TRUE\ndepot,1,0,,no\ncustomer,1,1,3,\n", cases[i].heading);
        g_auto(DsOpened) opened = {0};
        assert_opens(text, (DsReadOptions){VAN}, &opened);
        g_assert_true(opened.instance->nodes[0].force == cases[i].if_yes &&
                      opened.instance->nodes[1].force == cases[i].if_no);
        assert_remarks(opened.instance, cases[i].heading);
    }
}

#define TWO_SHOPS "type,x,y,demand,capacity\nvehicle,,,,50\ndepot,0,0,,\ncustomer,1,1,7,\ncustomer,2,2,4,\n"

static void test_orders_are_added_up(void) {
    const char *lines = "Customer no,x,y,Product,Qty\n1,0,0,,\n7,1,1,a,1\n8,2,2,a,4\n7,1,1,b,2\n7,1,1,c,3\n7,1,1,d,1\n";
    assert_reads_as(lines, (DsReadOptions){VAN, .sum_orders = true}, TWO_SHOPS, "line 5 and 2 more");
    g_auto(DsOpened) apart = {0};
    assert_opens(lines, (DsReadOptions){VAN}, &apart);
    assert_remarks(apart.instance, "3 rows repeat an earlier customer");

    assert_reads_as("Order no,name,x,y,demand\n1,Yard,0,0,\n2,A,1,1,3\n3,B,2,2,4\n4,A,1,1,4\n",
                    (DsReadOptions){VAN, .sum_orders = true}, TWO_SHOPS, "added to its first");

    const char *days = "name,x,y,Mon,Tue,Wed\nYard,0,0,,,\na,1,1,,3,4\nb,2,2,4,,0\n";
    assert_refused(days, (DsReadOptions){VAN}, DS_ERROR_INVALID, "--sum-orders");
    assert_reads_as(days, (DsReadOptions){VAN, .sum_orders = true}, TWO_SHOPS, "“Mon”, “Tue”, “Wed” are added up");
    assert_reads_as("x,y,Demand day 1,Demand day 2\n0,0,,\n1,1,3,4\n2,2,0,4\n",
                    (DsReadOptions){VAN, .sum_orders = true}, TWO_SHOPS, "added up");
}

static void test_side_tables_are_joined(void) {
    const char *places = "type,Ref,x,y\ndepot,W,0,0\ncustomer,A,1,1\ncustomer,B,2,2\n";
    const char *orders = scratch_path("orders.csv", "Shop,Product,Quantity\nB,oil,4\nA,oil,5\nA,salt,2\nZ,oil,1\n");
    assert_reads_as(places, (DsReadOptions){VAN, .join_files = LIST(orders), .sum_orders = true}, TWO_SHOPS,
                    "are not used: 1, such as row 5 (Z)");
    orders = scratch_path("orders.csv", "Shop,Quantity\nA,7\n");
    assert_refused(places, (DsReadOptions){VAN, .join_files = LIST(orders)}, DS_ERROR_INVALID, "line 4");
    orders = scratch_path("orders.csv", "Shop,Quantity\nP,7\nQ,1\n");
    assert_refused(places, (DsReadOptions){VAN, .join_files = LIST(orders)}, DS_ERROR_INVALID, "cannot be joined");
}

static void test_routing_services(void) {
    static const char *const replies[] = {
        "{\"sources_to_targets\": [[{\"distance\": 0, \"time\": 0}, {\"distance\": 5, \"time\": 9}], "
        "[{\"distance\": null}, {\"distance\": 0}]], \"units\": \"miles\"}",
        "{\"distances\": [[0, 8046.72], [null, 0]], \"metadata\": {\"query\": {}}}",
        "{\"distances\": [[0, 8046.72], [2147483647, 0]], \"info\": {\"copyrights\": []}}",
        "{\"origin_addresses\": [], \"rows\": [{\"elements\": [{\"distance\": {\"value\": 0}}, "
        "{\"distance\": {\"value\": 8046.72}}]}, {\"elements\": [{\"status\": \"ZERO_RESULTS\"}, {\"distance\": "
        "{\"value\": 0}}]}]}"};
    for (size_t i = 0; i < G_N_ELEMENTS(replies); i++) {
        g_auto(DsOpened) opened = {0};
        assert_opens("lat,lon,demand\n50,0,\n50.1,0,1\n",
                     (DsReadOptions){VAN, .matrix_file = scratch_path("reply.json", replies[i])}, &opened);
        assert_close(ds_distance(opened.instance, 0, 1), 8.04672);
        g_assert_false(ds_can_drive(opened.instance, 1, 0));
    }
}

static void test_a_reply_says_where_its_places_are(void) {
    const char *reply =
        scratch_path("reply.json", "{\"code\": \"Ok\", \"distances\": [[0, 12000], [15000, 0]], "
                                   "\"sources\": [{\"location\": [0, 50.101]}, {\"location\": [0, 50]}]}");
    g_auto(DsOpened) opened = {0};
    assert_opens("lat,lon,demand\n50,0,\n50.1,0,1\n", (DsReadOptions){VAN, .matrix_file = reply}, &opened);
    assert_close(ds_distance(opened.instance, 0, 1), 15);
}

static void test_metres_without_a_unit(void) {
    const char *places = "lat,lon,demand\n50,0,\n50.1,0,1\n";
    g_auto(DsOpened) bare = {0};
    assert_opens(places, (DsReadOptions){VAN, .matrix_file = scratch_path("m.csv", "0,12000\n12000,0\n")}, &bare);
    assert_remarks(bare.instance, "times the straight lines in km");
    const char *reply = scratch_path("m.json", "{\"code\": \"Ok\", \"distances\": [[0, \"12000\"], [9000, 0]]}");
    g_auto(DsOpened) quoted = {0};
    assert_opens(places, (DsReadOptions){VAN, .matrix_file = reply}, &quoted);
    assert_close(ds_distance(quoted.instance, 0, 1), 12);
}

static char *two_points(int code, double x) {
    return g_strdup_printf(
        "{\"type\": \"FeatureCollection\", \"crs\": {\"properties\": {\"name\": \"EPSG:%d\"}}, \"features\": ["
        "{\"geometry\": {\"type\": \"Point\", \"coordinates\": [0, 0]}, \"properties\": {\"Cost per km\": 2}},"
        "{\"geometry\": {\"type\": \"Point\", \"coordinates\": [%s, 0]}, \"properties\": {\"demand\": 1}}]}",
        code, ds_exact(x).text);
}

static void test_coordinate_systems(void) {
    g_autofree char *utm = two_points(32633, 3000);
    g_auto(DsOpened) opened = {0};
    assert_opens(utm, (DsReadOptions){VAN}, &opened);
    assert_close(ds_distance(opened.instance, 0, 1), 6);
    g_autofree char *feet = two_points(2263, 3000);
    assert_refused(feet, (DsReadOptions){VAN}, DS_ERROR_INVALID, "EPSG:2263");
    g_autofree char *grads = two_points(4807, 3);
    assert_refused(grads, (DsReadOptions){VAN}, DS_ERROR_INVALID, "EPSG:4807");
}

static void test_the_rule_for_distances_can_be_chosen(void) {
    const char *text = "DIMENSION: 2\nCAPACITY: 9\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 2 "
                       "3.5\nDEMAND_SECTION\n1 0\n2 1\n";
    static const struct {
        const char *rule;
        double length;
    } cases[] = {{NULL, 4}, {"exact", 4.031128874149275}, {"tenths-down", 4}, {"rounded-up", 5}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(DsOpened) opened = {0};
        assert_opens(text, (DsReadOptions){.distance = cases[i].rule}, &opened);
        g_autofree char *saved = ds_instance_serialise(opened.instance, DS_FORMAT_NATIVE);
        g_autoptr(DsInstance) back = parse_instance(saved);
        assert_close(ds_distance(back, 0, 1), cases[i].length);
    }
    assert_refused(text, (DsReadOptions){.distance = "matrix"}, DS_ERROR_INVALID, "cannot be used");
}

static void test_workbook_features(void) {
    static const char *const names[][2] = {{"inputs/faults/date-1904.xlsx", "2024-01-01"},
                                           {"inputs/faults/escaped-text.xlsx", "São Paulo"},
                                           {"inputs/faults/moved-workbook-part.xlsx", "A"}};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(DsInstance) instance = load_instance(source_path(names[i][0]));
        g_assert_cmpstr(instance->nodes[1].name, ==, names[i][1]);
    }
    g_autoptr(DsInstance) timed = load_instance(source_path("inputs/faults/iso-time.xlsx"));
    assert_close(timed->nodes[1].service_time, 0.25);
    g_autoptr(GError) error = NULL;
    g_assert_null(ds_instance_load(source_path("inputs/faults/date-format-56.xlsx"), NULL, &error));
    assert_contains(error->message, "should be a number, but is “2024-03-04”");
}

static void test_full_width_digits(void) {
    g_auto(DsOpened) opened = {0};
    assert_opens("name,x,y,demand\n倉庫,０,０,\n第１２店,－１．５,２,１２\n", (DsReadOptions){VAN}, &opened);
    const DsNode *shop = &opened.instance->nodes[1];
    g_assert_true(shop->x == -1.5 && shop->demand == 12);
    g_assert_cmpstr(shop->name, ==, "第１２店");
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/meaning/the-listed-files", test_the_listed_files},
        {"/meaning/periods", test_periods},
        {"/meaning/yes-and-no", test_yes_and_no},
        {"/meaning/orders-are-added-up", test_orders_are_added_up},
        {"/meaning/side-tables-are-joined", test_side_tables_are_joined},
        {"/meaning/routing-services", test_routing_services},
        {"/meaning/a-reply-says-where-its-places-are", test_a_reply_says_where_its_places_are},
        {"/meaning/metres-without-a-unit", test_metres_without_a_unit},
        {"/meaning/coordinate-systems", test_coordinate_systems},
        {"/meaning/the-rule-for-distances-can-be-chosen", test_the_rule_for_distances_can_be_chosen},
        {"/meaning/workbook-features", test_workbook_features},
        {"/meaning/full-width-digits", test_full_width_digits},
        {0},
    };
    return run_tests(argc, argv, tests);
}
