/* Small helpers for building widgets. Every control made here gets an accessible name. */
#pragma once

#include <gtk/gtk.h>

#include "session/session.h"

/* Left-aligned plain text. `style` is a CSS class, or NULL. */
GtkWidget *ds_label_new(const char *text, const char *style);
/* Wraps, and asks for little width. */
GtkWidget *ds_paragraph_new(const char *text, const char *style);
/* Does nothing if the text is the same, which spares a new layout. NULL counts as empty. */
void ds_label_set(GtkWidget *label, const char *text);
/* Hides the label while it has no text. */
void ds_label_set_or_hide(GtkWidget *label, const char *text);
/* The accessible name, and the tooltip too if `help` is not NULL. Returns the widget. */
GtkWidget *ds_named(GtkWidget *widget, const char *name, const char *help);

/* With an icon the label becomes the tooltip. `action` is a detailed action name, or NULL. */
GtkWidget *ds_button_new(const char *icon, const char *label, const char *action);
GtkWidget *ds_toggle_new(const char *icon, const char *label, const char *action);
/* Takes over the menu. */
GtkWidget *ds_menu_button_new(const char *icon, const char *label, GMenu *menu);
/* Shows no needless digits, and steps by amounts that suit the value. */
GtkWidget *ds_number_new(const char *name, double low, double high, bool whole);
bool ds_number_is_being_typed(GtkWidget *number);

/* The children end with NULL. */
G_GNUC_NULL_TERMINATED GtkWidget *ds_box_new(GtkOrientation orientation, int spacing, const char *style, ...);
/* A label on the left and a control on the right. */
GtkWidget *ds_row_new(const char *label, GtkWidget *control);
GtkWidget *ds_scroller_new(GtkWidget *child);
void ds_box_empty(GtkWidget *box);

/* A drawing area that is drawn again on these changes. It is `height` high, and more so in a presentation. */
GtkWidget *ds_canvas_new(DsSession *session, const char *name, int height, unsigned changes,
                         GtkDrawingAreaDrawFunc draw, gpointer data);
/* Zeroed memory that lives as long as the widget. */
gpointer ds_widget_state(GtkWidget *widget, size_t size);
/* Adds a controller and connects one of its signals. Returns the controller. */
gpointer ds_listen(GtkWidget *widget, gpointer controller, const char *signal, GCallback callback, gpointer data);
