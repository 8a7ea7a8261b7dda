/* What the layers of the map share. Only the files of this folder include it. */
#pragma once

#include "draw/map/map.h"
#include "draw/pen.h"
#include "model/solution.h"

/* Finds places for labels where they cover no symbol and no earlier label. */

typedef struct {
    guint8 *taken; /* a grid over the picture */
    int columns, rows;
    double cell;  /* in pixels */
    GArray *dots; /* DsPoints */
} DsLabeller;

DsLabeller ds_labeller_begin(double width, double height, double scale);
void ds_labeller_clear(DsLabeller *labeller);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DsLabeller, ds_labeller_clear)

/* Boxes are given by their centre, and their width and height. */
void ds_labeller_take(DsLabeller *labeller, DsPoint centre, DsPoint size);
/* Call before ds_labeller_take. */
void ds_labeller_mark_dot(DsLabeller *labeller, DsPoint centre, double radius);
/* Labels avoid the line where they can. */
void ds_labeller_mark_line(DsLabeller *labeller, DsPoint from, DsPoint to);
/* A free place beside a symbol of this radius, clearly nearer to it than to any other dot. It does not take the place.
 */
bool ds_labeller_find(const DsLabeller *labeller, DsPoint anchor, double radius, DsPoint size, DsPoint *centre);
/* A free place a little further off, for a label that has a line to its symbol. */
bool ds_labeller_find_further(const DsLabeller *labeller, DsPoint anchor, double radius, DsPoint size, DsPoint *centre);
/* A place beside the symbol, even if the label would cover dots. */
bool ds_labeller_find_over_dots(const DsLabeller *labeller, DsPoint anchor, double radius, DsPoint size,
                                DsPoint *centre);
/* For a label that must be shown: the nearest free place, however far, or failing that one above the symbol. */
DsPoint ds_labeller_force(const DsLabeller *labeller, DsPoint anchor, double radius, DsPoint size);

/* The painter, which is passed to each layer. */

typedef struct {
    const DsScene *scene;
    const DsPen *pen;
    const DsPoint *points; /* by node */
    /* Early in a stage's animation these are of the solution before its change; otherwise they are the scene's. */
    const DsSolution *solution;
    const DsEvaluation *evaluation;
    const DsColour *colours; /* by route */
    const int *route_of;     /* by node: -1 for a depot, or a customer on no route */
    double size;             /* of symbols: below 1 where customers are crowded */
    double depot_half;       /* half the side of an open depot */
    int depots_shown;
    bool rasterise;
    GArray *path; /* to trace roads in */
} DsMapPainter;

enum { DS_LEGEND_HEIGHT = 22, DS_TITLE_HEIGHT = 30 };

/* A stroke is written straight into the image if it has a raster. Strokes are clipped, because Cairo's coordinates
 * overflow far outside the picture. */
typedef struct {
    DsColour colour;
    double width;
    bool dashed;
    const DsRaster *raster;
} DsStroke;

void ds_map_segment(const DsMapPainter *map, DsPoint from, DsPoint to, DsStroke stroke);
/* The first `share` of a leg, along the roads if there are any. */
void ds_map_leg(const DsMapPainter *map, DsEdge leg, double share, DsStroke stroke);
void ds_map_route(const DsMapPainter *map, const DsSolution *solution, int route, DsStroke stroke);
/* The ends of a leg, or of the middle piece of its road. */
void ds_map_middle_of_leg(const DsMapPainter *map, DsEdge leg, DsPoint *from, DsPoint *to);
bool ds_map_shows(const DsMapPainter *map, DsPoint point);
DsPoint ds_map_centroid(const DsMapPainter *map, const DsSolution *solution, int route);
/* The stop in view that is furthest from its depot, where a route is clear of the others. */
int ds_outermost_stop(const DsMapPainter *map, const DsSolution *solution, int route);
/* The height of what lies along the top of the map. */
double ds_scene_heading(const DsScene *scene);
/* Before the theme's scale. */
double ds_map_radius(const DsMapPainter *map, int node);
double ds_map_ring_radius(const DsMapPainter *map, int node);
/* Marks every leg, so that labels avoid the routes where they can. */
void ds_map_mark_legs(const DsMapPainter *map, DsLabeller *places);
/* How far a stage's new edges have been drawn, from 0 to 1. They start only after a moving customer has arrived. */
double ds_scene_growth(const DsScene *scene);
/* Whether the stage is still showing candidates, and has not yet revealed the cheapest. */
bool ds_scene_shows_candidates(const DsScene *scene);
/* `level` is the share of its capacity in use. */
void ds_draw_depot_symbol(const DsPen *pen, DsPoint at, double half, DsColour colour, const DsDepotUse *use,
                          double level, DsForce force);
/* An arrow for the first `share` of a customer's way to its new gap. */
void ds_map_draw_journey(const DsMapPainter *map, DsJourney journey, double share, DsColour colour, double width);

/* In the order that they are drawn. */
void ds_map_draw_background(const DsMapPainter *map);
void ds_map_draw_territories(const DsMapPainter *map);
void ds_map_draw_glows(const DsMapPainter *map);
void ds_map_draw_routes(const DsMapPainter *map);
void ds_map_draw_changes(const DsMapPainter *map);
void ds_map_draw_customers(const DsMapPainter *map);
void ds_map_draw_centroids(const DsMapPainter *map);
void ds_map_draw_depots(const DsMapPainter *map);
void ds_map_draw_stage(const DsMapPainter *map);
void ds_map_draw_labels(const DsMapPainter *map);
/* Runs first among the labels, and flags in `labelled` the depots that it has named. */
void ds_map_draw_marks(const DsMapPainter *map, DsLabeller *places, bool *labelled);
/* Last among the labels: the names of towns, where there is room left, and the base map's credit. */
void ds_map_draw_towns(const DsMapPainter *map, DsLabeller *labeller);
void ds_map_draw_highlights(const DsMapPainter *map);
void ds_map_draw_rejection(const DsMapPainter *map);
void ds_map_draw_flashes(const DsMapPainter *map);
void ds_map_draw_legend(const DsMapPainter *map);
