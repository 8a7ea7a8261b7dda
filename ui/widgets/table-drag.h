/* Selects the rows that the pointer is dragged over. */
#pragma once

#include "widgets/table-view.h"

void ds_table_select_by_dragging(DsTableView *view);
