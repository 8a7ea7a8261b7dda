/* Draws a stage of a story: its changed edges, the links between centroids, the moving customers, and the rings. */
#include "draw/map/layers.h"

#include "model/wording.h"

enum { MOST_EDGES = 600, MOST_BOLD_EDGES = 40 };
#define CANDIDATES_SHARE 0.9 /* of the choice's animation */
#define TRIES_SHOWN 18

/* In a story about named routes an edge has its route's colour; otherwise it has `plain`. */
static DsColour edge_colour(const DsMapPainter *map, const DsSolution *solution, DsEdge edge, DsColour plain) {
    const DsStage *stage = map->scene->stage;
    if (!stage || stage->routes->len == 0)
        return plain;
    int route = ds_solution_route_of(solution, ds_is_depot(stage->instance, edge.from) ? edge.to : edge.from);
    for (guint i = 0; i < stage->routes->len; i++) {
        const DsRouteTag *tag = &g_array_index(stage->routes, DsRouteTag, i);
        if (ds_tagged_route(stage, tag, solution) == route)
            return ds_role_colour(&map->scene->theme, tag->number);
    }
    return map->scene->theme.muted;
}

static void draw_edges(const DsMapPainter *map, const GArray *edges, const DsSolution *owner, bool removed,
                       double share) {
    const DsTheme *theme = &map->scene->theme;
    double width = edges->len > MOST_BOLD_EDGES ? 1.6 : removed ? 2 : 3.6;
    for (guint i = 0; i < MIN(edges->len, MOST_EDGES); i++) {
        DsEdge edge = g_array_index(edges, DsEdge, i);
        DsColour colour = edge_colour(map, owner, edge, removed ? theme->danger : theme->ink);
        ds_map_leg(map, edge, share, (DsStroke){colour, width, removed});
    }
}

/* A route with one customer drives the same edge twice. If the other solution drives it once, no difference can be
 * seen, so the edge is dropped. */
static GArray *edges_only_in(const DsInstance *instance, const DsSolution *one, const DsSolution *other) {
    GArray *edges = ds_solution_edges_not_in(instance, one, other);
    for (guint i = !instance->matrix && edges->len <= MOST_EDGES ? edges->len : 0; i-- > 0;) {
        DsEdge edge = g_array_index(edges, DsEdge, i);
        int depot = MIN(edge.from, edge.to);
        int customer = MAX(edge.from, edge.to);
        int route = ds_is_depot(instance, depot) ? ds_solution_route_of(other, customer) : -1;
        if (route >= 0 && other->routes[route].depot == depot &&
            (ds_route_leg(other, route, 0).to == customer ||
             ds_route_leg(other, route, other->routes[route].count).from == customer))
            g_array_remove_index(edges, i);
    }
    return edges;
}

void ds_map_draw_changes(const DsMapPainter *map) {
    const DsScene *scene = map->scene;
    const DsStage *stage = scene->stage;
    if (scene->compared) {
        g_autoptr(GArray) only_here = edges_only_in(scene->instance, scene->solution, scene->compared);
        g_autoptr(GArray) only_there = edges_only_in(scene->instance, scene->compared, scene->solution);
        draw_edges(map, only_there, scene->compared, true, 1);
        draw_edges(map, only_here, scene->solution, false, 1);
    }
    if (!stage || !stage->added || map->solution != scene->solution)
        return;
    draw_edges(map, stage->removed, stage->earlier ? stage->earlier : stage->solution, true, 1);
    draw_edges(map, stage->added, scene->solution, false, stage->earlier ? 1 : ds_scene_growth(scene));
}

static void draw_links(const DsMapPainter *map, const DsStage *stage) {
    const DsScene *scene = map->scene;
    for (int i = 0; i < stage->n_links; i++) {
        DsPoint from = ds_viewport_to_screen(&scene->view, stage->links[i].from);
        DsPoint to = ds_viewport_to_screen(&scene->view, stage->links[i].to);
        double share = i == stage->n_links - 1 ? ds_eased(scene->stage_time) : 1;
        ds_map_segment(map, from, ds_between(from, to, share), (DsStroke){scene->theme.ink, 2, true});
    }
}

/* Shows in quick succession some of the ways to move a customer from each named route into the next. */
static void draw_candidates(const DsMapPainter *map, const DsStage *stage) {
    int try = (int)(map->scene->stage_time / CANDIDATES_SHARE * TRIES_SHOWN);
    for (guint i = 0; i + 1 < stage->routes->len; i++) {
        int giver = g_array_index(stage->routes, DsRouteTag, i).route;
        int taker = g_array_index(stage->routes, DsRouteTag, i + 1).route;
        int stop = (i == 0 ? try / 2 : try) % stage->solution->routes[giver].count;
        int leg = (2 * try + (int)i) % (stage->solution->routes[taker].count + 1);
        ds_map_draw_journey(
            map, (DsJourney){ds_route_stops(stage->solution, giver)[stop], ds_route_leg(stage->solution, taker, leg)},
            1, map->scene->theme.muted, 1.6);
    }
}

bool ds_scene_shows_candidates(const DsScene *scene) {
    return scene->stage->kind == DS_STAGE_SEARCH && scene->stage->alternatives->len > 0 &&
           scene->stage_time < CANDIDATES_SHARE;
}

/* Once a customer has its new edges, its arrow would only be in their way. */
static void draw_journeys(const DsMapPainter *map, const DsStage *stage) {
    const DsScene *scene = map->scene;
    const DsStage *cheapest =
        stage->kind == DS_STAGE_SEARCH && stage->alternatives->len > 0 ? stage->alternatives->pdata[0] : NULL;
    if (ds_scene_shows_candidates(scene))
        draw_candidates(map, stage);
    else if (cheapest)
        for (int i = 0; i < cheapest->n_journeys; i++)
            ds_map_draw_journey(map, cheapest->journeys[i], 1, scene->theme.ink, 2);
    for (int i = 0; i < stage->n_journeys && scene->stage_time < 1; i++)
        ds_map_draw_journey(map, stage->journeys[i], scene->stage_time, scene->theme.ink, 2.2);
}

void ds_map_draw_stage(const DsMapPainter *map) {
    const DsStage *stage = map->scene->stage;
    if (!stage)
        return;
    draw_links(map, stage);
    for (guint i = 0; i < stage->nodes->len; i++) {
        const DsNodeTag *tag = &g_array_index(stage->nodes, DsNodeTag, i);
        bool strong = (tag->named || tag->role) && !ds_scene_shows_candidates(map->scene);
        if (ds_map_shows(map, map->points[tag->node]))
            ds_pen_ring(map->pen, map->points[tag->node], ds_map_ring_radius(map, tag->node),
                        strong ? map->scene->theme.ink : map->scene->theme.muted, strong ? 1.8 : 1);
    }
    draw_journeys(map, stage);
}

void ds_map_draw_rejection(const DsMapPainter *map) {
    const DsScene *scene = map->scene;
    if (scene->stage && scene->stage->rejected && scene->stage_time >= 1)
        ds_pen_badge(map->pen, (DsPoint){scene->view.width / 2, ds_scene_heading(scene) + 12 * scene->theme.scale}, 12,
                     scene->theme.danger, _("Rejected: the search goes on without this change"));
}

/* Flashes show perturbations while a run plays. Many may come in a second, so only one at a time is drawn in full. Each
 * of the others leaves two fading arrows. */

#define VEIL 0.7
#define CHANGE_AT 0.45 /* of a flash's life */

/* The stage that moves both customers, or NULL if the perturbation could move nothing. */
static const DsStage *taken_candidate(const DsStory *story) {
    for (guint s = 0; s < story->stages->len; s++) {
        const DsStage *stage = ds_story_stage(story, (int)s);
        if (stage->kind == DS_STAGE_SEARCH && stage->alternatives->len > 0)
            return stage->alternatives->pdata[0];
    }
    return NULL;
}

static void draw_named_routes(const DsMapPainter *map, const DsStage *stage) {
    for (guint i = 0; i < 2 * stage->routes->len; i++) {
        const DsRouteTag *tag = &g_array_index(stage->routes, DsRouteTag, i % stage->routes->len);
        DsColour colour = ds_role_colour(&map->scene->theme, tag->number);
        if (tag->route < 0)
            continue;
        DsPoint centroid = ds_map_centroid(map, stage->solution, tag->route);
        if (i < stage->routes->len)
            ds_map_route(map, stage->solution, tag->route, (DsStroke){colour, MAX(1.8, 3 * map->size)});
        else if (ds_map_shows(map, centroid))
            ds_pen_badge(map->pen, centroid, 11, colour, ds_route_name(tag->number).text);
    }
}

static void draw_moves(const DsMapPainter *map, const DsStage *taken, double share, DsColour colour, double width) {
    for (int i = 0; i < taken->n_journeys; i++) {
        int customer = taken->journeys[i].customer;
        if (ds_map_shows(map, map->points[customer]))
            ds_pen_ring(map->pen, map->points[customer], ds_map_ring_radius(map, customer), colour, width);
        ds_map_draw_journey(map, taken->journeys[i], share, colour, width);
    }
}

static void name_moved_customers(const DsMapPainter *map, const DsStage *taken) {
    for (int i = 0; i < taken->n_journeys; i++) {
        int customer = taken->journeys[i].customer;
        DsPoint at = map->points[customer];
        at.y -= (ds_map_ring_radius(map, customer) + 9) * map->scene->theme.scale;
        if (ds_map_shows(map, at))
            ds_pen_text(map->pen, at, 11, map->scene->theme.ink, DS_TEXT_BOLD | DS_TEXT_CENTRE | DS_TEXT_HALO,
                        ds_node_name(taken->instance, customer).text);
    }
}

static void draw_featured(const DsMapPainter *map, const DsFlash *flash, const DsStage *taken) {
    const DsScene *scene = map->scene;
    const DsStage *result = ds_story_last(flash->story);
    /* A plug-in's perturbation has no customers' journeys to draw, but its first stage has the change. */
    const DsStage *first = ds_story_stage(flash->story, 0);
    const DsStage *before = taken ? taken : first->after ? first : NULL;
    g_autofree char *caption =
        before ? g_strdup_printf(_("A perturbation just went by: %s → %s. The run goes on beneath it."),
                                 ds_cost_text(scene->instance, ds_stage_cost(before)).text,
                                 ds_cost_text(scene->instance, ds_stage_cost(result)).text)
               : g_strdup(_("A perturbation was due, but could move nothing"));
    if (taken) {
        ds_pen_colour(map->pen, scene->theme.paper, VEIL);
        cairo_paint(map->pen->cr);
        draw_named_routes(map, flash->age < CHANGE_AT ? taken : result);
        draw_moves(map, taken, flash->age * 0.8 / CHANGE_AT, scene->theme.ink, 2.2);
        name_moved_customers(map, taken);
    }
    ds_pen_badge(map->pen, (DsPoint){scene->view.width / 2, ds_scene_heading(scene) + 12 * scene->theme.scale}, 12,
                 scene->theme.ink, caption);
}

void ds_map_draw_flashes(const DsMapPainter *map) {
    const DsScene *scene = map->scene;
    for (int i = 0; i < scene->n_flashes; i++)
        if (scene->flashes[i].featured)
            draw_featured(map, &scene->flashes[i], taken_candidate(scene->flashes[i].story));
    for (int i = 0; i < scene->n_flashes; i++) {
        const DsStage *taken = scene->flashes[i].featured ? NULL : taken_candidate(scene->flashes[i].story);
        if (taken)
            draw_moves(map, taken, 1, ds_mix(scene->theme.muted, scene->theme.paper, 0.4 + 0.6 * scene->flashes[i].age),
                       1.2);
    }
}
