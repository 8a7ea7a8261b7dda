/* The sheets of any file that can hold a table. */
#pragma once

#include "io/sheets/sheet.h"
#include "io/text/text.h"

/* A workbook, GeoJSON or separated text that goes with the opened file. Its sheets and errors bear its name. */
GPtrArray *ds_sheets_load(const char *path, const DsReadOptions *options, GError **error);
/* Separated text, GeoJSON points or a JSON matrix. */
DsSheet *ds_sheet_parse(const char *text, const DsReadOptions *options, GError **error);
/* An array of this one sheet, which it takes over; NULL for NULL. */
GPtrArray *ds_sheets_of(DsSheet *sheet);
