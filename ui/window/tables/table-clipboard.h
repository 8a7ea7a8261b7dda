/* Copying from a table, and pasting into it. Each says what it did. */
#pragma once

#include "window/tables/table-view.h"

/* The listing's selected rows, or else all, under their headings. A row is not selected by one of its cells alone. */
void ds_table_copy_rows(GtkWidget *widget, DsSession *session, const DsListing *listing, bool is_at_cell);
/* The current column's, in the selected rows. False if those are all the rows, which stands for the whole table. */
bool ds_table_copy_cells(DsTableView *view, DsSession *session);
/* The table must list some places. */
void ds_table_paste(DsTableView *view, DsSession *session);
