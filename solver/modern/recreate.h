/* Putting customers back, and hanging whole routes from other depots. */
#pragma once

#include "model/random.h"
#include "modern/layout.h"

/* At random, by demand, far from a depot first, or near first. */
void ds_order_removed(const DsLayout *layout, DsRandom *random, int *removed, int count);
/* Looks at nearby routes, or at all if `everywhere`, and overlooks each place with probability `blink`. */
void ds_insert_cheapest(DsLayout *layout, DsRandom *random, int customer, double blink, bool everywhere);
/* The cheapest way to join a depot to a tour taken as a ring, less the ring's own length. `first` gets the cut. */
double ds_ring_cost(const DsLayout *layout, int tour, int depot, int *first);
/* Gives a tour its cheapest allowed depot and cut. Returns whether that changed it. */
bool ds_rehang_cheapest(DsLayout *layout, int tour);
