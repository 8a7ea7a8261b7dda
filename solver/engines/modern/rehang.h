/* Hanging whole routes from other depots. A route is taken as a ring, which a depot may enter at any leg. */
#pragma once

#include "engines/modern/change.h"
#include "model/random.h"

/* The cheapest way for a depot to enter a ring: what it adds to the ring's cost, vehicle aside, and the position of the
 * customer that then comes first. */
double ds_cycle_cost(const DsWorking *working, int slot, int depot, int *first);

typedef struct {
    double cost;
    int depot, first;
} DsAssignment;

/* Replaces `best` if this depot is cheaper, after a discount on its charge. */
void ds_try_assignment(const DsWorking *working, int slot, int depot, double discount, DsAssignment *best);
/* Among the route's own depot and the nearest allowed ones. */
DsAssignment ds_cheapest_assignment(const DsWorking *working, int slot);
/* Returns whether that changed the route. */
bool ds_assign_route(DsWorking *working, int slot, DsAssignment assignment);
/* Gives a route its cheapest allowed depot and first customer. Returns whether that changed it. */
bool ds_reassign_route(DsWorking *working, int slot);
/* Where a depot has no room for another's route, the two can still trade one for one. Seeks such a partner for a route,
 * at a cost of at most `ceiling`, and returns whether they traded. */
bool ds_swap_depots(DsWorking *working, DsRandom *random, int slot, double ceiling);
