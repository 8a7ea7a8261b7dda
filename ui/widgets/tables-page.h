/* What the window can ask of its tables. */
#pragma once

#include "widgets/widgets.h"

/* The selected rows, or else all that are listed, go to the clipboard. Out of sight it copies the selected places. */
void ds_tables_page_copy(DsTablesPage *page);
/* All the rows that are listed; out of sight, all customers. */
void ds_tables_page_select_all(DsTablesPage *page);
void ds_tables_page_focus_filter(DsTablesPage *page);
void ds_tables_page_finish_typing(DsTablesPage *page);
void ds_tables_page_focus_selection(DsTablesPage *page);
/* A selected row takes typing before the shortcuts do, and a cell in it Tab, Delete and the sideways arrows too. */
bool ds_tables_page_take_key(DsTablesPage *page, guint key, GdkModifierType modifiers);
