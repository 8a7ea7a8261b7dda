#include "io/backdrop/backdrop.h"
#include "support/fixtures.h"

static DsBackdrop *load_sample(void) {
    g_autoptr(DsInstance) instance = load_instance("south-america");
    DsBackdrop *backdrop = ds_backdrop_load(source_path("inputs/backdrop.geojson"), instance, NULL);
    g_assert_nonnull(backdrop);
    return backdrop;
}

static void assert_is_the_sample(const DsBackdrop *backdrop) {
    static const guint counts[DS_N_SHAPE_KINDS] = {
        [DS_SHAPE_AREA] = 2, [DS_SHAPE_WATER] = 1, [DS_SHAPE_RIVER] = 1, [DS_SHAPE_LINE] = 2};
    for (int kind = 0; kind < DS_N_SHAPE_KINDS; kind++)
        g_assert_cmpuint(backdrop->shapes[kind]->len, ==, counts[kind]);
    const DsShape *rings = &g_array_index(backdrop->shapes[DS_SHAPE_AREA], DsShape, 0);
    g_assert_true(rings[0].clockwise != rings[1].clockwise);
    g_assert_cmpuint(rings[1].n_vertices, ==, 5);
    const DsShape *line = &g_array_index(backdrop->shapes[DS_SHAPE_LINE], DsShape, 0);
    const DsVertex *bend = &g_array_index(backdrop->vertices, DsVertex, line->first_vertex + 1);
    g_assert_true(bend->place.x == -55 && bend->place.y == -7.5 && bend->detail > 50 && bend->detail < 75);
    g_assert_cmpuint(backdrop->towns->len, ==, 1);
    const DsTown *town = &g_array_index(backdrop->towns, DsTown, 0);
    g_assert_cmpstr(town->name, ==, "Praça <b>");
    g_assert_true(town->place.x == -52.5 && town->place.y == -12.25);
}

static void test_every_geometry_is_read(void) {
    g_autoptr(DsBackdrop) backdrop = load_sample();
    assert_is_the_sample(backdrop);
}

static void test_packing_loses_nothing(void) {
    g_autoptr(DsBackdrop) backdrop = load_sample();
    g_autoptr(GBytes) packed = ds_backdrop_pack(backdrop);
    g_autoptr(DsBackdrop) unpacked = ds_backdrop_unpack(packed);
    assert_is_the_sample(unpacked);
}

static void test_errors_name_the_file_the_line_and_the_cause(void) {
    static const char *const cases[][2] = {
        {"x,y\n1,2\n", "line 1: a backdrop must be GeoJSON"},
        {"{\"format\": \"depotscope-instance\"}", "line 1: this is not GeoJSON"},
        {"{\"type\": \"Topology\"}", "TopoJSON"},
        {"{\"type\": \"Circle\"}", "“Circle” is not"},
        {"{\"type\": \"FeatureCollection\", \"features\": []}", "nothing to draw"},
        {"{\"type\": \"FeatureCollection\", \"features\": [\n7]}", "line 2: this is not GeoJSON"},
        {"{\"type\": \"Point\"}", "coordinates is missing"},
        {"{\"type\": \"Point\", \"coordinates\":\n[1]}", "line 2: a position needs two numbers"},
        {"{\"type\": \"Point\", \"coordinates\":\n[1, null]}", "line 2: a coordinate"},
        {"{\"type\": \"Point\", \"coordinates\":\n[333000, 7394000]}", "line 2: [333000, 7394000] is not a longitude"},
        {"{\"type\": \"Polygon\", \"coordinates\":\n[[1, 2], [3, 4]]}", "line 2: the coordinates are not nested"},
        {"{\"type\": \"LineString\", \"coordinates\":\n[[1, 2]]}", "line 2: a line needs two"},
        {"{\"type\": \"LineString\", \"coordinates\": [[1, 2],\n", "the file ends"},
        {"{\"type\": \"Point\", \"coordinates\": [120, 20]}", "nothing in it lies near"}};
    g_autoptr(DsInstance) instance = load_instance(source_path("inputs/lat-lon.csv"));
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(ds_backdrop_load(scratch_path("bad.geojson", cases[i][0]), instance, &error));
        assert_contains(error->message, "bad.geojson: ");
        assert_contains(error->message, cases[i][1]);
    }
}

static double distance_to_edge(DsPoint point, DsPoint from, DsPoint to) {
    DsPoint edge = {to.x - from.x, to.y - from.y};
    double share = ((point.x - from.x) * edge.x + (point.y - from.y) * edge.y) / (edge.x * edge.x + edge.y * edge.y);
    share = CLAMP(share, 0, 1);
    return hypot(from.x + share * edge.x - point.x, from.y + share * edge.y - point.y);
}

static void test_a_simplified_line_stays_near_the_whole_one(void) {
    enum { COUNT = 3000 };
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autofree DsVertex *line = g_new0(DsVertex, COUNT);
    for (int i = 1; i < COUNT; i++)
        line[i].place = (DsPoint){line[i - 1].place.x + g_rand_double_range(random, -1, 1),
                                  line[i - 1].place.y + g_rand_double_range(random, -1, 1)};
    ds_measure_detail(false, line, COUNT);
    for (int tolerance = 2; tolerance <= 32; tolerance *= 2) {
        int edges = 0;
        for (int from = 0, to = 1; to < COUNT; to++) {
            if (line[to].detail < (float)tolerance)
                continue;
            for (int i = from + 1; i < to; i++)
                g_assert_cmpfloat(distance_to_edge(line[i].place, line[from].place, line[to].place), <=, tolerance);
            from = to;
            edges++;
        }
        g_assert_cmpint(edges, <, COUNT / (3 * tolerance));
    }
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/backdrop/every-geometry-is-read", test_every_geometry_is_read},
        {"/backdrop/packing-loses-nothing", test_packing_loses_nothing},
        {"/backdrop/errors-name-the-file-the-line-and-the-cause", test_errors_name_the_file_the_line_and_the_cause},
        {"/backdrop/a-simplified-line-stays-near-the-whole-one", test_a_simplified_line_stays_near_the_whole_one},
        {0},
    };
    return run_tests(argc, argv, tests);
}
