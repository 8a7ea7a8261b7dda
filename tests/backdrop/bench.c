/* What the base map adds to a frame, in CPU time: for a still view, as while a run plays, and for a moving one. */
#include <stdio.h>
#include <time.h>

#include "draw/map/map.h"
#include "io/backdrop/backdrop.h"
#include "support/fixtures.h"

enum { WIDTH = 1440, HEIGHT = 900, FRAMES = 60, PAN_PIXELS = 8 };
#define ZOOM_FACTOR 1.005

typedef enum { STILL, PANNING, ZOOMING, N_MOTIONS } Motion;

static double milliseconds_since(clock_t began) {
    return 1000.0 * (double)(clock() - began) / CLOCKS_PER_SEC;
}

static double frame_time(DsScene scene, Motion motion, bool hides_base_map) {
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH, HEIGHT);
    cairo_t *cr = cairo_create(image);
    scene.hides_base_map = hides_base_map;
    ds_draw_map(cr, &scene);
    clock_t began = clock();
    for (int frame = 0; frame < FRAMES; frame++) {
        ds_viewport_pan(&scene.view, motion == PANNING ? PAN_PIXELS : 0, 0);
        scene.view.zoom *= motion == ZOOMING ? ZOOM_FACTOR : 1;
        ds_draw_map(cr, &scene);
    }
    double time = milliseconds_since(began) / FRAMES;
    cairo_destroy(cr);
    cairo_surface_destroy(image);
    return time;
}

/* A generated instance, laid over so many degrees around a place. */
static void measure(const char *name, DsPoint middle, double degrees) {
    g_autoptr(DsInstance) instance = load_instance("town");
    instance->rule = DS_RULE_GREAT_CIRCLE;
    for (int i = 0; i < instance->n_nodes; i++) {
        instance->nodes[i].x = middle.x + degrees * (instance->nodes[i].x / 100 - 0.5);
        instance->nodes[i].y = middle.y + degrees * (instance->nodes[i].y / 100 - 0.5);
    }
    DsSettings settings = settings_of("modern", "iterations=2000");
    g_autoptr(DsSnapshot) end = solve_with(instance, &settings, NULL, 1);
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, end->view.best);
    g_autoptr(DsSymbology) symbology = ds_symbology_new(instance, NULL);
    DsScene scene = {instance, symbology, end->view.best, evaluation, ds_theme(false, 1), .rasterise = true};
    scene.view = ds_viewport_fit(instance, NULL, WIDTH, HEIGHT, ds_scene_margins(&scene));
    printf("%-12s", name);
    for (Motion motion = 0; motion < N_MOTIONS; motion++)
        printf("  %5.1f (%4.1f)", frame_time(scene, motion, false), frame_time(scene, motion, true));
    printf("\n");
}

int main(void) {
    clock_t began = clock();
    if (!ds_base_map())
        return 1;
    printf("unpacked in %.0f ms\nms a frame, with the base map (and without): still, panning, zooming\n",
           milliseconds_since(began));
    measure("Netherlands", (DsPoint){5.5, 52}, 3);
    measure("Brazil", (DsPoint){-50, -14}, 35);
    measure("Europe", (DsPoint){12, 54}, 30);
    measure("The world", (DsPoint){0, 0}, 160);
    return 0;
}
