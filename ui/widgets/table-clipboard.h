/* Copying from a table, and pasting into it. Each says what it did. */
#pragma once

#include "widgets/table-view.h"

/* The listing's selected rows, or else all, under their headings. */
void ds_table_copy_rows(GtkWidget *widget, DsSession *session, const DsListing *listing);
/* The current one, which there must be. */
void ds_table_copy_cell(DsTableView *view, DsSession *session);
/* The table must list some places. */
void ds_table_paste(DsTableView *view, DsSession *session);
