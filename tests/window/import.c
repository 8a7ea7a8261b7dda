/* From tables to a plan. */
#include "formats/cases.h"
#include "session/document/plans.h"
#include "window/driver.h"

/* The driver's searches take any window. */
static DsWindow *dialog_of(DsWindow *window) {
    wait_until(window->import_dialog && gtk_window_is_active(window->import_dialog));
    return (DsWindow *)window->import_dialog;
}

static void accept_import(DsWindow *window) {
    dialog_of(window);
    xdo(window, "key ctrl+Return");
    wait_until(!window->import_dialog && gtk_window_is_active(GTK_WINDOW(window)));
    settle(window);
}

static void test_a_workbook_becomes_a_plan(void) {
    DsWindow *window = open_window("dozen");
    const DsSession *session = window->session;
    use(window, "modern", "iterations=5000");
    ds_window_open(window, source_path("inputs/two-sheets.xlsx"));
    g_assert_true(shows_text(dialog_of(window), "How much does a vehicle hold?"));
    /* An Enter that came too early does not take the digit that follows it. */
    xdo(window, "key Return type 1");
    xdo(window, "sleep 0.3");
    g_assert_nonnull(window->import_dialog);
    xdo(window, "type 2");
    xdo(window, "key Return");
    wait_until(!window->import_dialog && gtk_window_is_active(GTK_WINDOW(window)));
    settle(window);
    g_assert_cmpfloat_with_epsilon(session->evaluation->cost, 139.8767, 1e-4);
    g_assert_cmpstr(ds_field_unit(session->instance, DS_FIELD_CAPACITY).text, ==, "pallets");
    g_assert_cmpstr(ds_unit_symbol(session->instance, DS_MONEY), ==, "€");
    g_autoptr(DsPlan) plan = ds_session_plan(session);
    ds_session_keep_scenario(window->session, "As the crow flies", plan);
    /* Distances join what is open. */
    ds_window_open(window, source_path("inputs/labelled-matrix.csv"));
    accept_import(window);
    g_assert_cmpfloat_with_epsilon(session->evaluation->cost, 157.2, 1e-6);
    g_assert_cmpint(ds_scenarios_count(session->scenarios), ==, 1);
    /* An export has the format that was asked for, whatever it is called. */
    const char *older = scratch_path("routes.geojson", "older");
    ds_window_save_as_named(window, DS_SAVE_GEOJSON, scratch_path("routes", NULL));
    answer(window, 1);
    g_autofree char *routes = read_file(older);
    assert_contains(routes, "FeatureCollection");
    ds_window_save_as_named(window, DS_SAVE_INSTANCE, scratch_path("study", NULL));
    g_assert_cmpstr(ds_session_path(session), ==, scratch_path("study.json", NULL));
    /* A clean table opens at once, and the dialog can be called up and left. */
    ds_window_activate(window, "preset::paper");
    ds_window_open(window, source_path("inputs/clean.csv"));
    g_assert_true(!window->import_dialog && g_str_equal(session->settings.preset, "modern"));
    xdo(window, "key ctrl+i");
    g_assert_true(shows_text(dialog_of(window), "Nothing is missing."));
    xdo(window, "key Escape");
    wait_until(!window->import_dialog);
    close_window(window);
}

static const char *figure_of(DsWindow *dialog, const char *name) {
    return gtk_editable_get_text(GTK_EDITABLE(find_widget(dialog, name)));
}

static void test_wrong_figures_are_held_back_at_their_fields(void) {
    DsWindow *window = open_window("dozen");
    const DsSession *session = window->session;
    use(window, "modern", "iterations=2000");
    ds_window_open(window, scratch_path("shops.csv", "type,name,x,y,demand\ndepot,Yard,0,0,\n"
                                                     "customer,A,1,2,7\ncustomer,B,3,1,6\n"));
    DsWindow *dialog = dialog_of(window);
    g_assert_true(shows_text(dialog, "The largest order is 7.") && !shows_text(dialog, "Type the capacity"));
    xdo(window, "key Return");
    g_assert_true(shows_text(dialog, "Type the capacity"));
    xdo(window, "key 3 x Return Return");
    g_assert_true(shows_text(dialog, "“3x” was not taken") && g_str_equal(figure_of(dialog, "vehicle-capacity"), "3x"));
    xdo(window, "key 3 Return Return");
    g_assert_nonnull(window->import_dialog);
    g_assert_true(shows_text(dialog, "too little") && shows_text(dialog, "Import anyway") &&
                  !shows_text(dialog, "was not taken"));
    /* The button overrules the warning, and the window leads back. */
    accept_import(window);
    click_middle(window, find_widget(window, "second-offer"));
    dialog = dialog_of(window);
    xdo(window, "key 1 1 Up");
    wait_until(shows_text(dialog, "needs 2 vehicles"));
    /* A figure that has a default is not passed over either. */
    xdo(window, "key Tab x Return ctrl+Return");
    g_assert_true(window->import_dialog && shows_text(dialog, "“x” was not taken") &&
                  !shows_text(dialog, "Nothing is missing"));
    xdo(window, "key 5 KP_Enter");
    wait_until(!window->import_dialog);
    settle(window);
    assert_contains(session->notice.text, "2 trips of up to 12 each");
    g_assert_cmpfloat(session->instance->route_cost, ==, 5);
    close_window(window);
}

static void test_typing_at_once_spoils_no_cell(void) {
    DsWindow *window = open_window("dozen");
    const DsSession *session = window->session;
    use(window, "modern", "iterations=2000");
    ds_window_open(window, scratch_path("towns.csv", "type,name,lat,lon,demand\ndepot,Leeds,53.8,-1.5,\n"
                                                     "customer,Hull,53.7,,4\ncustomer,York,54,-1.1,3\n"
                                                     "customer,York,54,-1.1,3\n"));
    DsWindow *dialog = dialog_of(window);
    xdo(window, "key 9 Return minus 1");
    wait_until(shows_text(dialog, "repeats an earlier customer"));
    /* Enter ends a correction, and does not import while another row is in doubt. */
    press(window, "Return");
    g_assert_nonnull(window->import_dialog);
    /* A time limit that is too short keeps the keyboard, as a capacity does. */
    gtk_expander_set_expanded(GTK_EXPANDER(find_widget(dialog, "working-day")), TRUE);
    type_into(window, find_widget(dialog, "vehicle-duration"), "6");
    g_assert_true(shows_text(dialog, "too short"));
    xdo(window, "key 7 Return");
    accept_import(window);
    g_assert_cmpstr(session->notice.action, ==, "win.change-vehicle");
    assert_contains(session->notice.text, "Row 5 (York) repeats an earlier customer");
    assert_remarks(session->instance, "Row 5 (York) repeats an earlier customer");
    const DsNode *nodes = session->instance->nodes;
    g_assert_true(session->instance->vehicle_capacity == 9 && nodes[0].max_duration == 7);
    g_assert_true(nodes[1].x == -1 && nodes[1].y == 53.7);
    close_window(window);
}

static AdwMessageDialog *question_over(DsWindow *window) {
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    for (const GList *other = windows; other; other = other->next)
        if (ADW_IS_MESSAGE_DIALOG(other->data) && gtk_window_get_transient_for(other->data) == window->import_dialog)
            return other->data;
    return NULL;
}

static void escape_to_question(DsWindow *window) {
    xdo(window, "key Escape");
    wait_until(question_over(window) && gtk_window_is_active(GTK_WINDOW(question_over(window))));
}

static void test_cells_are_corrected_in_turn_and_speed_is_per_hour(void) {
    DsWindow *window = open_window("dozen");
    const DsSession *session = window->session;
    use(window, "modern", "iterations=2000");
    ds_window_open(window, scratch_path("drops.csv", "name,lat,lon,demand,service time (min)\nHull,53.7,,4,10\n"
                                                     "York,54,-1.1,lots,10\nLeeds,53.8,-1.5,8,10\n"));
    DsWindow *dialog = dialog_of(window);
    /* A capacity that is too small keeps the keyboard from the faulty cells. */
    xdo(window, "key 5 Return 9 Return minus 1 Return");
    escape_to_question(window);
    xdo(window, "key Escape");
    dialog = dialog_of(window);
    gtk_expander_set_expanded(GTK_EXPANDER(find_widget(dialog, "working-day")), TRUE);
    g_assert_true(shows_text(dialog, "Speed (km/h)") && g_str_equal(figure_of(dialog, "speed"), "60"));
    gtk_editable_set_text(GTK_EDITABLE(find_widget(dialog, "speed")), "90");
    xdo(window, "key 3 Return");
    wait_until(!window->import_dialog && gtk_window_is_active(GTK_WINDOW(window)));
    settle(window);
    g_assert_true(session->instance->vehicle_capacity == 9 && ds_instance_total_demand(session->instance) == 15);
    assert_close(session->instance->speed, 1.5);
    assert_remarks(session->instance, "Corrected on import: row 2 (Hull), row 3 (York).");
    /* The form goes on in the dialog's unit. */
    gtk_stack_set_visible_child_name(window->pages, "inspect");
    settle(window);
    GtkWidget *speed = find_widget((DsWindow *)find_widget(window, "DsNodeForm"), "speed");
    g_assert_true(shows_text(window, "Speed (km/h)") && g_str_equal(gtk_editable_get_text(GTK_EDITABLE(speed)), "90"));
    type_into(window, speed, "60 mph");
    g_assert_true(shows_text(window, "“60 mph” was not taken: this needs a plain number") && session->undo->len == 0);
    type_into(window, speed, "45");
    assert_close(session->instance->speed, 0.75);
    ds_window_activate(window, "undo");
    /* A correction can itself be corrected. */
    ds_window_activate(window, "import");
    g_assert_cmpstr(figure_of(dialog_of(window), "correction"), ==, "-1");
    xdo(window, "key Escape");
    wait_until(!window->import_dialog);
    ds_session_add_node(window->session, true, (DsPoint){-1, 53});
    ds_window_activate(window, "import");
    g_assert_true(window->dialog && !window->import_dialog);
    answer(window, 0);
    close_window(window);
}

static void correct_and_escape(DsWindow *window) {
    ds_window_open(window, scratch_path("gap.csv", "name,x,y,demand\nA,1,,4\nB,2,2,3\n"));
    DsWindow *dialog = dialog_of(window);
    gtk_editable_set_text(GTK_EDITABLE(find_widget(dialog, "correction")), "5");
    escape_to_question(window);
}

static void test_corrections_are_discarded_only_when_asked(void) {
    DsWindow *window = open_window("dozen");
    correct_and_escape(window);
    xdo(window, "key Tab Return");
    wait_until(!window->import_dialog);
    /* The question does not outlive the window. */
    correct_and_escape(window);
    close_window(window);
}

static void test_an_edited_vehicle_changes_on_the_inspect_page(void) {
    DsWindow *window = open_window(source_path("inputs/clean.csv"));
    const DsSession *session = window->session;
    use(window, "modern", "iterations=2000");
    /* The answer is told even if the run is over before the window first looks. */
    ds_session_restart(window->session);
    ds_session_play(window->session, true);
    g_usleep(G_USEC_PER_SEC / 10);
    settle(window);
    g_assert_true(shows_text(window, "The plan costs"));
    press(window, "alt+4");
    type_into(window, find_widget(window, "vehicle-capacity"), "1");
    press(window, "alt+5");
    /* Reading the table again would lose the edits. */
    click_middle(window, find_widget(window, "second-offer"));
    press(window, "9 Return");
    g_assert_true(!window->import_dialog && session->instance->vehicle_capacity == 9 && !session->obstacle);
    close_window(window);
}

static void test_pasted_rows_are_mapped_mended_and_remembered(void) {
    DsWindow *window = open_window("dozen");
    use(window, "modern", "iterations=2000");
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(window)),
                           "Burgh\tUp\tAcross\tSkids\tSouls\nRecife\t-8.05\t-34.88\t4\t1600\n"
                           "<b>Olinda</b>\t-8.01\t-34.86\tthree\t390\nNatal\t-5.79\t-35.21\t6\t890\n");
    xdo(window, "key ctrl+v");
    DsWindow *dialog = dialog_of(window);
    g_assert_true(shows_text(dialog, "<b>Olinda</b>") && shows_text(dialog, "Choose Demand"));
    enum { DEMAND_IN_THE_LIST = 6 };
    gtk_drop_down_set_selected(GTK_DROP_DOWN(find_widget(dialog, "role-4")), DEMAND_IN_THE_LIST);
    wait_until(shows_text(dialog, "but is “three”"));
    gtk_editable_set_text(GTK_EDITABLE(find_widget(dialog, "correction")), "3");
    gtk_editable_set_text(GTK_EDITABLE(find_widget(dialog, "vehicle-capacity")), "1,000");
    wait_until(shows_text(dialog, "candidate sites"));
    accept_import(window);
    const DsInstance *instance = window->session->instance;
    g_assert_true(instance->n_depots == 2 && ds_instance_total_demand(instance) == 13 &&
                  window->session->evaluation->feasible);
    /* The same headings, with a table of depots, need only a look at the vehicle. */
    ds_window_open_files(
        window, (const char *[]){scratch_path("depots.csv", "name,lat,lon\nYard,-8,-35\n"),
                                 scratch_path("april.csv", "Burgh,Up,Across,Skids,Souls\nA,-7,-35,9,1\n"), NULL});
    dialog = dialog_of(window);
    g_assert_true(shows_text(dialog, "Last time") && !*figure_of(dialog, "vehicle-capacity"));
    gtk_widget_activate_action(GTK_WIDGET(dialog), "import.remedy", "(uu)", 0, 0);
    xdo(window, "key ctrl+Return");
    wait_until(window->dialog);
    assert_contains(adw_message_dialog_get_body(ADW_MESSAGE_DIALOG(window->dialog)), "pasted");
    answer(window, 1);
    instance = window->session->instance;
    g_assert_true(instance->n_nodes == 2 && instance->nodes[1].demand == 9 && instance->vehicle_capacity == 1000);
    close_window(window);
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/window/a-workbook-becomes-a-plan", test_a_workbook_becomes_a_plan},
        {"/window/wrong-figures-are-held-back-at-their-fields", test_wrong_figures_are_held_back_at_their_fields},
        {"/window/typing-at-once-spoils-no-cell", test_typing_at_once_spoils_no_cell},
        {"/window/cells-are-corrected-in-turn-and-speed-is-per-hour",
         test_cells_are_corrected_in_turn_and_speed_is_per_hour},
        {"/window/corrections-are-discarded-only-when-asked", test_corrections_are_discarded_only_when_asked},
        {"/window/an-edited-vehicle-changes-on-the-inspect-page", test_an_edited_vehicle_changes_on_the_inspect_page},
        {"/window/pasted-rows-are-mapped-mended-and-remembered", test_pasted_rows_are_mapped_mended_and_remembered},
        {0},
    };
    return run_window_tests(argc, argv, tests);
}
