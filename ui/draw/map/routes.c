/* Draws a solution: its routes, customers and depots, and what is highlighted among them. */
#include "draw/map/layers.h"
#include "model/distance.h"

enum { MOST_MARKED_ROUTES = 300, SHORTEST_ARROWED_LEG = 26, LEG_OUT = 1, LEG_IN = 2 };

static bool has_tagged_routes(const DsScene *scene) {
    return scene->stage && scene->stage->routes->len > 0;
}

/* Routes are faded when changed edges or a highlighted set of depots should stand out. */
static DsColour route_colour(const DsMapPainter *map, int route) {
    const DsScene *scene = map->scene;
    const DsStage *stage = scene->stage;
    bool has_change = scene->compared || (stage && stage->added && stage->added->len + stage->removed->len > 0);
    bool faded = scene->highlighted_depots || (has_change && !has_tagged_routes(scene));
    return faded ? ds_mix(map->colours[route], scene->theme.paper, scene->theme.dark ? 0.35 : 0.55)
                 : map->colours[route];
}

/* By customer: the legs that are left out here, because the stage draws them as changes. */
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

/* A stage that is not about centroids hides them. */
bool ds_scene_has_centroids(const DsScene *scene) {
    const DsStage *stage = scene->stage;
    if (stage && (stage->centroids || stage->after || stage->routes->len > 0))
        return stage->centroids;
    return scene->layers & DS_LAYER_CENTROIDS;
}

/* Centroids are left out when so many are in view that they would hide the routes. */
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

/* Depots and their territories. */

/* Below this half side, a depot is a plain square: filled if open, and edged in red if overloaded. */
#define SMALLEST_DETAILED 4.5

static void outline(const DsPen *pen, DsPoint at, double half, DsColour colour, double width) {
    cairo_rectangle(pen->cr, at.x - half, at.y - half, 2 * half, 2 * half);
    ds_pen_stroke(pen, colour, width, false);
}

static void draw_small_depot(const DsPen *pen, DsPoint at, double half, DsColour colour, const DsDepotUse *use) {
    const DsTheme *theme = pen->theme;
    double side = round(2 * half * theme->scale);
    double x = round(at.x - side / 2);
    double y = round(at.y - side / 2);
    DsColour edge = use->overloaded ? theme->danger : use->open ? theme->ink : ds_mix(theme->muted, theme->paper, 0.4);
    ds_pen_box(pen, x - use->open, y - use->open, side + 2 * use->open, side + 2 * use->open, edge);
    ds_pen_box(pen, x + !use->open, y + !use->open, side - 2 * !use->open, side - 2 * !use->open,
               use->open ? colour : theme->paper);
}

void ds_draw_depot_symbol(const DsPen *pen, DsPoint at, double half, DsColour colour, const DsDepotUse *use,
                          double level, DsForce force) {
    const DsTheme *theme = pen->theme;
    double h = half * theme->scale;
    if (half < SMALLEST_DETAILED && force == DS_FORCE_NONE) {
        draw_small_depot(pen, at, half, colour, use);
        return;
    }
    ds_pen_box(pen, at.x - h, at.y - h, 2 * h, 2 * h, use->open ? ds_mix(colour, theme->paper, 0.75) : theme->paper);
    if (use->open)
        ds_pen_box(pen, at.x - h, at.y + h - 2 * h * level, 2 * h, 2 * h * level, colour);
    if (use->overloaded)
        outline(pen, at, h, theme->danger, 2.2);
    else
        outline(pen, at, h, use->open ? ds_mix(colour, theme->ink, 0.55) : theme->muted, use->open ? 1.8 : 1.2);
    if (force == DS_FORCE_OPEN)
        outline(pen, at, h + 3.5 * theme->scale, theme->ink, 1.2);
    if (force == DS_FORCE_SHUT)
        ds_pen_cross(pen, at, half, theme->ink, 1.6);
    if (use->overloaded)
        ds_pen_badge(pen, (DsPoint){at.x + h, at.y - h}, MAX(6.5, half), theme->danger, "!");
}

void ds_map_draw_depots(const DsMapPainter *map) {
    const DsScene *scene = map->scene;
    const DsInstance *instance = scene->instance;
    bool dimmed = scene->stage && scene->stage->routes->len > 0;
    /* Two passes, so that the open ones end up on top. */
    for (int turn = 0; turn < 2 * instance->n_depots; turn++) {
        int d = turn % instance->n_depots;
        const DsDepotUse *use = &map->evaluation->depots[d];
        if (!ds_map_shows(map, map->points[d]) || use->open != (turn >= instance->n_depots))
            continue;
        double room = isinf(instance->nodes[d].capacity) ? scene->symbology->total_demand : instance->nodes[d].capacity;
        ds_draw_depot_symbol(map->pen, map->points[d], ds_map_radius(map, d),
                             dimmed ? scene->theme.muted : ds_hue(&scene->theme, scene->symbology->hues[d]), use,
                             room > 0 ? MIN(1, use->load / room) : 0, instance->nodes[d].force);
    }
}

static int compare_points(gconstpointer left, gconstpointer right) {
    const DsPoint *a = left, *b = right;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : (a->y > b->y) - (a->y < b->y);
}

/* Andrew's monotone chain, as a closed path. */
static void trace_hull(cairo_t *cr, GArray *points) {
    g_array_sort(points, compare_points);
    int count = (int)points->len;
    g_autofree DsPoint *hull = g_new0(DsPoint, count + 1);
    for (int half = 0; half < 2; half++) {
        int size = 0;
        for (int i = 0; i < count; i++) {
            DsPoint p = g_array_index(points, DsPoint, half ? count - 1 - i : i);
            while (size >= 2 && (hull[size - 1].x - hull[size - 2].x) * (p.y - hull[size - 2].y) <=
                                    (hull[size - 1].y - hull[size - 2].y) * (p.x - hull[size - 2].x))
                size--;
            hull[size++] = p;
        }
        for (int i = 0; i < size; i++)
            cairo_line_to(cr, CLAMP(hull[i].x, -1e6, 1e6), CLAMP(hull[i].y, -1e6, 1e6));
    }
    cairo_close_path(cr);
}

void ds_map_draw_territories(const DsMapPainter *map) {
    const DsSolution *solution = map->solution;
    if (!(map->scene->layers & DS_LAYER_TERRITORY))
        return;
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(DsPoint));
    for (int d = 0; d < map->scene->instance->n_depots; d++) {
        if (map->evaluation->depots[d].routes == 0)
            continue;
        g_array_append_val(g_array_set_size(points, 0), map->points[d]);
        for (int r = 0; r < solution->n_routes; r++)
            for (int i = 0; solution->routes[r].depot == d && i < solution->routes[r].count; i++)
                g_array_append_val(points, map->points[ds_route_stops(solution, r)[i]]);
        trace_hull(map->pen->cr, points);
        ds_pen_colour(map->pen, ds_hue(&map->scene->theme, map->scene->symbology->hues[d]), 0.14);
        cairo_fill(map->pen->cr);
    }
}

/* Highlights: the selection, what is under the pointer, a set of depots, and violations. */

enum { MOST_GLOWS = 50, MOST_RINGS = 600, GLOW_WIDTH = 9 };

static DsColour highlighter(const DsTheme *theme, double strength) {
    return ds_mix(theme->paper, theme->dark ? (DsColour){0.6, 0.55, 0.2} : (DsColour){1, 0.87, 0.25}, strength);
}

static void glow_pick(const DsMapPainter *map, DsPick pick, DsColour colour) {
    if (ds_pick_is_route(pick))
        ds_map_route(map, map->solution, map->route_of[pick.node], (DsStroke){colour, GLOW_WIDTH});
}

void ds_map_draw_glows(const DsMapPainter *map) {
    const DsScene *scene = map->scene;
    cairo_set_line_cap(map->pen->cr, CAIRO_LINE_CAP_ROUND);
    DsColour fault = ds_mix(scene->theme.paper, scene->theme.danger, 0.35);
    for (guint i = 0; scene->show_violations && i < MIN(map->evaluation->violations->len, MOST_GLOWS); i++)
        ds_map_route(map, map->solution, g_array_index(map->evaluation->violations, DsViolation, i).route,
                     (DsStroke){fault, GLOW_WIDTH});
    glow_pick(map, scene->hovered, highlighter(&scene->theme, 0.45));
    glow_pick(map, scene->selected, highlighter(&scene->theme, 0.8));
    glow_pick(map, scene->culprit, fault);
    cairo_set_line_cap(map->pen->cr, CAIRO_LINE_CAP_BUTT);
    for (int d = 0; scene->highlighted_depots && d < scene->instance->n_depots; d++)
        if (ds_depot_set_has(scene->highlighted_depots, d) && ds_map_shows(map, map->points[d]))
            ds_pen_disc(map->pen, map->points[d], 2.6 * map->depot_half, highlighter(&scene->theme, 1));
}

static void ring_node(const DsMapPainter *map, int node, DsColour colour, double width) {
    if (node >= 0 && ds_map_shows(map, map->points[node]))
        ds_pen_ring(map->pen, map->points[node], ds_map_ring_radius(map, node) + width, colour, width);
}

/* As plain squares where rings would be too many to draw in a frame. */
static void ring_selection(const DsMapPainter *map) {
    const DsScene *scene = map->scene;
    int count = 0;
    for (int i = 0; i < scene->instance->n_nodes; i++)
        count += scene->selection[i] && ds_map_shows(map, map->points[i]);
    for (int i = 0; i < scene->instance->n_nodes; i++) {
        if (!scene->selection[i] || !ds_map_shows(map, map->points[i]))
            continue;
        if (count <= MOST_RINGS)
            ring_node(map, i, scene->theme.accent, MAX(1, 2.5 * map->size));
        else
            ds_pen_box(map->pen, round(map->points[i].x) - 1, round(map->points[i].y) - 1, 3, 3, scene->theme.accent);
    }
}

void ds_map_draw_highlights(const DsMapPainter *map) {
    const DsScene *scene = map->scene;
    for (guint i = 0; scene->show_violations && i < MIN(map->evaluation->violations->len, MOST_RINGS); i++)
        ring_node(map, g_array_index(map->evaluation->violations, DsViolation, i).node, scene->theme.danger,
                  MAX(1, 2.5 * map->size));
    for (int d = 0; d < scene->instance->n_depots; d++) {
        if (scene->culprit.kind == DS_PICK_ALL_DEPOTS)
            ring_node(map, d, scene->theme.danger, MAX(1, 3 * map->size));
        if (scene->highlighted_depots && ds_depot_set_has(scene->highlighted_depots, d))
            ring_node(map, d, scene->theme.ink, MAX(1, 0.2 * map->depot_half));
    }
    if (scene->culprit.kind == DS_PICK_NODE)
        ring_node(map, scene->culprit.node, scene->theme.danger, 4);
    if (scene->hovered.kind == DS_PICK_NODE)
        ring_node(map, scene->hovered.node, scene->theme.accent, 1.8);
    if (scene->selection && scene->selected.kind == DS_PICK_NODE)
        ring_selection(map);
    else if (scene->selected.kind == DS_PICK_NODE)
        ring_node(map, scene->selected.node, scene->theme.accent, 3);
}
