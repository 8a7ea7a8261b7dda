/* Selects the rows that the pointer is dragged over. */
#pragma once

#include "window/tables/table-view.h"

void ds_table_select_by_dragging(DsTableView *view);
