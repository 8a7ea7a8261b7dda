/* The keyboard, and the window that lists it. */
#pragma once

#include "window/window.h"

void ds_window_add_keys(DsWindow *window);
void ds_window_show_shortcuts(DsWindow *window);
