/* String removal, after Christiaens and Vanden Berghe's SISR. */
#pragma once

#include "engines/modern/solution/change.h"
#include "model/random.h"

typedef struct {
    double mean_removed, longest_string;
    bool split;         /* strings may leave a stretch in their middle */
    bool across_depots; /* each string is of another depot, so that they can trade load */
} DsRuinShape;

/* Takes one string out of each of a few routes around `centre`. Returns how many customers are in `removed`. */
int ds_ruin(DsWorking *working, DsRandom *random, int centre, DsRuinShape shape, int *removed);
/* At random, by demand, far from the depot first, or near first. */
void ds_order_removed(const DsSearchProblem *problem, DsRandom *random, int depot, int *removed, int count);

/* The routes that the customers of one move may join, besides new ones. */

typedef struct {
    int width;       /* how many of each customer's neighbours count */
    bool changed;    /* whether the routes that the change has touched count too */
    bool everywhere; /* whether far routes with room do, and new routes may start at any allowed depot */
    int from_slot;   /* where the look for far routes begins */
} DsSearchScope;

typedef struct {
    DsCandidates candidates; /* their multipliers count from the least */
    int slots[DS_MOST_CANDIDATES], depots[DS_MOST_CANDIDATES];
    bool everywhere;
    double least_multiplier;
    double demand; /* of all the customers */
} DsNearby;

void ds_list_nearby(DsWorking *working, const int *customers, int count, DsSearchScope scope, DsNearby *nearby);
/* Lists the legs between one route's customers, for a depot to enter. */
void ds_list_cycle(const DsWorkingRoute *route, double slack, DsCandidates *candidates);

/* Putting customers back, each in its cheapest place. */

typedef struct {
    double cost;
    int route; /* its index among the nearby ones, or DS_NONE for a new one */
    int leg;   /* or that route's depot; DS_NONE if there is no place */
} DsInsertion;

/* The cheapest place that costs less than `bound`. Each is overlooked with probability `blink`. */
DsInsertion ds_find_insertion(DsWorking *working, DsRandom *random, const DsNearby *nearby, int customer, double blink,
                              double bound);
void ds_insert(DsWorking *working, DsNearby *nearby, int customer, DsInsertion place);

/* Cuts two legs and joins their ends the other way: 2-opt within a route, and 2-opt* between two. Ruin and recreate
 * cannot do that to long routes, but can mend the loads afterwards. */

typedef struct {
    int neighbour; /* that the centre is now next to, or DS_NONE if nothing was done */
    bool tails;    /* whether two routes traded them; otherwise a stretch of one was reversed */
} DsTwoOpt;

/* Makes the most promising reconnection that puts `centre` next to one of its neighbours, if that should cost less
 * than `bound`. It must be the first part of its change. */
DsTwoOpt ds_two_opt(DsWorking *working, DsRandom *random, int centre, double bound, bool tails, bool reversals);

/* Hanging whole routes from other depots. A route is taken as a ring, which a depot may enter at any leg. */

/* The cheapest way for a depot to enter a ring: what it adds to the ring's cost, vehicle aside, and the position of the
 * customer that then comes first. */
double ds_cycle_cost(const DsWorking *working, int slot, int depot, int *first);

/* Gives a route its cheapest allowed depot and first customer. Returns whether that changed it. */
bool ds_reassign_route(DsWorking *working, int slot);
/* Where a depot has no room for another's route, the two can still trade one for one. Seeks such a partner for a route,
 * at a cost of at most `ceiling`, and returns whether they traded. */
bool ds_swap_depots(DsWorking *working, DsRandom *random, int slot, double ceiling);

/* Changes the set of depots within a move. */

/* Closes the centre's depot, opens one near it, or does both, and re-hangs the routes that this concerns. Returns
 * whether it changed any. */
bool ds_depot_move(DsWorking *working, DsRandom *random, int centre);
