/* The base of every widget that shows the session. A template hands each its "session" property. */
#pragma once

#include <adwaita.h>

#include "session/session.h"

#define DS_TEMPLATE(name) "/org/depotscope/Depotscope/templates/" name ".ui"

G_DECLARE_DERIVABLE_TYPE(DsPanel, ds_panel, DS, PANEL, AdwBin)
#define DS_TYPE_PANEL (ds_panel_get_type())

struct _DsPanelClass {
    AdwBinClass parent;
    /* Called after each of these changes. Those that happen while the widget is out of sight wait until it is shown. */
    unsigned changes;
    void (*update)(DsPanel *panel, unsigned changes);
};

DsSession *ds_panel_session(gpointer panel);
/* Leaves a label alone if it has that text, and hides it for NULL or "". */
void ds_label_show(GtkLabel *label, const char *text);
/* For screen readers; `help` is also the tooltip, and may be NULL. Returns the widget. */
GtkWidget *ds_widget_describe(GtkWidget *widget, const char *name, const char *help);
/* Whether the focus is on it or in it, even while another window is active. */
bool ds_widget_has_keyboard(gpointer widget);
/* Its position among its siblings, from 0. */
int ds_widget_index(GtkWidget *widget);
void ds_widget_set_class(gpointer widget, const char *style, bool on);
/* A label at the left and a control at the right. */
GtkWidget *ds_form_row_new(const char *label, GtkWidget *control);
/* Removes all of a box's or a grid's children. */
void ds_container_empty(gpointer container);
