/* The named starting points for settings. This is the one place that lists the engines. */
#pragma once

#include "engines/engine.h"

#define DS_DEFAULT_PRESET "paper"

/* NULL past the last. */
const char *ds_preset_name(int index);
/* If the instance (which may be NULL) has a temperature of its own, the paper's schedule is scaled to it. */
bool ds_preset(const char *name, const DsInstance *instance, DsSettings *settings, GError **error);
/* Gives the settings the preset's values for another instance, except those that the user has changed. */
void ds_preset_refit(DsSettings *settings, const DsInstance *from, const DsInstance *to);
/* A rough guess at how long the whole run takes on a present-day core; 0 for an engine that suits its budget to the
 * size. */
double ds_preset_seconds(const DsSettings *settings, const DsInstance *instance);
/* The preset's name, followed by whatever differs from it, such as the switches of a plug-in that are on. */
char *ds_preset_describe(const DsSettings *settings, const DsInstance *instance);
