/* The parts of a table: its rows, its view, the editor of a cell, and what keys and the pointer do to them. */
#pragma once

#include <gtk/gtk.h>

#include "session/session.h"
#include "widgets/panel.h"
#include "window/tables/listing.h"

/* A listing as a list model whose selection is the session's. An item stands only for a position, so a table can follow
 * a running solver without losing its place or rebuilding its rows. */

G_DECLARE_FINAL_TYPE(DsTableRows, ds_table_rows, DS, TABLE_ROWS, GObject)

/* Takes over the listing, which may be NULL. */
void ds_table_rows_set(DsTableRows *rows, DsSession *session, DsListing *listing);
const DsListing *ds_table_rows_listing(const DsTableRows *rows);
/* After the session's selection has changed. */
void ds_table_rows_reselect(DsTableRows *rows);
/* Unselects the rows that the filter hides, so that no edit reaches them. */
void ds_table_rows_unselect_unlisted(DsTableRows *rows);
/* Whether the table itself is changing the session's selection now. */
bool ds_table_rows_is_selecting(const DsTableRows *rows);
/* The row of ds_session_selected, or GTK_INVALID_LIST_POSITION. */
guint ds_table_rows_leader(const DsTableRows *rows);
/* Several routes are selected by way of their customers. */
bool ds_listing_is_selected(const DsListing *listing, const DsSession *session, int item);

/* Shows a listing in columns. It emits "sorted" when the user picks a column to sort by, and "editing" before its
 * cells are changed. */

G_DECLARE_FINAL_TYPE(DsTableView, ds_table_view, DS, TABLE_VIEW, AdwBin)

/* Takes over the listing, which may be NULL. Long texts are wrapped, never cut. */
void ds_table_view_show(DsTableView *view, DsSession *session, DsListing *listing, bool sorts);
DsTableRows *ds_table_view_rows(DsTableView *view);
/* The current column, which typing goes to. It is marked in the selected rows, unless it is that of the row numbers. */
int ds_table_view_column(const DsTableView *view);
void ds_table_view_set_column(DsTableView *view, int column);
void ds_table_view_note_edit(DsTableView *view);
/* Sorts in ascending order, or reverses the order if the table is sorted by that column already. */
void ds_table_view_sort_by(DsTableView *view, int column);
/* Each kind of table keeps its order while another is shown. */
DsCell ds_table_view_sorted_by(const DsTableView *view, DsListKind kind);
void ds_table_view_scroll_to(DsTableView *view, guint row);
/* The row must have been scrolled into view. Otherwise ds_table_view_cell returns NULL. */
GtkWidget *ds_table_view_cell(DsTableView *view, guint row, int column);
void ds_table_view_focus_row(DsTableView *view, guint row);
/* The width of the names that stay at the left edge once their column has scrolled past it, and otherwise 0. */
int ds_table_view_pinned_width(DsTableView *view);
/* Scrolls sideways. */
void ds_table_view_reveal(DsTableView *view, GtkWidget *cell);
/* Both give -1 outside the cells. */
int ds_table_view_column_at(DsTableView *view, double x, double y);
int ds_table_view_row_at(DsTableView *view, double x, double y);
GtkColumnView *ds_table_view_table(DsTableView *view);

/* Lies over a table that scrolls sideways. It keeps the names in sight, which GTK's own columns cannot do, and puts
 * dots over a figure that an edge cuts, which would pass for a smaller one. */

G_DECLARE_FINAL_TYPE(DsTableEdges, ds_table_edges, DS, TABLE_EDGES, GtkWidget)

void ds_table_edges_attach(DsTableEdges *edges, DsTableView *view);

/* A field that lies over a table's cell while it is edited. Enter takes the text and goes down, Tab goes on to the next
 * cell and Escape backs out. A figure goes to all the selected rows, as one edit. */

G_DECLARE_FINAL_TYPE(DsCellEditor, ds_cell_editor, DS, CELL_EDITOR, GtkEntry)

/* Call once. The editor must be an overlay child above the view. */
void ds_cell_editor_attach(DsCellEditor *editor, DsTableView *view, DsSession *session);
/* Opens the editor in the current column or, from the column of row numbers, in the first editable one. */
void ds_cell_editor_begin(DsCellEditor *editor, guint row);
/* Opens the editor with `text` in place of the cell's. */
void ds_cell_editor_type_over(DsCellEditor *editor, guint row, const char *text);
/* Opens the editor with the caret after the cell's text. */
void ds_cell_editor_resume(DsCellEditor *editor, guint row);
/* Says why the current cell, if there is one, cannot be typed in. */
void ds_cell_editor_explain(DsCellEditor *editor);
/* Commits the text and closes. If the text is invalid, the editor stays open and this returns false. */
bool ds_cell_editor_finish(DsCellEditor *editor);
void ds_cell_editor_cancel(DsCellEditor *editor);
bool ds_cell_editor_is_typed(const DsCellEditor *editor);
/* What to type or what is wrong, while it is open; otherwise NULL. It emits "hint-changed". */
char *ds_cell_editor_hint(DsCellEditor *editor);

/* Moves a table's current cell, which is where its current column meets the selected row. Directions are 1 or -1. */

/* The first column that can be edited from `column` on, or -1. The listing may be NULL. */
int ds_editable_column(const DsListing *listing, int column, int direction);
bool ds_table_cursor_is_editable(DsTableView *view);
/* Selects the row alone, unless it is among those selected. */
void ds_table_cursor_go_to(DsTableView *view, int row);
void ds_table_cursor_go_to_column(DsTableView *view, int column);
/* To the next column that can be edited. False if there is none. */
bool ds_table_cursor_step(DsTableView *view, int direction);
/* Like ds_table_cursor_step, but wraps into the next row. Returns the row, or -1 at the table's end. */
int ds_table_cursor_advance(DsTableView *view, int row, int direction);
/* Goes to a listed cell that has changed since `before`, in the present row if possible. False if there is none. */
bool ds_table_cursor_go_to_change(DsTableView *view, const DsInstance *before);

/* Copying from a table, and pasting into it. Each says what it did. */

/* Copies the selected rows, or all if none is selected, with their headings. The cursor in a single cell does not count
 * as a selection. */
void ds_table_copy_rows(GtkWidget *widget, DsSession *session, const DsListing *listing, bool is_at_cell);
/* The table must list some places. */
void ds_table_paste(DsTableView *view, DsSession *session);

/* Selects the rows that the pointer is dragged over. */

void ds_table_select_by_dragging(DsTableView *view);

/* The keys that a table takes before the window's shortcuts do. */

/* For a key that is pressed anywhere on the table's page but in a field. False if it is left to the window. */
bool ds_table_take_key(DsTableView *view, DsCellEditor *editor, DsSession *session, guint key,
                       GdkModifierType modifiers);
