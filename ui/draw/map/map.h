/* The map. The window, exported pictures and `render` all draw it from a DsScene. */
#pragma once

#include "draw/map/viewport.h"
#include "draw/pen.h"
#include "engines/race.h"
#include "engines/story.h"
#include "io/backdrop/backdrop.h"
#include "model/evaluation.h"

/* What the map works out once for an instance: a hue for each depot, and which customers share an address. */
typedef struct {
    int n_depots;
    int *hues;    /* by depot */
    bool *open;   /* by depot, as last seen */
    bool settled; /* whether it has seen a solution */
    int *sharing; /* by node: the number of customers at an address for the first of them, and 0 for the others */
    double total_demand, largest_demand;
} DsSymbology;

/* If `earlier` is of the same depots, perhaps since edited, they keep their hues. It may be NULL. */
DsSymbology *ds_symbology_new(const DsInstance *instance, const DsSymbology *earlier);
void ds_symbology_free(DsSymbology *symbology);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsSymbology, ds_symbology_free)

/* Hues stay as they are through a run, except that a depot gets another when an open neighbour has the same. */
void ds_symbology_follow(DsSymbology *symbology, const DsInstance *instance, const DsEvaluation *evaluation);

typedef enum {
    DS_LAYER_LABELS = 1,
    DS_LAYER_CENTROIDS = 2,
    DS_LAYER_DIRECTION = 4,
    DS_LAYER_TERRITORY = 8,
    DS_LAYER_LEGEND = 16,
    DS_LAYER_TITLE = 32 /* the instance's name and the cost, for a picture that stands alone */
} DsLayer;

typedef enum { DS_PICK_NONE, DS_PICK_NODE, DS_PICK_ROUTE, DS_PICK_CENTROID, DS_PICK_ALL_DEPOTS } DsPickKind;

/* Something on the map. A route is known by a customer on it, which still means something when the solution changes. */
typedef struct {
    DsPickKind kind;
    int node;
} DsPick;

/* A flash is a brief display of a perturbation that has just happened in a playing run. */
typedef struct {
    const DsStory *story;
    double age;    /* from 0 to 1, when it is gone */
    bool featured; /* drawn in full; the others show only the moves of their two customers */
} DsFlash;

typedef struct {
    const DsInstance *instance;
    const DsSymbology *symbology;
    const DsSolution *solution;
    const DsEvaluation *evaluation; /* of that solution */
    DsTheme theme;
    DsViewport view;
    DsInsets covered; /* the edges that widgets cover, where no label is put */
    unsigned layers;
    const DsStage *stage;                 /* or NULL; the scene's solution is ds_stage_outcome of it */
    double stage_time;                    /* how far its animation has got, from 0 to 1 */
    const DsSolution *compared;           /* or NULL */
    const char *only_here, *only_there;   /* what the legend calls the edges in which they differ */
    const DsDepotSet *highlighted_depots; /* or NULL */
    const DsFlash *flashes;
    int n_flashes;
    DsPick selected, hovered, culprit;
    const bool *selection;          /* by node, if several are selected; otherwise NULL */
    const struct DsMapMarks *marks; /* or NULL: see marks.h */
    bool show_violations;
    bool rasterise; /* the target is an opaque image with no transform, so large maps may write its pixels */
    const DsBackdrop *backdrop; /* the user's own, or NULL */
    bool hides_base_map;
    bool unlabelled; /* the caller names the places itself */
} DsScene;

void ds_draw_map(cairo_t *cr, const DsScene *scene);
/* The margins that keep nodes clear of widgets, the title, the legend and the picture's edge. */
DsInsets ds_scene_margins(const DsScene *scene);
bool ds_scene_has_centroids(const DsScene *scene);
/* A colour for each route of the scene's solution, or of another that its stage holds. */
DsColour *ds_scene_route_colours(const DsScene *scene, const DsSolution *solution);

/* The solution that a stage's picture ends on. */
static inline const DsSolution *ds_stage_outcome(const DsStage *stage) {
    return stage->after ? stage->after : stage->solution;
}

/* The index of a tagged route in one of the stage's solutions, or -1. */
static inline int ds_tagged_route(const DsStage *stage, const DsRouteTag *tag, const DsSolution *solution) {
    return solution == stage->solution ? tag->route : tag->partner;
}

static inline DsPoint ds_scene_pixel(const DsScene *scene, int node) {
    return ds_viewport_node(&scene->view, scene->instance, node);
}

static inline bool ds_pick_equal(DsPick a, DsPick b) {
    return a.kind == b.kind && (a.kind == DS_PICK_NONE || a.node == b.node);
}

static inline bool ds_pick_is_route(DsPick pick) {
    return pick.kind == DS_PICK_ROUTE || pick.kind == DS_PICK_CENTROID;
}

/* Hit testing. */

/* A node if one is near; else a centroid, if they are shown; else a route. */
DsPick ds_hit(const DsScene *scene, DsPoint pixel);
/* The nearest depot within reach, or -1. */
int ds_hit_depot(const DsScene *scene, DsPoint pixel);
/* The route of the nearest leg within `reach` pixels that does not touch the node `avoided`, or -1. */
int ds_hit_leg(const DsScene *scene, DsPoint pixel, double reach, int avoided, int *leg);

/* What the user has chosen for maps that are drawn away from the screen. */
typedef struct {
    bool dark, labels, hides_base_map;
    const DsBackdrop *backdrop; /* or NULL */
} DsMapStyle;

static inline DsMapStyle ds_map_style_of(const DsScene *scene) {
    return (DsMapStyle){scene->theme.dark, scene->layers & DS_LAYER_LABELS, scene->hides_base_map, scene->backdrop};
}

/* A scene with a legend. The caller still has to set its solution, evaluation and view. */
static inline DsScene ds_styled_scene(const DsMapStyle *style, const DsInstance *instance, const DsSymbology *symbology,
                                      double scale) {
    return (DsScene){.instance = instance,
                     .symbology = symbology,
                     .theme = ds_theme(style->dark, scale),
                     .layers = DS_LAYER_LEGEND | (style->labels ? DS_LAYER_LABELS : 0),
                     .backdrop = style->backdrop,
                     .hides_base_map = style->hides_base_map};
}

enum { DS_BREAKDOWN_HEIGHT = 30 /* before the theme's scale */ };

/* Draws the cost as a sum of its parts, on one line across the map. The scene must have a stage. */
void ds_draw_breakdown(const DsPen *pen, const DsScene *scene, double top);
