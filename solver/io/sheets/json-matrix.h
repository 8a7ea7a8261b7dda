/* A matrix as routing programs write it in JSON: a list of lists, by itself or as a member like "distances". */
#pragma once

#include "io/sheets/sheet.h"
#include "io/text/json.h"

/* The list of lists, or NULL. */
const DsJson *ds_json_find_matrix(const DsJson *root);
DsSheet *ds_json_matrix_read(const DsJson *rows, GError **error);
