/* Everything that the user can ask for by name, with its label and keys. Menus, keys and the shortcuts window come from
 * it. */
#pragma once

#include <gtk/gtk.h>

#include "model/base.h"

typedef enum {
    DS_GROUP_OPEN,
    DS_GROUP_LEARN,
    DS_GROUP_ANALYSE,
    DS_GROUP_FILE,
    DS_GROUP_EXPORT,
    DS_GROUP_RUN,
    DS_GROUP_STEP,
    DS_GROUP_EDIT,
    DS_GROUP_VIEW,
    DS_GROUP_LAYERS,
    DS_GROUP_PANEL,
    DS_GROUP_THEME,
    DS_GROUP_WINDOW,
    DS_N_GROUPS
} DsMenuGroup;

typedef struct {
    DsMenuGroup group;
    const char *action; /* a detailed name */
    const char *label;  /* to be translated */
    const char *keys;   /* as gtk_shortcut_trigger_parse_string reads them, or NULL */
} DsMenuEntry;

/* NULL past the last. */
const DsMenuEntry *ds_menu_entry_at(int index);
/* Its first key, as people write it; NULL if it has none. */
char *ds_menu_entry_key_label(const DsMenuEntry *entry);
/* Whether the action of that name plays or edits, or shows the panes that do. */
bool ds_action_touches_run(const char *name);
const char *ds_group_title(DsMenuGroup group);
