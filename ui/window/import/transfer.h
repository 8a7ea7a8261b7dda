/* Receives files that are dropped and rows that are pasted. */
#pragma once

#include "window/shell.h"

/* `paths` ends with NULL. */
typedef void (*DsFilesReceiver)(DsWindow *window, const char *const *paths);
typedef void (*DsTextReceiver)(DsWindow *window, const char *text);

void ds_accept_drops(GtkWidget *widget, DsWindow *window, DsFilesReceiver receive);
/* `receive` is called later, and not at all if the window has closed by then. */
void ds_read_clipboard(DsWindow *window, DsTextReceiver receive);
