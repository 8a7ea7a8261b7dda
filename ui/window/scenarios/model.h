/* What the scenarios panel says: two entries, A and B, side by side. It sets the session's plan preview. */
#pragma once

#include "analysis/plans/comparison.h"
#include "session/model.h"

/* An entry is a scenario's index, or the session's own instance and plan. */
enum { DS_PRESENT_ENTRY = -1 };
typedef enum { DS_SIDE_A, DS_SIDE_B, DS_N_SIDES } DsSide;

G_DECLARE_FINAL_TYPE(DsScenarioModel, ds_scenario_model, DS, SCENARIO_MODEL, DsModel)
#define DS_TYPE_SCENARIO_MODEL (ds_scenario_model_get_type())

/* From then on it leaves the session alone. */
void ds_scenario_model_end(DsScenarioModel *model);

int ds_scenario_model_entry(const DsScenarioModel *model, DsSide side);
/* If the other side has that entry, they change places. */
void ds_scenario_model_put(DsScenarioModel *model, DsSide side, int entry);
DsSide ds_scenario_model_shown(const DsScenarioModel *model);
void ds_scenario_model_show(DsScenarioModel *model, DsSide side);

const char *ds_scenario_model_name(const DsScenarioModel *model, int entry);
/* Its cost and depots, in a line. */
char *ds_scenario_model_summary(const DsScenarioModel *model, int entry);
/* From A to B. */
void ds_scenario_model_compare(const DsScenarioModel *model, DsComparedFigure figures[DS_N_COMPARED_FIGURES]);
/* Keeps the present entry. */
void ds_scenario_model_keep(DsScenarioModel *model, const char *name);
/* For the map's tooltip; NULL if there is nothing to say. */
char *ds_scenario_model_describe(const DsScenarioModel *model, DsPick pick);
