/* The window's size and view options, kept between starts. A missing or damaged file just gives the defaults. */
#pragma once

#include "session/session.h"

typedef struct {
    int width, height;
    bool maximised;
} DsGeometry;

/* Also the name of its window action. */
const char *ds_option_key(DsOption option);
void ds_preferences_load(DsSession *session, DsGeometry *geometry);
void ds_preferences_save(const DsSession *session, const DsGeometry *geometry);
