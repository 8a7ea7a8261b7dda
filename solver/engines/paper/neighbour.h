/* The four ways in which the loop gets its Y. The slow ones work a little at a time, and results are remembered. */
#pragma once

#include "engines/paper/state.h"

/* Its vector is the engine's, and lasts until the next is made. */
typedef struct {
    const int *vector;
    DsCost cost;
    int maker; /* an operator or another part, by its index among the settings */
} DsNeighbour;

DsCost ds_cost_zero_swap(DsPaper *paper);

/* One enabled operator, chosen uniformly, on X. It is costed without being built. */
static inline void ds_draw_random_move(DsPaper *paper, DsTrial *trial) {
    DsRandom *random = &paper->state.random;
    trial->op = paper->enabled[ds_random_below(random, paper->n_enabled)];
    ds_operator_draw(trial->op, random, paper->length, &trial->move);
    trial->cost =
        trial->op == DS_OP_SWAP_ZEROS ? ds_cost_zero_swap(paper) : ds_costing_evaluate(paper->current, &trial->move);
    trial->is_built = false;
}

/* Builds the trial's vector, once. */
DsNeighbour ds_trial_neighbour(DsPaper *paper, DsTrial *trial);
DsNeighbour ds_diversify_current(DsPaper *paper);
/* These return false until they have been called often enough to finish. Local search that is switched off gives an
 * infinite cost. */
bool ds_search_around_best(DsPaper *paper, DsNeighbour *result);
bool ds_perturb_current(DsPaper *paper, DsNeighbour *result);
