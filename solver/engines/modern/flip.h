/* Changes the set of depots within a move. */
#pragma once

#include "engines/modern/change.h"
#include "model/random.h"

/* Closes the centre's depot, opens one near it, or does both, and re-hangs the routes that this concerns. Returns
 * whether it changed any. */
bool ds_depot_move(DsWorking *working, DsRandom *random, int centre);
