/* GIFs from the window. */
#pragma once

#include "window/animation/gif-job.h"
#include "window/shell.h"

/* Starts making the GIF in the background. A problem is shown as a toast or a notice. */
void ds_window_save_gif(DsWindow *window, DsGifKind kind, double reading_speed, const char *path);
