/* The switch, list or field for one setting. It emits "chosen" with the value that it is given. */
#pragma once

#include <adwaita.h>

#include "engines/settings.h"

G_DECLARE_FINAL_TYPE(DsSettingField, ds_setting_field, DS, SETTING_FIELD, AdwBin)

GtkWidget *ds_setting_field_new(const DsSetting *setting);
void ds_setting_field_show(DsSettingField *field, double value);
/* Commits what has been typed, and returns the value. */
double ds_setting_field_get(DsSettingField *field);
