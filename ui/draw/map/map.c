/* The order of the map's layers, and the sizes and colours that they share. */
#include "draw/map/layers.h"
#include "model/ranking.h"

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
            ds_shade(&scene->theme, scene->atlas->hues[depot], last && place > 0 && shade == 0 ? 1 : shade);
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
        shown += ds_is_depot(scene->instance, i) || scene->atlas->sharing[i] > 0;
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
    g_autoptr(DsEvaluation) early_report = early ? ds_evaluate(scene->instance, solution) : NULL;
    g_auto(DsPen) pen = ds_pen_begin(cr, &scene->theme);
    g_autofree DsPoint *points = ds_viewport_nodes(&scene->view, scene->instance);
    g_autofree DsColour *colours = ds_scene_route_colours(scene, solution);
    g_autofree int *route_of = routes_by_node(scene->instance, solution);
    g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(DsPoint));
    DsMapPainter map = {.scene = scene,
                        .pen = &pen,
                        .points = points,
                        .solution = solution,
                        .evaluation = early ? early_report : scene->evaluation,
                        .colours = colours,
                        .route_of = route_of,
                        .rasterise = scene->rasterise &&
                                     (scene->instance->n_nodes >= FEWEST_RASTERISED || scene->instance->roads),
                        .path = path};
    choose_sizes(&map);
    ds_pen_background(&pen);
    ds_map_draw_ground(&map);
    ds_map_draw_territories(&map);
    ds_map_draw_glows(&map);
    ds_map_draw_routes(&map);
    ds_map_draw_changes(&map);
    ds_map_draw_customers(&map);
    ds_map_draw_centroids(&map);
    ds_map_draw_depots(&map);
    ds_map_draw_stage(&map);
    ds_map_draw_pointers(&map);
    if (!scene->unlabelled)
        ds_map_draw_labels(&map);
    ds_map_draw_rejection(&map);
    ds_map_draw_glimpses(&map);
    ds_map_draw_legend(&map);
}
