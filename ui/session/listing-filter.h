/* Keeps the rows of a listing that a user asks for. */
#pragma once

#include "session/listing.h"

/* `query` is terms parted by semicolons. Each is part of a name, id or number, in any case and without regard to
 * accents; or the start of a heading, one of < <= = != >= >, and a value. One that is still being typed keeps all. */
void ds_listing_filter(DsListing *listing, const char *query);
/* Whether a run could change which rows it keeps. */
bool ds_listing_filter_follows_plan(const DsListing *listing, const char *query);
