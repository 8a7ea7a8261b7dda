/* Workbooks in .xlsx and .ods, as sheets. */
#pragma once

#include "io/sheets/sheet.h"

/* Whether these bytes are a zip file or an old Office file, rather than text. */
bool ds_workbook_recognise(GBytes *bytes);
/* The DsSheets, in order. A formula gives its saved result, a date its text, and a time "H:MM:SS". */
GPtrArray *ds_workbook_read(GBytes *bytes, GError **error);
