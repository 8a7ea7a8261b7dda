/* The window's size, panes, theme and view options, which are kept between starts. */
#pragma once

#include "session/session.h"

typedef enum { DS_SCHEME_SYSTEM, DS_SCHEME_LIGHT, DS_SCHEME_DARK } DsScheme;

typedef struct {
    int width, height;
    bool maximised;
    int side_width, lower_height; /* 0 until the user has dragged them */
    bool side_folded, lower_folded;
    DsScheme scheme;
} DsPreferences;

/* NULL past the last. */
const char *ds_scheme_key(int scheme);
/* A missing or damaged file gives the defaults. */
void ds_preferences_load(DsSession *session, DsPreferences *preferences);
void ds_preferences_save(const DsSession *session, const DsPreferences *preferences);

/* Starts GTK and libadwaita with our style sheets and icons. */
void ds_style_start(void);
void ds_style_choose(DsScheme scheme);
