/* Settings as JSON: a file of their own, and part of a saved run. */
#pragma once

#include "engines/engine.h"
#include "io/text/json.h"

/* Writes "preset", "settings" and any "plugin" into the object that is open. */
void ds_settings_write(const DsSettings *settings, DsJsonWriter *writer);
/* Settings that the object leaves out keep the preset's values. `lenient` passes over those that do not fit. */
bool ds_settings_read(const DsJson *object, const DsInstance *instance, bool lenient, DsSettings *settings,
                      GError **error);

bool ds_settings_save(const DsSettings *settings, const char *path, GError **error);
bool ds_settings_parse_file(const char *text, const DsInstance *instance, DsSettings *settings, GError **error);
bool ds_settings_load(const char *path, const DsInstance *instance, DsSettings *settings, GError **error);
