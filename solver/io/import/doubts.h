/* Remarks on tables that were read as written, but look as if they mean something else. */
#pragma once

#include "io/import/cells.h"

/* Units, periods and thousands in the DsTables' columns, and unused columns that belong to other problems. */
void ds_doubt_columns(const GPtrArray *tables, const DsUnits *units, const DsReadOptions *options);
/* Those doubts that whoever is handed the plan must know of too. */
void ds_remark_on_caveats(const GPtrArray *tables, const DsReadOptions *options);
