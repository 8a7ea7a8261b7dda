#include "model/generate.h"
#include "session/editing.h"
#include "window/documents.h"

static void open_with(DsWindow *window, const char *path, DsReadOptions options);

static double number_in(GtkWidget *row) {
    GtkSpinButton *spin = GTK_SPIN_BUTTON(gtk_widget_get_last_child(row));
    gtk_spin_button_update(spin);
    return gtk_spin_button_get_value(spin);
}

static GtkWidget *number_row_new(const char *label, double low, double high, bool whole, double value) {
    GtkWidget *number = ds_number_new(label, low, high, whole);
    gtk_spin_button_set_value(GTK_SPIN_BUTTON(number), value);
    gtk_text_set_activates_default(GTK_TEXT(gtk_editable_get_delegate(GTK_EDITABLE(number))), TRUE);
    return ds_row_new(label, number);
}

/* The question carries the answers given so far: the capacity, then the decimal mark. */
static void on_reading_help(DsWindow *window, const DsQuestion *question, int answer, const char *unused) {
    DsReadOptions options = {.vehicle_capacity = question->numbers[0], .decimal_mark = (char)question->numbers[1]};
    if (question->extra)
        options.vehicle_capacity = number_in(question->extra);
    else
        options.decimal_mark = answer == 1 ? ',' : '.';
    open_with(window, question->argument, options);
}

static void open_with(DsWindow *window, const char *path, DsReadOptions options) {
    g_autoptr(GError) error = NULL;
    if (ds_session_open(window->session, path, &options, &error))
        return;
    DsQuestion question = {.text = error->message,
                           .answered = on_reading_help,
                           .argument = path,
                           .numbers = {options.vehicle_capacity, options.decimal_mark},
                           .answers = {_("Cancel")}};
    if (g_error_matches(error, DS_ERROR, DS_ERROR_NO_VEHICLE)) {
        question.title = _("How much does a vehicle hold?");
        question.extra = number_row_new(_("Vehicle capacity"), 1e-9, DS_MAX_VALUE, false, 100);
        question.answers[1] = _("Open it");
    } else if (g_error_matches(error, DS_ERROR, DS_ERROR_AMBIGUOUS_NUMBER)) {
        question.title = _("Which is the decimal mark?");
        question.answers[1] = _("The comma");
        question.answers[2] = _("The point");
    } else {
        ds_session_fail(window->session, error);
        return;
    }
    ds_ask(window, &question);
}

static void open_plainly(DsWindow *window, const char *path) {
    open_with(window, path, (DsReadOptions){0});
}

void ds_window_open(DsWindow *window, const char *path) {
    if (ds_session_is_modified(window->session) && ds_file_replaces_instance(path))
        ds_window_guard_unsaved(window, open_plainly, path);
    else
        open_plainly(window, path);
}

static void on_file_chosen(DsWindow *window, const DsQuestion *question, int answer, const char *path) {
    ds_window_open(window, path);
}

void ds_window_choose_and_open(DsWindow *window, const char *folder) {
    ds_ask_for_file(window,
                    &(DsQuestion){_("Open an instance, a solution, a run or settings"), .answered = on_file_chosen},
                    folder, NULL);
}

void ds_window_new_map(DsWindow *window, const char *unused) {
    g_autoptr(DsInstance) instance = ds_instance_new();
    instance->name = g_strdup(_("Untitled"));
    instance->vehicle_capacity = 100;
    instance->route_cost = 10;
    ds_session_open_instance(window->session, instance, NULL);
    ds_window_activate(window, "tool::depot");
    ds_window_activate(window, "page::inspect");
}

static void on_generate(DsWindow *window, const DsQuestion *question, int answer, const char *unused) {
    GtkWidget *customers = gtk_widget_get_first_child(question->extra),
              *depots = gtk_widget_get_next_sibling(customers), *seed = gtk_widget_get_next_sibling(depots);
    bool clustered = gtk_check_button_get_active(GTK_CHECK_BUTTON(gtk_widget_get_last_child(question->extra)));
    g_autoptr(DsInstance) instance =
        ds_generate((int)number_in(customers), (int)number_in(depots),
                    clustered ? DS_SCATTER_CLUSTERED : DS_SCATTER_UNIFORM, (uint64_t)number_in(seed));
    ds_session_open_instance(window->session, instance, NULL);
}

void ds_window_generate(DsWindow *window, const char *unused) {
    GtkWidget *form = ds_box_new(
        GTK_ORIENTATION_VERTICAL, 6, NULL, number_row_new(_("Customers"), 1, DS_MAX_CUSTOMERS, true, 80),
        number_row_new(_("Depots"), 1, DS_MAX_DEPOTS, true, 6), number_row_new(_("Seed"), 0, DS_MAX_VALUE, true, 1),
        ds_named(gtk_check_button_new_with_label(_("In clusters")), _("In clusters"), NULL), NULL);
    ds_ask(window, &(DsQuestion){_("A random instance"), NULL, form, {_("Cancel"), _("Generate")}, on_generate});
}

static void on_recovery_answer(DsWindow *window, const DsQuestion *question, int answer, const char *unused) {
    g_autoptr(GError) error = NULL;
    if (answer == 1)
        ds_recovery_discard(question->argument);
    else if (!ds_recovery_restore(window->recovery, question->argument, &error))
        ds_session_fail(window->session, error);
}

void ds_window_offer_recovery(DsWindow *window) {
    g_autofree char *orphan = window->dialog ? NULL : ds_recovery_find_orphan();
    if (orphan)
        ds_ask(window, &(DsQuestion){_("Recover unsaved edits?"),
                                     _("Depotscope ended before they were saved."),
                                     NULL,
                                     {_("Later"), _("Discard"), _("Recover")},
                                     on_recovery_answer,
                                     NULL,
                                     orphan});
}
