/* GeoJSON points as a sheet: the position, then a column for each property. */
#pragma once

#include "io/sheets/sheet.h"
#include "io/text/json.h"
#include "io/text/text.h"

bool ds_geojson_recognise(const DsJson *root);
DsSheet *ds_geojson_read(const DsJson *root, const DsReadOptions *options, GError **error);
