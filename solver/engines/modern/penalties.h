/* Keeps a chain near the edge of its soft limits: a penalty rises while its limit is broken, and falls otherwise. */
#pragma once

#include "engines/modern/chain.h"

/* The moves between two adjustments. */
int ds_penalty_period(const DsChain *chain);
void ds_adjust_penalties(DsChain *chain);
/* The geometric mean over the routes. */
double ds_usual_penalty(const DsWorking *working);
