/* Opening, inspecting and editing, by key and pointer. */
#include <signal.h>

#include "io/native/sol.h"
#include "model/generate.h"
#include "window/driver.h"

static void test_an_instance_is_built_from_an_empty_map(void) {
    DsWindow *window = open_window("dozen");
    const DsSession *session = window->session;
    press(window, "ctrl+n");
    click(window, GTK_WIDGET(window->map), (DsPoint){200, 180});
    press(window, "3");
    click(window, GTK_WIDGET(window->map), (DsPoint){400, 170});
    click(window, GTK_WIDGET(window->map), (DsPoint){500, 250});
    g_assert_true(session->instance->n_depots == 1 && session->instance->n_customers == 2);
    type_into(window, find_widget(window, "demand"), "250");
    g_assert_true(shows_text(window, "cannot be served") && ds_pick_equal(session->culprit, (DsPick){DS_PICK_NODE, 2}));
    press(window, "ctrl+z 2");
    g_assert_null(session->obstacle);
    double placed = node_pixel(window, 1).y;
    drag(window, GTK_WIDGET(window->map), node_pixel(window, 1), (DsPoint){300, 280});
    g_assert_cmpfloat_with_epsilon(node_pixel(window, 1).y, 280, 2);
    click(window, GTK_WIDGET(window->map), node_pixel(window, 1));
    press(window, "Delete");
    g_assert_cmpint(session->instance->n_customers, ==, 1);
    press(window, "ctrl+z ctrl+z");
    g_assert_cmpfloat_with_epsilon(node_pixel(window, 1).y, placed, 2);
    press(window, "ctrl+shift+z");
    g_assert_cmpfloat_with_epsilon(node_pixel(window, 1).y, 280, 2);
    close_window(window);
}

static void test_routes_are_changed_by_dragging(void) {
    DsWindow *window = open_window(source_path("inputs/clean.csv"));
    const DsSession *session = window->session;
    ds_window_open(window,
                   scratch_path("routes.sol", "COST : 0\nDEPOT 1\nROUTE : 3 4\nDEPOT 2\nROUTE : 5 6\nROUTE : 7\n"));
    press(window, "5");
    g_assert_true(shows_text(window, "states a cost of 0.0000"));
    drag(window, GTK_WIDGET(window->map), node_pixel(window, 6),
         ds_between(node_pixel(window, 2), node_pixel(window, 3), 0.5));
    g_autoptr(DsSolution) inserted = parse_routes(session->instance, "1: 3 7 4; 2: 5 6");
    g_assert_true(ds_solution_equal(session->shown, inserted));
    g_assert_true(shows_text(window, "The cost goes from") && shows_text(window, "Route 1 carries 13"));
    drag(window, GTK_WIDGET(window->map), ds_between(node_pixel(window, 4), node_pixel(window, 5), 0.35),
         node_pixel(window, 0));
    g_assert_cmpint(session->shown->routes[1].depot, ==, 0);
    press(window, "e alt+4");
    g_assert_true(shows_text(window, "Edges only in this one: 4. Only in the other: 5."));
    ds_session_set(window->session, ds_settings_find(&session->settings, "iterations"), 20000);
    settle(window);
    press(window, "space");
    g_assert_true(ds_solution_equal(session->run.snapshot->record.start, session->start));
    g_assert_cmpfloat_with_epsilon(session->run.snapshot->status.now.best, 128.1997, 1e-4);
    close_window(window);
}

static void test_a_spreadsheet_is_solved_with_a_depot_shut_and_exported(void) {
    const char
        *sheet = scratch_path(
            "stops.csv",
            "Tipo;Nome;X;Y;Demanda\ndepot;Near;0;0;\ndepot;Far;9;9;\ncustomer;<b>a</b>;1,5;2;4\ncustomer;b;2;0;5\n"),
        *routes = scratch_path("routes.csv", NULL);
    DsWindow *window = open_window("dozen");
    const DsSession *session = window->session;
    ds_window_open(window, sheet);
    wait_until(gtk_window_is_active(window->import_dialog));
    xdo(window, "type 100");
    xdo(window, "key Return");
    wait_until(gtk_window_is_active(GTK_WINDOW(window)));
    settle(window);
    g_assert_true(session->evaluation->depots[0].open);
    click(window, GTK_WIDGET(window->map), node_pixel(window, 0));
    press(window, "x space");
    g_assert_true(session->evaluation->feasible && !session->evaluation->depots[0].open);
    ds_window_save_to(window, DS_SAVE_ROUTES, routes);
    g_autofree char *text = read_file(routes);
    assert_contains(text, "1,Far,0,depart");
    assert_contains(session->notice.text, "no place for the assumptions");
    ds_window_activate(window, "dismiss");
    settle(window);
    click(window, GTK_WIDGET(window->map), node_pixel(window, 2));
    press(window, "alt+4");
    g_assert_true(shows_text(window, "Customer 3: <b>a</b>"));
    close_window(window);
}

static void test_tables_search_sort_and_share_the_selection(void) {
    DsWindow *window = open_window("south-america");
    const DsSession *session = window->session;
    press(window, "alt+5");
    click(window, GTK_WIDGET(window->map), node_pixel(window, session->instance->n_nodes - 1));
    g_assert_true(shows_text(window, "Caracas"));
    type_into(window, find_widget(window, "search"), "ASUNCION");
    g_assert_cmpstr(session->instance->nodes[session->selected.node].name, ==, "Asunción");
    gtk_editable_set_text(GTK_EDITABLE(find_widget(window, "search")), "");
    click(window, find_widget(window, "table"), (DsPoint){60, 8});
    xdo(window, "mousemove_relative 0 60 click --repeat 30 --delay 1 4");
    click(window, find_widget(window, "table"), (DsPoint){60, 32});
    g_assert_cmpstr(session->instance->nodes[session->selected.node].name, ==, "Araguaína");
    close_window(window);
}

static void test_undo_brings_back_the_run_its_best_and_its_pins(void) {
    DsWindow *window = open_window("dozen");
    const DsSession *session = window->session;
    use(window, "paper-quick", "moves-per-level=100");
    press(window, "l i l l");
    g_autoptr(DsSnapshot) before = ds_snapshot_ref(session->run.snapshot);
    /* More edits with runs of their own than there are workers kept for. */
    for (int edits = 0; edits < 5; edits++) {
        ds_session_add_node(window->session, false, (DsPoint){5 * edits, 5});
        press(window, "l");
    }
    g_assert_cmpuint(session->pins->len, ==, 6);
    press(window, "ctrl+z ctrl+z ctrl+z ctrl+z ctrl+z");
    g_assert_true(step_of(window) == before->status.now.step &&
                  ds_solution_equal(ds_session_best(session), before->view.best));
    g_assert_cmpuint(session->pins->len, ==, 1);
    press(window, "Home End");
    g_assert_true(ds_solution_equal(session->run.snapshot->view.current, before->view.current));
    press(window, "ctrl+shift+z");
    g_assert_true(session->instance->n_customers == 13 && step_of(window) > 0 && session->pins->len == 2);
    close_window(window);
}

static void test_a_solution_is_the_headline_and_anothers_is_refused(void) {
    const char *path = scratch_path("town.sol", NULL);
    DsWindow *window = open_window("town");
    ds_window_save_to(window, DS_SAVE_SOLUTION, path);
    g_autofree char *headline = g_strconcat("Loaded ", ds_brief(window->session->evaluation->cost).text, NULL);
    press(window, "l");
    ds_window_open(window, path);
    g_assert_cmpstr(text_of(window, "headline"), ==, headline);
    ds_window_open(window, "dozen");
    ds_window_open(window, path);
    settle(window);
    g_assert_true(shows_text(window, "these routes are for another instance") && !window->session->loaded);
    close_window(window);
}

static void test_large_orders_are_split(void) {
    DsWindow *window = open_window(source_path("inputs/large-order.csv"));
    click_middle(window, find_widget(window, "offer"));
    use(window, "modern", "iterations=5000");
    press(window, "space");
    g_assert_cmpfloat_with_epsilon(window->session->evaluation->cost, 80.6743, 1e-4);
    close_window(window);
}

static void test_a_time_limit_is_shown_and_edited(void) {
    DsWindow *window = open_window(source_path("inputs/working-day.csv"));
    use(window, "paper-quick", "moves-per-level=300 alpha=0.95");
    press(window, "space");
    g_assert_cmpfloat_with_epsilon(window->session->evaluation->cost, 148.3517, 1e-4);
    ds_session_select(window->session, (DsPick){DS_PICK_ROUTE, window->session->shown->stops[0]});
    press(window, "alt+4");
    g_assert_true(shows_text(window, "Duration "));
    press(window, "Escape");
    type_into(window, find_widget(window, "vehicle-duration"), "1000");
    press(window, "space");
    g_assert_cmpfloat(window->session->evaluation->cost, <, 148);
    close_window(window);
}

static void test_bad_input_leaves_what_was_open(void) {
    DsWindow *window = open_window("town");
    press(window, "a");
    const DsSnapshot *before = window->session->run.snapshot;
    ds_window_open(window, source_path("inputs/cut-short.dat"));
    settle(window);
    g_assert_true(window->session->run.snapshot == before && shows_text(window, "cut-short.dat: line"));
    g_autoptr(DsInstance) huge = ds_generate(10000, 100, DS_SCATTER_UNIFORM, 1);
    ds_session_open_instance(window->session, huge, NULL);
    g_assert_true(shows_text(window, "would need hours"));
    ds_session_play(window->session, true);
    close_window(window);
}

static void drop_file(DsWindow *window, const char *path) {
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(GTK_WIDGET(window));
    g_auto(GValue) file = G_VALUE_INIT;
    g_value_take_boxed(g_value_init(&file, GDK_TYPE_FILE_LIST), g_slist_append(NULL, g_file_new_for_path(path)));
    gboolean taken = FALSE;
    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);
        if (GTK_IS_DROP_TARGET(controller) &&
            gdk_content_formats_contain_gtype(gtk_drop_target_get_formats(GTK_DROP_TARGET(controller)),
                                              GDK_TYPE_FILE_LIST))
            g_signal_emit_by_name(controller, "drop", &file, 0.0, 0.0, &taken);
    }
    g_assert_true(taken);
}

static void test_unsaved_work_is_asked_about(void) {
    const char *path = scratch_path("mine.json", NULL);
    DsWindow *window = open_window(source_path("inputs/one-way.txt"));
    const DsSession *session = window->session;
    click(window, GTK_WIDGET(window->map), node_pixel(window, 0));
    press(window, "o ctrl+q");
    answer(window, 0);
    drop_file(window, source_path("inputs/clean.csv"));
    answer(window, 0);
    ds_window_save_to(window, DS_SAVE_INSTANCE, scratch_path("lossy.dat", NULL));
    answer(window, 0);
    ds_window_save_to(window, DS_SAVE_INSTANCE, scratch_path("no/such/folder.json", NULL));
    g_assert_true(ds_session_is_modified(session) && session->notice.is_error);
    ds_window_save_to(window, DS_SAVE_INSTANCE, path);
    press(window, "x ctrl+n");
    answer(window, 2);
    g_autoptr(DsInstance) saved = load_instance(path);
    g_assert_true(saved->nodes[0].force == DS_FORCE_SHUT && session->instance->n_nodes == 0);
    close_window(window);
}

static bool has_recovery_copy(void) {
    g_autofree char *folder = g_build_filename(g_get_user_state_dir(), "depotscope", NULL);
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name = NULL; listing && (name = g_dir_read_name(listing));)
        if (g_str_has_suffix(name, ".json"))
            return true;
    return false;
}

static void test_edits_outlive_a_killed_program(void) {
    DsWindow *window = open_window("town");
    g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_SILENCE);

    g_autoptr(GSubprocess) program =
        g_subprocess_launcher_spawn(launcher, NULL, g_getenv("DEPOTSCOPE_GUI"), "dozen", NULL);
    wait_until(!gtk_window_is_active(GTK_WINDOW(window)));
    xdo(window, "search --sync --onlyvisible --name dozen windowactivate --sync mousemove --window %%1 90 200 key 3");
    for (int tries = 0; !has_recovery_copy(); tries++) {
        g_assert_cmpint(tries, <, 100);
        xdo(window, "key 3 click 1 sleep 0.2");
    }
    g_assert_null(ds_recovery_find_orphan());
    g_subprocess_send_signal(program, SIGKILL);
    g_assert_true(g_subprocess_wait(program, NULL, NULL));
    /* An import is not interrupted: the copy waits for the next start. */
    ds_window_open(window, source_path("inputs/two-sheets.xlsx"));
    ds_window_offer_recovery(window);
    g_assert_null(window->dialog);
    gtk_window_destroy(window->import_dialog);
    ds_window_offer_recovery(window);
    g_assert_nonnull(strstr(adw_message_dialog_get_body(ADW_MESSAGE_DIALOG(window->dialog)), "“dozen”"));
    answer(window, 2);
    g_assert_true(window->session->instance->n_customers == 13 && ds_session_is_modified(window->session));
    close_window(window);
    g_assert_false(has_recovery_copy());
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/window/an-instance-is-built-from-an-empty-map", test_an_instance_is_built_from_an_empty_map},
        {"/window/routes-are-changed-by-dragging", test_routes_are_changed_by_dragging},
        {"/window/a-spreadsheet-is-solved-with-a-depot-shut-and-exported",
         test_a_spreadsheet_is_solved_with_a_depot_shut_and_exported},
        {"/window/tables-search-sort-and-share-the-selection", test_tables_search_sort_and_share_the_selection},
        {"/window/undo-brings-back-the-run-its-best-and-its-pins", test_undo_brings_back_the_run_its_best_and_its_pins},
        {"/window/a-solution-is-the-headline-and-anothers-is-refused",
         test_a_solution_is_the_headline_and_anothers_is_refused},
        {"/window/large-orders-are-split", test_large_orders_are_split},
        {"/window/a-time-limit-is-shown-and-edited", test_a_time_limit_is_shown_and_edited},
        {"/window/bad-input-leaves-what-was-open", test_bad_input_leaves_what_was_open},
        {"/window/unsaved-work-is-asked-about", test_unsaved_work_is_asked_about},
        {"/window/edits-outlive-a-killed-program", test_edits_outlive_a_killed_program},
        {0},
    };
    return run_window_tests(argc, argv, tests);
}
