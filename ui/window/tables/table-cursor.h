/* Moves a table's current cell, which is where its current column meets the selected row. Directions are 1 or -1. */
#pragma once

#include "window/tables/table-view.h"

/* The first column that can be edited from `column` on, or -1. The listing may be NULL. */
int ds_editable_column(const DsListing *listing, int column, int direction);
bool ds_table_cursor_is_editable(DsTableView *view);
/* Selects the row alone, unless it is among those selected. */
void ds_table_cursor_go_to(DsTableView *view, int row);
void ds_table_cursor_go_to_column(DsTableView *view, int column);
/* To the next column that can be edited. False if there is none. */
bool ds_table_cursor_step(DsTableView *view, int direction);
/* Likewise, and past a row's end into the next row. Returns the row, or -1 at the table's end. */
int ds_table_cursor_advance(DsTableView *view, int row, int direction);
/* To a listed cell that has changed since `before`, in the same row if that has. False if there is none. */
bool ds_table_cursor_go_to_change(DsTableView *view, const DsInstance *before);
