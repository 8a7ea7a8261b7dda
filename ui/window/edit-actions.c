/* The actions that create, open, change and save the instance. */
#include "model/edit.h"
#include "model/generate.h"
#include "session/document/editing.h"
#include "session/document/opening.h"
#include "session/view/viewing.h"
#include "widgets/number-entry.h"
#include "widgets/setting-control.h"
#include "window/dialog.h"
#include "window/feature.h"
#include "window/opening.h"
#include "window/saving.h"
#include "window/tables/tables-page.h"

static void open_empty_map(DsWindow *window, const char *unused) {
    g_autoptr(DsInstance) instance = ds_instance_new();
    instance->name = g_strdup(_("Untitled"));
    instance->vehicle_capacity = 100;
    instance->route_cost = 10;
    ds_session_open_instance(window->session, instance, NULL);
    ds_window_activate(window, "tool::depot");
    ds_window_activate(window, "page::inspect");
}

static void ds_window_new_map(DsWindow *window, const char *unused) {
    ds_window_guard_unsaved(window, open_empty_map, NULL);
}

static void add_number(GtkWidget *form, const char *label, double low, double high, double value) {
    GtkWidget *entry = ds_number_entry_new(label, (DsNumberRange){low, high, true});
    ds_number_entry_set(DS_NUMBER_ENTRY(entry), value);
    gtk_entry_set_activates_default(GTK_ENTRY(entry), TRUE);
    gtk_box_append(GTK_BOX(form), ds_form_row_new(label, entry));
}

static double number_in(GtkWidget *row) {
    return ds_number_entry_get(DS_NUMBER_ENTRY(gtk_widget_get_last_child(row)));
}

static void on_generate(DsWindow *window, const DsQuestion *question, int answer, const char *unused) {
    GtkWidget *customers = gtk_widget_get_first_child(question->extra);
    GtkWidget *depots = gtk_widget_get_next_sibling(customers);
    GtkWidget *seed = gtk_widget_get_next_sibling(depots);
    bool clustered = gtk_check_button_get_active(GTK_CHECK_BUTTON(gtk_widget_get_last_child(question->extra)));
    g_autoptr(DsInstance) instance =
        ds_generate((int)number_in(customers), (int)number_in(depots),
                    clustered ? DS_SCATTER_CLUSTERED : DS_SCATTER_UNIFORM, (uint64_t)number_in(seed));
    ds_session_open_instance(window->session, instance, NULL);
}

static void ask_what_to_generate(DsWindow *window, const char *unused) {
    GtkWidget *form = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
    add_number(form, _("Customers"), 1, DS_MAX_CUSTOMERS, 80);
    add_number(form, _("Depots"), 1, DS_MAX_DEPOTS, 6);
    add_number(form, _("Seed"), 0, DS_MAX_VALUE, 1);
    gtk_box_append(GTK_BOX(form), gtk_check_button_new_with_label(_("In clusters")));
    ds_ask(window, &(DsQuestion){_("A random instance"), NULL, form, {_("Cancel"), _("Generate")}, on_generate});
}

static void ds_window_generate(DsWindow *window, const char *unused) {
    ds_window_guard_unsaved(window, ask_what_to_generate, NULL);
}

static const char *const tool_names[] = {"select", "move", "customer", "depot", "reroute", "perturb", NULL};

static void step_history(DsWindow *window, int direction) {
    g_autoptr(DsInstance) before = ds_instance_ref(ds_session_instance(window->session));
    ds_session_step_history(window->session, direction);
    ds_tables_page_go_to_change(DS_TABLES_PAGE(window->tables), before);
}

static void undo(DsWindow *window, const char *unused) {
    step_history(window, -1);
}

static void redo(DsWindow *window, const char *unused) {
    step_history(window, 1);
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

/* Opens the import dialog if the figures came from there and no edit would be lost, and otherwise the Inspect page. */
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
