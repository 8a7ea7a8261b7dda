/* A search for the cheapest of many moves. It can stop between any two, so that a long one can be paused. */
#pragma once

#include "engines/paper/costing.h"

typedef struct {
    int64_t next;    /* the candidate to try next */
    int64_t tried;   /* how many were real moves */
    DsMove cheapest; /* empty until one is found */
    int64_t cheapest_candidate;
    DsCost cost;
} DsMoveSearch;

/* Rounding makes equal costs differ in their last digits, which must not count as an improvement. */
static inline bool ds_is_cheaper(double cost, double than) {
    return cost < than * (1 - 1e-12);
}

/* Looks for moves cheaper than `ceiling`. */
static inline DsMoveSearch ds_move_search_begin(double ceiling) {
    return (DsMoveSearch){.cost = {ceiling, 0}};
}

/* Returns the move's cost. */
static inline double ds_move_search_try(DsMoveSearch *search, const DsCosting *costing, const DsMove *move) {
    DsCost cost = ds_costing_evaluate(costing, move);
    search->tried++;
    if (ds_is_cheaper(cost.total, search->cost.total)) {
        search->cheapest = *move;
        search->cheapest_candidate = search->next;
        search->cost = cost;
    }
    return cost.total;
}

/* The two halves of local search. Each tries up to `budget` more moves, and returns true when it has tried all. */

bool ds_search_swaps(DsMoveSearch *search, const DsCosting *costing, int budget);
bool ds_search_insertions(DsMoveSearch *search, const DsCosting *costing, int budget);
