/* The keys that a table takes before the window's shortcuts do. */
#pragma once

#include "window/tables/cell-editor.h"

/* For a key that is pressed anywhere on the table's page but in a field. False if it is left to the window. */
bool ds_table_take_key(DsTableView *view, DsCellEditor *editor, DsSession *session, guint key,
                       GdkModifierType modifiers);
