/* The main window: the widgets around one session. */
#pragma once

#include "window/map/map-view.h"

#define DS_APPLICATION_ID "org.depotscope.Depotscope"

G_DECLARE_FINAL_TYPE(DsWindow, ds_window, DS, WINDOW, AdwApplicationWindow)

/* It has no instance yet. Call ds_style_start first. `application` may be NULL. */
DsWindow *ds_window_new(GtkApplication *application);
