/* Picks the sets of a given number of depots that are worth solving for, by an estimate of their cost. */
#pragma once

#include "analysis/plans/plan.h"
#include "model/random.h"

/* Up to `most` different sets, each a bool for each depot, that keep to the instance's forcing. `plan` is feasible, and
 * the first set is its own with depots added or dropped. If there are no more than `most` sets, all are there. */
GPtrArray *ds_pick_depot_sets(const DsPlan *plan, int count, int most, DsRandom *random);
