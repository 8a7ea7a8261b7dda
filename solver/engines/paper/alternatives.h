/* What can take the place of parts of the paper's loop: other acceptance rules, and the functions of a plug-in.
 *
 * If a plug-in's function fails, `paper->failure` is set and the run ends after that step, which changes nothing. */
#pragma once

#include "engines/paper/state.h"

/* Works out which alternatives `paper->settings` ask for, and adds a plug-in's operators to those that are enabled. */
void ds_alternatives_apply_settings(DsPaper *paper);
void ds_alternatives_clear(DsPaper *paper);
/* The plug-in's operator that has this switch, whether or not it is on. */
DsEnabledOperator ds_alternatives_operator(DsPaper *paper, int setting);

/* For any acceptance rule but the paper's. A void move has an infinite `delta`, and is rejected. */
DsDecision ds_alternatives_decide(DsPaper *paper, double delta, double cost);
/* Each needs such a function of the plug-in to be on. */
double ds_alternatives_cool(DsPaper *paper);
void ds_alternatives_perturb(DsPaper *paper, DsNeighbour *y);
