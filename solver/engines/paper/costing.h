/* Costs a move from its slices without building the new vector.
 *
 * A table holds the decoder's state after each position of the vector. From a slice's first depot on, decoding goes
 * exactly as it did in the table, so that part takes one subtraction. Before it, the evaluator jumps a route at a time
 * until it starts a route where the table did, from the same depot. A reversed slice is read a route at a time. */
#pragma once

#include "engines/paper/move.h"
#include "engines/paper/vector.h"

/* The decoder after it has read one position. Sums run from the start of the vector. */
typedef struct {
    double demand_sum;
    double reverse_path_sum; /* like DsElement's path_sum, with each leg driven the other way */
    double cost;             /* without the way home and the current depot's own costs */
    double cost_before;      /* at a route's first customer: the cost before that route */
    double load, depot_load;
    int depot, last; /* last is the depot between routes */
    int routes, violations;
} DsPrefix;

/* What jumping from route to route reads, kept apart so that it stays in the cache. */
typedef struct {
    double path_sum; /* the legs between neighbouring customers so far, whatever the routes */
    int node;
    int starts_from; /* the depot, if a route starts here; otherwise -1 */
    int route_end;   /* where a route that started here would end */
    int next_node;   /* the first position from here on that is not a break */
    int next_depot;  /* the first position from here on that is a depot, or the length */
    int run_start;   /* the first of the customers that stand together up to here */
} DsElement;

typedef struct {
    DsDecoder decoder; /* after this position */
    int next_depot;    /* the first position after this one that is a depot, or the length */
} DsDecoderState;

typedef struct {
    const DsPricing *pricing;
    int length;
    int *vector;
    DsCost cost; /* of the vector */
    DsPrefix *prefixes;
    DsElement *elements;
    /* Demand sums in which a depot or break weighs more than a vehicle holds, so one comparison finds a route's end. */
    double *padded_load, limit;
    DsDecoderState *states; /* instead of all these, under a restricted pricing; otherwise NULL */
} DsCosting;

DsCosting *ds_costing_new(const DsPricing *pricing, const int *vector, int length);
void ds_costing_free(DsCosting *costing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsCosting, ds_costing_free)

/* Takes a new vector, and redoes only the part of the table that it changes. False if it is the same vector. */
bool ds_costing_update(DsCosting *costing, const int *vector);
/* Redoes the whole table, after the pricing or the vector changed behind its back. */
void ds_costing_rebuild(DsCosting *costing);
/* A void move costs INFINITY. */
DsCost ds_costing_evaluate(const DsCosting *costing, const DsMove *move);
