/* Edits a copy of some settings, away from the session's. It emits "applied" if the user keeps the changes. */
#pragma once

#include <adwaita.h>

#include "engines/engine.h"

G_DECLARE_FINAL_TYPE(DsSettingsDialog, ds_settings_dialog, DS, SETTINGS_DIALOG, AdwWindow)

/* Shown at once, over the window that holds `owner`. */
DsSettingsDialog *ds_settings_dialog_open(GtkWidget *owner, const char *title, const DsSettings *settings,
                                          const DsInstance *instance, bool with_seed);
const DsSettings *ds_settings_dialog_settings(const DsSettingsDialog *dialog);
