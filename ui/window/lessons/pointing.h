/* Lays the window out for a lesson's picture, and outlines the controls that it points at. */
#pragma once

#include "teach/lessons/picture.h"
#include "window/parts.h"

#define DS_HIDDEN_BY_LESSONS                                                                                           \
    (DS_HIDES_SIDE | DS_HIDES_LOWER | DS_HIDES_TRANSPORT | DS_HIDES_PRESETS | DS_HIDES_MAP_CONTROLS)

typedef struct {
    DsWindow *window;
    DsLook look;          /* the user's */
    GtkWidget *side_page; /* likewise */
    GPtrArray *outlined;  /* widgets */
    guint tick;
} DsPointing;

DsPointing ds_pointing_begin(DsWindow *window);
void ds_pointing_show(DsPointing *pointing, const DsPicture *picture);
/* Gives the user their own panes back. */
void ds_pointing_end(DsPointing *pointing);

/* The first widget within this one that has the name, or the detailed action; or NULL. */
GtkWidget *ds_find_named(GtkWidget *widget, const char *name);
