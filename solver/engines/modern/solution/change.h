/* A transaction on a working solution. Each edit uses lengths in single precision, and adds its effect to `delta`. At
 * the end the change is either undone, or evaluated exactly and committed. Positions in a route count from 1. */
#pragma once

#include "engines/modern/solution/working.h"

void ds_change_begin(DsWorking *working);
void ds_change_undo(DsWorking *working);
/* Undoes the change without marking its routes as tried. */
void ds_change_forget(DsWorking *working);

/* Whether it closes depots so that too little capacity is left. The opening costs that it saves are then an
 * illusion. */
bool ds_change_closes_too_much(const DsWorking *working);
/* Whether it raises the opening costs, and those and the travel costs together rise by more than `limit`. */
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
/* Inserts a customer after position `leg`, where 0 is the depot. */
void ds_change_insert(DsWorking *working, int customer, int slot, int leg);
/* Returns the slot of a new, empty route. */
int ds_change_new_route(DsWorking *working, int depot);
/* Replaces a route's depot and customers. `customers` must not point into that route's own stops. */
void ds_change_rewrite(DsWorking *working, int slot, int depot, const int *customers, int size);

/* Records a depot in the journal, and returns it to be altered. */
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

/* A customer's position in its route, even during a change. */
static inline int ds_change_position(const DsWorking *working, int customer) {
    const DsWorkingRoute *route = &working->routes[working->route_of[customer]];
    if (!route->changed)
        return working->visits[customer].position;
    int position = 1;
    while (route->stops.nodes[position] != customer)
        position++;
    return position;
}
