#include "draw/charts/strip.h"

enum { LEFT_MARGIN = 20, RIGHT_MARGIN = 6, ROW_HEIGHT = 16, READABLE_DIGIT = 9, NARROWEST_DIGIT = 6 };

typedef struct {
    const GArray *vector;
    const DsSolution *solution;
    double y;
} Row;

static double x_of(const DsStrip *strip, double position) {
    double scale = strip->scene->theme.scale;
    return LEFT_MARGIN * scale +
           (position - strip->first) / strip->visible * (strip->width - (LEFT_MARGIN + RIGHT_MARGIN) * scale);
}

double ds_strip_position_at(const DsStrip *strip, double x) {
    return (x - x_of(strip, 0)) / (x_of(strip, 1) - x_of(strip, 0));
}

static const GArray *moved_vector(const DsStrip *strip) {
    return strip->scene->stage ? strip->scene->stage->vector_after : NULL;
}

int ds_strip_node_at(const DsStrip *strip, DsPoint pixel) {
    double position = ds_strip_position_at(strip, pixel.x);
    const GArray *vector = pixel.y > strip->height / 2 ? moved_vector(strip) : strip->vector;
    return vector && position >= 0 && position < vector->len ? g_array_index(vector, int, (int)position) : DS_BREAK;
}

/* The nodes that the stage names, and with `routes_too` those of its named routes. */
static bool *tagged_nodes(const DsStage *stage, bool routes_too) {
    bool *tagged = g_new0(bool, stage->instance->n_nodes + 1);
    for (guint i = 0; i < stage->nodes->len; i++) {
        DsNodeTag tag = g_array_index(stage->nodes, DsNodeTag, i);
        tagged[tag.node] = tag.named || tag.role;
    }
    for (guint i = 0; routes_too && i < stage->routes->len; i++) {
        int route = g_array_index(stage->routes, DsRouteTag, i).route;
        for (int k = 0; route >= 0 && k < stage->solution->routes[route].count; k++)
            tagged[ds_route_stops(stage->solution, route)[k]] = true;
    }
    return tagged;
}

static double longest_number(const DsInstance *instance) {
    return MAX(2, ceil(log10(instance->n_nodes + 1)));
}

void ds_strip_frame_stage(DsStrip *strip) {
    const DsStage *stage = strip->scene->stage;
    double length = strip->vector->len;
    double readable =
        strip->width / (READABLE_DIGIT * longest_number(strip->scene->instance) * strip->scene->theme.scale);
    strip->first = 0;
    strip->visible = length;
    if (!stage || length < 1.5 * readable)
        return;
    g_autofree bool *tagged = tagged_nodes(stage, stage->nodes->len == 0);
    double low = length;
    double high = 0;
    for (int row = 0; row <= (moved_vector(strip) != NULL); row++)
        for (guint p = 0; p < strip->vector->len; p++) {
            int node = g_array_index(row ? moved_vector(strip) : strip->vector, int, p);
            low = node != DS_BREAK && tagged[node] ? MIN(low, p) : low;
            high = node != DS_BREAK && tagged[node] ? MAX(high, p + 1) : high;
        }
    if (low >= high)
        return;
    strip->visible = CLAMP(high - low + 6, readable, length);
    strip->first = CLAMP((low + high - strip->visible) / 2, 0, length - strip->visible);
}

/* Each customer has the colour that it has on the map, and knows whether it is the first of its route. */
typedef struct {
    DsColour colour;
    bool starts_route;
} Cell;

static Cell *colour_cells(const DsScene *scene, const DsSolution *solution) {
    Cell *cells = g_new0(Cell, scene->instance->n_nodes + 1);
    g_autofree DsColour *routes = ds_scene_route_colours(scene, solution);
    for (int i = 0; i < scene->instance->n_nodes; i++)
        cells[i].colour = scene->theme.muted;
    for (int r = 0; r < solution->n_routes; r++) {
        cells[solution->routes[r].depot].colour = scene->theme.ink;
        for (int i = 0; i < solution->routes[r].count; i++)
            cells[ds_route_stops(solution, r)[i]] = (Cell){routes[r], i == 0};
    }
    return cells;
}

/* A number at the end is kept, since it is what tells "Stop 1" from "Stop 2". */
static void shorten(char *name, int letters) {
    if (g_utf8_strlen(name, -1) <= letters)
        return;
    int digits = 0;
    const char *end = name + strlen(name);
    while (digits < letters && g_ascii_isdigit(end[-digits - 1]))
        digits++;
    memmove(g_utf8_offset_to_pointer(name, letters - digits), end - digits, digits + 1);
}

static void draw_name(const DsPen *pen, const DsInstance *instance, int node, DsPoint centre, double width) {
    const DsTheme *theme = pen->theme;
    bool depot = ds_is_depot(instance, node);
    DsName name = node == DS_BREAK ? (DsName){"0"} : ds_node_name(instance, node);
    double room = width / theme->scale - 1.5;
    if (node != DS_BREAK && instance->nodes[node].name)
        shorten(name.text, MAX(2, (int)(room / 7)));
    if (depot && !instance->nodes[node].name && room < 5 * (double)strlen(name.text))
        g_snprintf(name.text, sizeof name.text, "%d", instance->nodes[node].id);
    double per_letter = room / (double)MAX(2, g_utf8_strlen(name.text, -1));
    /* Only a small font may fill its cell. A larger one leaves a gap before the next number. */
    double size = MAX(MIN(11, per_letter / 0.8),
                      MIN(7.5 / theme->scale, per_letter / (depot || strlen(name.text) > 2 ? 0.74 : 0.64)));
    if (size * theme->scale >= 6.5)
        ds_pen_text(pen, centre, size,
                    depot              ? theme->paper
                    : node == DS_BREAK ? theme->muted
                                       : theme->ink,
                    DS_TEXT_CENTRE | (depot ? DS_TEXT_BOLD : 0), name.text);
}

static void outline(const DsPen *pen, const DsStrip *strip, double y, int from, int to, DsColour colour, double width) {
    double left = round(x_of(strip, from));
    cairo_rectangle(pen->cr, left - 0.5, y, MAX(2, round(x_of(strip, to)) - left), ROW_HEIGHT * pen->theme->scale);
    ds_pen_stroke(pen, colour, width, false);
}

static void outline_marks(const DsPen *pen, const DsStrip *strip, const Row *row) {
    const DsScene *scene = strip->scene;
    const DsPick picks[] = {scene->selected, scene->hovered};
    g_autofree bool *named = scene->stage ? tagged_nodes(scene->stage, false) : NULL;
    for (guint p = 0; named && p < row->vector->len; p++)
        if (g_array_index(row->vector, int, p) != DS_BREAK && named[g_array_index(row->vector, int, p)])
            outline(pen, strip, row->y, (int)p, (int)p + 1, scene->theme.ink, 1.8);
    for (size_t i = 0; i < G_N_ELEMENTS(picks); i++) {
        int route = ds_pick_is_route(picks[i]) ? ds_solution_route_of(row->solution, picks[i].node) : -1;
        int node = route >= 0 ? ds_route_stops(row->solution, route)[0] : picks[i].node;
        for (int p = 0; picks[i].kind != DS_PICK_NONE && p < (int)row->vector->len; p++)
            if (g_array_index(row->vector, int, p) == node)
                outline(pen, strip, row->y, p, p + (route >= 0 ? row->solution->routes[route].count : 1),
                        scene->theme.accent, 2.5);
    }
}

static void draw_row(const DsPen *pen, const DsStrip *strip, const Row *row) {
    const DsInstance *instance = strip->scene->instance;
    const DsTheme *theme = pen->theme;
    g_autofree Cell *cells = colour_cells(strip->scene, row->solution);
    double width = x_of(strip, 1) - x_of(strip, 0);
    double height = ROW_HEIGHT * theme->scale;
    bool lettered = width + 2 >= NARROWEST_DIGIT * longest_number(instance);
    int stride = (int)ceil(1 / width);
    int end = MIN((int)row->vector->len, (int)(strip->first + strip->visible) + 1);
    for (int p = (int)strip->first; p < end; p += stride) {
        int node = g_array_index(row->vector, int, p);
        double x = round(x_of(strip, p));
        if (node != DS_BREAK)
            ds_pen_box(pen, x, row->y, MAX(1, round(x_of(strip, p + stride)) - x - (width > 5)), height,
                       ds_is_depot(instance, node) || !lettered ? cells[node].colour
                                                                : ds_mix(cells[node].colour, theme->paper, 0.58));
        /* A route that ends without a zero, at a full vehicle. */
        if (node != DS_BREAK && cells[node].starts_route && width > 3 && p > 0 &&
            g_array_index(row->vector, int, p - 1) >= instance->n_depots)
            ds_pen_box(pen, x - 1, row->y - 3 * theme->scale, round(theme->scale), height + 6 * theme->scale,
                       theme->ink);
        if (lettered)
            draw_name(pen, instance, node, (DsPoint){x + width / 2 - 0.5, row->y + height / 2}, width);
    }
    outline_marks(pen, strip, row);
}

static void draw_ribbons(const DsPen *pen, const DsStrip *strip, const GArray *ribbons, double top, double bottom) {
    int shortest = G_MAXINT;
    for (guint i = 0; i < ribbons->len; i++)
        shortest = MIN(shortest, g_array_index(ribbons, DsRibbon, i).size);
    for (guint i = 0; i < ribbons->len; i++) {
        DsRibbon ribbon = g_array_index(ribbons, DsRibbon, i);
        double left = x_of(strip, ribbon.to);
        double right = x_of(strip, ribbon.to + ribbon.size);
        /* Stretches that only shift to make room are drawn fainter than those that the move carries. */
        bool jumps = ribbon.reversed || abs(ribbon.to - ribbon.from) >= ribbon.size || ribbon.size == shortest;
        DsColour colour = jumps ? pen->theme->accent : pen->theme->muted;
        cairo_move_to(pen->cr, x_of(strip, ribbon.from), top);
        cairo_line_to(pen->cr, x_of(strip, ribbon.from + ribbon.size), top);
        cairo_line_to(pen->cr, ribbon.reversed ? left : right, bottom);
        cairo_line_to(pen->cr, ribbon.reversed ? right : left, bottom);
        cairo_close_path(pen->cr);
        ds_pen_colour(pen, colour, jumps ? 0.35 : 0.12);
        cairo_fill_preserve(pen->cr);
        ds_pen_stroke(pen, jumps ? colour : pen->theme->rule, 1, false);
    }
}

void ds_draw_strip(cairo_t *cr, const DsStrip *strip) {
    const DsScene *scene = strip->scene;
    const DsStage *stage = scene->stage;
    const DsTheme *theme = &scene->theme;
    g_auto(DsPen) pen = ds_pen_begin(cr, theme);
    double height = ROW_HEIGHT * theme->scale;
    Row x = {strip->vector, stage && stage->vector_after ? stage->solution : scene->solution, round(3 * theme->scale)};
    Row y = {moved_vector(strip), scene->solution, round(strip->height - height - x.y)};
    ds_pen_background(&pen);
    ds_pen_text(&pen, (DsPoint){5 * theme->scale, x.y + height / 2}, 12, theme->ink, DS_TEXT_BOLD, "X");
    if (y.vector)
        ds_pen_text(&pen, (DsPoint){5 * theme->scale, y.y + height / 2}, 12, theme->ink, DS_TEXT_BOLD, "Y");
    else
        ds_pen_text_within(&pen, (DsPoint){LEFT_MARGIN * theme->scale, x.y + 1.8 * height},
                           strip->width - 30 * theme->scale, 11, theme->muted, 0,
                           _("The solution as a vector: each depot, then its customers. A route ends at a 0, or at a "
                             "bar where the vehicle is full."));
    cairo_save(cr);
    cairo_rectangle(cr, (LEFT_MARGIN - 2) * theme->scale, 0, strip->width, strip->height);
    cairo_clip(cr);
    if (y.vector && stage->ribbons)
        draw_ribbons(&pen, strip, stage->ribbons, x.y + height, y.y);
    draw_row(&pen, strip, &x);
    if (y.vector)
        draw_row(&pen, strip, &y);
    cairo_restore(cr);
}
