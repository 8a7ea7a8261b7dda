/* The preset chooser and three pages of the side panel, for the window's template. */
#pragma once

#include "widgets/canvas.h"

G_DECLARE_FINAL_TYPE(DsPresetChooser, ds_preset_chooser, DS, PRESET_CHOOSER, DsPanel)
G_DECLARE_FINAL_TYPE(DsTunePage, ds_tune_page, DS, TUNE_PAGE, DsPanel)
G_DECLARE_FINAL_TYPE(DsLoopPage, ds_loop_page, DS, LOOP_PAGE, DsPanel)
G_DECLARE_FINAL_TYPE(DsRunsPage, ds_runs_page, DS, RUNS_PAGE, DsPanel)
