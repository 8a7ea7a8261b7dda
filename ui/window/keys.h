/* The keys of commands.h, and when the focused widget keeps a key for itself. */
#pragma once

#include "window/parts.h"

void ds_window_add_keys(DsWindow *window);
/* Makes what has been typed count. A table's cell leaves the keyboard to its row, and any other field to the map. */
void ds_window_finish_typing(DsWindow *window);
