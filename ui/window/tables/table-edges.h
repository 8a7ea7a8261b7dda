/* Lies over a table that scrolls sideways. It keeps the names in sight, which GTK's own columns cannot do, and puts
 * dots over a figure that an edge cuts, which would pass for a smaller one. */
#pragma once

#include "window/tables/table-view.h"

G_DECLARE_FINAL_TYPE(DsTableEdges, ds_table_edges, DS, TABLE_EDGES, GtkWidget)

void ds_table_edges_attach(DsTableEdges *edges, DsTableView *view);
