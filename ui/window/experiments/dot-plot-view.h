/* The lab's dot plot. A click on a dot opens its run, and so does Enter after the arrow keys. */
#pragma once

#include "draw/charts/dot-plot.h"
#include "widgets/canvas.h"
#include "window/experiments/lab.h"

G_DECLARE_FINAL_TYPE(DsDotPlotView, ds_dot_plot_view, DS, DOT_PLOT_VIEW, DsCanvas)

void ds_dot_plot_view_set_lab(DsDotPlotView *view, DsLab *lab);
/* True if it used the key. */
bool ds_dot_plot_view_key(DsDotPlotView *view, guint key);
/* The lab must have findings. */
DsDotLayout ds_dot_plot_view_layout(DsDotPlotView *view);
