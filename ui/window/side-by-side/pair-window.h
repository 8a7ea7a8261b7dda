/* Two runs side by side, in a window over the main one. */
#pragma once

#include "widgets/panel.h"
#include "window/shell.h"
#include "window/side-by-side/run-pair.h"

/* One half of the window: a run's settings, its figures and its map. */

G_DECLARE_FINAL_TYPE(DsPairSide, ds_pair_side, DS, PAIR_SIDE, DsPanel)

/* Both sides' headings join `headings`, so that their maps are of one size. */
void ds_pair_side_set_up(DsPairSide *side, DsSession *session, int index, GtkSizeGroup *headings);
/* What sets its run apart from the other. */
void ds_pair_side_show_settings(DsPairSide *side, const DsRunPair *pair);
/* A run that has ended shows its best solution in any case. */
void ds_pair_side_show_run(DsPairSide *side, const DsRunPair *pair, bool best, bool differences);

/* The window. It closes when the session's instance changes. */

G_DECLARE_FINAL_TYPE(DsPairWindow, ds_pair_window, DS, PAIR_WINDOW, AdwWindow)

const DsRunPair *ds_pair_window_runs(const DsPairWindow *window);

/* Both are of the session's instance. */
void ds_window_show_pair(DsWindow *window, const DsRecord *first, const DsRecord *second);
/* NULL while it is not open. */
DsPairWindow *ds_window_pair(DsWindow *window);
