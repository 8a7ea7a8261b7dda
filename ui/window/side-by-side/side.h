/* One half of the window: a run's settings, its figures and its map. */
#pragma once

#include "widgets/panel.h"
#include "window/side-by-side/run-pair.h"

G_DECLARE_FINAL_TYPE(DsSide, ds_side, DS, SIDE, DsPanel)

/* Both sides' headings join `headings`, so that their maps are of one size. */
void ds_side_set_up(DsSide *side, DsSession *session, int index, GtkSizeGroup *headings);
/* What sets its run apart from the other. */
void ds_side_show_settings(DsSide *side, const DsRunPair *pair);
/* A run that has ended shows its best solution in any case. */
void ds_side_show_run(DsSide *side, const DsRunPair *pair, bool best, bool differences);
