/* The what-if activity: the table of depots, the two charts, and the chosen case in words. */
#pragma once

#include "window/shell.h"
#include "window/what-if/model.h"

G_DECLARE_FINAL_TYPE(DsWhatIfPanel, ds_what_if_panel, DS, WHAT_IF_PANEL, DsPanel)

extern const DsActivity ds_what_if_activity;

GtkWidget *ds_what_if_panel_new(DsSession *session);
DsWhatIfModel *ds_what_if_panel_model(DsWhatIfPanel *panel);
/* Turns to the table, and shows the plan with that depot closed if it is open, or open if it is closed. */
void ds_what_if_panel_show_depot(DsWhatIfPanel *panel, int depot);
