/* Depots and their territories. */
#include "draw/map/layers.h"

/* Below this half side a depot is a plain speck: filled if open, and red-edged if overloaded. */
#define SMALLEST_DETAILED 4.5

static void outline(const DsPen *pen, DsPoint at, double half, DsColour colour, double width) {
    cairo_rectangle(pen->cr, at.x - half, at.y - half, 2 * half, 2 * half);
    ds_pen_stroke(pen, colour, width, false);
}

static void draw_speck(const DsPen *pen, DsPoint at, double half, DsColour colour, const DsDepotUse *use) {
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
        draw_speck(pen, at, half, colour, use);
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
        double room = isinf(instance->nodes[d].capacity) ? scene->atlas->total_demand : instance->nodes[d].capacity;
        ds_draw_depot_symbol(map->pen, map->points[d], ds_map_radius(map, d),
                             dimmed ? scene->theme.muted : ds_hue(&scene->theme, scene->atlas->hues[d]), use,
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
        ds_pen_colour(map->pen, ds_hue(&map->scene->theme, map->scene->atlas->hues[d]), 0.14);
        cairo_fill(map->pen->cr);
    }
}
