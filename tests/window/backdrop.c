/* The base map and a user's backdrop, as the window draws and exports them. */
#include "io/backdrop/backdrop.h"
#include "draw/export.h"
#include "window/driver.h"

enum { SIDE = 200 };

/* The exported picture's colour at a place: above 0 for land and areas, below for water, and 0 for bare paper. */
static int warmth_at(DsWindow *window, DsPoint place) {
    const char *path = scratch_path("map.png", NULL);
    DsViewport view = *ds_map_view_viewport(window->map);
    /* The place goes to the middle of a small picture, which is quick to encode. */
    DsPoint pixel = ds_viewport_to_screen(&view, place);
    ds_viewport_pan(&view, view.width / 2 - pixel.x, view.height / 2 - pixel.y);
    view.width = view.height = SIDE;
    DsScene scene = ds_session_scene(window->session);
    scene.view = view;
    g_assert_true(ds_export_map(&scene, path, NULL));
    cairo_surface_t *image = cairo_image_surface_create_from_png(path);
    guint32 colour = ((const guint32 *)(void *)cairo_image_surface_get_data(image))[SIDE * SIDE / 2 + SIDE / 2];
    cairo_surface_destroy(image);
    return (int)(colour >> 16 & 0xff) - (int)(colour & 0xff);
}

static bool is_enabled(DsWindow *window, const char *action) {
    return g_action_group_get_action_enabled(G_ACTION_GROUP(window), action);
}

static void load_backdrop(DsWindow *window, const char *path) {
    g_action_group_activate_action(G_ACTION_GROUP(window), "load-backdrop", g_variant_new_string(path));
    settle(window);
}

static void test_the_base_map_switches_and_a_backdrop_comes_and_goes(void) {
    const DsPoint atlantic = {-30, -25};
    const DsPoint in_the_district = {-58.5, -12.5};
    DsWindow *window = open_window("south-america");
    ds_window_activate(window, "theme::light");
    g_assert_true(is_enabled(window, "base-map") == ds_has_base_map());
    if (ds_has_base_map()) {
        g_assert_cmpint(warmth_at(window, atlantic), <, 0);
        press(window, "alt+b");
    }
    g_assert_cmpint(warmth_at(window, in_the_district), ==, 0);

    load_backdrop(window, source_path("inputs/backdrop.geojson"));
    g_assert_cmpint(warmth_at(window, in_the_district), >, 0);
    load_backdrop(window, scratch_path("utm.geojson", "{\"type\": \"Point\",\n\"coordinates\": [333000, 7394000]}"));
    g_assert_true(shows_text(window, "utm.geojson: line 2: "));
    g_assert_cmpint(warmth_at(window, in_the_district), >, 0);

    ds_window_activate(window, "remove-backdrop");
    g_assert_cmpint(warmth_at(window, in_the_district), ==, 0);
    g_assert_false(is_enabled(window, "remove-backdrop"));
    close_window(window);
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/window/the-base-map-switches-and-a-backdrop-comes-and-goes",
         test_the_base_map_switches_and_a_backdrop_comes_and_goes},
        {0},
    };
    return run_window_tests(argc, argv, tests);
}
