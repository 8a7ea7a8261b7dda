#include "window/opening.h"

#include "model/fields.h"
#include "session/document/opening.h"
#include "session/document/task.h"
#include "widgets/number-entry.h"
#include "widgets/setting-control.h"
#include "window/dialog.h"
#include "window/import/dialog.h"
#include "window/lessons/lessons.h"
#include "window/saving.h"

static void proceed(DsWindow *window);

static void replace_reading(DsWindow *window, DsReading *reading) {
    ds_window_dismiss_questions(window);
    if (window->import_dialog)
        gtk_window_destroy(window->import_dialog);
    g_clear_pointer(&window->reading, ds_reading_free);
    window->reading = reading;
}

void ds_window_take(DsWindow *window, DsReading *reading) {
    if (!reading)
        return;
    replace_reading(window, reading);
    proceed(window);
}

/* A drop or a paste can arrive during a task. */
static void read_and_take(DsWindow *window, const char *const *paths, const DsReadOptions *options) {
    if (!ds_session_is_waiting(window->session))
        ds_window_take(window, ds_session_read(window->session, paths, options));
}

void ds_window_open_with(DsWindow *window, const char *path, const DsReadOptions *options) {
    read_and_take(window, (const char *[]){path, NULL}, options);
}

void ds_window_open(DsWindow *window, const char *path) {
    ds_window_open_with(window, path, NULL);
}

void ds_window_open_files(DsWindow *window, const char *const *paths) {
    read_and_take(window, paths, NULL);
}

/* False if the user cancelled it, which leaves no reading. */
static bool retry(DsWindow *window) {
    window->reading = ds_session_retry_reading(window->session, g_steal_pointer(&window->reading));
    return window->reading;
}

static void on_capacity(DsWindow *window, const DsQuestion *question, int answer, const char *unused) {
    double capacity = ds_number_entry_get(DS_NUMBER_ENTRY(gtk_widget_get_last_child(question->extra)));
    window->reading->options.vehicle_capacity = isnan(capacity) ? 0 : capacity;
    if (retry(window))
        proceed(window);
}

static void ask_for_capacity(DsWindow *window) {
    GtkWidget *entry = ds_number_entry_new(_("Vehicle capacity"), (DsNumberRange){1e-9, DS_MAX_VALUE});
    g_autofree char *name = g_filename_display_basename(window->reading->opened.path);
    g_autofree char *text =
        g_strdup_printf(_("“%s” does not say. Give it in the unit of the customers' demands."), name);
    gtk_entry_set_activates_default(GTK_ENTRY(entry), TRUE);
    ds_ask(window, &(DsQuestion){.title = _("How much does a vehicle hold?"),
                                 .text = text,
                                 .extra = ds_form_row_new(_("Vehicle capacity"), entry),
                                 .answers = {_("Cancel"), _("Open it")},
                                 .answered = on_capacity});
    gtk_widget_grab_focus(entry);
}

static void on_decimal_mark(DsWindow *window, const DsQuestion *question, int answer, const char *unused) {
    window->reading->options.decimal_mark = answer == 1 ? ',' : '.';
    if (retry(window))
        proceed(window);
}

static void ask_for_decimal_mark(DsWindow *window) {
    g_autofree char *name = g_filename_display_basename(window->reading->opened.path);
    g_autofree char *text = g_strdup_printf(
        _("“%s” has numbers like 1,250 or 1.250, in which the mark could be for decimals or for thousands."), name);
    ds_ask(window, &(DsQuestion){.title = _("Which is the decimal mark?"),
                                 .text = text,
                                 .answers = {_("Cancel"), _("The comma"), _("The point")},
                                 .answered = on_decimal_mark});
}

/* A file that is no table has nothing to show in the import dialog. */
static void offer_remedy(DsWindow *window) {
    const DsReading *reading = window->reading;
    if (!reading->import && g_error_matches(reading->error, DS_ERROR, DS_ERROR_NO_VEHICLE))
        ask_for_capacity(window);
    else if (!reading->import && g_error_matches(reading->error, DS_ERROR, DS_ERROR_AMBIGUOUS_NUMBER))
        ask_for_decimal_mark(window);
    else
        ds_session_fail(window->session, reading->error);
}

static void take_reading(DsWindow *window, const char *unused) {
    DsReading *reading = g_steal_pointer(&window->reading);
    DsReading *next = g_steal_pointer(&reading->next);
    g_autoptr(GError) error = NULL;
    ds_session_end_welcome(window->session);
    if (reading->import && reading->after_open == DS_AFTER_OPEN_SOLVE)
        gtk_stack_set_visible_child_name(window->pages, "tables");
    /* A file with scenarios or units is an analyst's, as tables are. */
    if (reading->opened.scenarios || (reading->opened.instance && ds_has_units(reading->opened.instance)))
        ds_session_choose_engine(window->session, reading->after_open);
    if (reading->import)
        ds_session_take_import(window->session, reading);
    else if (!ds_session_take(window->session, reading, &error))
        ds_session_fail(window->session, error);
    if (reading->opened.content == DS_CONTENT_INSTANCE)
        window->source = reading;
    else
        ds_reading_free(reading);
    window->reading = next;
    if (next && !error)
        proceed(window);
}

static void on_imported(DsWindow *window, DsImport *import, DsAfterOpen after_open) {
    DsReading *reading = window->reading;
    reading->import = import;
    reading->is_reviewed = true;
    /* A solution that was opened with the tables is to be looked at. One who named a preset keeps it. */
    if (after_open != DS_AFTER_OPEN_NOTHING && !reading->next)
        reading->after_open = after_open;
    else if (reading->after_open != DS_AFTER_OPEN_NOTHING)
        reading->after_open = DS_AFTER_OPEN_OFFER;
    ds_remember_mappings(import);
    if (reading->continues && ds_session_is_as_opened(window->session))
        take_reading(window, NULL);
    else
        ds_window_guard_unsaved(window, take_reading, NULL);
}

static void review(DsWindow *window) {
    DsReading *reading = window->reading;
    ds_session_end_welcome(window->session);
    ds_import_dialog_present(window, g_steal_pointer(&reading->import),
                             reading->after_open == DS_AFTER_OPEN_OFFER ? DS_AFTER_OPEN_SOLVE : reading->after_open,
                             on_imported);
}

static bool has_own_file(const DsWindow *window) {
    return window->source && !window->source->opened.is_example;
}

static void on_attachment(DsWindow *window, const DsQuestion *question, int answer, const char *path) {
    const DsReading *source = window->source;
    if (!source)
        return;
    if (!source->import) {
        DsReadOptions options = source->options;
        const char *const paths[] = {path, NULL};
        if (question->number == DS_USE_DEPOTS)
            options.depot_files = paths;
        else
            options.matrix_file = path;
        ds_window_open_with(window, source->opened.path, &options);
        return;
    }
    replace_reading(window, ds_session_read_again(window->session, source, path, (DsUse)question->number));
    if (!window->reading)
        return;
    if (window->reading->error)
        offer_remedy(window);
    else
        review(window);
}

static void on_partner(DsWindow *window, const DsQuestion *question, int answer, const char *unused) {
    if (answer == 2)
        on_attachment(window, question, answer, question->argument);
    else
        review(window);
}

/* Distances alone can also go with an open instance of any other format. */
static bool may_be_for_other_format(const DsWindow *window) {
    const DsReading *reading = window->reading;
    return has_own_file(window) && !window->source->import && reading->opened.path &&
           ds_import_find(reading->import, DS_USE_DISTANCES) && !ds_import_find(reading->import, DS_USE_DEPOTS) &&
           !ds_import_customers(reading->import);
}

/* Mere advice is no reason to open the dialog. */
static bool needs_review(const DsImport *import) {
    g_autoptr(GPtrArray) prompts = ds_import_prompts(import);
    return prompts->len > 0 && ((const DsDiagnostic *)prompts->pdata[0])->kind != DS_NOTE;
}

static void review_joined(DsWindow *window) {
    if (retry(window))
        review(window);
}

static void proceed_with_tables(DsWindow *window) {
    DsReading *reading = window->reading;
    if (may_be_for_other_format(window))
        ds_ask(window, &(DsQuestion){.title = _("Which places are these distances for?"),
                                     .answers = {_("Cancel"), _("Another table…"), _("Add to what is open")},
                                     .answered = on_partner,
                                     .argument = reading->opened.path,
                                     .number = DS_USE_DISTANCES});
    else if (ds_reading_join(reading, window->source))
        review_joined(window);
    else if (needs_review(reading->import) || !reading->opened.path)
        review(window);
    else
        ds_window_guard_unsaved(window, take_reading, NULL);
}

static void take_lesson(DsWindow *window) {
    g_autofree char *path = g_strdup(window->reading->opened.path);
    replace_reading(window, NULL);
    ds_window_take_lesson(window, path);
}

static void proceed(DsWindow *window) {
    if (window->reading->error)
        offer_remedy(window);
    else if (window->reading->is_lesson)
        take_lesson(window);
    else if (window->reading->import)
        proceed_with_tables(window);
    else if (ds_opened_replaces_instance(&window->reading->opened))
        ds_window_guard_unsaved(window, take_reading, NULL);
    else
        take_reading(window, NULL);
}

void ds_window_open_pasted(DsWindow *window, const char *text) {
    if (!ds_session_is_waiting(window->session))
        ds_window_take(window, ds_session_read_pasted(window->session, text));
}

static void review_again(DsWindow *window, const DsReading *reading) {
    DsReading *again = ds_session_read_again(window->session, reading, NULL, DS_USE_NOTHING);
    if (!again)
        return;
    again->continues = reading == window->source;
    replace_reading(window, again);
    review(window);
}

static void on_read_again(DsWindow *window, const DsQuestion *question, int answer, const char *unused) {
    if (window->source && window->source->import)
        review_again(window, window->source);
}

void ds_window_review_import(DsWindow *window, const char *unused) {
    /* One that was accepted, and then held up by the question of unsaved edits, is still waiting. */
    if (window->reading && window->reading->import && window->reading->is_reviewed)
        review_again(window, window->reading);
    else if (!window->source || !window->source->import)
        ds_session_toast(window->session,
                         g_strdup(has_own_file(window)
                                      ? _("This file is no table. Edit it on the Tables and Inspect pages.")
                                      : _("Open a table or a workbook first.")));
    else if (ds_session_is_as_opened(window->session))
        review_again(window, window->source);
    else
        ds_ask(window, &(DsQuestion){_("Go back to the imported files?"),
                                     _("Importing them again drops your edits since the import, such as a changed cell "
                                       "or a forced depot. Scenarios stay."),
                                     .answers = {_("Cancel"), _("Import again")}, .answered = on_read_again});
}

void ds_window_choose_and_open(DsWindow *window, const char *folder) {
    ds_ask_for_files(window, GTK_WINDOW(window), _("Open tables, an instance, a solution, a run or settings"), folder,
                     ds_window_open_files);
}

void ds_window_attach(DsWindow *window, const char *what) {
    if (!has_own_file(window)) {
        ds_session_toast(window->session, g_strdup(_("Open your file of customers first.")));
        return;
    }
    bool depots = g_str_equal(what, "depots");
    g_autofree char *folder = ds_reading_folder(window->source);
    ds_ask_for_file(window,
                    &(DsQuestion){depots ? _("Open a table of depots") : _("Open a table of distances"),
                                  .answered = on_attachment, .number = depots ? DS_USE_DEPOTS : DS_USE_DISTANCES},
                    folder, NULL);
}
