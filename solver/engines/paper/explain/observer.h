/* The loop's bookkeeping: counts, the cheapest feasible vector, the lit line, marks and stories. Nothing here changes
 * the search. A step is noted before X changes, since its story shows both sides. */
#pragma once

#include "engines/paper/neighbour.h"

void ds_observe_notable_trial(DsPaper *paper, DsTrial *trial);

static inline void ds_observe_trial(DsPaper *paper, DsTrial *trial) {
    DsPaperState *state = &paper->state;
    state->steps++;
    state->moves++;
    state->worse_tried += (trial->delta > 0) & (trial->delta < INFINITY);
    state->tallies[trial->op].tried++;
    state->last_operator = (int)trial->op;
    state->last_delta = trial->delta;
    state->line = DS_LINE_ACCEPT;
    if (G_UNLIKELY(trial->accepted | ds_paper_is_feasible_best(paper, trial->cost) | paper->call.explains_each_step))
        ds_observe_notable_trial(paper, trial);
}

static inline bool ds_must_pause(const DsPaper *paper) {
    return paper->state.moves >= paper->call.pause_at_move;
}

void ds_observe_cooling(DsPaper *paper, double temperature_before);
void ds_observe_local_search(DsPaper *paper, DsNeighbour result);
void ds_observe_diversification(DsPaper *paper, DsNeighbour result);
void ds_observe_perturbation(DsPaper *paper, DsNeighbour result);
void ds_observe_end_test(DsPaper *paper, DsEnd end);
/* X is about to become this. */
void ds_observe_arrival(DsPaper *paper, DsNeighbour neighbour);
/* After a step: marks its events on the curve, with the costs that it led to. */
void ds_observe_outcome(DsPaper *paper);
