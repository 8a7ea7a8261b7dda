/* A part of the window with a folder of its own here, which brings its own actions and menu entries. */
#pragma once

#include "window/commands.h"
#include "window/handlers.h"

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
