/* What the window can ask of its tables. */
#pragma once

#include "widgets/panel.h"

G_DECLARE_FINAL_TYPE(DsTablesPage, ds_tables_page, DS, TABLES_PAGE, DsPanel)

/* Whether a cell has text that has yet to be taken. */
bool ds_tables_page_is_typing(DsTablesPage *page);
/* Commits that text. Returns false if it is invalid. */
bool ds_tables_page_finish_typing(DsTablesPage *page);
/* False if no selected row is listed. */
bool ds_tables_page_focus_selection(DsTablesPage *page);
/* Opens a cell of the selected row. False if no selected row is listed. */
bool ds_tables_page_edit_selection(DsTablesPage *page);
/* Opens the current cell again, if the table has the keyboard. */
void ds_tables_page_resume_typing(DsTablesPage *page);
/* Moves the cursor to a cell that differs from `before`, or describes the change in a toast if it cannot. */
void ds_tables_page_go_to_change(DsTablesPage *page, const DsInstance *before);
/* The table takes typing before the shortcuts do, and a cell Tab, Delete, the sideways arrows, copying and pasting. */
bool ds_tables_page_take_key(DsTablesPage *page, guint key, GdkModifierType modifiers);
