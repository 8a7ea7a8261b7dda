#include "draw/map/map.h"
#include "draw/pen.h"
#include "model/distance.h"
#include "model/edit.h"
#include "support/fixtures.h"

static const DsInsets margins = {20, 20, 20, 20};

static void test_the_projection_is_sound_across_longitude_180(void) {
    g_autoptr(DsInstance) instance = random_instance(GEOGRAPHIC, 30, 2, 1);
    DsViewport view = ds_viewport_fit(instance, NULL, 800, 600, margins);
    g_autofree DsPoint *points = ds_viewport_nodes(&view, instance);
    for (int i = 1; i < instance->n_nodes; i++) {
        DsPoint back = ds_viewport_to_place(&view, points[i]);
        g_assert_true(points[i].x > 0 && points[i].x < 800 && points[i].y > 0 && points[i].y < 600);
        g_assert_cmpfloat_with_epsilon(hypot(points[i].x - points[0].x, points[i].y - points[0].y) / view.zoom,
                                       ds_distance(instance, 0, i), 0.01);
        g_assert_cmpfloat(ds_great_circle_km(back.x, back.y, instance->nodes[i].x, instance->nodes[i].y), <, 1e-6);
    }
}

static void test_zooming_keeps_the_place_under_the_pointer(void) {
    g_autoptr(DsInstance) instance = load_instance("town");
    DsViewport view = ds_viewport_fit(instance, NULL, 800, 600, margins);
    DsPoint pointer = {123, 456}, before = ds_viewport_to_place(&view, pointer);
    ds_viewport_zoom(&view, pointer, 3);
    assert_close(ds_viewport_to_screen(&view, before).x, pointer.x);
    assert_close(ds_viewport_to_screen(&view, before).y, pointer.y);
}

static void test_hits(void) {
    g_autoptr(DsInstance) instance = parse_instance(
        "type,x,y,demand,capacity\nvehicle,,,,9\ndepot,0,0\ncustomer,10,0,1\ncustomer,10,10,1\ncustomer,0,10,1\n");
    g_autoptr(DsSolution) solution = parse_routes(instance, "1: 2 3 4");
    DsScene scene = {instance, .solution = solution, .theme = ds_theme(false, 1),
                     .view = ds_viewport_fit(instance, NULL, 500, 500, margins), .layers = DS_LAYER_CENTROIDS};
    static const struct {
        DsPoint place;
        DsPick pick;
    } cases[] = {{{10.1, 10}, {DS_PICK_NODE, 2}},
                 {{5, 10.05}, {DS_PICK_ROUTE, 1}},
                 {{6.7, 6.7}, {DS_PICK_CENTROID, 1}},
                 {{3, 3}, {DS_PICK_NONE, 0}}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        g_assert_true(ds_pick_equal(ds_hit(&scene, ds_viewport_to_screen(&scene.view, cases[i].place)), cases[i].pick));
}

static cairo_surface_t *picture_of(const DsScene *scene) {
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)scene->view.width, (int)scene->view.height);
    cairo_t *cr = cairo_create(surface);
    ds_draw_map(cr, scene);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    cairo_surface_flush(surface);
    return surface;
}

static void test_the_fast_raster_looks_like_cairo(void) {
    enum { SIDE = 600 };
    g_autoptr(DsInstance) instance = random_instance(PLAIN, 160, 4, 1);
    g_autoptr(DsSolution) none = ds_solution_new();
    g_autoptr(DsSolution) solution = ds_edit_complete(instance, none);
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, solution);
    g_autoptr(DsSymbology) symbology = ds_symbology_new(instance, NULL);
    DsScene scene = {instance,   symbology,         solution,
                     evaluation, ds_theme(true, 1), ds_viewport_fit(instance, NULL, SIDE, SIDE, margins)};
    for (int zoom = 0; zoom < 3; zoom++, ds_viewport_zoom(&scene.view, (DsPoint){200, 300}, 2)) {
        scene.rasterise = false;
        cairo_surface_t *slow = picture_of(&scene);
        scene.rasterise = true;
        cairo_surface_t *fast = picture_of(&scene);
        const guint8 *a = cairo_image_surface_get_data(slow), *b = cairo_image_surface_get_data(fast);
        int inked = 0, different = 0;
        for (int i = 1; i < 4 * SIDE * SIDE; i += 4) {
            inked += a[i] > 80;
            different += abs(a[i] - b[i]) > 48;
        }
        g_assert_cmpint(inked, >, 3000);
        g_assert_cmpint(different, <, inked / 20);
        cairo_surface_destroy(slow);
        cairo_surface_destroy(fast);
    }
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/draw/the-projection-is-sound-across-longitude-180", test_the_projection_is_sound_across_longitude_180},
        {"/draw/zooming-keeps-the-place-under-the-pointer", test_zooming_keeps_the_place_under_the_pointer},
        {"/draw/hits", test_hits},
        {"/draw/the-fast-raster-looks-like-cairo", test_the_fast_raster_looks_like_cairo},
        {0},
    };
    return run_tests(argc, argv, tests);
}
