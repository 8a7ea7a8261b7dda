/* Perturbations as they go by in a playing run. They may come many times a second, so one at a time is drawn whole,
 * and each of the others leaves two fading arrows. */
#include "draw/map/layers.h"

#define VEIL 0.7
#define CHANGE_AT 0.45 /* of a glimpse's life */

/* The stage that has both journeys; NULL if the perturbation could do nothing. */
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

static void draw_featured(const DsMapPainter *map, const DsGlimpse *glimpse, const DsStage *taken) {
    const DsScene *scene = map->scene;
    const DsStage *result = ds_story_last(glimpse->story);
    g_autofree char *caption =
        taken ? g_strdup_printf(_("A perturbation just went by: %s → %s. The run goes on beneath it."),
                                ds_brief(ds_stage_cost(taken)).text, ds_brief(ds_stage_cost(result)).text)
              : g_strdup(_("A perturbation was due, but could move nothing"));
    if (taken) {
        ds_pen_colour(map->pen, scene->theme.paper, VEIL);
        cairo_paint(map->pen->cr);
        draw_named_routes(map, glimpse->age < CHANGE_AT ? taken : result);
        draw_moves(map, taken, glimpse->age * 0.8 / CHANGE_AT, scene->theme.ink, 2.2);
        name_moved_customers(map, taken);
    }
    ds_pen_badge(map->pen, (DsPoint){scene->view.width / 2, ds_scene_heading(scene) + 12 * scene->theme.scale}, 12,
                 scene->theme.ink, caption);
}

void ds_map_draw_glimpses(const DsMapPainter *map) {
    const DsScene *scene = map->scene;
    for (int i = 0; i < scene->n_glimpses; i++)
        if (scene->glimpses[i].featured)
            draw_featured(map, &scene->glimpses[i], taken_candidate(scene->glimpses[i].story));
    for (int i = 0; i < scene->n_glimpses; i++) {
        const DsStage *taken = scene->glimpses[i].featured ? NULL : taken_candidate(scene->glimpses[i].story);
        if (taken)
            draw_moves(map, taken, 1,
                       ds_mix(scene->theme.muted, scene->theme.paper, 0.4 + 0.6 * scene->glimpses[i].age), 1.2);
    }
}
