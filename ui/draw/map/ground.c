/* What lies under the routes: the base map or else a graticule, the user's backdrop, and roads. */
#include "draw/backdrop/paint.h"
#include "draw/map/layers.h"
#include "model/distance.h"
#include "model/roads.h"

enum { GRATICULE_PIECES = 24 };

static void draw_grid_line(const DsMapPainter *map, DsPoint from, DsPoint to) {
    const DsViewport *view = &map->scene->view;
    for (int i = 0; i < GRATICULE_PIECES; i++) {
        DsPoint a = ds_viewport_to_screen(view, ds_between(from, to, (double)i / GRATICULE_PIECES)),
                b = ds_viewport_to_screen(view, ds_between(from, to, (i + 1.0) / GRATICULE_PIECES));
        /* Near the antipode a short piece is flung around the rim. */
        if (hypot(a.x - b.x, a.y - b.y) < 2500 * view->zoom)
            ds_map_segment(map, a, b, (DsStroke){map->scene->theme.rule, 0.8});
    }
}

static void draw_graticule(const DsMapPainter *map) {
    const DsViewport *view = &map->scene->view;
    DsPoint middle = ds_viewport_to_place(view, (DsPoint){view->width / 2, view->height / 2});
    double degrees = MAX(view->width, view->height) / view->zoom / (DS_EARTH_RADIUS_KM * G_PI / 180),
           step = degrees > 150 ? 30 : ds_round_step(degrees / 5);
    double lon = step * round(middle.x / step), lat = step * round(middle.y / step);
    int lines = (int)MIN(ceil(0.7 * degrees / step / MAX(0.3, cos(middle.y * G_PI / 180))), 180 / step);
    double reach = lines * step;
    for (int i = -lines; i <= lines; i++) {
        draw_grid_line(map, (DsPoint){lon + i * step, MAX(lat - reach, -90)},
                       (DsPoint){lon + i * step, MIN(lat + reach, 90)});
        if (fabs(lat + i * step) < 90)
            draw_grid_line(map, (DsPoint){lon - reach, lat + i * step}, (DsPoint){lon + reach, lat + i * step});
    }
}

static void draw_roads(const DsMapPainter *map, const DsRoads *roads) {
    const DsScene *scene = map->scene;
    DsRaster raster = map->rasterise ? ds_raster_begin(cairo_get_target(map->pen->cr)) : (DsRaster){0};
    DsStroke stroke = {ds_mix(scene->theme.rule, scene->theme.muted, 0.12), 1.2, false,
                       map->rasterise ? &raster : NULL};
    for (guint i = 0; i < roads->segments->len; i++) {
        DsRoad road = g_array_index(roads->segments, DsRoad, i);
        ds_map_segment(map, ds_viewport_to_screen(&scene->view, g_array_index(roads->junctions, DsPoint, road.from)),
                       ds_viewport_to_screen(&scene->view, g_array_index(roads->junctions, DsPoint, road.to)), stroke);
    }
    if (map->rasterise)
        ds_raster_end(&raster);
}

void ds_map_draw_ground(const DsMapPainter *map) {
    DsGround ground = ds_scene_ground(map->scene);
    if (ground.world || ground.own)
        ds_ground_paint_cached(map->pen->cr, &ground);
    else if (map->scene->view.geographic)
        draw_graticule(map);
    if (map->scene->instance->roads)
        draw_roads(map, map->scene->instance->roads);
}
