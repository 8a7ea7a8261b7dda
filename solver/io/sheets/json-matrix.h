/* A matrix in JSON: a list of lists, by itself or in the reply of a routing service. */
#pragma once

#include "io/sheets/sheet.h"
#include "io/text/json.h"

bool ds_json_has_matrix(const DsJson *root);
/* A service's distances become kilometres, and its travel times minutes. The sheet's caption has that unit. */
DsSheet *ds_json_matrix_read(const DsJson *root, const DsReadOptions *options, GError **error);
