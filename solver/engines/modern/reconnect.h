/* Cuts two legs and joins their ends the other way: 2-opt within a route, and 2-opt* between two. Ruin and recreate
 * cannot do that to long routes, but can mend the loads afterwards. */
#pragma once

#include "engines/modern/change.h"
#include "model/random.h"

typedef struct {
    int neighbour; /* that the centre is now next to, or DS_NONE if nothing was done */
    bool tails;    /* whether two routes traded them; otherwise a stretch of one was reversed */
} DsTwoOpt;

/* Makes the most promising reconnection that puts `centre` next to one of its neighbours, if that should cost less
 * than `bound`. It must be the first part of its change. */
DsTwoOpt ds_two_opt(DsWorking *working, DsRandom *random, int centre, double bound, bool tails, bool reversals);
