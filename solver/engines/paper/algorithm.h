/* The paper's Algorithm 1, in a form that can pause between any two steps. */
#pragma once

#include "engines/paper/state.h"

/* `start` is the first solution, or NULL for the paper's greedy one. */
void ds_algorithm_begin(DsPaper *paper, const DsSolution *start);
/* Does the next step, or as many moves as the call allows. Returns false if it completed no step, because the run has
 * ended or because a long step paused halfway. */
bool ds_algorithm_continue(DsPaper *paper);
/* The stop rule. `stale_levels` is nn. */
bool ds_algorithm_is_over(const DsSettings *settings, double temperature, int stale_levels);
