/* The actions that change what is looked at, and the window itself. */
#include "session/document/opening.h"
#include "session/view/viewing.h"
#include "window/commands.h"
#include "window/feature.h"
#include "window/keyboard.h"
#include "window/preferences.h"
#include "window/shell.h"

#define ZOOM_STEP 1.4
#define PAN_SHARE (1.0 / 6) /* of the map's height */

static const char *const show_names[] = {"current", "best", "loaded", NULL};

static void show(DsWindow *window, const char *name) {
    ds_session_show(window->session, (DsShow)ds_index_of(show_names, name));
}

static GVariant *show_state(DsWindow *window) {
    return g_variant_new_string(show_names[ds_session_showing(window->session)]);
}

static void labels(DsWindow *window, const char *unused) {
    DsOption option = ds_session_labels_option(window->session);
    ds_session_set_option(window->session, option, !ds_session_option(window->session, option));
}

static GVariant *labels_state(DsWindow *window) {
    return g_variant_new_boolean(ds_session_option(window->session, ds_session_labels_option(window->session)));
}

static void fit(DsWindow *window, const char *unused) {
    ds_map_view_fit(window->map);
}

static void zoom_in(DsWindow *window, const char *unused) {
    ds_map_view_zoom(window->map, NULL, ZOOM_STEP);
}

static void zoom_out(DsWindow *window, const char *unused) {
    ds_map_view_zoom(window->map, NULL, 1 / ZOOM_STEP);
}

static void pan(DsWindow *window, const char *way) {
    double stride = PAN_SHARE * ds_map_view_viewport(window->map)->height;
    ds_map_view_pan(window->map, stride * (g_str_equal(way, "left") - g_str_equal(way, "right")),
                    stride * (g_str_equal(way, "up") - g_str_equal(way, "down")));
}

static void focus_map(DsWindow *window, const char *unused) {
    gtk_widget_grab_focus(GTK_WIDGET(window->map));
}

/* The keyboard goes to the map first, or GTK would pass it from a field of the old page to one of the new. */
static void page(DsWindow *window, const char *name) {
    focus_map(window, NULL);
    gtk_stack_set_visible_child_name(window->pages, name);
    ds_layout_show_side(window, true);
}

static void side_panel(DsWindow *window, const char *unused) {
    focus_map(window, NULL);
    ds_layout_show_side(window, !gtk_widget_get_visible(window->side));
}

static GVariant *side_state(DsWindow *window) {
    bool wanted = window->is_presenting ? window->side_in_presentation : !window->preferences.side_folded;
    return g_variant_new_boolean(wanted && !window->tables_are_wide && !(window->hidden & DS_HIDES_SIDE));
}

static void lower_pane(DsWindow *window, const char *unused) {
    window->preferences.lower_folded = !window->preferences.lower_folded;
    ds_session_changed(window->session, DS_CHANGED_OPTIONS);
}

static GVariant *lower_state(DsWindow *window) {
    return g_variant_new_boolean(!window->preferences.lower_folded);
}

static void choose_scheme(DsWindow *window, DsScheme scheme) {
    window->preferences.scheme = scheme;
    ds_style_choose(scheme);
    ds_session_changed(window->session, DS_CHANGED_OPTIONS);
}

static void theme(DsWindow *window, const char *key) {
    for (int scheme = 0; ds_scheme_key(scheme); scheme++)
        if (g_str_equal(key, ds_scheme_key(scheme)))
            choose_scheme(window, (DsScheme)scheme);
}

static GVariant *theme_state(DsWindow *window) {
    return g_variant_new_string(ds_scheme_key(window->preferences.scheme));
}

/* Switching to what the system has goes back to following it. */
static void switch_theme(DsWindow *window, const char *unused) {
    bool was_dark = ds_session_option(window->session, DS_OPTION_DARK);
    choose_scheme(window, DS_SCHEME_SYSTEM);
    if (ds_session_option(window->session, DS_OPTION_DARK) == was_dark)
        choose_scheme(window, was_dark ? DS_SCHEME_LIGHT : DS_SCHEME_DARK);
}

/* Cancels one thing at a time: a drag, the presentation, the welcome, the tool, or the selection. */
static void escape(DsWindow *window, const char *unused) {
    DsSession *session = window->session;
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(window));
    bool was_typing = focus && GTK_IS_EDITABLE(focus);
    focus_map(window, NULL);
    if (ds_map_view_cancel_drag(window->map) || was_typing)
        return;
    if (ds_session_option(session, DS_OPTION_PRESENT))
        ds_session_set_option(session, DS_OPTION_PRESENT, false);
    else if (ds_session_option(session, DS_OPTION_WELCOME))
        ds_session_end_welcome(session);
    else if (ds_session_tool(session) != DS_TOOL_SELECT)
        ds_session_set_tool(session, DS_TOOL_SELECT);
    else
        ds_session_select(session, (DsPick){0});
}

static void dismiss(DsWindow *window, const char *unused) {
    ds_session_notify(window->session, NULL, NULL, NULL);
}

static void say(DsWindow *window, const char *text) {
    ds_session_toast(window->session, g_strdup(text));
}

static void shortcuts(DsWindow *window, const char *unused) {
    gtk_window_present(
        g_object_new(ds_shortcuts_get_type(), "transient-for", window, "destroy-with-parent", TRUE, NULL));
}

static void about(DsWindow *window, const char *unused) {
    adw_show_about_window(
        GTK_WINDOW(window), "application-name", "Depotscope", "version", DS_VERSION, "application-icon",
        DS_APPLICATION_ID, "license-type", GTK_LICENSE_MIT_X11, "comments",
        _("Location-routing, solved move by move. The heuristic is from Ferreira and Queiroz, “Uma Abordagem de "
          "Recozimento Simulado com Busca Local para o Problema Integrado de Localização e Roteamento”."),
        "copyright", _("The base map is made with Natural Earth, which is in the public domain."), "translator-credits",
        _("translator-credits"), NULL);
}

static void quit(DsWindow *window, const char *unused) {
    gtk_window_close(GTK_WINDOW(window));
}

const DsHandler ds_view_handlers[] = {
    {"show", show, DS_NEEDS_NOTHING, DS_HAS_TARGET, show_state},
    {"labels", labels, DS_NEEDS_NOTHING, 0, labels_state},
    {"fit", fit},
    {"zoom-in", zoom_in},
    {"zoom-out", zoom_out},
    {"pan", pan, DS_NEEDS_NOTHING, DS_HAS_TARGET},
    {"focus-map", focus_map, DS_NEEDS_NOTHING, DS_KEEPS_WELCOME},
    {"return-keyboard", ds_window_return_keyboard, DS_NEEDS_NOTHING, DS_KEEPS_WELCOME},
    {"page", page, DS_NEEDS_NOTHING, DS_HAS_TARGET},
    {"side-panel", side_panel, DS_NEEDS_NOTHING, 0, side_state},
    {"lower-pane", lower_pane, DS_NEEDS_NOTHING, 0, lower_state},
    {"theme", theme, DS_NEEDS_NOTHING, DS_HAS_TARGET | DS_KEEPS_WELCOME, theme_state},
    {"switch-theme", switch_theme, DS_NEEDS_NOTHING, DS_KEEPS_WELCOME},
    {"escape", escape, DS_NEEDS_NOTHING, DS_KEEPS_WELCOME},
    {"dismiss", dismiss, DS_NEEDS_NOTHING, DS_KEEPS_WELCOME},
    {"say", say, DS_NEEDS_NOTHING, DS_HAS_TARGET | DS_KEEPS_WELCOME},
    {"shortcuts", shortcuts, DS_NEEDS_NOTHING, DS_KEEPS_WELCOME},
    {"about", about, DS_NEEDS_NOTHING, DS_KEEPS_WELCOME},
    {"quit", quit, DS_NEEDS_NOTHING, DS_KEEPS_WELCOME},
    {0},
};
