/* What the reader of a plan should know about the tables behind it. It becomes the instance's note. */
#pragma once

#include "io/import/import.h"

/* A sentence that names the rows that look wrong and are read all the same, or NULL. */
char *ds_import_odd_rows(const DsImport *import);
/* Units, corrections, those rows and the ones left out, and depots that were made up. NULL if there is nothing to tell.
 */
char *ds_import_provenance(const DsImport *import);
