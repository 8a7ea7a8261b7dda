#include "window/typing.h"

#include "window/tables/tables-page.h"

bool ds_window_finish_typing(DsWindow *window) {
    if (!ds_tables_page_finish_typing(DS_TABLES_PAGE(window->tables)))
        return false;
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(window));
    if (focus && GTK_IS_EDITABLE(focus))
        ds_window_activate(window, "focus-map");
    return true;
}

/* Buttons do not take the keyboard, so a field would not learn that it was left. */
static void on_press(DsWindow *window, int presses, double x, double y, GtkGesture *click) {
    GdkEvent *event = gtk_event_controller_get_current_event(GTK_EVENT_CONTROLLER(click));
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(window));
    GtkWidget *target = gtk_widget_pick(GTK_WIDGET(window), x, y, GTK_PICK_INSENSITIVE);
    if (!focus || !GTK_IS_EDITABLE(focus) || !target || target == GTK_WIDGET(window) ||
        gdk_event_get_surface(event) != gtk_native_get_surface(GTK_NATIVE(window)))
        return;
    GtkWidget *field = gtk_widget_get_parent(focus);
    if (target == field || gtk_widget_is_ancestor(target, field))
        return;
    if (!ds_tables_page_finish_typing(DS_TABLES_PAGE(window->tables)))
        gtk_gesture_set_state(click, GTK_EVENT_SEQUENCE_CLAIMED);
    else if (gtk_widget_is_ancestor(field, window->side) && gtk_widget_get_ancestor(target, GTK_TYPE_BUTTON))
        ds_window_finish_typing(window);
}

static void on_focus(DsWindow *window) {
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(window));
    if (focus && !gtk_widget_get_ancestor(focus, GTK_TYPE_MENU_BUTTON))
        window->tables_had_keyboard = gtk_widget_is_ancestor(focus, window->tables);
}

void ds_window_return_keyboard(DsWindow *window, const char *unused) {
    if (!window->tables_had_keyboard || !ds_tables_page_focus_selection(DS_TABLES_PAGE(window->tables)))
        ds_window_activate(window, "focus-map");
}

void ds_window_mind_typing(DsWindow *window) {
    GtkEventController *click =
        g_object_new(GTK_TYPE_GESTURE_CLICK, "button", 0, "propagation-phase", GTK_PHASE_CAPTURE, NULL);
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_press), window);
    gtk_widget_add_controller(GTK_WIDGET(window), click);
    g_signal_connect(window, "notify::focus-widget", G_CALLBACK(on_focus), NULL);
}
