/* Adds files and pasted rows to an import, each sheet with its likeliest use. */
#pragma once

#include "io/import/import.h"

/* Whether a file has places or distances as a table, a workbook or GeoJSON. */
bool ds_holds_table(const char *path, GBytes *bytes, const DsReadOptions *options);
/* `wanted` is what the user has said that it holds, in the place of any that there were; or DS_USE_NOTHING. Errors name
 * the file. */
bool ds_import_add(DsImport *import, const char *path, GBytes *bytes, DsUse wanted, const DsReadOptions *options,
                   GError **error);
bool ds_import_add_file(DsImport *import, const char *path, DsUse wanted, const DsReadOptions *options, GError **error);
/* Fails for text that has no rows and columns. */
bool ds_import_add_pasted(DsImport *import, const char *text, GError **error);
/* Notes the options' columns and sheets that none of the files has. */
void ds_import_check_options(DsImport *import, const DsReadOptions *options);
