/* Draws the labels of the map. What a stage names is placed first, and is never left out. Other labels go where there
 * is room, so zooming in shows more of them. */
#include "draw/map/layers.h"

enum { MOST_LABELS = 260, MOST_DEPOTS_NAMED = 70, BADGE_SIZE = 12, LABEL_SIZE = 11, FAULT_RING = 4 };
/* A story with so few customers has room for larger names, clear of every leg. */
enum { MOST_IN_SMALL_STORY = 20 };
#define ROOM_FOR_LEADERS 0.6 /* of the symbols' size */

typedef struct {
    DsPoint at;
    DsColour plate;
    char *text;
} Badge;

typedef struct {
    const DsMapPainter *map;
    DsLabeller places;
    bool *labelled; /* by node */
    double *rings;  /* by node: the outer radius of its rings, or 0 */
    GArray *badges; /* drawn last, so that no leader crosses one */
    int count;
} Labels;

static void take_square(Labels *labels, DsPoint at, double radius) {
    double side = 2 * radius * labels->map->scene->theme.scale;
    if (ds_map_shows(labels->map, at))
        ds_labeller_take(&labels->places, at, (DsPoint){side, side});
}

static void take_ring(Labels *labels, int node, double width) {
    if (node < 0)
        return;
    labels->rings[node] = MAX(labels->rings[node], ds_map_ring_radius(labels->map, node) + width);
    take_square(labels, labels->map->points[node], labels->rings[node]);
}

static void take_rings(Labels *labels) {
    const DsScene *scene = labels->map->scene;
    const GArray *faults = labels->map->evaluation->violations;
    for (guint i = 0; scene->stage && i < scene->stage->nodes->len; i++)
        take_ring(labels, g_array_index(scene->stage->nodes, DsNodeTag, i).node, 0);
    for (guint i = 0; scene->show_violations && i < MIN(faults->len, MOST_LABELS); i++)
        take_ring(labels, g_array_index(faults, DsViolation, i).node, FAULT_RING * labels->map->size);
    if (scene->culprit.kind == DS_PICK_NODE)
        take_ring(labels, scene->culprit.node, 1.5 * FAULT_RING);
}

static double radius_of(const Labels *labels, int node) {
    return MAX(labels->rings[node], ds_map_radius(labels->map, node));
}

static void take_symbols(Labels *labels) {
    const DsMapPainter *map = labels->map;
    const DsScene *scene = map->scene;
    double width = scene->view.width;
    double height = scene->view.height;
    /* Where dots are tiny, a label may cover them. */
    for (int c = scene->instance->n_depots; map->size > 0.25 && c < scene->instance->n_nodes; c++)
        if (ds_map_shows(map, map->points[c]))
            ds_labeller_mark_dot(&labels->places, map->points[c], ds_map_radius(map, c) * scene->theme.scale);
    ds_labeller_take(&labels->places, (DsPoint){width / 2, 0}, (DsPoint){width, 2 * ds_scene_heading(scene)});
    ds_labeller_take(&labels->places, (DsPoint){width / 2, height}, (DsPoint){width, 2 * scene->covered.bottom});
    ds_labeller_take(&labels->places, (DsPoint){0, height / 2}, (DsPoint){2 * scene->covered.left, height});
    ds_labeller_take(&labels->places, (DsPoint){width, height / 2}, (DsPoint){2 * scene->covered.right, height});
    for (int d = 0; d < scene->instance->n_depots; d++)
        take_square(labels, map->points[d], ds_map_radius(map, d));
    take_rings(labels);
    for (int r = 0; scene->stage && scene->stage->centroids && r < map->solution->n_routes; r++)
        take_square(labels, ds_map_centroid(map, map->solution, r), 7 * MAX(0.6, map->size));
}

static void mark_edges(Labels *labels, const GArray *edges) {
    for (guint i = 0; edges && i < MIN(edges->len, MOST_LABELS); i++)
        ds_labeller_mark_line(&labels->places, labels->map->points[g_array_index(edges, DsEdge, i).from],
                              labels->map->points[g_array_index(edges, DsEdge, i).to]);
}

void ds_map_mark_legs(const DsMapPainter *map, DsLabeller *places) {
    const DsSolution *solution = map->solution;
    for (int r = 0; r < solution->n_routes; r++)
        for (int leg = 0; leg <= solution->routes[r].count; leg++) {
            DsEdge edge = ds_route_leg(solution, r, leg);
            ds_labeller_mark_line(places, map->points[edge.from], map->points[edge.to]);
        }
}

static bool is_small_story(const DsScene *scene) {
    return scene->stage && scene->instance->n_customers <= MOST_IN_SMALL_STORY;
}

/* The lines that the stage is about. */
static void mark_story(Labels *labels, const DsStage *stage) {
    const DsMapPainter *map = labels->map;
    if (is_small_story(map->scene))
        ds_map_mark_legs(map, &labels->places);
    mark_edges(labels, stage->added);
    mark_edges(labels, stage->removed);
    for (guint i = 0; i < stage->routes->len; i++) {
        int route = ds_tagged_route(stage, &g_array_index(stage->routes, DsRouteTag, i), map->solution);
        for (int leg = 0; route >= 0 && leg <= map->solution->routes[route].count; leg++) {
            DsEdge edge = ds_route_leg(map->solution, route, leg);
            ds_labeller_mark_line(&labels->places, map->points[edge.from], map->points[edge.to]);
        }
    }
    const DsStage *traveller = stage->alternatives->len > 0 ? stage->alternatives->pdata[0] : stage;
    for (int i = 0; i < traveller->n_journeys; i++) {
        DsJourney journey = traveller->journeys[i];
        ds_labeller_mark_line(
            &labels->places, map->points[journey.customer],
            ds_between(map->points[journey.destination.from], map->points[journey.destination.to], 0.5));
    }
    for (int i = 0; i < stage->n_links; i++)
        ds_labeller_mark_line(&labels->places, ds_viewport_to_screen(&map->scene->view, stage->links[i].from),
                              ds_viewport_to_screen(&map->scene->view, stage->links[i].to));
}

static void place_badge(Labels *labels, DsPoint anchor, double radius, DsColour plate, const char *text) {
    const DsPen *pen = labels->map->pen;
    if (!ds_map_shows(labels->map, anchor))
        return;
    double reach = radius * pen->theme->scale;
    DsPoint size = ds_pen_badge_size(pen, BADGE_SIZE, text);
    DsPoint at = ds_labeller_force(&labels->places, anchor, reach, size);
    double distance = hypot(at.x - anchor.x, at.y - anchor.y);
    ds_labeller_take(&labels->places, at, size);
    if (distance > reach)
        ds_pen_line(pen, ds_between(anchor, at, reach / distance), at, pen->theme->ink, 1, false);
    g_array_append_vals(labels->badges, &(Badge){at, plate, g_strdup(text)}, 1);
}

static void draw_badges(const Labels *labels) {
    for (guint i = 0; i < labels->badges->len; i++) {
        const Badge *badge = &g_array_index(labels->badges, Badge, i);
        ds_pen_badge(labels->map->pen, badge->at, BADGE_SIZE, badge->plate, badge->text);
        g_free(badge->text);
    }
}

static void label_tagged_nodes(Labels *labels, const DsStage *stage) {
    const DsMapPainter *map = labels->map;
    for (guint i = 0; i < stage->nodes->len && !ds_scene_shows_candidates(map->scene); i++) {
        const DsNodeTag *tag = &g_array_index(stage->nodes, DsNodeTag, i);
        if (!tag->named && !tag->role)
            continue;
        DsName name = ds_node_name(stage->instance, tag->node);
        g_autofree char *text = tag->role ? g_strdup_printf("j%d = %s", tag->role, name.text) : g_strdup(name.text);
        place_badge(labels, map->points[tag->node], radius_of(labels, tag->node),
                    tag->role ? ds_role_colour(&map->scene->theme, tag->role) : map->scene->theme.ink, text);
        labels->labelled[tag->node] = true;
    }
}

static double load_of(const DsStage *stage, const DsSolution *solution, int route) {
    return route >= 0 ? ds_route_load(stage->instance, solution, route) : 0;
}

/* Like "r2 58/70", or "r2 58 → 71/70" if the stage changes its load. */
static char *route_text(const DsMapPainter *map, const DsStage *stage, const DsRouteTag *tag) {
    const DsSolution *before = stage->earlier ? stage->earlier : stage->solution;
    double was = load_of(stage, before, ds_tagged_route(stage, tag, before));
    double load = load_of(stage, map->solution, ds_tagged_route(stage, tag, map->solution));
    double capacity = stage->instance->vehicle_capacity;
    g_autofree char *change = was != load ? g_strconcat(ds_brief(was).text, " → ", NULL) : g_strdup("");
    return g_strdup_printf(_("%s · load %s%s of %s%s"), ds_route_name(tag->number).text, change, ds_brief(load).text,
                           ds_brief(capacity).text, load > ds_load_limit(capacity) ? " !" : "");
}

static void label_tagged_routes(Labels *labels, const DsStage *stage) {
    const DsMapPainter *map = labels->map;
    for (guint i = 0; i < stage->routes->len; i++) {
        const DsRouteTag *tag = &g_array_index(stage->routes, DsRouteTag, i);
        /* A route that is gone, or is yet to come, is labelled where the other solution has it. */
        const DsSolution *holder = map->solution;
        if (ds_tagged_route(stage, tag, holder) < 0)
            holder = holder != stage->solution ? stage->solution : stage->after ? stage->after : stage->earlier;
        int route = ds_tagged_route(stage, tag, holder);
        g_autofree char *text =
            stage->centroids ? g_strdup(ds_route_name(tag->number).text) : route_text(map, stage, tag);
        DsPoint anchor =
            stage->centroids ? ds_map_centroid(map, holder, route) : map->points[ds_outermost_stop(map, holder, route)];
        place_badge(labels, anchor, stage->centroids ? 8 : 6, ds_role_colour(&map->scene->theme, tag->number), text);
    }
}

static void label_links(Labels *labels, const DsStage *stage) {
    const DsScene *scene = labels->map->scene;
    for (int i = 0; i < stage->n_links - (scene->stage_time < 0.5); i++) {
        DsPoint middle = ds_between(ds_viewport_to_screen(&scene->view, stage->links[i].from),
                                    ds_viewport_to_screen(&scene->view, stage->links[i].to), 0.5);
        g_autofree char *text = g_strdup_printf(scene->view.geographic ? _("%s km apart") : _("%s apart"),
                                                ds_brief(stage->links[i].distance).text);
        place_badge(labels, middle, 1, scene->theme.muted, text);
    }
}

/* From the symbol's rim to the edge of the label's box. */
static void draw_leader(Labels *labels, DsPoint anchor, double radius, DsPoint at, DsPoint extent) {
    const DsPen *pen = labels->map->pen;
    DsPoint end = ds_nearest_in_box(anchor, at, extent);
    DsPoint start = ds_between(anchor, end, radius / hypot(end.x - anchor.x, end.y - anchor.y));
    ds_pen_line(pen, start, end, pen->theme->muted, 0.8, false);
    ds_labeller_mark_line(&labels->places, start, end);
}

static void place_label(Labels *labels, int node, double size, DsColour colour, unsigned style, const char *text) {
    const DsMapPainter *map = labels->map;
    double scale = map->scene->theme.scale;
    double radius = radius_of(labels, node) * scale;
    DsPoint extent = {0.5 * size * scale * (double)g_utf8_strlen(text, -1), 0.85 * size * scale};
    DsPoint at;
    /* Leader lines on every label would look like more routes. */
    bool may_lead =
        map->size > ROOM_FOR_LEADERS && (labels->rings[node] > 0 || ds_is_depot(map->scene->instance, node));
    DsPoint anchor = map->points[node];
    /* Measuring text is slow, so a low estimate of its size first rules out labels that have no room. */
    if (labels->labelled[node] || (!may_lead && !ds_labeller_find(&labels->places, anchor, radius, extent, &at)))
        return;
    extent.x = ds_pen_text(map->pen, anchor, size, colour, style | DS_TEXT_MEASURE, text) + 2 * scale;
    if (!ds_labeller_find(&labels->places, anchor, radius, extent, &at)) {
        if (!may_lead || !ds_labeller_find_further(&labels->places, anchor, radius, extent, &at))
            return;
        draw_leader(labels, anchor, radius, at, extent);
    }
    ds_labeller_take(&labels->places, at, extent);
    ds_pen_text(map->pen, at, size, colour, style | DS_TEXT_CENTRE | DS_TEXT_HALO, text);
    labels->labelled[node] = true;
    labels->count++;
}

static void label_ringed_nodes(Labels *labels, const DsStage *stage) {
    for (guint i = 0; i < MIN(stage->nodes->len, MOST_LABELS); i++) {
        int node = g_array_index(stage->nodes, DsNodeTag, i).node;
        place_label(labels, node, LABEL_SIZE - 1, labels->map->scene->theme.ink, 0,
                    ds_node_name(stage->instance, node).text);
    }
}

/* An open depot among crowded customers may cover some of them. */
static void force_depot_label(Labels *labels, int depot, double radius) {
    const DsMapPainter *map = labels->map;
    const DsTheme *theme = &map->scene->theme;
    DsName name = ds_node_name(map->scene->instance, depot);
    DsPoint size = {
        ds_pen_text(map->pen, (DsPoint){0}, LABEL_SIZE, theme->ink, DS_TEXT_BOLD | DS_TEXT_MEASURE, name.text),
        LABEL_SIZE * theme->scale};
    DsPoint at;
    if (!ds_labeller_find_over_dots(&labels->places, map->points[depot], radius * theme->scale, size, &at))
        return;
    ds_labeller_take(&labels->places, at, size);
    ds_pen_text(map->pen, at, LABEL_SIZE, theme->ink, DS_TEXT_BOLD | DS_TEXT_CENTRE | DS_TEXT_HALO, name.text);
    labels->labelled[depot] = true;
}

static void label_depots(Labels *labels, bool open) {
    const DsMapPainter *map = labels->map;
    const DsScene *scene = map->scene;
    int wanted = 0;
    for (int d = 0; d < scene->instance->n_depots; d++)
        wanted += ds_map_shows(map, map->points[d]) && (!open || map->evaluation->depots[d].open);
    for (int d = 0; d < scene->instance->n_depots && wanted <= MOST_DEPOTS_NAMED; d++) {
        bool lit = scene->highlighted_depots && ds_depot_set_has(scene->highlighted_depots, d);
        if (!ds_map_shows(map, map->points[d]) || (map->evaluation->depots[d].open || lit) != open)
            continue;
        if (!lit)
            place_label(labels, d, open && map->size > 0.4 ? LABEL_SIZE + 1 : LABEL_SIZE - 1,
                        open ? scene->theme.ink : scene->theme.muted, open ? DS_TEXT_BOLD : 0,
                        ds_node_name(scene->instance, d).text);
        if (open && !labels->labelled[d])
            force_depot_label(labels, d, lit ? 2.2 * map->depot_half : radius_of(labels, d));
    }
}

static bool is_in_story(const DsMapPainter *map, int customer) {
    const DsStage *stage = map->scene->stage;
    bool found = !stage || stage->routes->len == 0;
    for (guint i = 0; !found && i < stage->routes->len; i++)
        found = ds_tagged_route(stage, &g_array_index(stage->routes, DsRouteTag, i), map->solution) ==
                map->route_of[customer];
    return found;
}

/* Customers at one address show their count, whether or not the labels are on. */
static void label_customers(Labels *labels, bool shared) {
    const DsMapPainter *map = labels->map;
    const DsScene *scene = map->scene;
    bool in_focus = scene->stage && scene->stage->routes->len > 0;
    bool named = scene->layers & DS_LAYER_LABELS || (in_focus && map->size > 0.45);
    for (int c = scene->instance->n_depots; c < scene->instance->n_nodes && labels->count < MOST_LABELS; c++) {
        int sharing = scene->symbology->sharing[c];
        if ((shared ? sharing < 2 : sharing != 1 || !named) || !ds_map_shows(map, map->points[c]) ||
            !is_in_story(map, c))
            continue;
        DsName name = ds_node_name(scene->instance, c);
        g_autofree char *count = !shared ? NULL
                                 : named ? g_strdup_printf(_("%s (%d here)"), name.text, sharing)
                                         : g_strdup_printf(_("%d here"), sharing);
        place_label(labels, c, is_small_story(scene) ? LABEL_SIZE + 1 : LABEL_SIZE - !shared,
                    shared || is_small_story(scene) ? scene->theme.ink
                                                    : ds_mix(scene->theme.ink, scene->theme.muted, 0.6),
                    shared ? DS_TEXT_BOLD : 0, shared ? count : name.text);
    }
}

void ds_map_draw_labels(const DsMapPainter *map) {
    const DsScene *scene = map->scene;
    g_autofree bool *labelled = g_new0(bool, scene->instance->n_nodes + 1);
    g_autofree double *rings = g_new0(double, scene->instance->n_nodes + 1);
    g_autoptr(GArray) badges = g_array_new(FALSE, FALSE, sizeof(Badge));
    Labels labels = {map, ds_labeller_begin(scene->view.width, scene->view.height, scene->theme.scale), labelled, rings,
                     badges};
    take_symbols(&labels);
    ds_map_draw_marks(map, &labels.places, labelled);
    if (scene->stage) {
        mark_story(&labels, scene->stage);
        label_tagged_nodes(&labels, scene->stage);
    }
    label_depots(&labels, true);
    if (scene->stage) {
        label_tagged_routes(&labels, scene->stage);
        label_links(&labels, scene->stage);
        label_ringed_nodes(&labels, scene->stage);
    }
    label_depots(&labels, false);
    if (map->size > 0.25)
        label_customers(&labels, true);
    label_customers(&labels, false);
    ds_map_draw_towns(map, &labels.places);
    draw_badges(&labels);
    ds_labeller_clear(&labels.places);
}
