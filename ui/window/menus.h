/* The window's menus. */
#pragma once

#include "window/commands.h"

GMenu *ds_menu_new(DsGroup group);
GMenu *ds_main_menu_new(void);
/* The built-in examples, and the public instances if they are at hand. */
GMenu *ds_examples_menu_new(void);
