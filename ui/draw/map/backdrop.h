/* Paints the base map and a user's backdrop, in colours that leave the routes in front. */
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
/* Whether it is so close that the base map's lines are visibly off. */
bool ds_background_is_close(const DsBackground *background);
/* The same. On an image it keeps a copy with the surface, which serves later frames until the zoom changes. */
void ds_background_paint_cached(cairo_t *cr, const DsBackground *background);

/* Around all that is in view. */
DsBall ds_view_bounds(const DsViewport *view);
/* As web maps count: at level 0 the equator is 256 pixels long, and each level doubles that. A plane has no levels, and
 * gives infinity. `scale` is the theme's. */
double ds_view_level(const DsViewport *view, double scale);
