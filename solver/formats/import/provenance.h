/* What the reader of a plan should know about the tables behind it. It becomes the instance's note. */
#pragma once

#include "formats/import/import.h"

/* Units, rows left out, and depots that were made up. NULL if there is nothing to tell. */
char *ds_import_provenance(const DsImport *import);
