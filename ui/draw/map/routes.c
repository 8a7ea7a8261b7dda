/* The two big layers, routes and customers, and the marks along the routes. */
#include "draw/map/layers.h"
#include "model/distance.h"

enum { MOST_MARKED_ROUTES = 300, SHORTEST_ARROWED_LEG = 26, LEG_OUT = 1, LEG_IN = 2 };

static bool has_tagged_routes(const DsScene *scene) {
    return scene->stage && scene->stage->routes->len > 0;
}

/* Routes step back where changed edges, or another set of depots, are to stand out. */
static DsColour route_colour(const DsMapPainter *map, int route) {
    const DsScene *scene = map->scene;
    const DsStage *stage = scene->stage;
    bool has_change = scene->compared || (stage && stage->added && stage->added->len + stage->removed->len > 0);
    bool faded = scene->lit_set || (has_change && !has_tagged_routes(scene));
    return faded ? ds_mix(map->colours[route], scene->theme.paper, scene->theme.dark ? 0.35 : 0.55)
                 : map->colours[route];
}

/* By customer: which of its legs the stage's change draws instead. */
static guint8 *changing_legs(const DsMapPainter *map) {
    const DsStage *stage = map->scene->stage;
    const GArray *edges = stage && stage->after && map->solution == stage->after ? stage->added : NULL;
    guint8 *legs = g_new0(guint8, map->scene->instance->n_nodes + 1);
    for (guint i = 0; edges && i < edges->len; i++) {
        DsEdge edge = g_array_index(edges, DsEdge, i);
        if (edge.from >= map->scene->instance->n_depots)
            legs[edge.from] |= LEG_OUT;
        if (edge.to >= map->scene->instance->n_depots)
            legs[edge.to] |= LEG_IN;
    }
    return legs;
}

/* Legs to and from the depot are thinner and paler, so that the loops stand out. */
static void draw_route(const DsMapPainter *map, const guint8 *changing, int route, bool depot_legs, DsStroke stroke) {
    const DsScene *scene = map->scene;
    int count = map->solution->routes[route].count;
    stroke.colour = route_colour(map, route);
    if (depot_legs) {
        stroke.colour = ds_mix(stroke.colour, scene->theme.paper, map->size < 0.3 && stroke.width < 2 ? 0.6 : 0.3);
        stroke.width *= 0.55;
    }
    for (int leg = !depot_legs; count > 0 && leg < count + depot_legs; leg += depot_legs ? count : 1) {
        DsEdge edge = ds_route_leg(map->solution, route, leg);
        if (!ds_can_drive(scene->instance, edge.from, edge.to))
            ds_map_leg(map, edge, 1, (DsStroke){ds_mix(scene->theme.danger, scene->theme.paper, 0.3), 1, true});
        else if (!(changing[edge.from] & LEG_OUT) && !(changing[edge.to] & LEG_IN))
            ds_map_leg(map, edge, 1, stroke);
    }
}

static void draw_directions(const DsMapPainter *map) {
    const DsSolution *solution = map->solution;
    for (int r = 0, drawn = 0; r < solution->n_routes && drawn < 2 * MOST_MARKED_ROUTES; r++)
        for (int leg = 0; solution->routes[r].count > 0 && leg <= solution->routes[r].count; leg++) {
            DsPoint from;
            DsPoint to;
            ds_map_middle_of_leg(map, ds_route_leg(solution, r, leg), &from, &to);
            DsPoint at = ds_between(from, to, 0.58);
            if (hypot(to.x - from.x, to.y - from.y) < SHORTEST_ARROWED_LEG * map->scene->theme.scale ||
                !ds_map_shows(map, at))
                continue;
            ds_pen_polygon(map->pen, at, 6 * MAX(0.7, map->size), 3, atan2(to.y - from.y, to.x - from.x),
                           route_colour(map, r));
            drawn++;
        }
}

void ds_map_draw_routes(const DsMapPainter *map) {
    const DsStage *stage = map->scene->stage;
    g_autofree guint8 *changing = changing_legs(map);
    DsRaster raster = map->rasterise ? ds_raster_begin(cairo_get_target(map->pen->cr)) : (DsRaster){0};
    DsStroke stroke = {.width = MAX(1, 2.3 * map->size), .raster = map->rasterise ? &raster : NULL};
    for (int depot_legs = 1; depot_legs >= 0; depot_legs--)
        for (int r = 0; r < map->solution->n_routes; r++)
            draw_route(map, changing, r, depot_legs, stroke);
    if (map->rasterise)
        ds_raster_end(&raster);
    for (guint i = 0; stage && i < 2 * stage->routes->len; i++) {
        int route = ds_tagged_route(stage, &g_array_index(stage->routes, DsRouteTag, i / 2), map->solution);
        if (route >= 0)
            draw_route(map, changing, route, i % 2 == 0, (DsStroke){.width = 2.8});
    }
    if (map->scene->layers & DS_LAYER_DIRECTION)
        draw_directions(map);
}

static void draw_dot(const DsMapPainter *map, const DsRaster *raster, DsPoint at, double radius, DsColour colour) {
    if (map->rasterise)
        ds_raster_dot(raster, at, radius * map->scene->theme.scale, colour);
    else
        ds_pen_disc(map->pen, at, radius, colour);
}

void ds_map_draw_customers(const DsMapPainter *map) {
    const DsScene *scene = map->scene;
    DsRaster raster = map->rasterise ? ds_raster_begin(cairo_get_target(map->pen->cr)) : (DsRaster){0};
    for (int c = scene->instance->n_depots; c < scene->instance->n_nodes; c++) {
        if (!ds_map_shows(map, map->points[c]))
            continue;
        double radius = ds_map_radius(map, c);
        if (map->size > 0.5)
            draw_dot(map, &raster, map->points[c], radius + 1, scene->theme.paper);
        draw_dot(map, &raster, map->points[c], radius,
                 map->route_of[c] >= 0 ? route_colour(map, map->route_of[c]) : scene->theme.muted);
    }
    if (map->rasterise)
        ds_raster_end(&raster);
}

/* A story about other things does without them. */
bool ds_scene_has_centroids(const DsScene *scene) {
    const DsStage *stage = scene->stage;
    if (stage && (stage->centroids || stage->after || stage->routes->len > 0))
        return stage->centroids;
    return scene->layers & DS_LAYER_CENTROIDS;
}

/* Left out where there are so many in view that they would hide the routes. */
void ds_map_draw_centroids(const DsMapPainter *map) {
    const DsStage *stage = map->scene->stage;
    bool told = stage && stage->centroids;
    if (!ds_scene_has_centroids(map->scene))
        return;
    int shown = 0;
    g_autofree DsPoint *centroids = g_new0(DsPoint, map->solution->n_routes + 1);
    for (int r = 0; r < map->solution->n_routes; r++) {
        centroids[r] = ds_map_centroid(map, map->solution, r);
        shown += ds_map_shows(map, centroids[r]);
    }
    double size = MAX(0.6, map->size) * (told ? 1.6 : 1);
    for (int r = 0; r < map->solution->n_routes && (shown <= MOST_MARKED_ROUTES || told); r++)
        /* On a lone customer the cross would only make its dot look square. */
        if (map->solution->routes[r].count > !told && ds_map_shows(map, centroids[r]))
            ds_pen_cross(map->pen, centroids[r], 4.2 * size, route_colour(map, r), 1.8 * size);
}
