/* The map with all that floats over it: tools, notices, the caption and the welcome. */
#pragma once

#include "window/map/map-view.h"

G_DECLARE_FINAL_TYPE(DsMapPane, ds_map_pane, DS, MAP_PANE, DsPanel)

DsMapView *ds_map_pane_view(DsMapPane *pane);
/* Puts the cost and T on the map, for when the side panel is away. */
void ds_map_pane_show_figures(DsMapPane *pane, bool shown);
void ds_map_pane_allow_controls(DsMapPane *pane, bool tools, bool caption);
