#include "draw/map/backdrop.h"
#include "io/backdrop/backdrop.h"
#include "support/fixtures.h"

enum { SIDE = 300 };
#define WHOLE_GLOBE (SIDE / 40500.0) /* pixels for each kilometre */

G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_surface_t, cairo_surface_destroy)

static DsBackground ground_about(DsPoint origin, double zoom) {
    return (DsBackground){
        .view = {true, origin, {0, 0}, zoom, SIDE, SIDE}, .theme = ds_theme(false, 1), .rasterise = true};
}

static cairo_surface_t *image_new(void) {
    return cairo_image_surface_create(CAIRO_FORMAT_RGB24, SIDE, SIDE);
}

static void paint(cairo_surface_t *image, const DsBackground *background) {
    cairo_t *cr = cairo_create(image);
    ds_background_paint_cached(cr, background);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    cairo_surface_flush(image);
}

static guint32 pixel_at(cairo_surface_t *image, int x, int y) {
    g_assert_true(x >= 0 && x < SIDE && y >= 0 && y < SIDE);
    return ((const guint32 *)(void *)cairo_image_surface_get_data(image))[y * SIDE + x] & 0xffffff;
}

static guint32 colour_of(cairo_surface_t *image, const DsBackground *background, DsPoint place) {
    DsPoint pixel = ds_viewport_to_screen(&background->view, place);
    return pixel_at(image, (int)pixel.x, (int)pixel.y);
}

/* Land and users' areas are warm, water is blue, and the paper is neither. */
static int warmth(guint32 colour) {
    return (int)(colour >> 16) - (int)(colour & 0xff);
}

static bool has_base_map(void) {
    if (!ds_has_base_map())
        g_test_skip("this build has no base map");
    return ds_has_base_map();
}

static void test_land_and_sea_are_right_from_anywhere(void) {
    static const DsPoint land[] = {{115, 66}, {131, -23}, {-42, 73}, {90, -79}};
    static const DsPoint sea[] = {{-140, 5}, {-40, 30}, {80, -25}, {180, 30}};
    /* The antipodes are in China, on the coast of Borneo, in Antarctica, on longitude 180, and at sea. */
    static const DsPoint origins[] = {{-64, -34}, {-63.5, -6.5}, {0, 90}, {0, -67}, {180, -17}, {0, -90}};
    if (!has_base_map())
        return;
    g_autoptr(cairo_surface_t) image = image_new();
    for (size_t i = 0; i < G_N_ELEMENTS(origins); i++) {
        DsBackground background = ground_about(origins[i], WHOLE_GLOBE);
        background.world = ds_base_map();
        paint(image, &background);
        for (size_t k = 0; k < G_N_ELEMENTS(land); k++) {
            g_assert_cmpint(warmth(colour_of(image, &background, land[k])), >, 0);
            g_assert_cmpint(warmth(colour_of(image, &background, sea[k])), <, 0);
        }
    }
}

static void test_longitude_180_leaves_no_mark(void) {
    if (!has_base_map())
        return;
    g_autoptr(cairo_surface_t) image = image_new();
    DsBackground chukotka = ground_about((DsPoint){179.7, 67.5}, 2);
    chukotka.world = ds_base_map();
    paint(image, &chukotka);
    g_assert_cmpint(warmth(pixel_at(image, 0, SIDE / 2)), >, 0);
    for (int x = 1; x < SIDE; x++)
        g_assert_cmphex(pixel_at(image, x, SIDE / 2), ==, pixel_at(image, 0, SIDE / 2));
}

static void test_a_users_areas_keep_their_holes_at_any_zoom(void) {
    g_autofree char *text = read_file(source_path("inputs/backdrop.geojson"));
    g_autoptr(DsBackdrop) backdrop = ds_backdrop_parse(text, true, NULL);
    g_autoptr(cairo_surface_t) image = image_new();
    static const struct {
        DsPoint place;
        int warmth;
    } places[] = {{{-58, -18}, 1}, {{-55, -15}, 0}, {{-47, -11}, -1}, {{-47, -18}, 0}};
    static const double zooms[] = {0.1, 10, 1e6};
    for (size_t z = 0; z < G_N_ELEMENTS(zooms); z++)
        for (size_t i = 0; i < G_N_ELEMENTS(places); i++) {
            DsBackground background = ground_about(places[i].place, zooms[z]);
            background.own = backdrop;
            background.rasterise = i % 2;
            paint(image, &background);
            g_assert_cmpint(CLAMP(warmth(colour_of(image, &background, places[i].place)), -1, 1), ==, places[i].warmth);
        }
}

static void test_an_area_around_the_antipode_is_not_inside_out(void) {
    g_autoptr(DsBackdrop) backdrop = ds_backdrop_parse(
        "{\"type\": \"Polygon\", \"coordinates\": [[[80, -30], [120, -30], [120, 30], [80, 30]]]}", true, NULL);
    g_autoptr(cairo_surface_t) image = image_new();
    DsBackground background = ground_about((DsPoint){-80, 0}, WHOLE_GLOBE);
    background.own = backdrop;
    paint(image, &background);
    g_assert_cmpint(warmth(colour_of(image, &background, (DsPoint){-80, 0})), ==, 0);
    g_assert_cmpint(warmth(colour_of(image, &background, (DsPoint){110, 10})), >, 0);
}

static int count_differences(cairo_surface_t *a, cairo_surface_t *b) {
    int count = 0;
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            count += abs((int)(pixel_at(a, x, y) >> 16) - (int)(pixel_at(b, x, y) >> 16)) > 12;
    return count;
}

static void test_the_cache_follows_the_view_and_the_theme(void) {
    g_autofree char *text = read_file(source_path("inputs/backdrop.geojson"));
    g_autoptr(DsBackdrop) backdrop = ds_backdrop_parse(text, true, NULL);
    g_autoptr(cairo_surface_t) reused = image_new();
    DsBackground background = ground_about((DsPoint){-55, -15}, 0.15);
    background.own = backdrop;
    static const DsPoint pans[] = {{0, 0}, {7, -3}, {-40, 90}, {200, 0}, {-170, -80}};
    for (size_t step = 0; step < G_N_ELEMENTS(pans) + 2; step++) {
        if (step < G_N_ELEMENTS(pans))
            ds_viewport_pan(&background.view, pans[step].x, pans[step].y);
        else if (step == G_N_ELEMENTS(pans))
            background.view.zoom *= 1.1;
        else
            background.theme = ds_theme(true, 1);
        g_autoptr(cairo_surface_t) fresh = image_new();
        paint(fresh, &background);
        paint(reused, &background);
        g_assert_cmpint(count_differences(fresh, reused), <, 20);
    }
}

static void test_the_base_map_gives_way(void) {
    g_autofree char *text = read_file(source_path("inputs/backdrop.geojson"));
    g_autoptr(DsBackdrop) backdrop = ds_backdrop_parse(text, true, NULL);
    DsBackground country = ground_about((DsPoint){-55, -15}, 1);
    DsScene scene = {.view = country.view, .theme = country.theme, .backdrop = backdrop};
    g_assert_true(ds_scene_background(&scene).world == ds_base_map() && ds_scene_background(&scene).own == backdrop);
    scene.view.zoom = 50;
    g_assert_true(!ds_scene_background(&scene).world && ds_scene_background(&scene).own == backdrop);
    scene.view.origin = (DsPoint){10, 50};
    g_assert_true(ds_scene_background(&scene).world == ds_base_map() && !ds_scene_background(&scene).own);
    scene.hides_base_map = true;
    g_assert_null(ds_scene_background(&scene).world);
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/backdrop/land-and-sea-are-right-from-anywhere", test_land_and_sea_are_right_from_anywhere},
        {"/backdrop/longitude-180-leaves-no-mark", test_longitude_180_leaves_no_mark},
        {"/backdrop/a-users-areas-keep-their-holes-at-any-zoom", test_a_users_areas_keep_their_holes_at_any_zoom},
        {"/backdrop/an-area-around-the-antipode-is-not-inside-out", test_an_area_around_the_antipode_is_not_inside_out},
        {"/backdrop/the-cache-follows-the-view-and-the-theme", test_the_cache_follows_the_view_and_the_theme},
        {"/backdrop/the-base-map-gives-way", test_the_base_map_gives_way},
        {0},
    };
    return run_tests(argc, argv, tests);
}
