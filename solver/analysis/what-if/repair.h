/* Makes a plan feasible again after some of its depots have been shut, changing as few routes as it can. */
#pragma once

#include "model/solution.h"

/* `solution` visits each customer once. Each route keeps as many of its first customers as its depot can still serve.
 * The others go, in the same order, on new routes from depots that have room. Returns NULL if some customer fits
 * nowhere, or once `keep_going` has returned false. */
DsSolution *ds_repair_solution(const DsInstance *instance, const DsSolution *solution,
                               bool (*keep_going)(double fraction, gpointer data), gpointer data);
