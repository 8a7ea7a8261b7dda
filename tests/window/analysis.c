/* From an instance to a decision: what-if, scenarios and the report. */
#include "window/what-if/analysis.h"
#include "io/sheets/workbook/workbook.h"
#include "session/document/plans.h"
#include "session/document/what-if.h"
#include "window/dialog.h"
#include "window/driver.h"
#include "window/what-if/panel.h"

/* West alone costs 100, East alone 103, and Annex cannot ship enough by itself. */
static DsWindow *open_shops(void) {
    return open_window(scratch_path("shops.json", "{\"format\": \"depotscope-instance\", \"version\": 1,"
                                                  "\"vehicle_capacity\": 10, \"distance\": \"exact\", \"depots\": ["
                                                  "{\"name\": \"West\", \"x\": 0, \"y\": 0, \"opening_cost\": 76},"
                                                  "{\"name\": \"<East>\", \"x\": 16, \"y\": 0, \"opening_cost\": 79},"
                                                  "{\"name\": \"Annex\", \"x\": 8, \"y\": 12, \"opening_cost\": 50,"
                                                  " \"capacity\": 1}], \"customers\": ["
                                                  "{\"name\": \"Baker\", \"x\": 8, \"y\": 6, \"demand\": 3},"
                                                  "{\"name\": \"Grocer\", \"x\": 8, \"y\": 0, \"demand\": 3}]}"));
}

static void await_search(DsWindow *window) {
    wait_until(isnan(ds_session_what_if_progress(window->session)));
    settle(window);
}

/* The last cell of the last sheet. */
static void assert_note_of(const char *workbook, const char *note) {
    g_autoptr(GMappedFile) file = g_mapped_file_new(workbook, FALSE, NULL);
    g_autoptr(GBytes) bytes = g_mapped_file_get_bytes(file);
    g_autoptr(GPtrArray) sheets = ds_workbook_read(bytes, NULL);
    const DsSheet *costs = sheets->pdata[sheets->len - 1];
    g_assert_cmpstr(ds_sheet_cell(costs, 1, costs->width - 1), ==, note);
}

static void test_a_depot_is_priced_shown_and_taken_up(void) {
    DsWindow *window = open_shops();
    DsSession *session = window->session;
    ds_window_open(window, scratch_path("dear.sol", "COST : 0\nDEPOT 1\nROUTE : 4\nROUTE : 5\n"));
    press(window, "shift+w");
    await_search(window);
    g_assert_true(shows_text(window, "+3.0% to open") && shows_text(window, "+3.0% to close"));
    g_assert_true(shows_text(window, "heuristic") && shows_text(window, "It beats your plan of 112.00"));
    g_assert_cmpstr(session->preview->marks.notes[1], ==, "+3.0% to open");
    click_middle(window, find_widget(window, "use-best"));
    assert_close(ds_session_evaluation(session)->cost, 100);
    g_assert_false(shows_text(window, "It beats"));

    click(window, GTK_WIDGET(window->map), session->preview->marks.boxes[1].centre);
    g_assert_cmpstr(text_of(window, "case-title"), ==, "With <East> open");
    assert_contains(text_of(window, "case-changes"), "From West to <East>: Baker, Grocer");
    press(window, "3 Left");
    g_assert_cmpstr(text_of(window, "case-title"), ==, "With demand up by 30%");
    g_assert_cmpstr(text_of(window, "steadiness"), ==, "Open throughout: West.");
    g_assert_true(shows_text(window, "Change my demands"));
    g_assert_cmpstr(text_of(window, "assumptions"), ==, "1 assumption: Every demand was raised by 30% in what-if.");
    press(window, "1 Down");
    g_assert_cmpstr(text_of(window, "case-title"), ==, "With West closed");

    const char *workbook = scratch_path("case.xlsx", NULL);
    ds_window_save_to(window, DS_SAVE_WORKBOOK, workbook);
    assert_note_of(workbook, "With West closed: +3.0% against the best plan found.");

    g_signal_emit_by_name(find_widget(window, "use-case"), "clicked");
    await_search(window);
    g_assert_true(session->instance->nodes[0].force == DS_FORCE_SHUT && shows_text(window, "+3.0% to keep it closed"));
    g_assert_true(shows_text(window, "cannot close"));
    wait_until(shows_text(window, "West is now forced shut."));
    press(window, "Escape");
    g_assert_null(session->preview);
    /* Setting a title is not an edit, so the study stays for the report. */
    ds_window_activate(window, "export::report");
    GtkWidget *form = adw_message_dialog_get_extra_child(ADW_MESSAGE_DIALOG(window->dialog));
    GtkWidget *summary = gtk_scrolled_window_get_child(GTK_SCROLLED_WINDOW(gtk_widget_get_last_child(form)));
    gtk_editable_set_text(GTK_EDITABLE(gtk_widget_get_first_child(form)), "Spring");
    gtk_text_buffer_set_text(gtk_text_view_get_buffer(GTK_TEXT_VIEW(summary)), "Close West.\n", -1);
    answer(window, 1);
    g_assert_true(window->chooser && ds_session_what_if(session));
    g_assert_cmpstr(ds_session_report_title(session), ==, "Spring");
    g_assert_cmpstr(ds_session_report_summary(session), ==, "Close West.");
    ds_window_dismiss_questions(window);
    const char *evaluation = scratch_path("report.pdf", NULL);
    ds_window_save_to(window, DS_SAVE_REPORT, evaluation);
    g_assert_true(g_file_test(evaluation, G_FILE_TEST_EXISTS) && !ds_session_notice(session)->is_error);
    close_window(window);
}

static void test_a_search_ends_with_its_instance_panel_or_window(void) {
    g_autoptr(DsInstance) large = random_instance(PLAIN, 2000, 30, 1);
    DsWindow *window = open_shops();
    DsSession *session = window->session;
    ds_session_open_instance(session, large, NULL);
    ds_session_select(session, (DsPick){DS_PICK_NODE, 4});
    ds_window_activate(window, "what-if-depot");
    DsWhatIfModel *model = ds_what_if_panel_model(ds_window_activity_panel(window, &ds_what_if_activity));
    g_assert_true(ds_case_equal(ds_what_if_model_chosen(model), (DsCase){DS_CASE_OPEN, 4}));
    ds_window_activate(window, "end-analysis");
    g_assert_true(isnan(ds_session_what_if_progress(session)));
    ds_window_activate(window, "what-if");
    g_assert_false(isnan(ds_session_what_if_progress(session)));
    model = ds_what_if_panel_model(ds_window_activity_panel(window, &ds_what_if_activity));
    g_assert_cmpint(ds_what_if_model_chosen(model).kind, ==, DS_CASE_BEST);
    g_autoptr(DsInstance) other = ds_instance_copy(large);
    ds_session_open_instance(session, other, NULL);
    g_assert_true(!ds_analysis_is_open(window) && isnan(ds_session_what_if_progress(session)) && !session->loaded);
    ds_window_activate(window, "what-if");
    close_window(window);
}

static void assert_asks(DsWindow *window, const char *action, const char *part) {
    ds_window_activate(window, action);
    assert_contains(adw_message_dialog_get_body(ADW_MESSAGE_DIALOG(window->dialog)), part);
}

static void test_a_worse_plan_is_not_saved_unasked(void) {
    DsWindow *window = open_shops();
    assert_asks(window, "export::report", "not been solved");
    assert_asks(window, "export::geojson", "not been solved");
    ds_window_dismiss_questions(window);
    ds_window_open(window, scratch_path("dear.sol", "COST : 0\nDEPOT 1\nROUTE : 4\nROUTE : 5\n"));
    ds_session_select(window->session, (DsPick){DS_PICK_NODE, 1});
    ds_window_activate(window, "what-if-depot");
    await_search(window);
    assert_asks(window, "export::workbook", "“With <East> open”, at 103.00. That is +3.0%");
    assert_asks(window, "save", "a plan of 100.00. Yours costs 112.00");
    answer(window, 2);
    g_auto(DsOpened) saved = {0};
    g_assert_true(ds_open(ds_session_path(window->session), NULL, &saved, NULL));
    assert_close(ds_solution_cost(saved.instance, saved.routes), 100);
    ds_window_open(window, saved.path);
    g_assert_true(ds_session_is_solved(window->session));
    ds_session_add_node(window->session, false, (DsPoint){1, 1});
    g_assert_false(ds_session_is_solved(window->session));
    assert_asks(window, "export::report", "not been solved");
    answer(window, 1);
    g_assert_null(ds_session_what_if(window->session));
    answer(window, 1);
    g_assert_true(ds_analysis_is_open(window) && !window->chooser);
    close_window(window);
}

static int scenarios_in_recovery_copy(void) {
    g_autofree char *folder = g_build_filename(g_get_user_state_dir(), "depotscope", NULL);
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name = NULL; listing && (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_auto(DsOpened) opened = {0};
        if (g_str_has_suffix(name, ".json") && ds_open(path, NULL, &opened, NULL))
            return ds_scenarios_count(opened.scenarios);
    }
    return 0;
}

static void test_scenarios_are_kept_compared_and_saved(void) {
    DsWindow *window = open_shops();
    DsSession *session = window->session;
    ds_window_open(window, scratch_path("best.sol", "COST : 100\nDEPOT 1\nROUTE : 4 5\n"));
    press(window, "shift+n");
    type_into(window, find_widget(window, "scenario-name"), "Base");
    g_assert_true(ds_session_is_modified(session));
    wait_until(scenarios_in_recovery_copy() == 1);
    press(window, "Escape");

    ds_session_remove_nodes(session, (bool[5]){true});
    ds_window_activate(window, "scenarios");
    settle(window);
    ds_window_activate(window, "keep-scenario::Too soon");
    assert_contains(adw_message_dialog_get_body(ADW_MESSAGE_DIALOG(window->dialog)), "not been solved");
    answer(window, 0);
    click_middle(window, find_widget(window, "solve-present"));
    wait_until(session->run.snapshot && session->run.snapshot->status.finished && shows_text(window, "+3.0%"));
    g_assert_cmpstr(text_of(window, "scenario-edits"), ==, "Removed: West.");
    assert_contains(text_of(window, "scenario-changes"), "From West to <East>: Baker, Grocer");
    press(window, "a");
    g_assert_cmpint(session->preview->plan->instance->n_depots, ==, 3);
    click(window, GTK_WIDGET(window->map), ds_viewport_to_screen(ds_map_view_viewport(window->map), (DsPoint){8, 0}));
    ds_window_activate(window, "keep-scenario::");
    wait_until(scenarios_in_recovery_copy() == 2);

    ds_window_save_to(window, DS_SAVE_INSTANCE, scratch_path("shops.csv", NULL));
    assert_contains(ds_session_notice(session)->text, "the scenarios are left out");
    ds_window_activate(window, "undo");
    ds_window_activate(window, "new");
    assert_contains(adw_message_dialog_get_body(ADW_MESSAGE_DIALOG(window->dialog)), "scenarios");
    answer(window, 2);
    g_assert_true(session->instance->n_nodes == 0 && !session->scenarios && !ds_analysis_is_open(window));

    ds_window_activate(window, "preset::paper");
    ds_window_open(window, scratch_path("shops.json", NULL));
    g_assert_cmpstr(ds_session_settings(session)->preset, ==, "modern");
    ds_window_activate(window, "scenarios");
    ds_session_rename_scenario(session, "Scenario 2", "No West");
    ds_session_delete_scenario(session, "Base");
    ds_window_activate(window, "open-scenario::No West");
    g_assert_cmpint(ds_scenarios_count(session->scenarios), ==, 1);
    assert_close(ds_session_evaluation(session)->cost, 103);
    close_window(window);
}

static void test_a_scenario_that_is_solved_first_is_then_kept(void) {
    DsWindow *window = open_shops();
    press(window, "shift+n");
    ds_window_activate(window, "keep-scenario::Solved");
    answer(window, 2);
    wait_until(ds_scenarios_count(window->session->scenarios) == 1);
    g_assert_cmpint(ds_scenarios_find(window->session->scenarios, "Solved"), ==, 0);
    const DsScenario *kept = ds_scenario_at(window->session->scenarios, 0);
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(kept->instance, kept->solution);
    assert_close(evaluation->cost, 100);
    close_window(window);
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/window/a-depot-is-priced-shown-and-taken-up", test_a_depot_is_priced_shown_and_taken_up},
        {"/window/a-search-ends-with-its-instance-panel-or-window",
         test_a_search_ends_with_its_instance_panel_or_window},
        {"/window/a-worse-plan-is-not-saved-unasked", test_a_worse_plan_is_not_saved_unasked},
        {"/window/scenarios-are-kept-compared-and-saved", test_scenarios_are_kept_compared_and_saved},
        {"/window/a-scenario-that-is-solved-first-is-then-kept", test_a_scenario_that_is_solved_first_is_then_kept},
        {0},
    };
    return run_window_tests(argc, argv, tests);
}
