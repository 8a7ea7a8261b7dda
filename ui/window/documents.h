/* Opening, making and saving, with the questions that they raise. Failures appear as notices. */
#pragma once

#include "session/files.h"
#include "window/dialog.h"

/* Does `then` at once if nothing is unsaved; otherwise after the user has saved or given it up. */
void ds_window_guard_unsaved(DsWindow *window, DsThen then, const char *argument);
void ds_window_open(DsWindow *window, const char *path);
/* `folder` may be NULL. */
void ds_window_choose_and_open(DsWindow *window, const char *folder);
void ds_window_new_map(DsWindow *window, const char *unused);
void ds_window_generate(DsWindow *window, const char *unused);
/* Offers the edits that a crash left behind, if there are any. */
void ds_window_offer_recovery(DsWindow *window);

void ds_window_save_to(DsWindow *window, DsSaveKind kind, const char *path);
void ds_window_choose_and_save(DsWindow *window, DsSaveKind kind);
/* The instance, to its own file if it has one. */
void ds_window_save(DsWindow *window);
/* The name in the action "export::NAME". */
const char *ds_save_kind_name(DsSaveKind kind);
