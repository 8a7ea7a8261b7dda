/* Decides which panes are shown and how large they are, and begins and ends activities. */
#include "session/view/viewing.h"
#include "window/shell.h"

enum {
    SIDE_WIDTH = 300,
    ROOMY_SIDE_WIDTH = 380,
    ROOMY_WINDOW_WIDTH = 1600,
    LEAST_LOWER_HEIGHT = 132,
    MOST_LOWER_HEIGHT = 230,
    TALL_SCREEN = 950,
    WELCOME_HIDES = DS_HIDES_PRESETS | DS_HIDES_SIDE | DS_HIDES_LOWER | DS_HIDES_TRANSPORT | DS_HIDES_FIGURES,
    FRAME = 10 /* pixels that a window's own border may add to each dimension */
};
#define MAP_SHARE 0.505        /* the map's share of the window's area, before the lower pane grows */
#define WIDE_TABLES_SHARE 0.52 /* of the window's height */
/* These go with the font sizes in styles/window.css. */
#define PRESENTING_SCALE 1.35
#define LARGE_PRESENTING_SCALE 1.9

static int screen_height(DsWindow *window) {
    GdkSurface *surface = gtk_native_get_surface(GTK_NATIVE(window));
    GdkMonitor *monitor =
        surface ? gdk_display_get_monitor_at_surface(gdk_surface_get_display(surface), surface) : NULL;
    GdkRectangle screen = {0};
    if (monitor)
        gdk_monitor_get_geometry(monitor, &screen);
    return screen.height;
}

/* A presentation has panes of its own, and the user's come back after it. */
static void switch_mode(DsWindow *window, bool presenting) {
    bool large = presenting && screen_height(window) >= TALL_SCREEN;
    if (presenting)
        window->preferences = ds_layout_preferences(window);
    window->is_presenting = presenting;
    window->side_in_presentation = false;
    ds_split_set_size(window->side_split, presenting ? 0 : window->preferences.side_width);
    ds_split_set_size(window->lower_split, presenting ? 0 : window->preferences.lower_height);
    ds_widget_set_class(window, "presenting", presenting);
    ds_widget_set_class(window, "large", large);
    g_object_set(window, "fullscreened", presenting, NULL);
    ds_session_set_presenting_scale(window->session, large ? LARGE_PRESENTING_SCALE : PRESENTING_SCALE);
}

/* Moves the tables between their page of the side panel and a pane of their own, across the window. */
static void place_tables(DsWindow *window, bool wide) {
    if (wide == window->tables_are_wide)
        return;
    g_autoptr(GtkWidget) tables = g_object_ref(window->tables);
    window->tables_are_wide = wide;
    gtk_window_set_focus(GTK_WINDOW(window), GTK_WIDGET(window->map));
    adw_bin_set_child(wide ? window->narrow_tables : window->wide_tables, NULL);
    adw_bin_set_child(wide ? window->wide_tables : window->narrow_tables, tables);
    gtk_widget_set_visible(GTK_WIDGET(window->wide_tables), wide);
}

void ds_layout_widen_tables(DsWindow *window, bool wide) {
    place_tables(window, wide);
    ds_session_changed(window->session, DS_CHANGED_OPTIONS);
}

void ds_layout_update(DsWindow *window) {
    bool welcomes = ds_session_option(window->session, DS_OPTION_WELCOME);
    bool presents = ds_session_option(window->session, DS_OPTION_PRESENT);
    if (presents != window->is_presenting)
        switch_mode(window, presents);
    if (welcomes)
        place_tables(window, false);
    unsigned hidden = welcomes ? WELCOME_HIDES : window->hidden;
    if (window->tables_are_wide || (presents ? !window->side_in_presentation : window->preferences.side_folded))
        hidden |= DS_HIDES_SIDE;
    if (window->tables_are_wide || window->preferences.lower_folded)
        hidden |= DS_HIDES_LOWER;
    bool has_race = ds_session_settings(window->session)->engine->events & DS_EVENT_ROUND;
    gtk_widget_set_visible(window->header, !presents);
    gtk_widget_set_visible(window->presets, !(hidden & DS_HIDES_PRESETS));
    gtk_widget_set_visible(window->side, !(hidden & DS_HIDES_SIDE));
    gtk_widget_set_visible(window->lower, !(hidden & DS_HIDES_LOWER));
    gtk_widget_set_visible(window->transport, !(hidden & DS_HIDES_TRANSPORT));
    gtk_widget_set_visible(window->strip, !has_race && !(hidden & DS_HIDES_VECTOR));
    gtk_widget_set_visible(window->race, has_race && !(hidden & DS_HIDES_VECTOR));
    ds_map_pane_show_figures(window->map_pane, hidden & DS_HIDES_SIDE && !(hidden & DS_HIDES_FIGURES));
    ds_map_pane_allow_controls(window->map_pane, !(hidden & DS_HIDES_TOOLS), !(hidden & DS_HIDES_CAPTION));
}

static int height_of(GtkWidget *widget) {
    int height = 0;
    gtk_widget_measure(widget, GTK_ORIENTATION_VERTICAL, -1, &height, NULL, NULL, NULL);
    return height;
}

int ds_layout_missing_transport(DsWindow *window) {
    if (gtk_widget_get_visible(window->transport))
        return 0;
    /* A hidden widget measures nothing. */
    gtk_widget_set_visible(window->transport, TRUE);
    int height = height_of(window->transport);
    gtk_widget_set_visible(window->transport, FALSE);
    return height;
}

void ds_layout_suggest_sizes(DsWindow *window, int width, int height) {
    double scale = ds_session_theme(window->session).scale;
    int side = (int)(width >= ROOMY_WINDOW_WIDTH && scale == 1 ? ROOMY_SIDE_WIDTH : SIDE_WIDTH * MAX(1, 0.9 * scale));
    double map_height = MAP_SHARE * (width + FRAME) * (height + FRAME) / MAX(1, width - side);
    double spare = height - height_of(window->header) - height_of(window->transport) - map_height;
    ds_split_suggest_size(window->side_split, side);
    ds_split_suggest_size(window->tables_split, (int)(WIDE_TABLES_SHARE * height));
    ds_split_suggest_size(window->lower_split,
                          (int)(window->is_presenting ? LEAST_LOWER_HEIGHT * scale
                                                      : CLAMP(spare, LEAST_LOWER_HEIGHT, MOST_LOWER_HEIGHT)));
}

void ds_layout_show_side(DsWindow *window, bool shown) {
    place_tables(window, false);
    window->hidden &= ~(unsigned)DS_HIDES_SIDE;
    if (window->is_presenting)
        window->side_in_presentation = shown;
    else
        window->preferences.side_folded = !shown;
    ds_session_changed(window->session, DS_CHANGED_OPTIONS);
}

DsPreferences ds_layout_preferences(DsWindow *window) {
    DsPreferences preferences = window->preferences;
    if (window->is_presenting)
        return preferences;
    gtk_window_get_default_size(GTK_WINDOW(window), &preferences.width, &preferences.height);
    preferences.maximised = gtk_window_is_maximized(GTK_WINDOW(window));
    preferences.side_width = ds_split_get_size(window->side_split);
    preferences.lower_height = ds_split_get_size(window->lower_split);
    return preferences;
}

/* Activities. */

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
    ds_paned_update_handle(window->activity_split);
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
    ds_paned_update_handle(window->activity_split);
    ds_window_hide_for_activity(window, 0);
    if (window->had_wide_tables && gtk_widget_get_mapped(GTK_WIDGET(window)))
        ds_layout_widen_tables(window, true);
}

gpointer ds_window_activity_panel(DsWindow *window, const DsActivity *activity) {
    return activity && window->activity == activity ? gtk_paned_get_start_child(window->activity_split) : NULL;
}

void ds_scene_show_only(DsScene *scene, const DsSolution *solution, const DsEvaluation *evaluation) {
    scene->solution = solution;
    scene->evaluation = evaluation;
    scene->stage = NULL;
    scene->compared = NULL;
    scene->highlighted_depots = NULL;
    scene->n_flashes = 0;
    scene->selected = (DsPick){0};
    scene->selection = NULL;
    scene->marks = NULL;
    scene->show_violations = false;
}

bool ds_key_leaves_activity(DsWindow *window, guint key) {
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(window));
    return key == GDK_KEY_Escape && !window->is_presenting && !(focus && GTK_IS_EDITABLE(focus));
}

bool ds_key_presses_map(DsWindow *window, guint key) {
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(window));
    return (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_space) &&
           (!focus || focus == GTK_WIDGET(window->map));
}
