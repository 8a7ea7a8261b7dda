#include "widgets/table-cursor.h"

int ds_editable_column(const DsListing *listing, int column, int direction) {
    for (; listing && column >= 0 && column < listing->n_columns; column += direction)
        if (ds_cell_is_editable(listing->columns[column]))
            return column;
    return -1;
}

int ds_row_of_item(const DsListing *listing, int item) {
    for (int row = 0; listing && row < listing->n_rows; row++)
        if (listing->items[row] == item)
            return row;
    return -1;
}

void ds_table_cursor_go_to(DsTableView *view, int row) {
    GtkSelectionModel *rows = GTK_SELECTION_MODEL(ds_table_view_rows(view));
    if (!gtk_selection_model_is_selected(rows, row))
        gtk_selection_model_select_item(rows, row, TRUE);
    ds_table_view_scroll_to(view, row);
    ds_table_view_focus_row(view, row);
}

bool ds_table_cursor_step(DsTableView *view, int direction) {
    const DsTableRows *rows = ds_table_view_rows(view);
    int column = ds_editable_column(ds_table_rows_listing(rows), ds_table_view_column(view) + direction, direction);
    if (column < 0)
        return false;
    ds_table_view_set_column(view, column);
    GtkWidget *cell = ds_table_view_cell(view, ds_table_rows_leader(rows), column);
    if (cell)
        ds_table_view_reveal(view, cell);
    return true;
}
