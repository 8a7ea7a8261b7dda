/* Moves a table's current cell, which is where its current column meets the selected row. Directions are 1 or -1. */
#pragma once

#include "widgets/table-view.h"

/* The first column that can be edited from `column` on, or -1. The listing may be NULL. */
int ds_editable_column(const DsListing *listing, int column, int direction);
/* The row that lists the item, or -1. The listing may be NULL. */
int ds_row_of_item(const DsListing *listing, int item);
/* Selects the row alone, unless it is among those selected. */
void ds_table_cursor_go_to(DsTableView *view, int row);
/* To the next column that can be edited. False if there is none. */
bool ds_table_cursor_step(DsTableView *view, int direction);
