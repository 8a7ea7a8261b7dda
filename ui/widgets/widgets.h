/* The parts of the window, one file each. A part keeps itself up to date with the session, which must outlive it,
 * and it must stay in the window until the session is closed. */
#pragma once

#include "widgets/kit.h"

/* Restart, back, play, step and speed. Takes over the menu of steps. */
GtkWidget *ds_transport_new(DsSession *session, GMenu *steps);
GtkWidget *ds_preset_chooser_new(DsSession *session);
GtkWidget *ds_notice_bar_new(DsSession *session);
/* The tools, the choice of solution, the layers and the zoom. Takes over the menu of layers. */
GtkWidget *ds_map_bar_new(DsSession *session, GMenu *layers);
GtkWidget *ds_strip_view_new(DsSession *session);
GtkWidget *ds_chart_view_new(DsSession *session);
/* One sentence on what just happened, and the buttons for a story's stages. */
GtkWidget *ds_narrator_new(DsSession *session);
/* Costs, temperature and progress. */
GtkWidget *ds_readout_new(DsSession *session);

GtkWidget *ds_schedule_page_new(DsSession *session);
GtkWidget *ds_operators_page_new(DsSession *session);
GtkWidget *ds_algorithm_page_new(DsSession *session);
GtkWidget *ds_inspect_page_new(DsSession *session);
GtkWidget *ds_tables_page_new(DsSession *session);
GtkWidget *ds_runs_page_new(DsSession *session);

/* The fields of the selected node, or of the vehicle when there is none. */
GtkWidget *ds_node_form_new(DsSession *session);
