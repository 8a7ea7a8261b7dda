/* Calls a plug-in's functions for one run. These are the functions of DsPlugin, which describes them. */
#pragma once

#include "engines/paper/plugin.h"

DsPluginHost *ds_plugin_host_open(const DsPlugin *plugin, const DsPricing *pricing);
bool ds_plugin_host_call(DsPluginHost *host, DsPluginCall *call, GError **error);
const char *ds_plugin_host_printed(const DsPluginHost *host);
void ds_plugin_host_close(DsPluginHost *host);
