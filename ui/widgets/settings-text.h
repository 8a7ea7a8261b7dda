/* Settings in the window's words. */
#pragma once

#include "engines/engine.h"

/* "Start T₀: 5", or "Swap: off". */
char *ds_setting_text(const DsSettings *settings, int setting);
/* What sets one of several settings apart from the others, seeds aside. The first of them is the reference. */
char *ds_settings_contrast(const DsSettings *all, int count, int index, const DsInstance *instance);
/* Its preset's title, and whatever differs from that preset. */
char *ds_settings_title(const DsSettings *settings, const DsInstance *instance);
