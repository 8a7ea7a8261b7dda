#include "window/saving.h"

#include "analysis/plans/comparison.h"
#include "io/file.h"
#include "session/document/editing.h"
#include "session/document/opening.h"
#include "session/document/plans.h"
#include "session/document/what-if.h"
#include "widgets/panel.h"
#include "widgets/report-form.h"
#include "window/commands.h"
#include "window/dialog.h"
#include "window/feature.h"
#include "window/opening.h"

static const struct {
    const char *name, *title, *ending;
} kinds[DS_N_SAVE_KINDS] = {
    [DS_SAVE_INSTANCE] = {"instance", N_("Save as .json, .csv, .tsv, .dat (Prodhon), .txt (SMIO) or .vrp (VRPLIB)"),
                          ".json"},
    [DS_SAVE_SOLUTION] = {"solution", N_("Save the solution…"), ".sol"},
    [DS_SAVE_ROUTES] = {"routes", N_("Routes as a table…"), "-routes.csv"},
    [DS_SAVE_WORKBOOK] = {"workbook", N_("Routes as a workbook…"), "-routes.xlsx"},
    [DS_SAVE_GEOJSON] = {"geojson", N_("Routes for a GIS…"), "-routes.geojson"},
    [DS_SAVE_REPORT] = {"report", N_("Report as PDF…"), "-report.pdf"},
    [DS_SAVE_RUN] = {"run", N_("Save the run…"), ".run.json"},
    [DS_SAVE_TRACE] = {"trace", N_("Trace as a table…"), "-trace.csv"},
    [DS_SAVE_SETTINGS] = {"settings", N_("Save the settings…"), ".settings.json"},
    [DS_SAVE_MAP] = {"map", N_("Save as .png, .svg or .pdf"), "-map.png"},
    [DS_SAVE_CHART] = {"chart", N_("Save as .png, .svg or .pdf"), "-chart.png"},
    [DS_SAVE_STAGES] = {"stages", N_("Save as .png, .svg or .pdf"), "-stages.pdf"},
};

/* Each of these kinds has only one format. */
static bool is_for_other_people(int kind) {
    return kind == DS_SAVE_WORKBOOK || kind == DS_SAVE_GEOJSON || kind == DS_SAVE_REPORT;
}

static void save_despite_loss(DsWindow *window, const DsQuestion *question, int answer, const char *unused) {
    g_autoptr(GError) error = NULL;
    if (!ds_session_save(window->session, DS_SAVE_INSTANCE, question->argument, NULL, true, &error))
        ds_session_fail(window->session, error);
}

static void choose_and_save(DsWindow *window, DsSaveKind kind, DsWindowFunc then, const char *argument);
static void on_file_chosen(DsWindow *window, const DsQuestion *question, int answer, const char *path);

static void on_changed_file(DsWindow *window, const DsQuestion *question, int answer, const char *unused) {
    g_autofree char *path = g_strdup(ds_session_path(window->session));
    if (answer == 1 && path) {
        ds_session_allow_overwriting(window->session);
        on_file_chosen(window, question, answer, path);
    } else {
        choose_and_save(window, (DsSaveKind)question->number, question->then, question->argument);
    }
}

/* Asks, and returns true, if saving there would replace what someone else saved. `then` follows the save. */
static bool asks_about_changed_file(DsWindow *window, DsSaveKind kind, const char *path, DsWindowFunc then,
                                    const char *argument) {
    if (!ds_session_would_overwrite_changes(window->session, path))
        return false;
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *title = g_strdup_printf(_("“%s” has changed on disk"), name);
    ds_ask(window, &(DsQuestion){title,
                                 _("Another window or program has saved it since it was opened here. If you replace "
                                   "it, those changes are lost."),
                                 NULL,
                                 {_("Cancel"), _("Replace"), _("Save as…")},
                                 on_changed_file,
                                 then,
                                 argument,
                                 (int)kind});
    return true;
}

void ds_window_save_to(DsWindow *window, DsSaveKind kind, const char *path) {
    g_autoptr(GError) error = NULL;
    if (asks_about_changed_file(window, kind, path, NULL, NULL))
        return;
    if (ds_session_save(window->session, kind, path, ds_map_view_viewport(window->map), false, &error))
        return;
    if (g_error_matches(error, DS_ERROR, DS_ERROR_LOSSY))
        ds_ask(window, &(DsQuestion){_("Save with changes to the problem?"),
                                     error->message,
                                     NULL,
                                     {_("Cancel"), _("Save anyway")},
                                     save_despite_loss,
                                     NULL,
                                     path});
    else
        ds_session_fail(window->session, error);
}

static void replace_file(DsWindow *window, const DsQuestion *question, int answer, const char *unused) {
    ds_window_save_to(window, (DsSaveKind)question->number, question->argument);
}

/* The file chooser confirmed replacing the name as typed, but not the name with its extension added. */
static void save_with_extension(DsWindow *window, DsSaveKind kind, const char *typed, const char *extension) {
    g_autofree char *path = g_strconcat(typed, extension, NULL);
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *title = g_strdup_printf(_("Replace “%s”?"), name);
    if (g_file_test(path, G_FILE_TEST_EXISTS))
        ds_ask(window, &(DsQuestion){title, .answers = {_("Cancel"), _("Replace")}, .answered = replace_file,
                                     .argument = path, .number = (int)kind});
    else
        ds_window_save_to(window, kind, path);
}

void ds_window_save_as_named(DsWindow *window, DsSaveKind kind, const char *typed) {
    const char *extension = strrchr(kinds[kind].ending, '.');
    g_autofree char *name = g_path_get_basename(typed);
    if (!strchr(name, '.') || (is_for_other_people((int)kind) && !ds_file_has_extension(typed, extension)))
        save_with_extension(window, kind, typed, extension);
    else
        ds_window_save_to(window, kind, typed);
}

static void on_file_chosen(DsWindow *window, const DsQuestion *question, int answer, const char *path) {
    char *folder = g_path_get_dirname(path);
    g_free(window->save_folder);
    window->save_folder = folder;
    if (asks_about_changed_file(window, (DsSaveKind)question->number, path, question->then, question->argument))
        return;
    ds_window_save_as_named(window, (DsSaveKind)question->number, path);
    if (question->then && !ds_session_is_modified(window->session))
        question->then(window, question->argument);
}

static void choose_and_save(DsWindow *window, DsSaveKind kind, DsWindowFunc then, const char *argument) {
    const char *name =
        kind == DS_SAVE_REPORT ? ds_session_report_title(window->session) : ds_session_instance(window->session)->name;
    g_autofree char *data_folder =
        window->source && !window->source->opened.is_example ? ds_reading_folder(window->source) : NULL;
    const DsPlanPreview *preview = ds_save_is_of_plan(kind) ? ds_session_preview(window->session) : NULL;
    const char *variant = preview ? preview->title : NULL;
    g_autofree char *suggested = g_strdelimit(
        g_strconcat(name ? name : _("Untitled"), variant ? "-" : "", variant ? variant : "", kinds[kind].ending, NULL),
        "/\n\\:*?\"<>|", '-');
    ds_ask_for_file(window,
                    &(DsQuestion){_(kinds[kind].title), .answered = on_file_chosen, .then = then, .argument = argument,
                                  .number = (int)kind},
                    window->save_folder ? window->save_folder : data_folder, suggested);
}

/* The question's number is that of the answer which leads to what-if, or 0. */
static void on_report_title(DsWindow *window, const DsQuestion *question, int answer, const char *unused) {
    ds_report_form_apply(question->extra, window->session);
    if (answer == question->number)
        ds_window_activate(window, "what-if");
    else
        choose_and_save(window, DS_SAVE_REPORT, NULL, NULL);
}

static void ask_for_report_title(DsWindow *window) {
    GtkWidget *form = ds_report_form_new(window->session);
    bool lacks_prices =
        !ds_session_what_if(window->session) && g_action_group_get_action_enabled(G_ACTION_GROUP(window), "what-if");
    ds_ask(window, &(DsQuestion){.title = _("The report's title and summary"),
                                 .text = lacks_prices ? _("What-if adds the price of each depot to the report.") : NULL,
                                 .extra = form,
                                 .answers = {_("Cancel"), lacks_prices ? _("What if first") : _("Save…"),
                                             lacks_prices ? _("Save…") : NULL},
                                 .answered = on_report_title,
                                 .number = lacks_prices});
    gtk_widget_grab_focus(gtk_widget_get_first_child(form));
}

/* A save that waits for a question about its plan has its kind as the question's number. */
enum { TO_OWN_FILE = DS_N_SAVE_KINDS, LAST_ANSWER = 2 };

static void go_on(DsWindow *window, const DsQuestion *save) {
    g_autofree char *path = save->number == TO_OWN_FILE ? g_strdup(ds_session_path(window->session)) : NULL;
    DsSaveKind kind = save->number == TO_OWN_FILE ? DS_SAVE_INSTANCE : (DsSaveKind)save->number;
    if (path)
        on_file_chosen(window, &(DsQuestion){.then = save->then, .argument = save->argument, .number = (int)kind}, 1,
                       path);
    else if (kind == DS_SAVE_REPORT)
        ask_for_report_title(window);
    else
        choose_and_save(window, kind, save->then, save->argument);
}

static void on_which_plan(DsWindow *window, const DsQuestion *save, int answer, const char *unused) {
    if (answer == LAST_ANSWER)
        ds_window_activate(window, "what-if");
    go_on(window, save);
}

static void ask_which_plan(DsWindow *window, DsQuestion save, const DsPlanPreview *shown) {
    double best = shown->change->before->evaluation->cost;
    double cost = shown->plan->evaluation->cost;
    g_autofree char *text = g_strdup_printf(
        _("The map shows “%s”, at %s. That is %s against the best plan found."), shown->title,
        ds_amount_text(ds_session_instance(window->session), cost).text, ds_relative_change(best, cost).text);
    ds_ask(window, &(DsQuestion){_("Which plan?"),
                                 text,
                                 NULL,
                                 {_("Cancel"), _("The one on the map"), _("The best plan")},
                                 on_which_plan,
                                 save.then,
                                 save.argument,
                                 save.number});
}

static void on_better_plan(DsWindow *window, const DsQuestion *save, int answer, const char *unused) {
    g_autoptr(DsPlan) better = ds_session_better_plan(window->session);
    if (answer == LAST_ANSWER && better)
        ds_session_use_plan(window->session, better, NULL);
    go_on(window, save);
}

static void offer_better_plan(DsWindow *window, DsQuestion save, const DsPlan *better) {
    double own = ds_solution_cost(better->instance, ds_session_own_solution(window->session));
    g_autofree char *text =
        g_strdup_printf(_("What-if found a plan of %s. Yours costs %s."),
                        ds_amount_text(ds_session_instance(window->session), better->evaluation->cost).text,
                        ds_amount_text(ds_session_instance(window->session), own).text);
    ds_ask(window, &(DsQuestion){_("Use the better plan first?"),
                                 text,
                                 NULL,
                                 {_("Cancel"), _("Keep mine"), _("Use it")},
                                 on_better_plan,
                                 save.then,
                                 save.argument,
                                 save.number});
}

static void on_unfinished(DsWindow *window, const DsQuestion *save, int answer, const char *unused) {
    if (answer == LAST_ANSWER)
        ds_window_activate(window, "polish");
    else
        go_on(window, save);
}

static void offer_solving(DsWindow *window, int kind) {
    g_autoptr(DsPlan) plan = ds_session_plan(window->session);
    GArray *faults = plan->evaluation->violations;
    g_autofree char *text =
        faults->len > 0 && plan->solution->n_routes > 0
            ? g_strdup_printf("%s\n%s", _("This plan is not feasible."), g_array_index(faults, DsViolation, 0).message)
            : g_strdup(_("This plan has not been solved to the end, so there may be a much cheaper one."));
    ds_ask(
        window,
        &(DsQuestion){
            _("Solve first?"), text, NULL, {_("Cancel"), _("Save anyway"), _("Solve")}, on_unfinished, .number = kind});
}

/* Asks first if the plan to be saved may not be the one that the user means, or not the best. */
static void confirm_plan_and_save(DsWindow *window, DsQuestion save) {
    const DsPlanPreview *shown = ds_session_preview(window->session);
    bool is_document = save.number == TO_OWN_FILE || save.number == DS_SAVE_INSTANCE;
    bool is_of_plan = !is_document && ds_save_is_of_plan((DsSaveKind)save.number);
    g_autoptr(DsPlan) better = is_document || (is_of_plan && !shown) ? ds_session_better_plan(window->session) : NULL;
    if (is_of_plan && shown && shown->is_what_if_case)
        ask_which_plan(window, save, shown);
    else if (better)
        offer_better_plan(window, save, better);
    else if (is_for_other_people(save.number) && ds_session_plan_is_unfinished(window->session) &&
             g_action_group_get_action_enabled(G_ACTION_GROUP(window), "polish"))
        offer_solving(window, save.number);
    else
        go_on(window, &save);
}

void ds_window_export(DsWindow *window, const char *name) {
    for (DsSaveKind kind = 0; kind < DS_N_SAVE_KINDS; kind++) {
        if (!g_str_equal(name, kinds[kind].name))
            continue;
        if (ds_session_can_save(window->session, kind))
            confirm_plan_and_save(window, (DsQuestion){.number = (int)kind});
        else
            ds_session_toast(window->session, g_strdup(_("There is nothing of that kind to save now.")));
    }
}

static void save_then(DsWindow *window, DsWindowFunc then, const char *argument) {
    confirm_plan_and_save(window, (DsQuestion){.then = then, .argument = argument, .number = TO_OWN_FILE});
}

void ds_window_save(DsWindow *window, const char *unused) {
    save_then(window, NULL, NULL);
}

static void on_unsaved_answer(DsWindow *window, const DsQuestion *question, int answer, const char *unused) {
    if (answer == 1)
        question->then(window, question->argument);
    else
        save_then(window, question->then, question->argument);
}

static void ask_about_unsaved(DsWindow *window, DsWindowFunc then, const char *argument) {
    DsQuestion question = {_("Save your edits?"),
                           _("They will be lost otherwise."),
                           NULL,
                           {_("Cancel"), _("Discard"), _("Save")},
                           on_unsaved_answer,
                           then,
                           argument};
    if (ds_scenarios_count(ds_session_scenarios(window->session)) > 0) {
        question.text = _("They will be lost otherwise, and so will any changes to the scenarios.");
    } else if (window->source && ds_reading_is_unsaved(window->source) && ds_session_is_as_opened(window->session)) {
        question.title = _("Save the imported data?");
        question.text = _("Rows that you pasted, corrected or left out are in no file yet.");
    }
    ds_ask(window, &question);
}

void ds_window_guard_unsaved(DsWindow *window, DsWindowFunc then, const char *argument) {
    if (ds_session_is_modified(window->session))
        ask_about_unsaved(window, then, argument);
    else
        then(window, argument);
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

static void reload(DsWindow *window, const char *unused) {
    if (ds_session_path(window->session))
        ds_window_open(window, ds_session_path(window->session));
}

static const DsHandler handlers[] = {{"reload", reload}, {0}};

/* The menu entries for exports that are meant for other people. The action "export" does the work. */

static const DsMenuEntry entries[] = {
    {DS_GROUP_EXPORT, "export::report", N_("Report as PDF…"), "<Control><Shift>p"},
    {DS_GROUP_EXPORT, "export::workbook", N_("Routes as a workbook…"), NULL},
    {DS_GROUP_EXPORT, "export::geojson", N_("Routes for a GIS…"), NULL},
    {0},
};

/* These exports are the last step of an analysis, so the Analyse menu lists them too. */
static void extend_menu(DsMenuGroup group, GMenu *menu) {
    if (group != DS_GROUP_ANALYSE)
        return;
    g_autoptr(GMenu) section = g_menu_new();
    for (const DsMenuEntry *entry = entries; entry->action; entry++)
        ds_menu_append_entry(section, entry);
    g_menu_append_section(menu, _("Export"), G_MENU_MODEL(section));
}

const DsFeature ds_report_feature = {handlers, entries, .extend_menu = extend_menu};
