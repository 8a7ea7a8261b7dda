/* Costs a move from its slices, without building the new vector.
 *
 * Tables hold the decoder's state after each position of the old vector. From a slice's first depot on, decoding goes
 * exactly as it did in the old vector, so that part costs one subtraction. Before that depot, the slice is read a whole
 * route at a time, until a route starts at the same position and from the same depot as it did in the old vector. A
 * reversed slice is read a route at a time throughout. */
#pragma once

#include "engines/paper/move.h"
#include "engines/paper/vector.h"

/* The totals for a prefix of the vector, up to and including one position. */
typedef struct {
    double demand_sum;
    double reverse_path_sum; /* like DsElement's path_sum, with each leg driven the other way */
    double cost;             /* without the leg back to the depot, and without that depot's own costs */
    double cost_before;      /* at a route's first customer: the cost before that route */
    double load, depot_load;
    int depot, last; /* the current depot, and the last node visited: that depot, between routes */
    int routes, violations;
} DsPrefix;

/* What is needed to skip from route to route. It is kept apart from DsPrefix so that it stays in the cache. */
typedef struct {
    double path_sum; /* the sum so far of the legs between neighbouring customers, even where a route ends */
    int node;
    int starts_from; /* the depot, if a route starts here; otherwise -1 */
    int route_end;   /* where a route that started here would end */
    int next_node;   /* the first position from here on that is not a break */
    int next_depot;  /* the first position from here on that is a depot, or the length */
    int run_start;   /* the position after the last depot or break */
} DsElement;

/* With duration limits or legs that cannot be driven, sums of demand do not show where routes end. A slice is then
 * decoded an element at a time, until the decoder is in the state that it had at that position of the old vector. */
typedef struct {
    DsDecoder decoder; /* after this position */
    int next_depot;    /* the first position after this one that is a depot, or the length */
} DsDecoderState;

/* A vector with its tables. */
typedef struct {
    const DsPricing *pricing;
    int length;
    int *vector;
    DsCost cost; /* of the vector */
    DsPrefix *prefixes;
    DsElement *elements;
    /* Running sums of demand, in which a depot or a break counts as more than a vehicle holds. One comparison then
     * finds the end of a route, whatever ends it. */
    double *padded_load;
    double limit;           /* of a vehicle's load */
    DsDecoderState *states; /* replaces the three tables above if the pricing is restricted; otherwise NULL */
} DsCosting;

DsCosting *ds_costing_new(const DsPricing *pricing, const int *vector, int length);
void ds_costing_free(DsCosting *costing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsCosting, ds_costing_free)

/* Takes a new vector, and updates the tables from the first position that differs. Returns false if none does. */
bool ds_costing_update(DsCosting *costing, const int *vector);
/* Rebuilds the tables in full. Call it after changing the pricing, or after writing to `vector` directly. */
void ds_costing_rebuild(DsCosting *costing);
/* A void move costs INFINITY. */
DsCost ds_costing_evaluate(const DsCosting *costing, const DsMove *move);
