/* The top of the Tune page while there is a plug-in: its name, its commands, and what it has printed. */
#pragma once

#include "widgets/panel.h"

G_DECLARE_FINAL_TYPE(DsPluginCard, ds_plugin_card, DS, PLUGIN_CARD, DsPanel)
