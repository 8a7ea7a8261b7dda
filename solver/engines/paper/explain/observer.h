/* Watches the algorithm: it keeps the statistics, marks the chart, and explains the step that the caller stops at.
 * A step is observed before X changes, because its explanation shows both X and Y. */
#pragma once

#include "engines/paper/state.h"

/* The slow part of ds_observe_move, for a move that is accepted, is a new best, or has to be explained. */
void ds_observe_notable_move(const DsPaper *paper, const DsNeighbour *y, DsDecision decision);

static inline void ds_observe_move(const DsPaper *paper, const DsNeighbour *y, const DsDecision *decision) {
    DsPaperStatistics *statistics = paper->statistics;
    statistics->worse_tried += (decision->delta > 0) & (decision->delta < INFINITY);
    statistics->tallies[y->setting].tried++;
    statistics->last_operator = y->setting;
    statistics->last_delta = decision->delta;
    statistics->line = DS_LINE_ACCEPT;
    if (G_UNLIKELY(decision->accepted | ds_paper_is_cheapest_feasible(paper, y->cost) |
                   paper->call->explains_each_step))
        ds_observe_notable_move(paper, y, *decision);
}

void ds_observe_cooling(const DsPaper *paper, double temperature_before);
void ds_observe_local_search(const DsPaper *paper, const DsNeighbour *y);
/* A diversification or a perturbation. */
void ds_observe_escape(const DsPaper *paper, const DsNeighbour *y);
void ds_observe_end_test(const DsPaper *paper, DsEnd end);
/* X is about to become Y, in a step of any kind. */
void ds_observe_acceptance(const DsPaper *paper, const DsNeighbour *y);
/* Marks the step's events on the chart, with the costs that it led to. */
void ds_observe_end_of_step(const DsPaper *paper);

/* For DsEngineClass. */
DsStatus ds_paper_status(const DsEngine *engine);
void ds_paper_view(const DsEngine *engine, DsView *view);
