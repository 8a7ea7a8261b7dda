/* Colours that can be told apart and read, labels that keep clear, and the chart's zoom. */
#include "draw/charts/chart.h"
#include "draw/map/layers.h"
#include "draw/map/map.h"
#include "draw/map/plan-preview.h"
#include "model/generate.h"
#include "support/fixtures.h"

static int nearest_open_depot(const DsInstance *instance, const DsEvaluation *evaluation, int depot) {
    int nearest = -1;
    double least = INFINITY;
    for (int d = 0; d < instance->n_depots; d++) {
        double distance =
            hypot(instance->nodes[d].x - instance->nodes[depot].x, instance->nodes[d].y - instance->nodes[depot].y);
        if (d != depot && evaluation->depots[d].open && distance < least) {
            least = distance;
            nearest = d;
        }
    }
    return nearest;
}

static void test_neighbouring_open_depots_differ_and_seldom_change(void) {
    enum { DEPOTS = 30, CHANGES = 400 };
    g_autoptr(DsInstance) instance = ds_generate(50, DEPOTS, DS_SCATTER_UNIFORM, 3);
    g_autoptr(DsSymbology) symbology = ds_symbology_new(instance, NULL);
    DsDepotUse uses[DEPOTS] = {{0}};
    DsEvaluation evaluation = {.depots = uses};
    DsRandom random = ds_random_seeded(1);
    for (int d = 0; d < DEPOTS; d++)
        uses[d].open = d % 3 == 0;
    ds_symbology_follow(symbology, instance, &evaluation);
    int recoloured = 0;
    for (int change = 0; change < CHANGES; change++) {
        int before[DEPOTS];
        int flipped = ds_random_below(&random, DEPOTS);
        memcpy(before, symbology->hues, sizeof before);
        uses[flipped].open = !uses[flipped].open && (flipped % 3 == 0 || change % 2 == 0);
        ds_symbology_follow(symbology, instance, &evaluation);
        for (int d = 0; d < DEPOTS; d++) {
            int nearest = nearest_open_depot(instance, &evaluation, d);
            g_assert_true(!uses[d].open || nearest < 0 || symbology->hues[d] != symbology->hues[nearest]);
            recoloured += d != flipped && symbology->hues[d] != before[d];
        }
    }
    g_assert_cmpint(recoloured, <, CHANGES / 8);
}

static void test_a_small_map_has_a_hue_for_each_depot_and_shades_for_its_routes(void) {
    g_autoptr(DsInstance) instance = load_instance("town");
    g_autoptr(DsSymbology) symbology = ds_symbology_new(instance, NULL);
    for (int a = 0; a < instance->n_depots; a++)
        for (int b = 0; b < a; b++)
            g_assert_cmpint(symbology->hues[a], !=, symbology->hues[b]);
    g_autoptr(DsInstance) star =
        parse_instance("type,x,y,demand,capacity\nvehicle,,,,9\ndepot,0,0\ncustomer,5,1,1\n"
                       "customer,-1,5,1\ncustomer,-5,-1,1\ncustomer,1,-5,1\ncustomer,1,-5,1\n");
    g_autoptr(DsSolution) routes = parse_routes(star, "1: 2; 1: 3; 1: 4; 1: 5 6");
    g_autoptr(DsSymbology) star_symbology = ds_symbology_new(star, NULL);
    g_assert_true(star_symbology->sharing[1] == 1 && star_symbology->sharing[4] == 2 &&
                  star_symbology->sharing[5] == 0);
    for (int dark = 0; dark < 2; dark++) {
        g_autofree DsColour *colours =
            ds_scene_route_colours(&(DsScene){star, star_symbology, .theme = ds_theme(dark, 1)}, routes);
        for (int r = 0; r < 4; r++)
            g_assert_cmpfloat(ds_contrast(colours[r], colours[(r + 1) % 4]), >, 1.3);
    }
}

static void test_text_colours_have_contrast(void) {
    for (int dark = 0; dark < 2; dark++) {
        DsTheme theme = ds_theme(dark, 1);
        const DsColour texts[] = {theme.ink, theme.muted, theme.accent, theme.danger, theme.warm};
        for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
            g_assert_cmpfloat(ds_contrast(texts[i], theme.paper), >=, 4.5);
    }
}

static double gap_to_label(DsPoint dot, DsPoint centre, DsPoint size) {
    return hypot(fmax(0, fabs(dot.x - centre.x) - size.x / 2), fmax(0, fabs(dot.y - centre.y) - size.y / 2));
}

static void test_labels_cover_nothing_and_stand_nearest_their_dots(void) {
    enum { COUNT = 150, RADIUS = 4 };
    const DsPoint size = {22, 10};
    DsPoint dots[COUNT];
    DsPoint labels[COUNT];
    DsRandom random = ds_random_seeded(1);
    g_auto(DsLabeller) labeller = ds_labeller_begin(500, 300, 1);
    for (int i = 0; i < COUNT; i++) {
        dots[i] = (DsPoint){500 * ds_random_unit(&random), 300 * ds_random_unit(&random)};
        ds_labeller_mark_dot(&labeller, dots[i], RADIUS);
    }
    int placed = 0;
    for (int i = 0; i < COUNT; i++) {
        DsPoint *at = &labels[placed];
        bool beside = ds_labeller_find(&labeller, dots[i], RADIUS, size, at);
        if (!beside && !ds_labeller_find_further(&labeller, dots[i], RADIUS, size, at))
            continue;
        ds_labeller_take(&labeller, *at, size);
        for (int k = 0; k < placed; k++)
            g_assert_true(fabs(at->x - labels[k].x) >= size.x || fabs(at->y - labels[k].y) >= size.y);
        for (int k = 0; k < COUNT; k++)
            g_assert_true(fabs(at->x - dots[k].x) >= size.x / 2 + RADIUS ||
                          fabs(at->y - dots[k].y) >= size.y / 2 + RADIUS);
        for (int k = 0; beside && k < COUNT; k++)
            g_assert_cmpfloat(gap_to_label(dots[k], *at, size), >=, gap_to_label(dots[i], *at, size));
        placed++;
    }
    g_assert_cmpint(placed, >, COUNT * 2 / 3);
}

static void test_the_chart_zooms_about_the_pointer(void) {
    g_autoptr(DsInstance) instance = load_instance("dozen");
    DsSettings settings = settings_of("paper-quick", "iterations=100000");
    g_autoptr(DsSnapshot) end = solve_with(instance, &settings, NULL, 1);
    DsChart chart = {ds_theme(false, 1), 900, 120, &end->record.curve, end->status.now, end->record.steps,
                     .best_known = NAN};
    DsPoint pointer = {400, 20};
    int64_t before = ds_chart_step_at(&chart, pointer);
    chart.range = ds_chart_zoomed(&chart, pointer.x, 10, 0);
    g_assert_cmpint(llabs(ds_chart_step_at(&chart, pointer) - before), <=, 1);
    assert_close(chart.range.last - chart.range.first, (double)chart.steps / 10);
    g_assert_cmpfloat(ds_chart_zoomed(&chart, pointer.x, 0.05, 0).last, ==, 0);
    DsChartAxes axes = ds_chart_axes(&chart);
    double middle = (ds_chart_temperature_y(&axes, axes.hottest) + ds_chart_temperature_y(&axes, axes.coldest)) / 2;
    assert_close(ds_chart_temperature_y(&axes, sqrt(axes.hottest * axes.coldest)), middle);
}

static void test_prices_keep_off_the_routes(void) {
    enum { WIDTH = 900, HEIGHT = 600 };
    g_autoptr(DsInstance) instance = ds_generate(300, 12, DS_SCATTER_UNIFORM, 3);
    DsSettings settings = settings_of("modern", "iterations=2000");
    g_autoptr(DsSnapshot) end = solve_with(instance, &settings, NULL, 1);
    g_autoptr(DsPlan) plan = ds_plan_new(instance, end->record.best);
    g_autoptr(DsPlanPreview) preview = ds_plan_preview_new(plan, NULL, NULL);
    for (int d = 0; d < instance->n_depots; d++)
        preview->marks.notes[d] = g_strdup("+1.0% to open");
    DsScene scene = {.theme = ds_theme(false, 1)};
    ds_plan_preview_amend(preview, &scene);
    scene.view = ds_viewport_fit(instance, NULL, WIDTH, HEIGHT, ds_scene_margins(&scene));
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH, HEIGHT);
    cairo_t *cr = cairo_create(surface);
    ds_draw_map(cr, &scene);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    g_autofree DsPoint *points = ds_viewport_nodes(&scene.view, instance);
    for (int d = 0; d < instance->n_depots; d++)
        g_assert_true(preview->marks.boxes[d].size.x > 0 || !plan->evaluation->depots[d].open);
    for (int r = 0; r < plan->solution->n_routes; r++)
        for (int leg = 0; leg <= plan->solution->routes[r].count; leg++) {
            DsEdge edge = ds_route_leg(plan->solution, r, leg);
            g_assert_cmpint(ds_marks_depot_at(&preview->marks, ds_between(points[edge.from], points[edge.to], 0.5)), ==,
                            -1);
        }
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/draw/neighbouring-open-depots-differ-and-seldom-change",
         test_neighbouring_open_depots_differ_and_seldom_change},
        {"/draw/a-small-map-has-a-hue-for-each-depot-and-shades-for-its-routes",
         test_a_small_map_has_a_hue_for_each_depot_and_shades_for_its_routes},
        {"/draw/text-colours-have-contrast", test_text_colours_have_contrast},
        {"/draw/labels-cover-nothing-and-stand-nearest-their-dots",
         test_labels_cover_nothing_and_stand_nearest_their_dots},
        {"/draw/the-chart-zooms-about-the-pointer", test_the_chart_zooms_about_the_pointer},
        {"/draw/prices-keep-off-the-routes", test_prices_keep_off_the_routes},
        {0},
    };
    return run_tests(argc, argv, tests);
}
