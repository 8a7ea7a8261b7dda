#include "draw/map/layers.h"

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
    return MAX(0.9, map->size * (2.2 + 3.6 * sqrt(scene->instance->nodes[node].demand / scene->atlas->largest_demand)));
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
