/* The map on screen: drawing, zoom and pan here, and the pointer's work in map-gestures.c. */
#pragma once

#include "widgets/kit.h"

typedef enum { DS_DRAG_NONE, DS_DRAG_PAN, DS_DRAG_NODE, DS_DRAG_CUSTOMER, DS_DRAG_ROUTE } DsDrag;

typedef struct {
    DsSession *session;
    GtkWidget *area;
    DsViewport view;
    bool fitted; /* the view follows the widget's size until the user moves it */
    bool in_close_up;
    cairo_surface_t *image;
    DsPoint pointer;
    /* A drag under way, and how things would look if it ended here. */
    DsDrag drag;
    bool has_moved;
    int dragged;
    DsPoint press;
    DsInstance *preview_instance;
    DsSolution *preview_routes;
} DsMapView;

/* It is freed with its widget, `area`. */
DsMapView *ds_map_view_new(DsSession *session);
void ds_map_view_fit(DsMapView *map);
void ds_map_view_zoom(DsMapView *map, DsPoint pixel, double factor);
void ds_map_view_pan(DsMapView *map, double dx, double dy);
DsScene ds_map_view_scene(const DsMapView *map);

void ds_map_view_add_gestures(DsMapView *map);
void ds_map_view_cancel_drag(DsMapView *map);
