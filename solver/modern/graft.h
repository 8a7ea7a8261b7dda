/* Route exchange between two solutions, in the manner of Nagata and Kobayashi's SREX. */
#pragma once

#include "modern/chain.h"

/* Loads `plan` into the chain with a random region of about `size` customers served as `mate` serves it (or as it is,
 * for NULL). The region becomes the chain's focus, and some of its customers may be left out. */
void ds_graft(DsChain *chain, const DsLinks *plan, const DsLinks *mate, int size);
