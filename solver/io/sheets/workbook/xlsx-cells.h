/* The parts of an .xlsx workbook that hold text: its shared strings and its sheets. */
#pragma once

#include "io/sheets/sheet.h"
#include "io/sheets/workbook/package.h"

/* What the cells of all sheets depend on. */
typedef struct {
    GStringChunk *texts;
    GPtrArray *strings;      /* into `texts` */
    GArray *styles;          /* of DsCellStyle */
    bool counts_from_1904;   /* its dates, as old Macintosh workbooks do */
    bool awaits_calculation; /* it was written by a program that leaves its formulas to the spreadsheet */
} DsXlsxShared;

bool ds_xlsx_read_strings(DsPackage *package, const char *part, DsXlsxShared *shared, GError **error);
bool ds_xlsx_read_sheet(DsPackage *package, const char *part, DsXlsxShared *shared, DsSheet *sheet, GError **error);
