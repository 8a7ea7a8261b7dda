#include "window/activity.h"

#include "window/layout.h"

void ds_window_hide_for_activity(DsWindow *window, unsigned hidden) {
    window->hidden = hidden;
    ds_session_changed(window->session, DS_CHANGED_OPTIONS);
}

void ds_window_begin_activity(DsWindow *window, const DsActivity *activity, GtkWidget *panel, unsigned hidden) {
    ds_window_end_activity(window);
    window->had_wide_tables = window->tables_are_wide;
    ds_layout_widen_tables(window, false);
    window->activity = activity;
    gtk_widget_add_css_class(panel, "activity");
    gtk_paned_set_start_child(window->activity_split, panel);
    ds_paned_mind_handle(window->activity_split);
    gtk_paned_set_position(window->activity_split, activity->width);
    ds_map_view_set_overlay(window->map, &activity->overlay, panel);
    ds_window_hide_for_activity(window, hidden);
}

void ds_window_end_activity(DsWindow *window) {
    const DsActivity *activity = g_steal_pointer(&window->activity);
    if (!activity)
        return;
    ds_map_view_set_overlay(window->map, NULL, NULL);
    gtk_window_set_focus(GTK_WINDOW(window), GTK_WIDGET(window->map));
    if (activity->end)
        activity->end(gtk_paned_get_start_child(window->activity_split));
    gtk_paned_set_start_child(window->activity_split, NULL);
    ds_paned_mind_handle(window->activity_split);
    ds_window_hide_for_activity(window, 0);
    if (window->had_wide_tables && gtk_widget_get_mapped(GTK_WIDGET(window)))
        ds_layout_widen_tables(window, true);
}

gpointer ds_window_activity_panel(DsWindow *window, const DsActivity *activity) {
    return activity && window->activity == activity ? gtk_paned_get_start_child(window->activity_split) : NULL;
}
