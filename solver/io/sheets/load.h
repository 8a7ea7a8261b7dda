/* A sheet from any text that can hold a table. */
#pragma once

#include "io/sheets/sheet.h"
#include "io/text/text.h"

/* Separated text, GeoJSON points or a JSON matrix. */
DsSheet *ds_sheet_parse(const char *text, const DsReadOptions *options, GError **error);
/* An array of this one sheet, which it takes over; NULL for NULL. */
GPtrArray *ds_sheets_of(DsSheet *sheet);
