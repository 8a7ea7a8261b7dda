/* The routes that the customers of one move may join, besides new ones. */
#pragma once

#include "engines/modern/change.h"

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
/* Adds a new route, if there is room. Returns its index, or DS_NONE. */
int ds_nearby_add(DsNearby *nearby, const DsWorking *working, int slot);
/* Call after a customer has joined the route with this index. */
void ds_nearby_update(DsNearby *nearby, const DsWorking *working, int index);
/* Lists the legs between one route's customers, for a depot to enter. */
void ds_list_cycle(const DsWorkingRoute *route, double slack, DsCandidates *candidates);
