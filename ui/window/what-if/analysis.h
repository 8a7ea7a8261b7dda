/* What the what-if and scenarios activities share. Each shows the session's plan preview, and ends with the document.
 */
#pragma once

#include "window/shell.h"

/* The run is paused, and the panel, a DsPanel, is made only once the last activity has ended. */
gpointer ds_analysis_begin(DsWindow *window, const DsActivity *activity, GtkWidget *(*panel_new)(DsSession *session));
/* For a DsActivity. */
void ds_analysis_amend(gpointer panel, DsScene *scene);
bool ds_analysis_allows(gpointer panel, const char *action);
/* Whether one of them is the present activity. */
bool ds_analysis_is_open(DsWindow *window);
