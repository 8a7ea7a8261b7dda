/* Adds a plug-in, which is a Python file of the user's, to the settings of the paper's engine.
 *
 * A plug-in is a program with the user's rights, so only ds_plugin_load and ds_plugin_load_same take a file to run.
 * Saved runs and settings only name one. The file's text is read once: later edits do not change these settings. */
#pragma once

#include "engines/paper/plugin.h"
#include "io/text/json.h"

/* Runs the file to find its functions, and gives the settings a switch for each, in place of any earlier plug-in's. A
 * switch keeps the value of an earlier one with its key. A failure leaves the settings alone.
 *
 * If a function fails later, its run ends, and the snapshot's `view.failure` says why. */
bool ds_plugin_load(DsSettings *settings, const char *path, GError **error);
/* The same for settings that name a plug-in. Any other file is refused without being run. */
bool ds_plugin_load_same(DsSettings *settings, const char *path, GError **error);
/* Whether the settings' plug-in came from a file that now holds something else. */
bool ds_plugin_is_outdated(const DsSettings *settings);
/* Gives settings of the paper's engine the plug-in of `from`, or none if that has none. */
void ds_plugin_carry_over(DsSettings *settings, const DsSettings *from);
void ds_plugin_remove(DsSettings *settings);

/* Whether the settings name a plug-in whose file has not been given. */
static inline bool ds_plugin_is_missing(const DsSettings *settings) {
    return settings->engine->plugin && !settings->engine->plugin->source;
}

/* The two sides of the experiment "does mine help?": the plug-in's switches all off, and as they are. Both make the
 * same number of moves, which is the settings' move limit if they have one, and cool from T0 to Tf in that time. */
void ds_plugin_comparison(const DsSettings *settings, DsSettings *without, DsSettings *with);

/* The member "plugin" of saved runs and settings. Both do nothing if there is no plug-in. */
void ds_plugin_write(const DsSettings *settings, DsJsonWriter *writer);
bool ds_plugin_read(const DsJson *object, DsSettings *settings, GError **error);
