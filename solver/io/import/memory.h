/* What the user said of tables with the same headings before. A file from a later version is left alone. */
#pragma once

#include "io/import/import.h"

/* Gives the parts from `first` on their remembered uses and roles, and reads the import. Remembered figures stand in
 * only for those that nothing else gives. */
void ds_import_recall(DsImport *import, guint first, const char *path);
bool ds_import_remember(const DsImport *import, const char *path, GError **error);
/* Drops given figures that the last reading has in another unit, and recalled ones that it states. Returns whether any
 * went. */
bool ds_import_drop_outdated(DsImport *import);
