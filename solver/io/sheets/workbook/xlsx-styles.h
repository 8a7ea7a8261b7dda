/* In .xlsx, only a cell's style tells a date or a time from a number, or gives it a unit. */
#pragma once

#include "io/sheets/workbook/package.h"

typedef enum { DS_SHOWN_AS_NUMBER, DS_SHOWN_AS_DATE, DS_SHOWN_AS_TIME } DsShownAs;

typedef struct {
    DsShownAs shown_as;
    char units[15]; /* that the format shows beside a number, or "" */
} DsCellStyle;

/* Appends a DsCellStyle for each cell style. */
bool ds_xlsx_read_styles(DsPackage *package, const char *part, GArray *styles, GError **error);
