/* The operators that a move is made of. Each edits the open change of a working solution, around a customer called the
 * centre. move.c chooses among them. */
#pragma once

#include "engines/modern/solution/change.h"
#include "model/random.h"

typedef struct {
    double mean_removed, longest_string;
    bool split;         /* strings may leave a stretch in their middle */
    bool across_depots; /* the strings come from different depots, so that those can trade load */
} DsRuinShape;

/* Removes one string from each of a few routes around `centre`. Returns how many customers are in `removed`. */
int ds_ruin(DsWorking *working, DsRandom *random, int centre, DsRuinShape shape, int *removed);
/* Sorts the customers for reinsertion: at random, by demand, or by distance from the depot in either direction. */
void ds_order_removed(const DsSearchProblem *problem, DsRandom *random, int depot, int *removed, int count);

/* Which routes to consider for an insertion. */
typedef struct {
    int width;       /* those of this many neighbours of each customer */
    bool changed;    /* also those that the change has touched */
    bool everywhere; /* also far routes with room, and new routes from any allowed depot */
    int from_slot;   /* where the search for far routes begins */
} DsSearchScope;

typedef struct {
    DsCandidates candidates; /* their multipliers are stored less `least_multiplier` */
    int slots[DS_MOST_CANDIDATES], depots[DS_MOST_CANDIDATES];
    bool everywhere;
    double least_multiplier;
    double demand; /* of all the customers to be inserted */
} DsNearby;

void ds_list_nearby(DsWorking *working, const int *customers, int count, DsSearchScope scope, DsNearby *nearby);
/* Lists the legs between one route's customers as the places where a depot could be inserted. */
void ds_list_cycle(const DsWorkingRoute *route, double slack, DsCandidates *candidates);

typedef struct {
    double cost;
    int route; /* its index among the nearby routes, or DS_NONE for a new route */
    int leg;   /* for a new route, its depot; DS_NONE if no place was found */
} DsInsertion;

/* The cheapest place that costs less than `bound`. Each place is skipped with probability `blink`. */
DsInsertion ds_find_insertion(DsWorking *working, DsRandom *random, const DsNearby *nearby, int customer, double blink,
                              double bound);
void ds_insert(DsWorking *working, DsNearby *nearby, int customer, DsInsertion place);

typedef struct {
    int neighbour; /* the customer that the centre is now next to, or DS_NONE if nothing was done */
    bool tails;    /* true for 2-opt* between two routes, and false for 2-opt within one */
} DsTwoOpt;

/* Makes the best 2-opt* (if `tails`) or 2-opt (if `reversals`) that puts `centre` next to one of its neighbours, if
 * that is expected to cost less than `bound`. It must be the first edit of its change. */
DsTwoOpt ds_two_opt(DsWorking *working, DsRandom *random, int centre, double bound, bool tails, bool reversals);

/* Closes a route's customers into a cycle, and returns the least cost of inserting `depot` into it, without the cost of
 * the vehicle. `first` gets the position of the customer that would then come first. */
double ds_cycle_cost(const DsWorking *working, int slot, int depot, int *first);

/* Gives a route its cheapest allowed depot and first customer. Returns whether that changed it. */
bool ds_reassign_route(DsWorking *working, int slot);
/* Swaps depots with a random route that the route's own depot has no room to take as well, if that costs at most
 * `ceiling`. Returns whether it did. */
bool ds_swap_depots(DsWorking *working, DsRandom *random, int slot, double ceiling);

/* Closes the centre's depot, opens one near it, or does both, and reassigns routes. Returns whether any route
 * changed. */
bool ds_depot_move(DsWorking *working, DsRandom *random, int centre);
