/* Describes presets and settings in the window's words. */
#pragma once

#include "engines/engine.h"

typedef struct {
    const char *name;
    const char *title, *summary; /* to be translated */
} DsPresetText;

/* NULL past the last. */
const DsPresetText *ds_preset_text_at(int index);
const char *ds_preset_title(const char *preset);

/* Describes how `all[index]` differs from the others, apart from its seed. `all[0]` is the reference. */
char *ds_settings_contrast(const DsSettings *all, int count, int index, const DsInstance *instance);
/* Its preset's title, and whatever differs from that preset. */
char *ds_settings_title(const DsSettings *settings, const DsInstance *instance);
