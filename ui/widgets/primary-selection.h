/* Keeps GTK from dropping the selection in a text field under X11. */
#pragma once

#include <gdk/gdk.h>

void ds_guard_primary_selection(GdkDisplay *display);
