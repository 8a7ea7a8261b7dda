/* A search for the cheapest of many moves. It can stop between any two, so that a long one can be paused. */
#pragma once

#include "engines/paper/costing.h"

typedef struct {
    int64_t next;    /* the candidate to try next */
    int64_t weighed; /* how many were real moves */
    DsMove cheapest; /* empty until one is found */
    int64_t cheapest_candidate;
    DsCost cost;
} DsScan;

/* Rounding makes equal costs differ in their last digits, which must not count as an improvement. */
static inline bool ds_is_cheaper(double cost, double than) {
    return cost < than * (1 - 1e-12);
}

/* Looks for moves cheaper than `ceiling`. */
static inline DsScan ds_scan_begin(double ceiling) {
    return (DsScan){.cost = {ceiling, 0}};
}

/* Returns the move's cost. */
static inline double ds_scan_weigh(DsScan *scan, const DsCosting *costing, const DsMove *move) {
    DsCost cost = ds_costing_evaluate(costing, move);
    scan->weighed++;
    if (ds_is_cheaper(cost.total, scan->cost.total)) {
        scan->cheapest = *move;
        scan->cheapest_candidate = scan->next;
        scan->cost = cost;
    }
    return cost.total;
}

/* The two halves of local search. Each tries up to `budget` more moves, and returns true when it has tried all. */

bool ds_scan_swaps(DsScan *scan, const DsCosting *costing, int budget);
bool ds_scan_insertions(DsScan *scan, const DsCosting *costing, int budget);
