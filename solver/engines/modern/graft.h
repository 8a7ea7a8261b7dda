/* Route exchange between two solutions, in the manner of Nagata and Kobayashi's SREX. */
#pragma once

#include "engines/modern/links.h"
#include "model/random.h"

/* A copy of `links` with a random region of about `size` customers served as `donor` serves it (or as it is, for NULL).
 * The region is flagged in `focus`. Some of its customers may be left out, with DS_NONE for their links. */
DsLinks *ds_exchange_routes(const DsSearchProblem *problem, DsRandom *random, const DsLinks *links,
                            const DsLinks *donor, int size, bool *focus);
