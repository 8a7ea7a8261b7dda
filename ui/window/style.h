/* Starts GTK and libadwaita with our style sheet and icons, and chooses between light and dark. */
#pragma once

#include "window/preferences.h"

void ds_style_start(void);
void ds_style_choose(DsScheme scheme);
