/* Stands beside a result, and shows what was assumed or left out in reading the data. It is empty if nothing was. */
#pragma once

#include "widgets/panel.h"

G_DECLARE_FINAL_TYPE(DsAssumptions, ds_assumptions, DS, ASSUMPTIONS, DsPanel)
