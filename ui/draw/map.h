/* The map. The window, exported pictures and `render` all draw it from a DsScene. */
#pragma once

#include "draw/pen.h"
#include "draw/viewport.h"
#include "engine/story.h"
#include "model/check.h"

typedef enum {
    DS_LAYER_LABELS = 1,
    DS_LAYER_CENTROIDS = 2,
    DS_LAYER_DIRECTION = 4,
    DS_LAYER_TERRITORY = 8,
    DS_LAYER_LEGEND = 16
} DsLayer;

typedef enum { DS_PICK_NONE, DS_PICK_NODE, DS_PICK_ROUTE, DS_PICK_CENTROID, DS_PICK_ALL_DEPOTS } DsPickKind;

/* Something on the map. A route is known by a customer on it, which still means something when the solution changes. */
typedef struct {
    DsPickKind kind;
    int node;
} DsPick;

typedef struct {
    const DsInstance *instance;
    const DsSolution *solution;
    const DsReport *report; /* of that solution */
    DsTheme theme;
    DsViewport view;
    unsigned layers;
    const DsStage *stage;       /* or NULL; its solution is the scene's */
    double stage_time;          /* how far its animation has got, from 0 to 1 */
    const DsSolution *compared; /* or NULL */
    DsPick selected, hovered, culprit;
    bool show_violations;
    bool rasterise; /* the target is an opaque image with no transform, so large maps may write its pixels */
} DsScene;

void ds_draw_map(cairo_t *cr, const DsScene *scene);
/* A colour for each route. If `faded`, they step back where the scene shows changed edges. */
DsColour *ds_scene_route_colours(const DsScene *scene, bool faded);

static inline bool ds_pick_equal(DsPick a, DsPick b) {
    return a.kind == b.kind && (a.kind == DS_PICK_NONE || a.node == b.node);
}

static inline bool ds_pick_is_route(DsPick pick) {
    return pick.kind == DS_PICK_ROUTE || pick.kind == DS_PICK_CENTROID;
}
