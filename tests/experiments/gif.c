/* GIFs, read back block by block. */
#include <gio/gio.h>

#include "draw/animation/animation.h"
#include "draw/animation/palette.h"
#include "draw/stage.h"
#include "io/file.h"
#include "support/fixtures.h"

enum { EXTENSION = 0x21, IMAGE = 0x2c, TRAILER = 0x3b, CONTROL = 0xf9, APPLICATION = 0xff, HEADER_SIZE = 13 };

typedef struct {
    int width, height, frames, waits; /* a wait is a frame of over a second */
    double seconds;
    bool loops;
    gsize size;
} Contents;

static int word_at(const guint8 *at) {
    return at[0] | at[1] << 8;
}

static Contents read_gif(const char *path) {
    g_autoptr(GBytes) bytes = ds_file_read(path, NULL);
    Contents gif = {0};
    const guint8 *start = g_bytes_get_data(bytes, &gif.size);
    g_assert_cmpmem(start, 6, "GIF89a", 6);
    gif.width = word_at(start + 6);
    gif.height = word_at(start + 8);
    const guint8 *at = start + HEADER_SIZE + 3 * (2 << (start[10] & 7));
    while (*at != TRAILER) {
        if (at[0] == EXTENSION && at[1] == CONTROL) {
            gif.seconds += word_at(at + 4) / 100.0;
            gif.waits += word_at(at + 4) > 100;
        }
        gif.loops |=
            at[0] == EXTENSION && at[1] == APPLICATION && !memcmp(at + 3, "NETSCAPE2.0", 11) && word_at(at + 16) == 0;
        gif.frames += *at == IMAGE;
        for (at += *at == IMAGE ? 11 : 2; *at; at += *at + 1)
            continue;
        at++;
    }
    g_assert_true(at + 1 == start + gif.size);
    return gif;
}

static bool until_share(double share, gpointer limit) {
    return !limit || share < *(double *)limit;
}

static void test_a_perturbation_waits_for_each_sentence(void) {
    g_autoptr(DsInstance) instance = load_instance("town");
    DsSettings settings = settings_of("paper-quick", "moves-per-level=200 perturb-threshold=0");
    g_auto(DsRecord) record = ds_record_begin(instance, &settings, NULL);
    g_autoptr(DsRun) run = ds_run_new(&record, 1, 0);
    while (!ds_run_advance(run, DS_FOREVER, DS_EVENT_PERTURB))
        continue;
    const DsStory *story = ds_run_story(run);
    const char *path = scratch_path("story.gif", NULL);
    g_assert_true(
        ds_animate_story(story, &(DsGifOptions){DS_GIF_WIDTH, DS_GIF_HEIGHT, .progress = {until_share}}, path, NULL));
    Contents gif = read_gif(path);
    double reading = 0;
    for (int i = 0; i < (int)story->stages->len; i++)
        reading += ds_reading_seconds(ds_story_stage(story, i)->sentence);
    g_assert_true(gif.loops && gif.width == 960 && gif.height == 640);
    g_assert_cmpuint(gif.size, <, 5000000);
    g_assert_cmpint(gif.waits, ==, story->stages->len);
    g_assert_cmpint(gif.frames, >, 5 * gif.waits);
    g_assert_cmpfloat(gif.seconds, >, reading);
}

static void test_a_run_and_its_refusals(void) {
    g_autoptr(DsInstance) instance = load_instance("dozen");
    DsSettings settings = settings_of("modern", "iterations=500");
    g_autoptr(DsSnapshot) end = solve_with(instance, &settings, NULL, 1);
    g_auto(DsRecord) unmoved = ds_record_begin(instance, &settings, NULL);
    const char *path = scratch_path("run.gif", NULL);
    double limit = 0.6;
    DsGifOptions options = {240, 200, .progress = {until_share, &limit, 0, 1}};
    g_autoptr(GError) error = NULL;
    g_assert_false(ds_animate_run(&end->record, &options, path, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    options.progress.data = NULL;
    g_assert_false(ds_animate_run(&unmoved, &options, path, NULL));
    g_assert_false(g_file_test(path, G_FILE_TEST_EXISTS));
    g_assert_true(ds_animate_run(&end->record, &options, path, NULL));
    Contents gif = read_gif(path);
    g_assert_true(gif.loops && gif.waits == 2 && gif.frames > 50);
}

static void draw_noise(cairo_t *cr, int shot, double time, gpointer random) {
    cairo_surface_t *image = cairo_get_target(cr);
    guint32 *pixels = (void *)cairo_image_surface_get_data(image);
    for (int i = 0; i < cairo_image_surface_get_width(image) * cairo_image_surface_get_height(image); i++)
        pixels[i] = 0x020202U * ds_random_below(random, 120);
}

static void test_the_frame_rate_gives_way_to_the_size(void) {
    DsRandom random = ds_random_seeded(1);
    const char *path = scratch_path("noise.gif", NULL);
    DsAnimation animation = {500, 400, &(DsShot){2, 0}, 1, 20, draw_noise, &random};
    g_assert_true(ds_gif_save(&animation, &(DsProgress){until_share}, path, NULL));
    Contents gif = read_gif(path);
    g_assert_true(gif.size < 5000000 && gif.size > 3000000 && gif.frames < 40);
    g_assert_cmpfloat_with_epsilon(gif.seconds, 2, 0.15);
}

static void test_flat_colours_stay_exact_among_many(void) {
    enum { SIDE = 64, FLAT = SIDE * SIDE * 3 / 4, COLOURS = 32 };
    static const guint32 flat[] = {0xfefdfc, 0x1a66c2, 0xe8740c};
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, SIDE, SIDE);
    guint32 *pixels = (void *)cairo_image_surface_get_data(image);
    for (int i = 0; i < SIDE * SIDE; i++)
        pixels[i] = i < FLAT ? flat[i % 3] : 0x010101U * (i % 256);
    g_autoptr(DsPalette) palette = ds_palette_new();
    guint8 table[COLOURS][3];
    guint8 indices[SIDE * SIDE];
    ds_palette_sample(palette, image);
    g_assert_cmpint(ds_palette_choose(palette, COLOURS, (guint8 *)table), ==, COLOURS);
    ds_palette_index(palette, image, indices);
    for (int i = 0; i < SIDE * SIDE; i++)
        for (int channel = 0; channel < 3; channel++)
            g_assert_cmpint(abs(table[indices[i]][channel] - (guint8)(pixels[i] >> (16 - 8 * channel))), <=,
                            i < FLAT ? 0 : 8);
    cairo_surface_destroy(image);
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/gif/a-perturbation-waits-for-each-sentence", test_a_perturbation_waits_for_each_sentence},
        {"/gif/a-run-and-its-refusals", test_a_run_and_its_refusals},
        {"/gif/the-frame-rate-gives-way-to-the-size", test_the_frame_rate_gives_way_to_the_size},
        {"/gif/flat-colours-stay-exact-among-many", test_flat_colours_stay_exact_among_many},
        {0},
    };
    return run_tests(argc, argv, tests);
}
