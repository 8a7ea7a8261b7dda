/* What becomes of a value that is typed into a table, whatever the user does next. */
#include "session/document/plans.h"
#include "session/view/viewing.h"
#include "window/table-driver.h"

/* NULL while no cell is open. */
static const char *typed_text(DsWindow *window) {
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(window));
    return GTK_IS_TEXT(focus) ? gtk_editable_get_text(GTK_EDITABLE(focus)) : NULL;
}

static void test_a_menu_gives_the_keyboard_back(void) {
    DsWindow *window = open_customers();
    GtkWidget *menu = find_widget(window, "analyse-menu");
    click_cell(window, 1, DEMAND_COLUMN);
    xdo(window, "key 2");
    click_middle(window, menu);
    wait_until(ds_widget_has_keyboard(gtk_menu_button_get_popover(GTK_MENU_BUTTON(menu))));
    g_assert_cmpfloat(demand_of(window, 1), ==, 2);
    press(window, "Escape Delete 3 Return");
    g_assert_true(window->session->instance->n_customers == 5 && demand_of(window, 1) == 3);
    /* Nor is a place removed that another table lists. */
    gtk_drop_down_set_selected(GTK_DROP_DOWN(find_widget(window, "kinds")), DS_LIST_DEPOTS);
    gtk_widget_grab_focus(find_widget(window, "kinds"));
    press(window, "Delete");
    g_assert_cmpint(window->session->instance->n_customers, ==, 5);
    close_window(window);
}

static void test_undo_takes_back_one_value_and_goes_to_it(void) {
    DsWindow *window = open_customers();
    click_cell(window, 0, DEMAND_COLUMN);
    xdo(window, "key 1 Return 2");
    click_middle(window, find_widget(window, "win.undo"));
    g_assert_true(demand_of(window, 0) == 1 && demand_of(window, 1) == 5);
    press(window, "ctrl+y Down 3 ctrl+z");
    g_assert_true(demand_of(window, 1) == 2 && demand_of(window, 2) == 6 && !typed_text(window));
    /* From a cell that Tab has opened. */
    press(window, "7 Tab ctrl+z ctrl+z 8 Return");
    g_assert_true(demand_of(window, 0) == 1 && demand_of(window, 1) == 8 && demand_of(window, 2) == 6);
    close_window(window);
}

static void test_a_button_takes_what_is_typed_in_the_form(void) {
    DsWindow *window = open_window(source_path("inputs/clean.csv"));
    ds_session_select(window->session, (DsPick){DS_PICK_NODE, 2});
    press(window, "alt+4");
    type_into(window, find_widget(window, "demand"), "1");
    gtk_widget_grab_focus(find_widget(window, "demand"));
    xdo(window, "key 2");
    click_middle(window, find_widget(window, "win.undo"));
    g_assert_cmpfloat(demand_of(window, 0), ==, 1);
    press(window, "ctrl+y");
    g_assert_cmpfloat(demand_of(window, 0), ==, 2);
    close_window(window);
}

static void test_a_mistyped_value_stops_everything_else(void) {
    DsWindow *window = open_customers();
    click_cell(window, 0, DEMAND_COLUMN);
    xdo(window, "key 2 o ctrl+s F7");
    click_cell(window, 3, NAME_COLUMN);
    click_middle(window, find_widget(window, "win.play"));
    click_middle(window, find_widget(window, "main-menu"));
    click_middle(window, GTK_WIDGET(window->map));
    gtk_window_close(GTK_WINDOW(window));
    g_assert_cmpstr(typed_text(window), ==, "2o");
    g_assert_true(!window->chooser && window->tables_are_wide && step_of(window) == 0);
    assert_contains(text_of(window, "table-status"), "“2o” was not taken");
    g_assert_nonnull(window->toast);
    xdo(window, "key 2 Return");
    g_assert_cmpfloat(demand_of(window, 0), ==, 2);
    wait_until(!window->toast);
    /* Otherwise each later value would be a row too high. */
    xdo(window, "key 1 w Return 3 Return 4 Return");
    g_assert_cmpstr(typed_text(window), ==, "1w34");
    g_assert_cmpint(window->session->undo->len, ==, 1);
    close_window(window);
}

/* On a busy machine, a change of layout sometimes does not take at the first try. */
static bool open_cell_with_tilde(DsWindow *window) {
    g_assert_true(g_spawn_command_line_sync("setxkbmap br", NULL, NULL, NULL, NULL));
    press(window, "Shift_L dead_tilde");
    return typed_text(window);
}

static void test_an_accent_opens_a_cell_and_is_kept(void) {
    DsWindow *window = open_customers();
    click_cell(window, 0, NAME_COLUMN);
    wait_until(open_cell_with_tilde(window));
    press(window, "Escape F7 F7 dead_acute a g u a Return");
    g_assert_true(g_spawn_command_line_sync("setxkbmap us", NULL, NULL, NULL, NULL));
    g_assert_cmpstr(window->session->instance->nodes[2].name, ==, "água");
    close_window(window);
}

static void test_typing_goes_on_after_a_command_or_another_window(void) {
    DsWindow *window = open_customers();
    ds_window_save_to(window, DS_SAVE_INSTANCE, scratch_path("typed-on.json", NULL));
    click_cell(window, 0, DEMAND_COLUMN);
    press(window, "1 ctrl+s");
    g_assert_true(demand_of(window, 0) == 1 && !ds_session_is_modified(window->session));
    press(window, "period 2 F7 5");
    GtkWindow *other = GTK_WINDOW(gtk_window_new());
    gtk_window_present(other);
    wait_until(gtk_window_is_active(other) && !gtk_window_is_active(GTK_WINDOW(window)));
    gtk_window_destroy(other);
    wait_until(gtk_window_is_active(GTK_WINDOW(window)));
    press(window, "7 Return");
    g_assert_cmpfloat(demand_of(window, 0), ==, 1.257);
    close_window(window);
}

static void test_a_sign_asks_for_a_percentage(void) {
    DsWindow *window = open_customers();
    click_cell(window, 0, DEMAND_COLUMN);
    press(window, "plus 5 Return");
    assert_contains(text_of(window, "table-status"), "needs the new number");
    press(window, "Escape shift+Down F7 alt+4");
    type_into(window, find_widget(window, "demand"), "+50%");
    g_assert_true(demand_of(window, 0) == 6 && demand_of(window, 1) == 7.5 && window->session->undo->len == 1);
    /* A toast describes an undo that the table does not show. */
    press(window, "F7");
    gtk_drop_down_set_selected(GTK_DROP_DOWN(find_widget(window, "kinds")), DS_LIST_DEPOTS);
    press(window, "ctrl+z");
    wait_until(shows_text(window, "That changed 2 places"));
    close_window(window);
}

static void test_a_new_name_keeps_the_best_plan_of_the_papers_engine(void) {
    DsWindow *window = open_window("dozen");
    DsSession *session = window->session;
    press(window, "l l F7");
    double best = ds_solution_cost(session->instance, ds_session_best(session));
    g_assert_cmpfloat(session->evaluation->cost, >, best);
    click_cell(window, 0, NAME_COLUMN);
    press(window, "a Return Up Down a Return");
    g_assert_cmpfloat_with_epsilon(session->evaluation->cost, best, 1e-9);
    wait_until(shows_text(window, "now has the name “a”"));
    close_window(window);
}

static void test_the_best_plan_outlasts_an_edit_and_a_save(void) {
    DsWindow *window = open_window("dozen");
    DsSession *session = window->session;
    use(window, "modern", "iterations=4000");
    press(window, "F7 space");
    wait_until(ds_session_is_solved(session));
    double best = ds_solution_cost(session->instance, ds_session_best(session));
    g_autofree char *path = g_strdup(scratch_path("solved.json", NULL));
    ds_window_save_to(window, DS_SAVE_INSTANCE, path);
    ds_session_show(session, DS_SHOW_CURRENT);
    click_cell(window, 0, NAME_COLUMN);
    press(window, "a Return");
    g_assert_true(ds_session_is_solved(session) && session->evaluation->cost == best);
    close_window(window);
    window = open_window(path);
    g_assert_true(ds_session_is_solved(window->session));
    g_assert_cmpfloat_with_epsilon(window->session->evaluation->cost, best, 1e-9);
    close_window(window);
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/window/a-menu-gives-the-keyboard-back", test_a_menu_gives_the_keyboard_back},
        {"/window/undo-takes-back-one-value-and-goes-to-it", test_undo_takes_back_one_value_and_goes_to_it},
        {"/window/a-button-takes-what-is-typed-in-the-form", test_a_button_takes_what_is_typed_in_the_form},
        {"/window/a-mistyped-value-stops-everything-else", test_a_mistyped_value_stops_everything_else},
        {"/window/an-accent-opens-a-cell-and-is-kept", test_an_accent_opens_a_cell_and_is_kept},
        {"/window/typing-goes-on-after-a-command-or-another-window",
         test_typing_goes_on_after_a_command_or_another_window},
        {"/window/a-sign-asks-for-a-percentage", test_a_sign_asks_for_a_percentage},
        {"/window/a-new-name-keeps-the-best-plan", test_a_new_name_keeps_the_best_plan_of_the_papers_engine},
        {"/window/the-best-plan-outlasts-an-edit-and-a-save", test_the_best_plan_outlasts_an_edit_and_a_save},
        {0},
    };
    return run_window_tests(argc, argv, tests);
}
