/* Draws the geography: the base map or a graticule, the user's backdrop, roads, and the names of towns. */
#include "draw/map/backdrop.h"
#include "draw/map/layers.h"
#include "model/distance.h"
#include "model/roads.h"

enum { GRATICULE_PIECES = 24 };

static void draw_grid_line(const DsMapPainter *map, DsPoint from, DsPoint to) {
    const DsViewport *view = &map->scene->view;
    for (int i = 0; i < GRATICULE_PIECES; i++) {
        DsPoint a = ds_viewport_to_screen(view, ds_between(from, to, (double)i / GRATICULE_PIECES)),
                b = ds_viewport_to_screen(view, ds_between(from, to, (i + 1.0) / GRATICULE_PIECES));
        /* Near the antipode, the projection stretches a short piece around the rim, so such pieces are left out. */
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

void ds_map_draw_background(const DsMapPainter *map) {
    DsBackground background = ds_scene_background(map->scene);
    if (background.world || background.own)
        ds_background_paint_cached(map->pen->cr, &background);
    else if (map->scene->view.geographic)
        draw_graticule(map);
    if (map->scene->instance->roads)
        draw_roads(map, map->scene->instance->roads);
}

/* Towns. */

enum { NAME_SIZE = 10, CREDIT_SIZE = 9, MOST_NAMES = 60, MOST_TRIES = 400 };
/* In pixels, before the theme's scale. */
#define DOT_RADIUS 1.3
#define SPACING 56.0 /* between towns */
#define UNDER_A_NODE 8.0

typedef struct {
    const DsMapPainter *map;
    DsLabeller *labeller;
    DsColour colour;
    DsPoint placed[MOST_NAMES];
    int n_placed;
} Towns;

/* The first point within `distance` of `at`, or -1. */
static int find_within(const DsPoint *points, int count, DsPoint at, double distance) {
    for (int i = 0; i < count; i++)
        if (fabs(points[i].x - at.x) < distance && fabs(points[i].y - at.y) < distance)
            return i;
    return -1;
}

static bool shows_own_name(const DsScene *scene, int node) {
    return scene->instance->nodes[node].name && (ds_is_depot(scene->instance, node) || scene->layers & DS_LAYER_LABELS);
}

/* A town that lies under a customer or depot gets no dot of its own, and no name if that node shows one already. */
static void place_town(Towns *towns, const DsTown *town, DsPoint anchor) {
    const DsMapPainter *map = towns->map;
    double scale = map->scene->theme.scale;
    if (find_within(towns->placed, towns->n_placed, anchor, SPACING * scale) >= 0)
        return;
    int node = find_within(map->points, map->scene->instance->n_nodes, anchor, UNDER_A_NODE * scale);
    if (node >= 0 && shows_own_name(map->scene, node))
        return;
    anchor = node >= 0 ? map->points[node] : anchor;
    double radius = node >= 0 ? ds_map_radius(map, node) : DOT_RADIUS;
    DsPoint extent = {ds_pen_text(map->pen, anchor, NAME_SIZE, towns->colour, DS_TEXT_MEASURE, town->name) + 2 * scale,
                      NAME_SIZE * scale};
    DsPoint at;
    if (!ds_labeller_find(towns->labeller, anchor, radius * scale, extent, &at))
        return;
    ds_labeller_take(towns->labeller, at, extent);
    if (node < 0)
        ds_pen_disc(map->pen, anchor, DOT_RADIUS, towns->colour);
    ds_pen_text(map->pen, at, NAME_SIZE, towns->colour, DS_TEXT_CENTRE, town->name);
    towns->placed[towns->n_placed++] = anchor;
}

static void place_towns(Towns *towns, const DsBackdrop *backdrop) {
    const DsScene *scene = towns->map->scene;
    DsBall in_view = ds_view_bounds(&scene->view);
    double level = ds_view_level(&scene->view, scene->theme.scale);
    int tries = 0;
    for (guint i = 0; backdrop && i < backdrop->towns->len && towns->n_placed < MOST_NAMES && tries < MOST_TRIES; i++) {
        const DsTown *town = &g_array_index(backdrop->towns, DsTown, i);
        if (town->least_level > level)
            break;
        if (!ds_balls_meet(&town->bounds, &in_view))
            continue;
        DsPoint anchor = ds_viewport_to_screen(&scene->view, town->place);
        tries++;
        if (ds_map_shows(towns->map, anchor))
            place_town(towns, town, anchor);
    }
}

static void draw_credit(const Towns *towns, const DsBackground *background) {
    const DsPen *pen = towns->map->pen;
    double scale = pen->theme->scale;
    DsPoint right = {background->view.width - 12 * scale,
                     background->view.height - towns->map->scene->covered.bottom - 0.85 * CREDIT_SIZE * scale};
    double width =
        ds_pen_text(pen, right, CREDIT_SIZE, pen->theme->muted, DS_TEXT_RIGHT,
                    ds_background_is_close(background) ? _("Made with Natural Earth, which is rough at this scale")
                                                       : _("Made with Natural Earth"));
    ds_labeller_take(towns->labeller, (DsPoint){right.x - width / 2, right.y}, (DsPoint){width, CREDIT_SIZE * scale});
}

void ds_map_draw_towns(const DsMapPainter *map, DsLabeller *labeller) {
    const DsTheme *theme = &map->scene->theme;
    DsBackground background = ds_scene_background(map->scene);
    Towns towns = {map, labeller, ds_mix(theme->muted, theme->paper, 0.25)};
    if (background.world)
        draw_credit(&towns, &background);
    /* Italics set towns apart from the instance's names. */
    g_autoptr(PangoAttrList) italics = pango_attr_list_new();
    pango_attr_list_insert(italics, pango_attr_style_new(PANGO_STYLE_ITALIC));
    pango_layout_set_attributes(map->pen->layout, italics);
    place_towns(&towns, background.own);
    place_towns(&towns, background.world);
    pango_layout_set_attributes(map->pen->layout, NULL);
}
