/* The parts of an .xlsx workbook that hold text: its shared strings and its sheets. */
#pragma once

#include "io/sheets/sheet.h"
#include "io/sheets/workbook/package.h"

/* What cells refer to by number. */
typedef struct {
    GStringChunk *texts;
    GPtrArray *strings; /* into `texts` */
    GArray *styles;     /* of DsCellStyle */
} DsXlsxShared;

bool ds_xlsx_read_strings(DsPackage *package, const char *part, DsXlsxShared *shared, GError **error);
bool ds_xlsx_read_sheet(DsPackage *package, const char *part, DsXlsxShared *shared, DsSheet *sheet, GError **error);
