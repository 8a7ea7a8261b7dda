/* The ways to make a new vector Y from X: the operators, diversification, local search and perturbation. */
#pragma once

#include "engines/paper/costing.h"

/* Operators. registry.c lists them. */

/* Describes a move on a vector of `length` elements, which is at least two, as slices. This is the fast form, since
 * the move is costed without building Y. `move` starts empty. */
typedef void DsDrawFunction(DsRandom *random, int length, DsMove *move);

/* What a DsRearrangeFunction may use. It must take its random numbers from `random`, so that a seed repeats. */
typedef struct {
    const DsPricing *pricing; /* with the instance and its distances */
    DsRandom *random;
    gpointer data; /* the operator's own */
} DsOperatorContext;

/* Puts the elements of `vector`, which is a copy of X, in any new order. None may be lost or repeated. */
typedef void DsRearrangeFunction(const DsOperatorContext *context, int *vector, int length);

/* An operator's code. It has one of the two functions. A move is void if Y would not start with a depot. */
typedef struct {
    DsDrawFunction *draw;
    DsRearrangeFunction *rearrange;
    bool deterministic; /* the result of `rearrange` depends on X alone, so it is cached until X changes */
    gpointer data;
} DsOperator;

DsDrawFunction ds_operator_insert, ds_operator_swap, ds_operator_reverse, ds_operator_insert_sequence,
    ds_operator_insert_two_sequences, ds_operator_swap_two_sequences;
DsRearrangeFunction ds_operator_swap_zeros;

/* A candidate Y. */
typedef struct {
    int setting;       /* the index of the operator or routine that made it */
    DsCost cost;       /* infinite if the move is void */
    const int *vector; /* or NULL while Y exists only as `move` */
    DsMove move;
} DsNeighbour;

/* The last result of a DsRearrangeFunction. */
typedef struct {
    int *vector;
    DsCost cost;
    const DsOperator *cached_for; /* the operator that would give this result again, or NULL */
} DsRearranged;

void ds_operator_rearrange(const DsOperator *code, const DsCosting *x, DsRandom *random, DsRearranged *result);

/* Fills in all of `y` but its setting. Its vector, if it gets one, is that of `rearranged`. */
static inline void ds_operator_apply(const DsOperator *code, const DsCosting *x, DsRandom *random,
                                     DsRearranged *rearranged, DsNeighbour *y) {
    y->move.count = 0;
    if (code->draw) {
        code->draw(random, x->length, &y->move);
        y->vector = NULL;
        y->cost = ds_costing_evaluate(x, &y->move);
        return;
    }
    if (rearranged->cached_for != code)
        ds_operator_rearrange(code, x, random, rearranged);
    y->vector = rearranged->vector;
    y->cost = rearranged->cost;
}

/* Diversification: a two-sequence swap with both stretches reversed, then a zero swap. A void half is left out. */

typedef struct {
    DsMove exchange;
    bool exchanged, zeros_swapped; /* false for a void half */
} DsDiversification;

/* `halfway` gets the vector between the two halves. */
DsDiversification ds_diversify(const DsInstance *instance, DsRandom *random, const int *vector, int length,
                               int *halfway, int *result);

/* A search for the cheapest of many numbered moves. It can pause between any two. */

typedef struct {
    int64_t next;    /* the number to try next */
    int64_t tried;   /* how many moves have been costed */
    DsMove cheapest; /* empty until one is found */
    int64_t cheapest_candidate;
    DsCost cost;
} DsMoveSearch;

/* Only moves that are cheaper than `ceiling` count. */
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

/* Local search: the best of all swaps, then the best of all insertions, each only if it improves. */

typedef struct {
    DsCosting *costing; /* the vector being improved, and in the end the result */
    DsMoveSearch swaps, insertions;
    enum { DS_LOCAL_SEARCH_IDLE, DS_LOCAL_SEARCH_SWAPS, DS_LOCAL_SEARCH_INSERTIONS } progress;
    bool at_local_optimum; /* the last search found nothing, so the same vector need not be searched again */
} DsLocalSearch;

/* Each of these tries up to `budget` more moves, and returns true once it has tried them all. */
bool ds_local_search_continue(DsLocalSearch *search, const int *start, int budget);
bool ds_search_swaps(DsMoveSearch *search, const DsCosting *costing, int budget);
bool ds_search_insertions(DsMoveSearch *search, const DsCosting *costing, int budget);

/* Perturbation: customer j1 goes from route r1 into r2, and j2 from r2 into r3, in the cheapest way. */

enum { DS_SHORTLISTED_PAIRS = 4 };

/* The indices, within their routes, of the two customers and of the legs that they go into. */
typedef struct {
    int j1, j2, leg2, leg3;
} DsPerturbationChoice;

typedef struct {
    DsPerturbationChoice choice;
    double cost;
} DsPerturbationCandidate;

typedef struct {
    DsSolution *before;
    DsRandom random; /* after r1 has been drawn */
    bool under_way;
    bool has_routes;          /* there are three or more; otherwise no routes are chosen and no move is found */
    int routes[3], starts[3]; /* r1, r2 and r3, and their first positions in the vector */
    DsMoveSearch search;
    /* For the explanation: the cheapest pairs of customers, each in its cheapest places, the chosen pair first. */
    DsPerturbationCandidate shortlist[DS_SHORTLISTED_PAIRS];
    int n_shortlisted;
} DsPerturbation;

/* r1 is the route of `customer`, or a random route if that is -1. */
DsPerturbation ds_perturbation_begin(const DsCosting *costing, DsRandom random, int customer);
/* Tries up to `budget` more candidates, and returns true once it has tried them all. */
bool ds_perturbation_search(DsPerturbation *perturbation, const DsCosting *costing, int budget);
DsPerturbationChoice ds_perturbation_choice(const DsPerturbation *perturbation, int64_t candidate);
void ds_perturbation_move(const DsPerturbation *perturbation, DsPerturbationChoice choice, int length, DsMove *move);
void ds_perturbation_clear(DsPerturbation *perturbation);
