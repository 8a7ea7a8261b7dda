/* Files that are dropped and rows that are pasted. They join the import dialog if it is open, and are opened if not. */
#pragma once

#include "window/shell.h"

void ds_accept_drops(GtkWidget *widget, DsWindow *window);
/* `paths` ends with NULL. */
void ds_window_receive_files(DsWindow *window, const char *const *paths);
void ds_window_paste_rows(DsWindow *window, const char *unused);
