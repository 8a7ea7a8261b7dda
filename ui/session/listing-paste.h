/* Cells from a spreadsheet, laid over those of a listing of places. */
#pragma once

#include "session/cells.h"

/* Writes tab-separated text from a cell rightwards and down; or one value as ds_cell_write_selected does. Returns how
 * many cells the text has. If any of them has no place or will not do, it returns 0 with an error that is a sentence,
 * and `edited` is to be dropped. */
int ds_listing_paste(const DsListing *listing, const DsSession *session, int row, int column, const char *text,
                     DsInstance *edited, GError **error);
