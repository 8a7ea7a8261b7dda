/* Cuts a square with named rows and columns out of a sheet that has more: totals, notes, a second header. */
#pragma once

#include "io/sheets/sheet.h"
#include "io/text/text.h"

/* The rows and columns whose names are on both edges, with a remark. NULL if there is no such square or nothing to cut.
 */
DsSheet *ds_crop_square(const DsSheet *sheet, const DsReadOptions *options);
