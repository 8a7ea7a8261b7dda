/* Makes plain tables of a sheet as people lay it out. */
#pragma once

#include "io/sheets/sheet.h"
#include "io/text/text.h"

/* Gives each table one header row, and a sheet of its own where several stand side by side or one below another. Lines
 * above a table that describe the vehicle become a sheet too. Takes over `sheets`, which may be NULL. */
GPtrArray *ds_sheets_tidy(GPtrArray *sheets, const DsReadOptions *options);
