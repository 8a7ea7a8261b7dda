/* Cells from a spreadsheet, laid over those of a listing of places. */
#pragma once

#include "session/cells.h"

/* Writes tab-separated text: by its headings if it has the listing's, or by its names if they are other rows';
 * otherwise from a cell rightwards, and down or into the selected rows. Returns what to tell the user. If any cell has
 * no place or will not do, it returns NULL with an error that is a sentence, and `edited` is to be dropped. */
char *ds_listing_paste(const DsListing *listing, const DsSession *session, int row, int column, const char *text,
                       DsInstance *edited, GError **error);
/* Whether the text has the listing's own rows, with their numbers. */
bool ds_listing_is_own_copy(const DsListing *listing, const char *text);
