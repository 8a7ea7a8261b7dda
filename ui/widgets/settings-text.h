/* Settings in the window's words. */
#pragma once

#include "engines/engine.h"

typedef struct {
    const char *name;
    const char *title, *summary; /* to be translated */
} DsPresetText;

/* NULL past the last. */
const DsPresetText *ds_preset_text_at(int index);
const char *ds_preset_title(const char *preset);

/* What sets one of several settings apart from the others, seeds aside. The first of them is the reference. */
char *ds_settings_contrast(const DsSettings *all, int count, int index, const DsInstance *instance);
/* Its preset's title, and whatever differs from that preset. */
char *ds_settings_title(const DsSettings *settings, const DsInstance *instance);
