/* Two runs side by side. It closes when the session's instance changes. */
#pragma once

#include "widgets/panel.h"
#include "window/side-by-side/run-pair.h"

G_DECLARE_FINAL_TYPE(DsPairWindow, ds_pair_window, DS, PAIR_WINDOW, AdwWindow)

DsPairWindow *ds_pair_window_new(GtkWindow *parent, DsSession *session);
/* Runs of the session's instance, in place of those that it had. */
void ds_pair_window_set_runs(DsPairWindow *window, const DsRecord *first, const DsRecord *second);
const DsRunPair *ds_pair_window_runs(const DsPairWindow *window);
