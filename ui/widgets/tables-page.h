/* What the window can ask of its tables. */
#pragma once

#include "widgets/widgets.h"

/* The selected rows, or else all that are listed, go to the clipboard. Out of sight it copies the selected places. */
void ds_tables_page_copy(DsTablesPage *page);
/* All the rows that are listed; out of sight, all customers. */
void ds_tables_page_select_all(DsTablesPage *page);
void ds_tables_page_focus_filter(DsTablesPage *page);
/* A cell that is marked takes typing, Tab and the sideways arrows before the shortcuts do. Returns whether it did. */
bool ds_tables_page_take_key(DsTablesPage *page, guint key, GdkModifierType modifiers);
