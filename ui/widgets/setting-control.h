/* Widgets that edit an engine's settings. */
#pragma once

#include <adwaita.h>

#include "engines/engine.h"
#include "engines/settings.h"
#include "widgets/panel.h"

/* The switch, list or field for one setting. It emits "chosen" with the value that it is given. */

G_DECLARE_FINAL_TYPE(DsSettingField, ds_setting_field, DS, SETTING_FIELD, AdwBin)

GtkWidget *ds_setting_field_new(const DsSetting *setting);
void ds_setting_field_show(DsSettingField *field, double value);
/* Commits what has been typed, and returns the value. */
double ds_setting_field_get(DsSettingField *field);

/* A field that is kept in step with one of the session's settings. */

G_DECLARE_FINAL_TYPE(DsSettingControl, ds_setting_control, DS, SETTING_CONTROL, DsPanel)

GtkWidget *ds_setting_control_new(DsSession *session, int setting);
/* Shows a value that the setting does not have yet. Does nothing if the control is for another setting. */
void ds_setting_control_preview(DsSettingControl *control, int setting, double value);

/* Edits a copy of some settings, away from the session's. It emits "applied" if the user keeps the changes. */

G_DECLARE_FINAL_TYPE(DsSettingsDialog, ds_settings_dialog, DS, SETTINGS_DIALOG, AdwWindow)

/* Shown at once, over the window that holds `owner`. */
DsSettingsDialog *ds_settings_dialog_open(GtkWidget *owner, const char *title, const DsSettings *settings,
                                          const DsInstance *instance, bool with_seed);
const DsSettings *ds_settings_dialog_settings(const DsSettingsDialog *dialog);
