/* Distances as a square: bare, or with labels along its top, its side or both. */
#pragma once

#include "io/import/matrix/matrix.h"
#include "io/sheets/sheet.h"
#include "io/text/text.h"

/* Whether the sheet is a square of three or more, with nothing or zeros on its diagonal. */
bool ds_looks_square(const DsSheet *sheet);
/* The same for the first rows of a text, which may be all that has been read. */
bool ds_begins_like_square(const DsSheet *sheet);
/* The number of places tells numbers that are labels from numbers that are distances. */
bool ds_square_read(const DsSheet *sheet, int n_places, const DsReadOptions *options, DsMatrix *matrix, GError **error);

/* Cuts a square with named rows and columns out of a sheet that has more: totals, notes, a second header. */

/* The rows and columns whose names are on both edges, with a remark. NULL if there is no such square or nothing to cut.
 */
DsSheet *ds_crop_square(const DsSheet *sheet, const DsReadOptions *options);
