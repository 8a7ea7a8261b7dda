/* One change to a working solution. Its parts run on estimated lengths, and add to `delta`. It ends in one of two ways:
 * it is undone, or it is evaluated exactly and then committed. Positions count a route's customers from 1. */
#pragma once

#include "engines/modern/solution/working.h"

void ds_change_begin(DsWorking *working);
void ds_change_undo(DsWorking *working);
/* Undoes it without even noting that its routes were tried. */
void ds_change_forget(DsWorking *working);

/* Whether it leaves the open depots less capacity than before, and too little. No saving on them is real then. */
bool ds_change_closes_too_much(const DsWorking *working);
/* Whether it opens depots for more than it closes, and the true cost rises by more than `limit`. */
bool ds_change_spends_on_depots(const DsWorking *working, double limit);
/* Whether every route has ended up as it was. */
bool ds_change_has_no_effect(const DsWorking *working);
/* Returns the exact change in the objective, and brings the totals up to date. */
double ds_change_evaluate(DsWorking *working);
void ds_change_commit(DsWorking *working);
/* Evaluates and commits it, whatever it costs. */
void ds_change_keep(DsWorking *working);

/* Takes `count` customers out of a route, from `position` on, and lists them in `removed`. */
void ds_change_cut(DsWorking *working, int slot, int position, int count, int *removed);
/* Into the leg that leaves position `leg`, where 0 is the depot. */
void ds_change_insert(DsWorking *working, int customer, int slot, int leg);
/* Returns the slot of a new, empty route. */
int ds_change_new_route(DsWorking *working, int depot);
/* Gives a route another depot and other customers, who may not lie in its own stops. */
void ds_change_rewrite(DsWorking *working, int slot, int depot, const int *customers, int size);

/* A depot whose settings may be altered as part of the change. */
static inline DsWorkingDepot *ds_change_depot(DsWorking *working, int d) {
    DsJournal *journal = &working->journal;
    DsWorkingDepot *depot = &working->depots[d];
    if (!depot->changed) {
        journal->depots[journal->n_depots] = d;
        journal->old_depots[journal->n_depots++] = *depot;
        depot->changed = true;
    }
    return depot;
}

/* Where a customer is now, in its route. */
static inline int ds_change_position(const DsWorking *working, int customer) {
    const DsWorkingRoute *route = &working->routes[working->route_of[customer]];
    if (!route->changed)
        return working->visits[customer].position;
    int position = 1;
    while (route->stops.nodes[position] != customer)
        position++;
    return position;
}
