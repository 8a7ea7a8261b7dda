/* Office Open XML workbooks. */
#pragma once

#include "io/sheets/workbook/package.h"

bool ds_xlsx_recognise(const DsPackage *package);
/* Adds its DsSheets. */
bool ds_xlsx_read(DsPackage *package, GPtrArray *sheets, GError **error);
