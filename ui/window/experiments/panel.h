/* The widgets of the experiments panel. */
#pragma once

#include "draw/charts/dot-plot.h"
#include "widgets/canvas.h"
#include "widgets/panel.h"
#include "window/experiments/lab.h"
#include "window/shell.h"

/* The page on which the user puts an experiment together. */

G_DECLARE_FINAL_TYPE(DsDesignForm, ds_design_form, DS, DESIGN_FORM, DsPanel)

/* Shows the lab's design as it is now, and edits it from then on. */
void ds_design_form_show(DsDesignForm *form, DsLab *lab);
/* Takes in what is still being typed. */
void ds_design_form_commit(DsDesignForm *form);

/* The lab's dot plot. A click on a dot opens its run, and so does Enter after the arrow keys. */

G_DECLARE_FINAL_TYPE(DsDotPlotView, ds_dot_plot_view, DS, DOT_PLOT_VIEW, DsCanvas)

/* True if it used the key. */
bool ds_dot_plot_view_key(DsDotPlotView *view, guint key);
/* The lab must have findings. */
DsDotLayout ds_dot_plot_view_layout(DsDotPlotView *view);

/* The lab's experiment: its progress, its conclusion and its dot plot. */

G_DECLARE_FINAL_TYPE(DsResultsPage, ds_results_page, DS, RESULTS_PAGE, DsPanel)

void ds_results_page_set_lab(DsResultsPage *page, DsLab *lab);
DsDotPlotView *ds_results_page_plot(DsResultsPage *page);

/* The window's experiments. */

DsLab *ds_window_lab(DsWindow *window);
/* The dot plot as a picture, or else the rows. A failure appears as a notice. */
void ds_window_save_experiment(DsWindow *window, bool as_plot, const char *path);
