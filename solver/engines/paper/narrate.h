/* Tells each kind of step. All are called before the step changes X, with its result in `paper->candidate`. */
#pragma once

#include "engines/paper/state.h"

void ds_narrate_trial(const DsPaper *paper, const DsTrial *trial, DsStory *story);
void ds_narrate_cooling(const DsPaper *paper, double temperature_before, DsStory *story);
void ds_narrate_local_search(const DsPaper *paper, DsStory *story);
void ds_narrate_diversification(const DsPaper *paper, const DsDiversification *done, DsStory *story);
void ds_narrate_perturbation(const DsPaper *paper, DsStory *story);
void ds_narrate_end_test(const DsPaper *paper, DsEnd end, DsStory *story);

/* Whether the last diversification or perturbation led to a new best; "" if there was none. */
const char *ds_narrate_outcome(const DsPaper *paper);
/* What a vector's cost has on top of that of its routes. */
double ds_paper_penalty(const DsPaper *paper, DsCost cost, const DsSolution *decoded);
