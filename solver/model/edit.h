/* Edits by hand. Each returns a new instance or solution and leaves its arguments alone, so undo is cheap. */
#pragma once

#include "model/instance.h"
#include "model/solution.h"

/* A copy, marked as edited, for the caller to change. */
DsInstance *ds_edit_copy(const DsInstance *instance);
/* Adds a node like the others of its kind, as the last depot or the last customer. */
DsInstance *ds_edit_add_node(const DsInstance *instance, bool depot, DsPoint at, GError **error);
/* `removed` is by node, here and for the routes of that instance. */
DsInstance *ds_edit_remove_nodes(const DsInstance *instance, const bool *removed);
DsSolution *ds_edit_routes_without(const DsInstance *instance, const DsSolution *solution, const bool *removed);

/* A copy that takes little memory while it is kept for undo. Nothing may be costed on it. */
DsInstance *ds_edit_without_matrices(const DsInstance *instance);
/* Makes such a copy whole again. Its node i is node origins[i] of `source`. */
DsInstance *ds_edit_with_matrices_of(const DsInstance *instance, const DsInstance *source, const int *origins);

/* The routes after a node was added at (`shift` 1) or removed from (`shift` -1) index `node`. */
DsSolution *ds_edit_renumber(const DsSolution *solution, int node, int shift);
/* Each customer once: repeats and the routes of shut depots go, and those left out take their cheapest place. */
DsSolution *ds_edit_complete(const DsInstance *instance, const DsSolution *solution);
/* Puts a customer into a leg of a route (numbered before the move), or alone on a new route if `route` is -1. */
DsSolution *ds_edit_move_customer(const DsSolution *solution, int customer, int route, int leg_or_depot);
DsSolution *ds_edit_move_route(const DsSolution *solution, int route, int depot);

/* Orders that are larger than a vehicle. */

bool ds_has_oversized_demand(const DsInstance *instance);
/* A copy in which each such order is full loads and a remainder. The customer keeps its id and the last of them; the
 * others follow the last customer, at the same place and with the same service time. NULL past the size limits. */
DsInstance *ds_split_demands(const DsInstance *instance, GError **error);
