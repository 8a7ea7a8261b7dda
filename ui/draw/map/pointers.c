/* What is pointed out: the selection, what is under the pointer, a set of depots, and violations. */
#include "draw/map/layers.h"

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
    for (int d = 0; scene->lit_set && d < scene->instance->n_depots; d++)
        if (ds_depot_set_has(scene->lit_set, d) && ds_map_shows(map, map->points[d]))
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

void ds_map_draw_pointers(const DsMapPainter *map) {
    const DsScene *scene = map->scene;
    for (guint i = 0; scene->show_violations && i < MIN(map->evaluation->violations->len, MOST_RINGS); i++)
        ring_node(map, g_array_index(map->evaluation->violations, DsViolation, i).node, scene->theme.danger,
                  MAX(1, 2.5 * map->size));
    for (int d = 0; d < scene->instance->n_depots; d++) {
        if (scene->culprit.kind == DS_PICK_ALL_DEPOTS)
            ring_node(map, d, scene->theme.danger, MAX(1, 3 * map->size));
        if (scene->lit_set && ds_depot_set_has(scene->lit_set, d))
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
