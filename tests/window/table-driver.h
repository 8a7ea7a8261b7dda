/* Drives the window's tables. */
#pragma once

#include "window/driver.h"
#include "window/tables/table-view.h"

enum { NAME_COLUMN = 1, DEMAND_COLUMN, ROUTE_COLUMN, STATUS_COLUMN = 2 };

/* Five, with demands of 4, 5, 6, 3 and 4, in the wide table. */
static inline DsWindow *open_customers(void) {
    DsWindow *window = open_window(source_path("inputs/clean.csv"));
    press(window, "F7");
    gtk_drop_down_set_selected(GTK_DROP_DOWN(find_widget(window, "kinds")), DS_LIST_CUSTOMERS);
    settle(window);
    return window;
}

static inline void click_cell(DsWindow *window, guint row, int column) {
    click_middle(window, ds_table_view_cell(DS_TABLE_VIEW(find_widget(window, "DsTableView")), row, column));
}

static inline double demand_of(const DsWindow *window, int customer) {
    const DsInstance *instance = window->session->instance;
    return instance->nodes[instance->n_depots + customer].demand;
}
