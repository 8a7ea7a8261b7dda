/* Makes plain tables of a sheet as people lay it out. */
#pragma once

#include "io/sheets/sheet.h"
#include "io/text/text.h"

/* Gives each table one header row, and a sheet of its own where several stand side by side or one below another. If
 * `with_vehicle`, lines above a table that describe the vehicle become a sheet too. Takes over `sheets`, which may be
 * NULL. */
GPtrArray *ds_sheets_tidy(GPtrArray *sheets, bool with_vehicle, const DsReadOptions *options);
/* A sheet with the vehicle's headings down its first column, turned into a header and a row. NULL for any other. */
DsSheet *ds_sheet_turn_settings(const DsSheet *sheet);
/* Among its first rows. */
bool ds_sheet_has_numbers(const DsSheet *sheet);
