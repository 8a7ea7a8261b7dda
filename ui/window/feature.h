/* A feature is a part of the window that brings its own actions and menu entries. */
#pragma once

#include "window/shell.h"

/* What an action needs to be enabled. */
typedef enum {
    DS_NEEDS_NOTHING,
    DS_NEEDS_RUN,
    DS_NEEDS_ESCAPES, /* an engine that perturbs and diversifies */
    DS_NEEDS_STORY,
    DS_NEEDS_SERVABLE,
    DS_NEEDS_UNDO,
    DS_NEEDS_REDO,
    DS_NEEDS_NODE,
    DS_NEEDS_LOADED,
    DS_N_NEEDS
} DsNeed;

typedef enum {
    DS_HAS_TARGET = 1,
    DS_KEEPS_WELCOME = 2 /* any action without this flag first ends the welcome screen */
} DsHandlerFlag;

/* A window action. */
typedef struct {
    const char *name;
    DsWindowFunc run;
    DsNeed need;
    unsigned flags;
    GVariant *(*state)(DsWindow *window); /* for a radio or a check, or NULL */
    bool (*applies)(DsWindow *window);    /* a further condition for being enabled, or NULL */
} DsHandler;

/* Each list ends with an empty entry. */
extern const DsHandler ds_run_handlers[], ds_edit_handlers[], ds_view_handlers[];

/* In a NULL-ended list. An unknown name counts as the first. */
static inline int ds_index_of(const char *const *names, const char *name) {
    for (int i = 0; names[i]; i++)
        if (g_str_equal(names[i], name))
            return i;
    return 0;
}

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

typedef struct {
    /* Each list ends with an empty entry. */
    const DsHandler *handlers;
    const DsMenuEntry *entries;
    /* These may be NULL. */
    void (*attach)(DsWindow *window);                    /* once, when the window has been built */
    void (*extend_menu)(DsMenuGroup group, GMenu *menu); /* adds what a table cannot list */
} DsFeature;

/* NULL past the last. */
const DsFeature *ds_feature_at(int index);

/* Installs the actions of the window and of every feature. */
void ds_window_add_actions(DsWindow *window);
