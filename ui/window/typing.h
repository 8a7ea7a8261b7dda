/* The keyboard: shortcuts, the focus, and what becomes of a half-typed value. */
#pragma once

#include "window/parts.h"

void ds_window_add_keys(DsWindow *window);

/* Once. From then on a click finishes typing before it does anything else. */
void ds_window_watch_typing(DsWindow *window);
/* Makes what has been typed count. A table's cell leaves the keyboard to its row, and any other field to the map. False
 * if a cell's text will not do: the cell stays open and says why, and the caller must go no further. */
bool ds_window_finish_typing(DsWindow *window);
/* After a menu: to the table's row if it came from there, and otherwise to the map. */
void ds_window_return_keyboard(DsWindow *window, const char *unused);
