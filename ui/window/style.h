/* The window's style sheet and icons. */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

/* Once for each display; later calls do nothing. */
void ds_style_install(GdkDisplay *display);
/* Whether the desktop asks for a dark look. */
bool ds_style_is_dark(GtkSettings *settings);
