/* The words and figures around the map, as models for templates to bind to. */
#pragma once

#include "session/model.h"

/* The best cost, and the cost breakdown of the solution on the map. While a stage shows a change, the breakdown has a
 * column for before and one for after. */

G_DECLARE_FINAL_TYPE(DsCostReadout, ds_cost_readout, DS, COST_READOUT, DsModel)
#define DS_TYPE_COST_READOUT (ds_cost_readout_get_type())

/* The caption under the map: the stage's sentence, with names in their colours from the map, or else what to do next.
 */

G_DECLARE_FINAL_TYPE(DsCaption, ds_caption, DS, CAPTION, DsModel)
#define DS_TYPE_CAPTION (ds_caption_get_type())

/* The stage whose alternatives the user can look at now, or NULL. */
const DsStage *ds_session_offering_stage(const DsSession *session);

/* How the run is getting on: whether it plays, how fast, and how much is left. */

G_DECLARE_FINAL_TYPE(DsRunProgress, ds_run_progress, DS, RUN_PROGRESS, DsModel)
#define DS_TYPE_RUN_PROGRESS (ds_run_progress_get_type())
