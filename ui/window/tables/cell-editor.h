/* A field that lies over a table's cell while it is edited. Enter takes the text and goes down, Tab goes on to the next
 * cell and Escape backs out. A figure goes to all the selected rows, as one edit. */
#pragma once

#include "window/tables/table-view.h"

G_DECLARE_FINAL_TYPE(DsCellEditor, ds_cell_editor, DS, CELL_EDITOR, GtkEntry)

/* Once. The editor is an overlay over the view. */
void ds_cell_editor_attach(DsCellEditor *editor, DsTableView *view, DsSession *session);
/* In the current column; or, if that is the rows' numbers, the first that can be edited. */
void ds_cell_editor_begin(DsCellEditor *editor, guint row);
/* With this in place of the old text. */
void ds_cell_editor_type_over(DsCellEditor *editor, guint row, const char *text);
/* With the caret after the old text. */
void ds_cell_editor_resume(DsCellEditor *editor, guint row);
/* Says why the current cell, if there is one, cannot be typed in. */
void ds_cell_editor_explain(DsCellEditor *editor);
/* Takes the text and closes. False, and still open, if the text will not do. */
bool ds_cell_editor_finish(DsCellEditor *editor);
void ds_cell_editor_cancel(DsCellEditor *editor);
bool ds_cell_editor_is_typed(const DsCellEditor *editor);
/* What to type or what is wrong, while it is open; otherwise NULL. It emits "hint-changed". */
char *ds_cell_editor_hint(DsCellEditor *editor);
