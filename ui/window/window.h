/* The main window: the widgets around one session. */
#pragma once

#include "session/preferences.h"
#include "session/recovery.h"
#include "widgets/map-view.h"

#define DS_APPLICATION_ID "org.depotscope.Depotscope"

typedef struct {
    GtkWindow *widget;
    DsSession *session;
    DsRecovery *recovery;
    DsMapView *map;
    GtkWidget *side, *pages, *presenter_bar;
    GtkWidget *dialog;        /* the question being asked, or NULL */
    GtkNativeDialog *chooser; /* likewise */
    DsGeometry geometry;
    guint tick;
    bool closing; /* unsaved work has been asked about */
} DsWindow;

/* It has no instance yet, and is freed with its widget. `application` may be NULL. */
DsWindow *ds_window_new(GtkApplication *application);
/* Runs a window action by its detailed name, such as "step-to::best". */
void ds_window_activate(DsWindow *window, const char *action);
