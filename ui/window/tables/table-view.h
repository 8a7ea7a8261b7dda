/* Shows a listing in columns. It emits "sorted" when the user picks a column to sort by, and "editing" before its
 * cells are changed. */
#pragma once

#include "widgets/panel.h"
#include "window/tables/table-rows.h"

G_DECLARE_FINAL_TYPE(DsTableView, ds_table_view, DS, TABLE_VIEW, AdwBin)

/* Takes over the listing, which may be NULL. Long texts are wrapped, never cut. */
void ds_table_view_show(DsTableView *view, DsSession *session, DsListing *listing, bool sorts);
DsTableRows *ds_table_view_rows(DsTableView *view);
/* The one that typing goes to. It is marked in the selected places' rows, unless it is their numbers. */
int ds_table_view_column(const DsTableView *view);
void ds_table_view_set_column(DsTableView *view, int column);
void ds_table_view_note_edit(DsTableView *view);
/* Upwards, or the other way if it is sorted by that column already. */
void ds_table_view_sort_by(DsTableView *view, int column);
/* Each kind of table keeps its order while another is shown. */
DsCell ds_table_view_sorted_by(const DsTableView *view, DsListKind kind);
void ds_table_view_scroll_to(DsTableView *view, guint row);
/* These take a row that has been scrolled to. The first gives NULL for any other. */
GtkWidget *ds_table_view_cell(DsTableView *view, guint row, int column);
void ds_table_view_focus_row(DsTableView *view, guint row);
/* Of the names that stay at the left edge once their column has scrolled past it, and otherwise 0. */
int ds_table_view_pinned_width(DsTableView *view);
/* Scrolls sideways. */
void ds_table_view_reveal(DsTableView *view, GtkWidget *cell);
/* Both give -1 outside the cells. */
int ds_table_view_column_at(DsTableView *view, double x, double y);
int ds_table_view_row_at(DsTableView *view, double x, double y);
GtkColumnView *ds_table_view_table(DsTableView *view);
