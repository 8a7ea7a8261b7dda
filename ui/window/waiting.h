/* Shows the progress of the session's tasks, with Cancel, and keeps other input back until they are over. */
#pragma once

#include "window/shell.h"

/* Lets a window or dialog show a task over the child of `toasts`. Call it after its other key controllers are added, so
 * that this one sees keys first. */
void ds_allow_waiting(GtkWindow *window, AdwToastOverlay *toasts);
/* Handles the session's signal "wait": runs the main loop until the task is over. */
void ds_window_wait(DsWindow *window, gpointer task);
