/* From a backdrop's shapes to lines on the screen, with no more vertices than the picture can show. */
#pragma once

#include "draw/map/viewport.h"
#include "io/backdrop/backdrop.h"

/* Around all that is in view. */
DsBall ds_view_bounds(const DsViewport *view);
/* As web maps count: at level 0 the equator is 256 pixels long, and each level doubles that. A plane has no levels, and
 * gives infinity. `scale` is the theme's. */
double ds_view_level(const DsViewport *view, double scale);

typedef struct {
    DsPoint pixel;
    bool inked; /* whether the edge that ends here is part of the outline */
} DsTracePoint;

typedef struct {
    const DsViewport *view;
    DsBall in_view;
    double level;
    double least_detail;
    DsPoint origin;    /* the projection's centre, on the screen */
    double rim_radius; /* in pixels: the far side of the globe is this circle around it */
    GArray *points;    /* DsTracePoints */
    GArray *spare;
} DsTracer;

DsTracer ds_tracer_begin(const DsViewport *view, double scale);
void ds_tracer_clear(DsTracer *tracer);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DsTracer, ds_tracer_clear)

/* Fills `points`. False if the shape is out of view, or too small or too minor for this zoom. */
bool ds_trace_shape(DsTracer *tracer, const DsBackdrop *backdrop, DsShapeKind kind, const DsShape *shape);
/* A ring around the antipode of the projection's centre comes out inside out: what it holds lies between it and the
 * rim. Asked of the ring just traced. */
bool ds_trace_is_inside_out(const DsTracer *tracer, const DsShape *ring);
/* Fills `points` with the rim. */
void ds_trace_rim(DsTracer *tracer, bool clockwise);
/* Cuts the ring in `points` down to the picture, since Cairo's coordinates overflow far outside it. */
void ds_trace_crop(DsTracer *tracer);
