/* A listing's rows as spreadsheets paste them. */
#pragma once

#include "session/listing.h"

/* Parted by tabs, with the locale's decimal mark, and an apostrophe before a text that could pass for a formula. */
char *ds_listing_as_text(const DsListing *listing, bool has_headings);
/* A table in which each cell is marked as a text or a number, so that an id like 007 stays what it is. */
char *ds_listing_as_html(const DsListing *listing, bool has_headings);
