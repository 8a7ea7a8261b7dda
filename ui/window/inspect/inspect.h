/* The Inspect page, and its form for the selected places. */
#pragma once

#include "widgets/canvas.h"

G_DECLARE_FINAL_TYPE(DsInspectPage, ds_inspect_page, DS, INSPECT_PAGE, DsPanel)
G_DECLARE_FINAL_TYPE(DsNodeForm, ds_node_form, DS, NODE_FORM, DsPanel)
