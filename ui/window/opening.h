/* Opening files, with the questions that this raises. Failures appear as notices. */
#pragma once

#include "window/shell.h"

void ds_window_open(DsWindow *window, const char *path);
void ds_window_open_with(DsWindow *window, const char *path, const DsReadOptions *options);
/* `paths` ends with NULL. The tables among them make one instance. */
void ds_window_open_files(DsWindow *window, const char *const *paths);
void ds_window_open_pasted(DsWindow *window, const char *text);
/* Takes over the reading, and opens it and those that follow it. NULL, for one that was cancelled, does nothing. */
void ds_window_take(DsWindow *window, DsReading *reading);
/* The import dialog, for the tables that are open. */
void ds_window_review_import(DsWindow *window, const char *unused);
/* `folder` may be NULL. */
void ds_window_choose_and_open(DsWindow *window, const char *folder);
/* Asks for a file of "depots" or "distances", and reads the instance's own file again with it. */
void ds_window_attach(DsWindow *window, const char *what);
