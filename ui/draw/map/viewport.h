/* From an instance's coordinates to the screen, at true aspect ratio.
 *
 * Geographic instances use an azimuthal equidistant projection about their own centre: distances from there are true,
 * and longitude 180 and the poles are nothing special. */
#pragma once

#include "model/solution.h"

typedef struct {
    bool geographic;
    DsPoint origin; /* the projection's centre, as longitude and latitude */
    DsPoint centre; /* the point of the plane that is in the middle of the picture */
    double zoom;    /* pixels for each unit of the plane, which is a kilometre if geographic */
    double width, height;
} DsViewport;

/* Pixels along each side of a picture that are taken by something else. */
typedef struct {
    double top, right, bottom, left;
} DsInsets;

/* Shows all nodes, or those flagged in `wanted`, within the insets. */
DsViewport ds_viewport_fit(const DsInstance *instance, const bool *wanted, double width, double height,
                           DsInsets insets);
/* Like ds_viewport_fit, but keeps some surroundings in view, and shows the whole map if that is nearly as close. */
DsViewport ds_viewport_close_up(const DsInstance *instance, const bool *wanted, double width, double height,
                                DsInsets insets);
bool ds_viewport_equal(const DsViewport *a, const DsViewport *b);
/* Part of the way from one view to another of the same size. */
DsViewport ds_viewport_between(const DsViewport *from, const DsViewport *to, double share);
DsPoint ds_viewport_to_screen(const DsViewport *view, DsPoint place);
DsPoint ds_viewport_node(const DsViewport *view, const DsInstance *instance, int node);
DsPoint ds_viewport_to_place(const DsViewport *view, DsPoint pixel);
/* Keeps what is under `pixel` there. */
void ds_viewport_zoom(DsViewport *view, DsPoint pixel, double factor);
void ds_viewport_pan(DsViewport *view, double dx, double dy);
/* Every node's position on the screen. */
DsPoint *ds_viewport_nodes(const DsViewport *view, const DsInstance *instance);
