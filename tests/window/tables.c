/* The window's own tables. */
#include "session/document/plans.h"
#include "session/view/viewing.h"
#include "window/shell.h"
#include "window/table-driver.h"
#include "window/tables/listing-text.h"

static void test_several_places_change_in_one_step(void) {
    DsWindow *window = open_window(source_path("inputs/clean.csv"));
    const DsSession *session = window->session;
    press(window, "F7");
    g_assert_cmpfloat(gtk_widget_get_width(window->tables), >, 0.95 * gtk_widget_get_width(GTK_WIDGET(window)));
    gtk_drop_down_set_selected(GTK_DROP_DOWN(find_widget(window, "kinds")), DS_LIST_CUSTOMERS);
    xdo(window, "key ctrl+f type 'dem>4'");
    press(window, "Return ctrl+a Return");
    wait_until(GTK_IS_TEXT(gtk_window_get_focus(GTK_WINDOW(window))));
    xdo(window, "key x Escape");
    g_assert_true(ds_session_count_selected(session, DS_OF_CUSTOMER) == 2 && !ds_session_is_modified(session));
    /* From the map too. */
    ds_window_activate(window, "focus-map");
    press(window, "Return");
    wait_until(shows_text(window, "For 2 rows"));
    xdo(window, "type +50%%");
    press(window, "Return");
    g_assert_cmpfloat(ds_instance_total_demand(session->instance), ==, 22 + 5.5);
    press(window, "ctrl+z F7");
    g_assert_true(ds_instance_total_demand(session->instance) == 22 && !ds_session_is_modified(session));
    /* A box on the map adds the depot in it. */
    DsPoint depot = node_pixel(window, 1);
    xdo(window, "keydown shift");
    drag(window, GTK_WIDGET(window->map), (DsPoint){depot.x - 12, depot.y - 12}, (DsPoint){depot.x + 12, depot.y + 8});
    xdo(window, "keyup shift key Delete");
    g_assert_true(session->instance->n_depots == 1 && session->instance->n_customers == 3 && session->undo->len == 1);
    close_window(window);
}

/* Otherwise what is typed would be appended to the old figure. Under X11 each Tab is a race, so there are several. */
static void test_tab_selects_the_next_cell_whole(void) {
    DsWindow *window = open_window("dozen");
    press(window, "F7");
    gtk_drop_down_set_selected(GTK_DROP_DOWN(find_widget(window, "kinds")), DS_LIST_CUSTOMERS);
    press(window, "ctrl+f Return Return");
    for (int i = 0; i < 30; i++) {
        wait_until(GTK_IS_TEXT(gtk_window_get_focus(GTK_WINDOW(window))));
        GtkEditable *cell = GTK_EDITABLE(gtk_window_get_focus(GTK_WINDOW(window)));
        int start = 0, end = 0;
        gtk_editable_get_selection_bounds(cell, &start, &end);
        g_assert_cmpint(end - start, ==, g_utf8_strlen(gtk_editable_get_text(cell), -1));
        xdo(window, "key Tab");
    }
    close_window(window);
}

static void test_rows_are_typed_without_a_pause(void) {
    DsWindow *window = open_customers();
    const DsSession *session = window->session;
    /* All these keys wait in the queue at once. Tab leads from a row's end to the next row. */
    xdo(window, "key ctrl+f Return Return type 'Bakery\t3\t1.5\t-2\tButcher\t6'");
    press(window, "Return");
    const DsNode *nodes = session->instance->nodes + session->instance->n_depots;
    g_assert_cmpstr(nodes[0].name, ==, "Bakery");
    g_assert_true(nodes[0].demand == 3 && nodes[0].x == 1.5 && nodes[0].y == -2);
    g_assert_cmpstr(nodes[1].name, ==, "Butcher");
    g_assert_cmpfloat(nodes[1].demand, ==, 6);
    /* Enter leads down to where the row began, a digit begins an edit, and the arrows lead to the next cell. */
    xdo(window, "key Right 4 period 5 Return 2 Return Right 9 Up");
    nodes = session->instance->nodes + session->instance->n_depots;
    g_assert_true(nodes[2].demand == 4.5 && nodes[3].demand == 2 && nodes[4].demand == 4 && nodes[4].x == 9);
    /* The routes that follow an edit show while the next cell is open. */
    xdo(window, "key 5 Tab");
    wait_until(shows_text(window, "Norte"));
    g_assert_true(GTK_IS_TEXT(gtk_window_get_focus(GTK_WINDOW(window))));
    close_window(window);
}

static void test_edits_spare_the_rows_that_a_filter_hides(void) {
    DsWindow *window = open_customers();
    const DsSession *session = window->session;
    press(window, "ctrl+f Return ctrl+a ctrl+f");
    g_assert_cmpint(ds_session_count_selected(session, DS_OF_CUSTOMER), ==, 5);
    xdo(window, "type ira");
    g_assert_cmpint(ds_session_count_selected(session, DS_OF_CUSTOMER), ==, 1);
    /* Nor does a selection from the map reach them. */
    press(window, "Return");
    const bool customers[] = {false, false, true, true, true, true, true};
    ds_session_select_nodes(window->session, customers, 5);
    press(window, "Delete");
    g_assert_cmpint(session->instance->n_customers, ==, 4);
    press(window, "ctrl+z ctrl+f Return");
    ds_session_select_nodes(window->session, customers, 5);
    press(window, "Return Tab 7 Return");
    g_assert_cmpfloat(ds_instance_total_demand(session->instance), ==, 22 + 4);
    close_window(window);
}

static void test_edited_rows_stay_where_they_are(void) {
    DsWindow *window = open_customers();
    ds_window_activate(window, "filter");
    xdo(window, "type 'dem<6'");
    ds_table_view_sort_by(DS_TABLE_VIEW(find_widget(window, "DsTableView")), DEMAND_COLUMN);
    settle(window);
    /* The demands are 4, 5, 6, 3 and 4. Each value would send its row elsewhere, or out of the filter. */
    click_cell(window, 0, DEMAND_COLUMN);
    xdo(window, "key 4 period 5 Return 7 Return 1");
    click_cell(window, 3, NAME_COLUMN);
    xdo(window, "key Tab 2 Return");
    g_assert_true(demand_of(window, 3) == 4.5 && demand_of(window, 0) == 7 && demand_of(window, 4) == 1);
    g_assert_true(demand_of(window, 1) == 2 && demand_of(window, 2) == 6);
    /* Nor do they move for a run, at another width, or after another table. */
    press(window, "F7 F7");
    gtk_drop_down_set_selected(GTK_DROP_DOWN(find_widget(window, "kinds")), DS_LIST_DEPOTS);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(find_widget(window, "kinds")), DS_LIST_CUSTOMERS);
    ds_window_activate(window, "play");
    wait_until(ds_session_is_solved(window->session));
    click_cell(window, 1, DEMAND_COLUMN);
    press(window, "8 Return");
    g_assert_cmpfloat(demand_of(window, 0), ==, 8);
    close_window(window);
}

static void test_a_table_comes_back_as_it_was_left(void) {
    DsWindow *window = open_customers();
    DsTableView *view = DS_TABLE_VIEW(find_widget(window, "DsTableView"));
    ds_table_view_sort_by(view, DEMAND_COLUMN);
    ds_table_view_sort_by(view, DEMAND_COLUMN);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(find_widget(window, "kinds")), DS_LIST_DEPOTS);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(find_widget(window, "kinds")), DS_LIST_CUSTOMERS);
    ds_window_activate(window, "what-if");
    g_assert_false(window->tables_are_wide);
    ds_window_end_activity(window);
    settle(window);
    g_assert_true(window->tables_are_wide);
    click_cell(window, 0, DEMAND_COLUMN);
    press(window, "1 Return");
    g_assert_cmpfloat(demand_of(window, 2), ==, 1);
    close_window(window);
}

static void test_keys_at_a_cell_are_no_shortcuts(void) {
    DsWindow *window = open_customers();
    click_cell(window, 0, ROUTE_COLUMN);
    press(window, "3 space Return 4 Return");
    g_assert_true(!ds_session_is_modified(window->session) && step_of(window) == 0);
    wait_until(shows_text(window, "cannot be edited here"));
    /* Delete empties a cell, and leaves its row. */
    xdo(window, "key Left Delete 2 Return");
    g_assert_true(window->session->instance->n_customers == 5 && demand_of(window, 0) == 2);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(find_widget(window, "kinds")), DS_LIST_DEPOTS);
    settle(window);
    click_cell(window, 0, STATUS_COLUMN);
    xdo(window, "type closed");
    press(window, "Escape 3");
    g_assert_true(ds_session_tool(window->session) == DS_TOOL_SELECT && ds_widget_has_keyboard(window->tables));
    click_cell(window, 1, 0);
    xdo(window, "type Mexico");
    g_assert_cmpint(window->session->undo->len, ==, 1);
    close_window(window);
}

static void test_a_cell_keeps_what_is_typed_however_it_is_left(void) {
    DsWindow *window = open_customers();
    click_cell(window, 0, DEMAND_COLUMN);
    press(window, "F7 1 Right 9 F7 Escape Left 5 Left 2 Right Delete BackSpace Return F7");
    g_assert_true(demand_of(window, 0) == 2 && window->session->instance->nodes[2].x == 9);
    ds_window_save_to(window, DS_SAVE_INSTANCE, scratch_path("typed.json", NULL));
    press(window, "3");
    gtk_window_close(GTK_WINDOW(window));
    g_assert_true(window->dialog && demand_of(window, 1) == 3);
    answer(window, 0);
    press(window, "Delete 4 Return");
    g_assert_true(window->session->instance->n_customers == 5 && demand_of(window, 1) == 4);
    close_window(window);
}

static void test_rows_are_added_and_dropped_with_ctrl(void) {
    DsWindow *window = open_customers();
    click_cell(window, 0, DEMAND_COLUMN);
    xdo(window, "keydown ctrl");
    click_cell(window, 2, DEMAND_COLUMN);
    click_cell(window, 4, DEMAND_COLUMN);
    click_cell(window, 0, DEMAND_COLUMN);
    xdo(window, "keyup ctrl key 1 Return");
    g_assert_true(demand_of(window, 0) == 4 && demand_of(window, 2) == 1 && demand_of(window, 4) == 1);
    press(window, "Delete Escape");
    g_assert_cmpint(window->session->instance->n_customers, ==, 5);
    close_window(window);
}

static void test_names_stay_in_sight_at_the_side(void) {
    DsWindow *window = open_window(source_path("inputs/clean.csv"));
    press(window, "alt+5");
    DsTableView *view = DS_TABLE_VIEW(find_widget(window, "DsTableView"));
    click_cell(window, 0, NAME_COLUMN);
    g_assert_cmpint(ds_table_view_pinned_width(view), ==, 0);
    press(window, "Right 2 0 Tab 7 Tab Tab Tab Tab");
    g_assert_cmpint(ds_table_view_pinned_width(view), >, 0);
    press(window, "Return 3 0 Return");
    const DsNode *depots = window->session->instance->nodes;
    g_assert_true(depots[0].capacity == 20 && depots[0].opening_cost == 7 && depots[1].capacity == 30);
    /* A click on such a name is not for the cell under it. */
    graphene_rect_t box;
    g_assert_true(gtk_widget_compute_bounds(ds_table_view_cell(view, 0, NAME_COLUMN), GTK_WIDGET(view), &box));
    g_assert_cmpfloat(box.origin.x + box.size.width, <, 0);
    click(window, GTK_WIDGET(view), (DsPoint){20, 8});
    g_assert_cmpint(ds_table_view_sorted_by(view, DS_LIST_DEPOTS), ==, DS_CELL_NAME);
    click(window, GTK_WIDGET(view), (DsPoint){20, box.origin.y + 8});
    press(window, "a Return");
    g_assert_cmpstr(window->session->instance->nodes[0].name, ==, "a");
    close_window(window);
}

static char *names_listed(const DsListing *listing) {
    GString *names = g_string_new(NULL);
    for (int row = 0; row < listing->n_rows; row++)
        g_string_append_printf(names, "%s|", listing->instance->nodes[listing->items[row]].name);
    return g_string_free(names, FALSE);
}

static void test_rows_are_filtered_sorted_and_copied(void) {
    g_autoptr(DsInstance) instance = parse_instance("type,name,id,x,y,demand,capacity\nvehicle,,,,,,10\n"
                                                    "depot,North,,0,0,,\ndepot,South,,0,9,,\n"
                                                    "customer,Shop 10,007,1,1,2.5,\ncustomer,Shop 9,008,2,1,4,\n"
                                                    "customer,=1+<b>,009,3,1,5,\ncustomer,Água,010,4,1,3,\n");
    g_autoptr(DsSolution) routes = parse_routes(instance, "1: 3 4; 2: 5 6");
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, routes);
    static const char *const cases[][2] = {{"shop", "Shop 9|Shop 10|"},
                                           {"AGUA", "Água|"},
                                           {"demand <= 3", "Água|Shop 10|"},
                                           {"dem>2,5; depot = nor", "Shop 9|"},
                                           {"depot != south; demand >", "Shop 9|Shop 10|"},
                                           {"colour = red", ""}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(DsListing) listing = ds_listing_new(DS_LIST_CUSTOMERS, instance, routes, evaluation, NULL);
        ds_listing_filter(listing, cases[i][0]);
        ds_listing_sort(listing, DS_CELL_NAME, false);
        g_autofree char *names = names_listed(listing);
        g_assert_cmpstr(names, ==, cases[i][1]);
    }
    g_autoptr(DsListing) all = ds_listing_new(DS_LIST_CUSTOMERS, instance, routes, evaluation, NULL);
    g_autofree char *text = ds_listing_as_text(all, true);
    g_autofree char *html = ds_listing_as_html(all, true);
    assert_contains(text, "\n5\t'=1+<b>\t5\t2\t1\tSouth\t3\t1\t009\n");
    assert_contains(html, ";@\">=1+&lt;b&gt;</td>");
    assert_contains(html, ";@\">007</td>");
    assert_contains(html, "sdval=\"2.5\"");
}

static void test_a_routes_distance_is_not_its_cost(void) {
    g_autoptr(DsInstance) instance = parse_instance("type,x,y,demand,capacity,route_cost,cost_per_distance\n"
                                                    "vehicle,,,,9,7,1.5\ndepot,0,0,,,,\ncustomer,3,4,1,,,\n");
    g_autoptr(DsSolution) routes = parse_routes(instance, "1: 2");
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, routes);
    g_autoptr(DsListing) listing = ds_listing_new(DS_LIST_ROUTES, instance, routes, evaluation, NULL);
    g_assert_cmpfloat(ds_listing_value(listing, 0, DS_CELL_DISTANCE), ==, 10);
    g_assert_cmpfloat(ds_listing_value(listing, 0, DS_CELL_COST), ==, 22);
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/window/several-places-change-in-one-step", test_several_places_change_in_one_step},
        {"/window/tab-selects-the-next-cell-whole", test_tab_selects_the_next_cell_whole},
        {"/window/rows-are-typed-without-a-pause", test_rows_are_typed_without_a_pause},
        {"/window/edits-spare-the-rows-that-a-filter-hides", test_edits_spare_the_rows_that_a_filter_hides},
        {"/window/edited-rows-stay-where-they-are", test_edited_rows_stay_where_they_are},
        {"/window/a-table-comes-back-as-it-was-left", test_a_table_comes_back_as_it_was_left},
        {"/window/keys-at-a-cell-are-no-shortcuts", test_keys_at_a_cell_are_no_shortcuts},
        {"/window/a-cell-keeps-what-is-typed-however-it-is-left", test_a_cell_keeps_what_is_typed_however_it_is_left},
        {"/window/rows-are-added-and-dropped-with-ctrl", test_rows_are_added_and_dropped_with_ctrl},
        {"/window/names-stay-in-sight-at-the-side", test_names_stay_in_sight_at_the_side},
        {"/window/rows-are-filtered-sorted-and-copied", test_rows_are_filtered_sorted_and_copied},
        {"/tables/a-routes-distance-is-not-its-cost", test_a_routes_distance_is_not_its_cost},
        {0},
    };
    return run_window_tests(argc, argv, tests);
}
