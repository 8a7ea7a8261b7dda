/* The scenarios activity: keeps the present data under a name, and compares two in figures and on the map. */
#pragma once

#include "window/parts.h"

G_DECLARE_FINAL_TYPE(DsScenariosPanel, ds_scenarios_panel, DS, SCENARIOS_PANEL, DsPanel)

extern const DsActivity ds_scenarios_activity;

GtkWidget *ds_scenarios_panel_new(DsSession *session);
void ds_scenarios_panel_focus_name(DsScenariosPanel *panel);
/* Replaces a scenario of that name without asking. */
void ds_scenarios_panel_keep(DsScenariosPanel *panel, const char *name);
void ds_scenarios_panel_keep_when_solved(DsScenariosPanel *panel, const char *name);
