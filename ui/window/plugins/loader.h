/* Loads a plug-in into a session without holding up the main loop, and loads it again whenever its file is saved. It
 * emits "loaded" when the session has got a plug-in from it. */
#pragma once

#include "session/session.h"

G_DECLARE_FINAL_TYPE(DsPluginLoader, ds_plugin_loader, DS, PLUGIN_LOADER, GObject)

DsPluginLoader *ds_plugin_loader_new(DsSession *session);
/* If the session shows a saved run that lacks its plug-in, the file must be that one, and the run can then be stepped.
 * Otherwise a new run starts, and the last is pinned. A failure appears as a notice. */
void ds_plugin_loader_load(DsPluginLoader *loader, const char *path);
/* Takes the plug-in out of the session's settings, and stops watching its file. */
void ds_plugin_loader_remove(DsPluginLoader *loader);
/* The file that is watched, or NULL. */
const char *ds_plugin_loader_path(const DsPluginLoader *loader);
