#include "window/making.h"

#include "model/generate.h"
#include "session/document/opening.h"
#include "widgets/number-entry.h"
#include "widgets/setting-control.h"
#include "window/dialog.h"
#include "window/saving.h"

static void open_empty_map(DsWindow *window, const char *unused) {
    g_autoptr(DsInstance) instance = ds_instance_new();
    instance->name = g_strdup(_("Untitled"));
    instance->vehicle_capacity = 100;
    instance->route_cost = 10;
    ds_session_open_instance(window->session, instance, NULL);
    ds_window_activate(window, "tool::depot");
    ds_window_activate(window, "page::inspect");
}

void ds_window_new_map(DsWindow *window, const char *unused) {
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

void ds_window_generate(DsWindow *window, const char *unused) {
    ds_window_guard_unsaved(window, ask_what_to_generate, NULL);
}

static void on_recovery_answer(DsWindow *window, const DsQuestion *question, int answer, const char *unused) {
    g_autoptr(GError) error = NULL;
    if (answer == 1)
        ds_recovery_discard(question->argument);
    else if (!ds_recovery_restore(window->recovery, question->argument, &error))
        ds_session_fail(window->session, error);
}

void ds_window_offer_recovery(DsWindow *window) {
    g_autofree char *orphan = window->dialog || window->import_dialog ? NULL : ds_recovery_find_orphan();
    g_autofree char *text = orphan ? ds_recovery_describe(orphan) : NULL;
    if (orphan)
        ds_ask(window, &(DsQuestion){.title = _("Recover unsaved edits?"),
                                     .text = text,
                                     .answers = {_("Later"), _("Discard"), _("Recover")},
                                     .answered = on_recovery_answer,
                                     .argument = orphan});
}
