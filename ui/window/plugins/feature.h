/* The window's commands for plug-ins. */
#pragma once

#include "window/shell.h"

/* Saves the commented template there, loads it, and opens it in the user's editor. */
void ds_window_write_operator(DsWindow *window, const char *path);
/* Loads a plug-in that the user has named, and shows its controls. See ds_plugin_loader_load. */
void ds_window_offer_plugin(DsWindow *window, const char *path);
