/* A listing and text: copying its rows, pasting over them, and filtering them. */
#pragma once

#include "window/tables/cells.h"
#include "window/tables/listing.h"

/* A listing's rows as spreadsheets paste them. */

/* Parted by tabs, with the locale's decimal mark, and an apostrophe before a text that could pass for a formula. */
char *ds_listing_as_text(const DsListing *listing, bool has_headings);
/* A table in which each cell is marked as a text or a number, so that an id like 007 stays what it is. */
char *ds_listing_as_html(const DsListing *listing, bool has_headings);

/* Keeps the rows of a listing that a user asks for. */

/* `query` is terms parted by semicolons. Each is part of a name, id or number, in any case and without regard to
 * accents; or the start of a heading, one of < <= = != >= >, and a value. One that is still being typed keeps all. */
void ds_listing_filter(DsListing *listing, const char *query);
/* Whether a run could change which rows it keeps. */
bool ds_listing_filter_follows_plan(const DsListing *listing, const char *query);

/* Cells from a spreadsheet, laid over those of a listing of places. */

/* Writes tab-separated text: by its headings if it has the listing's, or by its names if they are other rows';
 * otherwise from a cell rightwards, and down or into the selected rows. Returns what to tell the user. If any cell has
 * no place or will not do, it returns NULL with an error that is a sentence, and `edited` is to be dropped. */
char *ds_listing_paste(const DsListing *listing, const DsSession *session, int row, int column, const char *text,
                       DsInstance *edited, GError **error);
/* Whether the text has the listing's own rows, with their numbers. */
bool ds_listing_is_own_copy(const DsListing *listing, const char *text);
