/* The keyboard: shortcuts, the focus, and what becomes of a half-typed value. */
#pragma once

#include "window/shell.h"

void ds_window_add_keys(DsWindow *window);

/* Call once. From then on, a click commits a half-typed value before it does anything else. */
void ds_window_watch_typing(DsWindow *window);
/* Commits what has been typed. The focus goes from a table's cell to its row, and from any other field to the map.
 * Returns false if a cell's text is invalid: the cell then stays open and says why, and the caller must stop. */
bool ds_window_finish_typing(DsWindow *window);
/* Call after a menu closes. The focus returns to the table's row if it came from there, and otherwise to the map. */
void ds_window_return_keyboard(DsWindow *window, const char *unused);
