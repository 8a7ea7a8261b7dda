/* A scenario in the list, or the present data. */
#pragma once

#include "widgets/panel.h"
#include "window/scenarios/model.h"

G_DECLARE_FINAL_TYPE(DsScenarioRow, ds_scenario_row, DS, SCENARIO_ROW, GtkListBoxRow)

/* It must not outlive the model. */
GtkWidget *ds_scenario_row_new(DsScenarioModel *model, int entry);
void ds_scenario_row_update(DsScenarioRow *row);
