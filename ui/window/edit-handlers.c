/* The actions that open, change and save the instance. */
#include "model/edit.h"
#include "session/document/editing.h"
#include "session/document/opening.h"
#include "session/view/viewing.h"
#include "window/handlers.h"
#include "window/making.h"
#include "window/opening.h"
#include "window/saving.h"
#include "window/tables/tables-page.h"

static const char *const tool_names[] = {"select", "move", "customer", "depot", "reroute", "perturb", NULL};

static void revisit(DsWindow *window, int direction) {
    g_autoptr(DsInstance) before = ds_instance_ref(ds_session_instance(window->session));
    ds_session_revisit(window->session, direction);
    ds_tables_page_go_to_change(DS_TABLES_PAGE(window->tables), before);
}

static void undo(DsWindow *window, const char *unused) {
    revisit(window, -1);
}

static void redo(DsWindow *window, const char *unused) {
    revisit(window, 1);
}

static void delete_nodes(DsWindow *window, const char *unused) {
    ds_session_remove_selected(window->session);
}

/* Forcing depots the way that they are already forced frees them. */
static void force(DsWindow *window, const char *way) {
    DsForce wanted = g_str_equal(way, "open") ? DS_FORCE_OPEN : DS_FORCE_SHUT;
    ds_session_force_selected(window->session,
                              ds_session_selected_force(window->session) == (int)wanted ? DS_FORCE_NONE : wanted);
}

static bool has_selected_depots(DsWindow *window) {
    return ds_session_count_selected(window->session, DS_OF_DEPOT) > 0;
}

static void split(DsWindow *window, const char *unused) {
    const DsInstance *instance = ds_session_instance(window->session);
    if (!ds_has_oversized_demand(instance)) {
        ds_session_toast(window->session, g_strdup(_("Every order fits in a vehicle.")));
        return;
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(DsInstance) edited = ds_split_demands(instance, &error);
    if (edited)
        ds_session_edit(window->session, edited);
    else
        ds_session_fail(window->session, error);
}

/* In the import dialog if it gave the figures, unless reading the tables again would lose edits. */
static void change_vehicle(DsWindow *window, const char *unused) {
    if (window->source && window->source->import && ds_session_is_as_opened(window->session)) {
        ds_window_review_import(window, NULL);
        return;
    }
    ds_session_select(window->session, (DsPick){0});
    ds_window_activate(window, "page::inspect");
    gtk_widget_child_focus(gtk_stack_get_visible_child(window->pages), GTK_DIR_TAB_FORWARD);
}

static void tool(DsWindow *window, const char *name) {
    ds_session_set_tool(window->session, (DsTool)ds_index_of(tool_names, name));
}

static GVariant *tool_state(DsWindow *window) {
    return g_variant_new_string(tool_names[ds_session_tool(window->session)]);
}

const DsHandler ds_edit_handlers[] = {
    {"open", ds_window_choose_and_open, DS_NEEDS_NOTHING, DS_KEEPS_WELCOME},
    {"browse", ds_window_choose_and_open, DS_NEEDS_NOTHING, DS_HAS_TARGET | DS_KEEPS_WELCOME},
    {"open-path", ds_window_open, DS_NEEDS_NOTHING, DS_HAS_TARGET},
    {"attach", ds_window_attach, DS_NEEDS_NOTHING, DS_HAS_TARGET},
    {"split", split},
    {"change-vehicle", change_vehicle},
    {"new", ds_window_new_map},
    {"generate", ds_window_generate},
    {"save", ds_window_save},
    {"export", ds_window_export, DS_NEEDS_NOTHING, DS_HAS_TARGET},
    {"undo", undo, DS_NEEDS_UNDO},
    {"redo", redo, DS_NEEDS_REDO},
    {"delete", delete_nodes, DS_NEEDS_NODE},
    {"force", force, DS_NEEDS_NODE, DS_HAS_TARGET, NULL, has_selected_depots},
    {"tool", tool, DS_NEEDS_NOTHING, DS_HAS_TARGET, tool_state},
    {0},
};
