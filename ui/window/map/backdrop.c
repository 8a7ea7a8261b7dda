/* The actions that switch the base map on and off, and load the user's own backdrop. */
#include "io/backdrop/backdrop.h"
#include "session/document/opening.h"
#include "window/dialog.h"
#include "window/feature.h"

static void switch_base_map(DsWindow *window, const char *unused) {
    ds_session_set_option(window->session, DS_OPTION_BASE_MAP, !ds_session_option(window->session, DS_OPTION_BASE_MAP));
}

static GVariant *base_map_state(DsWindow *window) {
    return g_variant_new_boolean(ds_session_option(window->session, DS_OPTION_BASE_MAP));
}

static bool can_show_base_map(DsWindow *window) {
    return ds_is_geographic(ds_session_instance(window->session)) && ds_has_base_map();
}

static void load_backdrop(DsWindow *window, const char *path) {
    g_autoptr(GError) error = NULL;
    if (!ds_session_load_backdrop(window->session, path, &error))
        ds_session_fail(window->session, error);
    else if (ds_session_notice(window->session)->is_error)
        ds_session_notify(window->session, NULL, NULL, NULL);
}

static void on_chosen(DsWindow *window, const DsQuestion *question, int answer, const char *path) {
    load_backdrop(window, path);
}

static void choose_backdrop(DsWindow *window, const char *unused) {
    ds_ask_for_file(window,
                    &(DsQuestion){.title = _("Choose a GeoJSON file to draw under the map"), .answered = on_chosen},
                    NULL, NULL);
}

/* Positions that were made up from distances match no map. */
static bool has_true_positions(DsWindow *window) {
    return !ds_session_instance(window->session)->laid_out;
}

static void remove_backdrop(DsWindow *window, const char *unused) {
    ds_session_remove_backdrop(window->session);
}

static bool has_backdrop(DsWindow *window) {
    return ds_session_has_backdrop(window->session);
}

static const DsHandler handlers[] = {
    {"base-map", switch_base_map, .state = base_map_state, .applies = can_show_base_map},
    {"choose-backdrop", choose_backdrop, .applies = has_true_positions},
    {"load-backdrop", load_backdrop, .flags = DS_HAS_TARGET, .applies = has_true_positions},
    {"remove-backdrop", remove_backdrop, .applies = has_backdrop},
    {0},
};

static const DsMenuEntry entries[] = {
    {DS_GROUP_LAYERS, "base-map", N_("Base map"), "<Alt>b"},
    {DS_GROUP_OPEN, "choose-backdrop", N_("Add a backdrop from GeoJSON…"), NULL},
    {0},
};

static void extend_menu(DsMenuGroup group, GMenu *menu) {
    if (group != DS_GROUP_LAYERS)
        return;
    g_autoptr(GMenu) section = g_menu_new();
    g_menu_append(section, _("Add a backdrop from GeoJSON…"), "win.choose-backdrop");
    g_menu_append(section, _("Remove the backdrop"), "win.remove-backdrop");
    g_menu_append_section(menu, NULL, G_MENU_MODEL(section));
}

const DsFeature ds_backdrop_feature = {handlers, entries, .extend_menu = extend_menu};
