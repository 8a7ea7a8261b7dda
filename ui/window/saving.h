/* Saving, with the questions that it raises. Failures appear as notices. */
#pragma once

#include "session/document/saving.h"
#include "window/shell.h"

/* Does `then` at once if nothing is unsaved; otherwise after the user has saved or given it up. */
void ds_window_guard_unsaved(DsWindow *window, DsWindowFunc then, const char *argument);
void ds_window_save_to(DsWindow *window, DsSaveKind kind, const char *path);
/* A kind that has only one format gets its extension, if the name lacks it. */
void ds_window_save_as_named(DsWindow *window, DsSaveKind kind, const char *typed);
/* Asks where to save the kind of thing that the action "export::NAME" names. */
void ds_window_export(DsWindow *window, const char *name);
/* The instance, to its own file if it has one. */
void ds_window_save(DsWindow *window, const char *unused);

/* Offers the edits that a crash left behind, if there are any. */
void ds_window_offer_recovery(DsWindow *window);
