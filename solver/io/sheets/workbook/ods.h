/* OpenDocument spreadsheets. */
#pragma once

#include "io/sheets/workbook/package.h"

bool ds_ods_recognise(const DsPackage *package);
/* Adds its DsSheets. */
bool ds_ods_read(DsPackage *package, GPtrArray *sheets, GError **error);
