/* What the map's layers share. */
#pragma once

#include "draw/map/labeller.h"
#include "draw/map/map.h"
#include "draw/raster.h"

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

/* Strokes go straight into the image if there is a raster. They are clipped, since Cairo's coordinates overflow far
 * outside the picture. */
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
/* So that labels keep off all the routes where they can. */
void ds_map_mark_legs(const DsMapPainter *map, DsLabeller *places);
/* How far a stage's new edges have grown. They wait for a customer that is on its way. */
double ds_scene_growth(const DsScene *scene);
/* Whether the stage is still showing candidates, before it gives away the cheapest. */
bool ds_scene_is_weighing(const DsScene *scene);
/* `level` is the share of its capacity in use. */
void ds_draw_depot_symbol(const DsPen *pen, DsPoint at, double half, DsColour colour, const DsDepotUse *use,
                          double level, DsForce force);
/* An arrow for the first `share` of a customer's way to its new gap. */
void ds_map_draw_journey(const DsMapPainter *map, DsJourney journey, double share, DsColour colour, double width);

/* In the order that they are drawn. */
void ds_map_draw_ground(const DsMapPainter *map);
void ds_map_draw_territories(const DsMapPainter *map);
void ds_map_draw_glows(const DsMapPainter *map);
void ds_map_draw_routes(const DsMapPainter *map);
void ds_map_draw_changes(const DsMapPainter *map);
void ds_map_draw_customers(const DsMapPainter *map);
void ds_map_draw_centroids(const DsMapPainter *map);
void ds_map_draw_depots(const DsMapPainter *map);
void ds_map_draw_stage(const DsMapPainter *map);
void ds_map_draw_labels(const DsMapPainter *map);
/* First among the labels. It flags the depots that it has named. */
void ds_map_draw_marks(const DsMapPainter *map, DsLabeller *places, bool *labelled);
void ds_map_draw_pointers(const DsMapPainter *map);
void ds_map_draw_rejection(const DsMapPainter *map);
void ds_map_draw_glimpses(const DsMapPainter *map);
void ds_map_draw_legend(const DsMapPainter *map);
