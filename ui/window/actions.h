/* The window's GActions, and when each is enabled. */
#pragma once

#include "window/window.h"

void ds_window_add_actions(DsWindow *window);
