/* The table of commands, with their labels and keys. Menus, tooltips and the list of shortcuts are made from it. */
#pragma once

#include "window/feature.h"

/* NULL past the last. */
const DsMenuEntry *ds_menu_entry_at(int index);
void ds_menu_append_entry(GMenu *menu, const DsMenuEntry *entry);
/* Whether the action of that name plays or edits, or shows the panes that do. */
bool ds_action_touches_run(const char *name);

/* Gives each menu button under a widget the menu that its name asks for, and each button with an action its name for
 * screen readers and a tooltip with its key. None takes the keyboard when it is clicked. */
void ds_set_up_buttons(GtkWidget *widget);

/* The window that lists all keys. */
G_DECLARE_FINAL_TYPE(DsShortcuts, ds_shortcuts, DS, SHORTCUTS, AdwWindow)
