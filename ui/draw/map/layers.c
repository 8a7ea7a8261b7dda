#include "draw/map/layers.h"

#include "model/ranking.h"
#include "model/roads.h"

enum { OVERHANG = 20 /* pixels past the edge at which a symbol can still be seen */ };
#define JOURNEY_SHARE 0.5 /* of a stage's animation */

void ds_map_segment(const DsMapPainter *map, DsPoint from, DsPoint to, DsStroke stroke) {
    if (stroke.raster && !stroke.dashed)
        ds_raster_line(stroke.raster, from, to, stroke.width * map->scene->theme.scale, stroke.colour);
    else if (ds_clip_segment(&from, &to, map->scene->view.width, map->scene->view.height, OVERHANG))
        ds_pen_line(map->pen, from, to, stroke.colour, stroke.width, stroke.dashed);
}

void ds_map_leg(const DsMapPainter *map, DsEdge leg, double share, DsStroke stroke) {
    DsPoint from = map->points[leg.from];
    if (!map->scene->instance->roads) {
        ds_map_segment(map, from, ds_between(from, map->points[leg.to], share), stroke);
        return;
    }
    ds_leg_path(map->scene->instance, leg.from, leg.to, map->path);
    double pieces = share * (map->path->len - 1);
    for (int i = 0; i < pieces; i++) {
        DsPoint to = ds_viewport_to_screen(&map->scene->view, g_array_index(map->path, DsPoint, i + 1));
        ds_map_segment(map, from, ds_between(from, to, MIN(1, pieces - i)), stroke);
        from = to;
    }
}

void ds_map_route(const DsMapPainter *map, const DsSolution *solution, int route, DsStroke stroke) {
    for (int leg = 0; route >= 0 && leg <= solution->routes[route].count; leg++)
        ds_map_leg(map, ds_route_leg(solution, route, leg), 1, stroke);
}

bool ds_map_shows(const DsMapPainter *map, DsPoint point) {
    return point.x > -OVERHANG && point.y > -OVERHANG && point.x < map->scene->view.width + OVERHANG &&
           point.y < map->scene->view.height + OVERHANG;
}

DsPoint ds_map_centroid(const DsMapPainter *map, const DsSolution *solution, int route) {
    return ds_viewport_to_screen(&map->scene->view, ds_route_centroid(map->scene->instance, solution, route));
}

double ds_map_radius(const DsMapPainter *map, int node) {
    const DsScene *scene = map->scene;
    if (ds_is_depot(scene->instance, node))
        return map->depot_half * (map->evaluation->depots[node].open ? 1 : 0.72);
    return MAX(0.9,
               map->size * (2.2 + 3.6 * sqrt(scene->instance->nodes[node].demand / scene->symbology->largest_demand)));
}

double ds_scene_growth(const DsScene *scene) {
    double start = scene->stage->n_journeys > 0 ? JOURNEY_SHARE : 0;
    return ds_eased((scene->stage_time - start) / (1 - start));
}

void ds_map_draw_journey(const DsMapPainter *map, DsJourney journey, double share, DsColour colour, double width) {
    DsPoint home = map->points[journey.customer];
    DsPoint gap = ds_between(map->points[journey.destination.from], map->points[journey.destination.to], 0.5);
    DsPoint tip = ds_between(home, gap, ds_eased(share / JOURNEY_SHARE));
    double clearance = (ds_map_radius(map, journey.customer) + 4) * map->scene->theme.scale;
    double length = hypot(tip.x - home.x, tip.y - home.y);
    if (length < 2 * clearance)
        return;
    DsPoint tail = ds_between(home, tip, clearance / length);
    if (ds_clip_segment(&tail, &tip, map->scene->view.width, map->scene->view.height, OVERHANG))
        ds_pen_arrow(map->pen, tail, tip, colour, width);
}

void ds_map_middle_of_leg(const DsMapPainter *map, DsEdge leg, DsPoint *from, DsPoint *to) {
    ds_leg_path(map->scene->instance, leg.from, leg.to, map->path);
    guint piece = (map->path->len - 1) / 2;
    *from = ds_viewport_to_screen(&map->scene->view, g_array_index(map->path, DsPoint, piece));
    *to = ds_viewport_to_screen(&map->scene->view, g_array_index(map->path, DsPoint, piece + 1));
}

double ds_map_ring_radius(const DsMapPainter *map, int node) {
    return (ds_is_depot(map->scene->instance, node) ? G_SQRT2 : 1) * ds_map_radius(map, node) + 3;
}

int ds_outermost_stop(const DsMapPainter *map, const DsSolution *solution, int route) {
    const int *stops = ds_route_stops(solution, route);
    DsPoint depot = map->points[solution->routes[route].depot];
    int outermost = stops[0];
    double furthest = -1;
    for (int i = 0; i < solution->routes[route].count; i++) {
        DsPoint at = map->points[stops[i]];
        double distance = ds_map_shows(map, at) ? hypot(at.x - depot.x, at.y - depot.y) : -1;
        outermost = distance > furthest ? stops[i] : outermost;
        furthest = MAX(furthest, distance);
    }
    return outermost;
}

double ds_scene_heading(const DsScene *scene) {
    bool has_legend = scene->layers & DS_LAYER_LEGEND || scene->instance->laid_out;
    return MAX(scene->covered.top, scene->theme.scale * ((has_legend ? DS_LEGEND_HEIGHT : 0) +
                                                         (scene->layers & DS_LAYER_TITLE ? DS_TITLE_HEIGHT : 0)));
}

/* The colours and sizes of a scene, and the order of its layers. */

enum {
    FEWEST_RASTERISED = 150,
    ROOMY_SPACING = 48, /* pixels between customers at which their dots have full size */
    EDGE_MARGIN = 22
};

static double bearing(const DsInstance *instance, const DsSolution *solution, int route) {
    const DsNode *depot = &instance->nodes[solution->routes[route].depot];
    DsPoint sum = {0, 0};
    for (int i = 0; i < solution->routes[route].count; i++) {
        const DsNode *stop = &instance->nodes[ds_route_stops(solution, route)[i]];
        sum = (DsPoint){sum.x + stop->x - depot->x, sum.y + stop->y - depot->y};
    }
    return atan2(sum.y, sum.x);
}

/* Shades alternate around each depot, so that routes side by side differ. The last also differs from the first. */
static void shade_routes(const DsScene *scene, const DsSolution *solution, DsColour *colours) {
    g_autofree DsRanked *order = g_new0(DsRanked, solution->n_routes + 1);
    for (int r = 0; r < solution->n_routes; r++)
        order[r] = (DsRanked){solution->routes[r].depot + bearing(scene->instance, solution, r) / (4 * G_PI), r};
    ds_rank(order, solution->n_routes);
    for (int i = 0, place = 0; i < solution->n_routes; i++) {
        int depot = solution->routes[order[i].item].depot;
        bool last = i + 1 == solution->n_routes || solution->routes[order[i + 1].item].depot != depot;
        int shade = place % DS_N_SHADES;
        colours[order[i].item] =
            ds_shade(&scene->theme, scene->symbology->hues[depot], last && place > 0 && shade == 0 ? 1 : shade);
        place = last ? 0 : place + 1;
    }
}

DsColour *ds_scene_route_colours(const DsScene *scene, const DsSolution *solution) {
    const DsStage *stage = scene->stage;
    DsColour *colours = g_new0(DsColour, solution->n_routes + 1);
    if (!stage || stage->routes->len == 0) {
        shade_routes(scene, solution, colours);
        return colours;
    }
    for (int r = 0; r < solution->n_routes; r++)
        colours[r] = ds_mix(scene->theme.muted, scene->theme.paper, 0.72);
    for (guint i = 0; i < stage->routes->len; i++) {
        const DsRouteTag *tag = &g_array_index(stage->routes, DsRouteTag, i);
        int route = ds_tagged_route(stage, tag, solution);
        if (route >= 0)
            colours[route] = ds_role_colour(&scene->theme, tag->number);
    }
    return colours;
}

DsInsets ds_scene_margins(const DsScene *scene) {
    double scale = scene->theme.scale;
    return (DsInsets){ds_scene_heading(scene) + EDGE_MARGIN * scale, scene->covered.right + EDGE_MARGIN * scale,
                      scene->covered.bottom + 0.7 * EDGE_MARGIN * scale, scene->covered.left + EDGE_MARGIN * scale};
}

/* Symbols shrink with the room that each has: depots with that of the customers, and with their own. */
static void choose_sizes(DsMapPainter *map) {
    const DsScene *scene = map->scene;
    DsPoint low = {scene->view.width, scene->view.height};
    DsPoint high = {0, 0};
    int shown = 0;
    for (int i = 0; i < scene->instance->n_nodes; i++) {
        DsPoint point = map->points[i];
        if (!ds_map_shows(map, point))
            continue;
        map->depots_shown += ds_is_depot(scene->instance, i);
        shown += ds_is_depot(scene->instance, i) || scene->symbology->sharing[i] > 0;
        low = (DsPoint){MIN(low.x, point.x), MIN(low.y, point.y)};
        high = (DsPoint){MAX(high.x, point.x), MAX(high.y, point.y)};
    }
    double side = sqrt(MAX(high.x - low.x, 300) * MAX(high.y - low.y, 300)) / scene->theme.scale;
    map->size = CLAMP(side / sqrt(MAX(shown, 1)) / ROOMY_SPACING, 0.15, 1.1);
    map->depot_half = CLAMP(0.13 * side / sqrt(MAX(map->depots_shown, 1)), 1.8, MAX(4, 10 * sqrt(map->size)));
}

static int *routes_by_node(const DsInstance *instance, const DsSolution *solution) {
    int *route_of = g_new(int, instance->n_nodes + 1);
    memset(route_of, -1, sizeof(int) * (instance->n_nodes + 1));
    for (int r = 0; r < solution->n_routes; r++)
        for (int i = 0; i < solution->routes[r].count; i++)
            route_of[ds_route_stops(solution, r)[i]] = r;
    return route_of;
}

void ds_draw_map(cairo_t *cr, const DsScene *scene) {
    bool early = scene->stage && scene->stage->after && ds_scene_growth(scene) == 0;
    const DsSolution *solution = early ? scene->stage->solution : scene->solution;
    g_autoptr(DsEvaluation) early_evaluation = early ? ds_evaluate(scene->instance, solution) : NULL;
    g_auto(DsPen) pen = ds_pen_begin(cr, &scene->theme);
    g_autofree DsPoint *points = ds_viewport_nodes(&scene->view, scene->instance);
    g_autofree DsColour *colours = ds_scene_route_colours(scene, solution);
    g_autofree int *route_of = routes_by_node(scene->instance, solution);
    g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(DsPoint));
    DsMapPainter map = {.scene = scene,
                        .pen = &pen,
                        .points = points,
                        .solution = solution,
                        .evaluation = early ? early_evaluation : scene->evaluation,
                        .colours = colours,
                        .route_of = route_of,
                        .rasterise = scene->rasterise &&
                                     (scene->instance->n_nodes >= FEWEST_RASTERISED || scene->instance->roads),
                        .path = path};
    choose_sizes(&map);
    ds_pen_background(&pen);
    ds_map_draw_background(&map);
    ds_map_draw_territories(&map);
    ds_map_draw_glows(&map);
    ds_map_draw_routes(&map);
    ds_map_draw_changes(&map);
    ds_map_draw_customers(&map);
    ds_map_draw_centroids(&map);
    ds_map_draw_depots(&map);
    ds_map_draw_stage(&map);
    ds_map_draw_highlights(&map);
    if (!scene->unlabelled)
        ds_map_draw_labels(&map);
    ds_map_draw_rejection(&map);
    ds_map_draw_flashes(&map);
    ds_map_draw_legend(&map);
}
