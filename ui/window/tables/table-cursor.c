#include "window/tables/table-cursor.h"

#include "window/tables/cells.h"

int ds_editable_column(const DsListing *listing, int column, int direction) {
    for (; listing && column >= 0 && column < listing->n_columns; column += direction)
        if (ds_cell_is_editable(listing->columns[column]))
            return column;
    return -1;
}

bool ds_table_cursor_is_editable(DsTableView *view) {
    int column = ds_table_view_column(view);
    return ds_editable_column(ds_table_rows_listing(ds_table_view_rows(view)), column, 1) == column;
}

void ds_table_cursor_go_to(DsTableView *view, int row) {
    ds_table_view_scroll_to(view, row);
    GtkWidget *cell = ds_table_view_cell(view, row, 0);
    /* As a click does, so that a Shift+click's range begins here. */
    if (cell && !gtk_selection_model_is_selected(GTK_SELECTION_MODEL(ds_table_view_rows(view)), row))
        gtk_widget_activate_action(cell, "list.select-item", "(ubb)", (guint)row, FALSE, FALSE);
    ds_table_view_focus_row(view, row);
}

void ds_table_cursor_go_to_column(DsTableView *view, int column) {
    ds_table_view_set_column(view, column);
    GtkWidget *cell = ds_table_view_cell(view, ds_table_rows_leader(ds_table_view_rows(view)), column);
    if (cell)
        ds_table_view_reveal(view, cell);
}

bool ds_table_cursor_step(DsTableView *view, int direction) {
    const DsTableRows *rows = ds_table_view_rows(view);
    int column = ds_editable_column(ds_table_rows_listing(rows), ds_table_view_column(view) + direction, direction);
    if (column >= 0)
        ds_table_cursor_go_to_column(view, column);
    return column >= 0;
}

int ds_table_cursor_advance(DsTableView *view, int row, int direction) {
    const DsListing *listing = ds_table_rows_listing(ds_table_view_rows(view));
    if (!ds_table_cursor_step(view, direction)) {
        int column = ds_editable_column(listing, direction > 0 ? 0 : listing->n_columns - 1, direction);
        row += direction;
        if (column < 0 || row < 0 || row >= listing->n_rows)
            return -1;
        ds_table_view_set_column(view, column);
    }
    ds_table_cursor_go_to(view, row);
    return row;
}

static bool go_to_changed_cell(DsTableView *view, const DsInstance *before, int row) {
    const DsListing *listing = ds_table_rows_listing(ds_table_view_rows(view));
    DsCell changed = ds_changed_cell(before, listing->instance, listing->items[row]);
    for (int column = 1; column < listing->n_columns; column++)
        if (listing->columns[column] == changed) {
            ds_table_cursor_go_to(view, row);
            ds_table_cursor_go_to_column(view, column);
            return true;
        }
    return false;
}

bool ds_table_cursor_go_to_change(DsTableView *view, const DsInstance *before) {
    const DsListing *listing = ds_table_rows_listing(ds_table_view_rows(view));
    guint leader = ds_table_rows_leader(ds_table_view_rows(view));
    if (!listing || listing->kind == DS_LIST_ROUTES || before->n_nodes != listing->instance->n_nodes ||
        before->n_depots != listing->instance->n_depots)
        return false;
    bool found = leader != GTK_INVALID_LIST_POSITION && go_to_changed_cell(view, before, (int)leader);
    for (int row = 0; !found && row < listing->n_rows; row++)
        found = go_to_changed_cell(view, before, row);
    return found;
}
