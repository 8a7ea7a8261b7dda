/* Paints the map's background: the base map and a user's backdrop, in colours paler than the routes. */
#pragma once

#include "draw/map/map.h"

/* All that the picture depends on. */
typedef struct {
    const DsBackdrop *world, *own; /* each may be NULL */
    DsViewport view;
    DsTheme theme;
    bool rasterise;
} DsBackground;

DsBackground ds_scene_background(const DsScene *scene);
/* Whether the view is zoomed in so far that the base map's lines are visibly inexact. */
bool ds_background_is_close(const DsBackground *background);
/* Covers the picture. On an image surface it caches the result, which serves later frames until the zoom changes. */
void ds_background_paint_cached(cairo_t *cr, const DsBackground *background);

/* A ball that contains all that is in view. */
DsBall ds_view_bounds(const DsViewport *view);
/* The zoom level as web maps count it: at level 0 the equator is 256 pixels long, and each level doubles that. It is
 * infinite for a map that is not geographic. `scale` is the theme's. */
double ds_view_level(const DsViewport *view, double scale);
