/* Centroid perturbation: j1 goes from route r1 into r2, and j2 from r2 into r3, the cheapest way there is. */
#pragma once

#include "engines/paper/operators/local-search.h"
#include "model/random.h"

enum { DS_SHORTLISTED_PAIRS = 4 };

/* Indices within the routes: of the two customers, and of the legs that they go into. */
typedef struct {
    int j1, j2, leg2, leg3;
} DsPerturbationChoice;

typedef struct {
    DsPerturbationChoice choice;
    double cost;
} DsPerturbationCandidate;

typedef struct {
    DsSolution *before;
    bool has_routes;          /* three or more; otherwise nothing below is set */
    int routes[3], starts[3]; /* r1, r2 and r3, and their first positions in the vector */
    DsMoveSearch search;
    /* For telling the choice: the cheapest pairs of customers, each in its cheapest places. The first is the search's.
     */
    DsPerturbationCandidate shortlist[DS_SHORTLISTED_PAIRS];
    int n_shortlisted;
} DsPerturbation;

/* r1 is the route of `customer`, or a random one for -1. */
DsPerturbation ds_perturbation_begin(const DsCosting *costing, DsRandom *random, int customer);
/* Tries up to `budget` more candidates. True when all are tried; the search then has the move, if there is any. */
bool ds_perturbation_search(DsPerturbation *perturbation, const DsCosting *costing, int budget);
DsPerturbationChoice ds_perturbation_choice(const DsPerturbation *perturbation, int64_t candidate);
void ds_perturbation_move(const DsPerturbation *perturbation, DsPerturbationChoice choice, int length, DsMove *move);
void ds_perturbation_clear(DsPerturbation *perturbation);
