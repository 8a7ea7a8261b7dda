/* Cells that go from a table to a spreadsheet and back. */
#include "session/view/viewing.h"
#include "window/table-driver.h"
#include "window/tables/listing-text.h"

static DsTableView *view_of(DsWindow *window) {
    return DS_TABLE_VIEW(find_widget(window, "DsTableView"));
}

static const DsListing *listing_of(DsWindow *window) {
    return ds_table_rows_listing(ds_table_view_rows(view_of(window)));
}

static void paste(DsWindow *window, const char *text, const char *news) {
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(window)), text);
    press(window, "ctrl+v");
    wait_until(shows_text(window, news));
}

static void test_cells_are_copied_and_pasted(void) {
    DsWindow *window = open_customers();
    click_cell(window, 2, DEMAND_COLUMN);
    press(window, "ctrl+c Down shift+Down ctrl+v");
    wait_until(demand_of(window, 3) == 6 && demand_of(window, 4) == 6);
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(window)), "Bakery\t1\r\nButcher\t2\r\n");
    click_cell(window, 0, NAME_COLUMN);
    press(window, "Return ctrl+v");
    wait_until(shows_text(window, "Pasted 4 values"));
    g_assert_cmpstr(window->session->instance->nodes[3].name, ==, "Butcher");
    g_assert_true(demand_of(window, 0) == 1 && demand_of(window, 1) == 2 && window->session->undo->len == 2);
    press(window, "Right ctrl+v");
    wait_until(shows_text(window, "Nothing was pasted"));
    g_assert_true(window->session->undo->len == 2 && !window->import_dialog);
    close_window(window);
}

static void test_cells_go_to_the_selected_rows_alone(void) {
    DsWindow *window = open_customers();
    GtkWidget *cell = ds_table_view_cell(view_of(window), 1, DEMAND_COLUMN);
    double height = gtk_widget_get_allocated_height(gtk_widget_get_parent(cell));
    drag(window, cell, (DsPoint){9, 4}, (DsPoint){9, 4 + height});
    paste(window, "1\n2\n", "Pasted 2 values");
    g_assert_true(demand_of(window, 1) == 1 && demand_of(window, 2) == 2 && demand_of(window, 3) == 3);
    press(window, "ctrl+c Down ctrl+v");
    wait_until(demand_of(window, 3) == 1 && demand_of(window, 4) == 2);
    press(window, "ctrl+z");
    drag(window, cell, (DsPoint){9, 4}, (DsPoint){9, 4 + height});
    paste(window, "7\n8\n9\n", "2 rows are selected, and the clipboard has 3");
    xdo(window, "keydown ctrl");
    click_cell(window, 4, DEMAND_COLUMN);
    xdo(window, "keyup ctrl");
    paste(window, "Demand\n7\n8\n9\n", "Pasted 3 values");
    g_assert_true(demand_of(window, 1) == 7 && demand_of(window, 3) == 3 && demand_of(window, 4) == 9);
    close_window(window);
}

static void test_rows_under_headings_find_their_places(void) {
    DsWindow *window = open_customers();
    g_autofree char *copy = ds_listing_as_text(listing_of(window), true);
    ds_table_view_sort_by(view_of(window), DEMAND_COLUMN);
    click_cell(window, 2, 0);
    paste(window, copy, "already as on the clipboard");
    g_autoptr(GString) changed = g_string_new(copy);
    g_string_replace(changed, "Padaria\t4", "Bakery\t1", 1);
    paste(window, changed->str, "matched by “#”. Values changed: 1 under Name, 1 under Demand.");
    g_assert_cmpstr(window->session->instance->nodes[2].name, ==, "Bakery");
    click_cell(window, 2, DEMAND_COLUMN);
    paste(window, "demand\tname\tColour\n2\tFeira\tred\n\n+50%\tcafe\n", "2 under Demand. Not used: “Colour”.");
    g_assert_true(demand_of(window, 0) == 1 && demand_of(window, 2) == 9 && window->session->undo->len == 2);
    g_assert_cmpfloat(ds_instance_total_demand(window->session->instance), ==, 21);
    /* At a row's number, other rows are new data. */
    click_cell(window, 2, 0);
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(window)), "name\tx\ty\tdemand\nMill\t1\t2\t3\n");
    xdo(window, "key ctrl+v");
    wait_until(window->import_dialog || window->dialog);
    close_window(window);
}

static void test_rows_without_headings_keep_their_places_too(void) {
    DsWindow *window = open_customers();
    click_cell(window, 0, NAME_COLUMN);
    paste(window, "Açougue\t1\nCafé\t2\nPadaria\t4\n", "matched by “Name”. Values changed: 2 under Demand.");
    g_assert_cmpstr(window->session->instance->nodes[2].name, ==, "Padaria");
    g_assert_true(demand_of(window, 0) == 4 && demand_of(window, 1) == 1 && demand_of(window, 2) == 2);
    click_cell(window, 0, 0);
    paste(window, "5\tCafé\t9\t1\t1\tNorte\n", "matched by “#”. Values changed: 1 under Demand.");
    g_assert_cmpfloat(demand_of(window, 2), ==, 9);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(find_widget(window, "kinds")), DS_LIST_DEPOTS);
    settle(window);
    click_cell(window, 0, NAME_COLUMN);
    paste(window, "Name\tCapacity\tFixed cost\nNorte\t\t7\n",
          "1 under Opening cost. An empty cell was taken for no limit.");
    close_window(window);
}

static void test_pasted_cells_keep_their_rows_or_are_refused(void) {
    DsWindow *window = open_customers();
    const DsListing *listing = listing_of(window);
    static const char *const refusals[][2] = {
        {"", "no text"},
        {"Feira\nPadaria", "“Feira” belongs to another row"},
        {"Feira\t1\nMill\t2", "Row 2 of the clipboard: No row of the table has “Mill”"},
        {"a\nb\nc\nd\ne\nf", "6 rows, and the table 5"},
        {"a\t1\t2", "“Route”"},
        {"a\t1\nb\t\nc\t3", "Row 2 of"},
        {"\"a\nb", "quot"},
        {"#\tDemand\n3\t1", "Copy the names or ids too"},
        {"Name\tDemand\tDemand\nFeira\t1\t2", "“Demand” has come before"},
        {"Name\tDemand\nFeira\t1\t2", "“2” is under no heading"},
        {"Name\tDemand\nMill\t1", "No row of the table has “Mill”"},
        {"Demand\tName\n1", "No row of the table has “”"},
        {"Name\tDemand\nFeira\t1\nFeira\t2", "Row 3 of"},
        {"#\tName\tDemand\n3\tFeira\t1", "another number here"}};
    for (size_t i = 0; i < G_N_ELEMENTS(refusals); i++) {
        g_autoptr(DsInstance) edited = ds_instance_copy(listing->instance);
        g_autoptr(GError) error = NULL;
        g_assert_null(ds_listing_paste(listing, window->session, 0, NAME_COLUMN, refusals[i][0], edited, &error));
        assert_contains(error->message, refusals[i][1]);
    }
    g_autoptr(DsInstance) edited = ds_instance_copy(listing->instance);
    g_autofree char *news =
        ds_listing_paste(listing, window->session, 1, NAME_COLUMN, "'=1\n\n\"a, b\"\n\n\n", edited, NULL);
    g_assert_cmpstr(news, ==, "Pasted 3 values. Places were renamed, such as Açougue to =1.");
    g_assert_cmpstr(edited->nodes[3].name, ==, "=1");
    g_assert_null(edited->nodes[4].name);
    g_assert_cmpstr(edited->nodes[5].name, ==, "a, b");
    g_free(ds_listing_paste(listing, window->session, 0, NAME_COLUMN, "Name;Demand;x\rPadaria;1\u00a0200,5;−4", edited,
                            NULL));
    g_assert_true(edited->nodes[2].demand == 1200.5 && edited->nodes[2].x == -4);
    close_window(window);
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/window/cells-are-copied-and-pasted", test_cells_are_copied_and_pasted},
        {"/window/cells-go-to-the-selected-rows-alone", test_cells_go_to_the_selected_rows_alone},
        {"/window/rows-under-headings-find-their-places", test_rows_under_headings_find_their_places},
        {"/window/rows-without-headings-keep-their-places-too", test_rows_without_headings_keep_their_places_too},
        {"/window/pasted-cells-keep-their-rows-or-are-refused", test_pasted_cells_keep_their_rows_or_are_refused},
        {0},
    };
    return run_window_tests(argc, argv, tests);
}
