/* Something that the user is in the middle of, such as a lesson, with a panel beside the map. One at a time. */
#pragma once

#include "window/map/map-view.h"
#include "window/window.h"

typedef enum {
    DS_HIDES_SIDE = 1, /* until the user asks for it */
    DS_HIDES_LOWER = 2,
    DS_HIDES_TRANSPORT = 4,
    DS_HIDES_PRESETS = 8,
    DS_HIDES_TOOLS = 16,
    DS_HIDES_CAPTION = 32,
    DS_HIDES_FIGURES = 64, /* those on the map */
    DS_HIDES_VECTOR = 128, /* and the race */
    DS_HIDES_MAP_CONTROLS = DS_HIDES_TOOLS | DS_HIDES_CAPTION | DS_HIDES_FIGURES
} DsHidden;

/* Each function is given the panel, and may be NULL. */
typedef struct {
    int width;
    DsMapOverlay overlay;
    /* Sees a key before the window does, unless it is being typed into a field. True if it used the key. */
    bool (*key)(gpointer panel, guint key, GdkModifierType modifiers);
    /* False disables the window action of that name. Asked again after each change of the session's options. */
    bool (*allows)(gpointer panel, const char *action);
    /* Just before the panel goes, whatever ends it: another activity, or the window's closing, too. */
    void (*end)(gpointer panel);
} DsActivity;

/* Ends the one before. `activity` must outlive it. */
void ds_window_begin_activity(DsWindow *window, const DsActivity *activity, GtkWidget *panel, unsigned hidden);
void ds_window_end_activity(DsWindow *window);
/* The panel, if that is the present activity; otherwise NULL. */
gpointer ds_window_activity_panel(DsWindow *window, const DsActivity *activity);
void ds_window_hide_for_activity(DsWindow *window, unsigned hidden);
