/* The map on screen, and the pane that holds it. */
#pragma once

#include "widgets/canvas.h"

G_DECLARE_FINAL_TYPE(DsMapView, ds_map_view, DS, MAP_VIEW, DsCanvas)

/* Lets an activity change, draw over and take clicks on the map. Each function may be NULL. */
typedef struct {
    void (*amend)(gpointer owner, DsScene *scene);                   /* whenever the scene is drawn or pointed at */
    void (*draw)(gpointer owner, cairo_t *cr, const DsScene *scene); /* over the map */
    /* With this, the editing tools are off and a drag pans. */
    void (*click)(gpointer owner, const DsScene *scene, DsPoint pixel);
    char *(*tooltip)(gpointer owner, DsPick hovered); /* in place of the session's; may return NULL */
    /* Flags the nodes to close in on, in place of the story's; NULL for the whole map. Asked after ds_map_view_fit. */
    bool *(*close_up)(gpointer owner);
} DsMapOverlay;

/* NULL for none. */
void ds_map_view_set_overlay(DsMapView *map, const DsMapOverlay *overlay, gpointer owner);
/* A widget that floats over one side of the map, which then keeps its places clear of it. */
void ds_map_view_add_cover(DsMapView *map, GtkWidget *widget, GtkPositionType side);
/* As it was last drawn. */
const DsViewport *ds_map_view_viewport(const DsMapView *map);
/* From now until the user moves it, the view follows the widget's size and the story. */
void ds_map_view_fit(DsMapView *map);
/* About a pixel, or the middle for NULL. */
void ds_map_view_zoom(DsMapView *map, const DsPoint *pixel, double factor);
void ds_map_view_pan(DsMapView *map, double dx, double dy);
/* False if nothing was being dragged. */
bool ds_map_view_cancel_drag(DsMapView *map);

/* The pane holds the map and all that floats over it: tools, notices, the caption and the welcome. */

G_DECLARE_FINAL_TYPE(DsMapPane, ds_map_pane, DS, MAP_PANE, DsPanel)

DsMapView *ds_map_pane_view(DsMapPane *pane);
/* Puts the cost and T on the map, for when the side panel is away. */
void ds_map_pane_show_figures(DsMapPane *pane, bool shown);
void ds_map_pane_allow_controls(DsMapPane *pane, bool tools, bool caption);
