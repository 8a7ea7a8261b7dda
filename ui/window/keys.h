/* The keys of commands.h, and when the focused widget keeps a key for itself. */
#pragma once

#include "window/parts.h"

void ds_window_add_keys(DsWindow *window);
