/* Rows under a listing's own headings, which go to their places whatever the order of either. A block has a GStrv for
 * each row, and the headings first. */
#pragma once

#include "window/tables/cells.h"

/* The column of the block that says which place a row is for: the number, or else the id, or else the name. -1 if it
 * has none of these headings, or no other that can be edited. */
int ds_listing_merge_key(const DsListing *listing, const GPtrArray *block, DsCell *key);
/* For a block that has a key. `heading_line` is 0 if its headings were not on the clipboard, and otherwise 1. Answers
 * as ds_listing_paste does. */
char *ds_listing_merge(const DsListing *listing, const GPtrArray *block, int heading_line, DsInstance *edited,
                       GError **error);
