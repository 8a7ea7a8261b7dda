/* Tells each kind of step. All are called before the step changes X, with its result in `paper->candidate`. */
#pragma once

#include "paper/state.h"

void ds_narrate_trial(const DsPaper *paper, const DsTrial *trial, DsStory *story);
void ds_narrate_cooling(const DsPaper *paper, double temperature_before, DsStory *story);
void ds_narrate_local_search(const DsPaper *paper, DsStory *story);
void ds_narrate_diversification(const DsPaper *paper, const DsDiversification *done, DsStory *story);
void ds_narrate_perturbation(const DsPaper *paper, DsStory *story);
void ds_narrate_end_test(const DsPaper *paper, bool out_of_moves, DsStory *story);

/* Whether the last diversification or perturbation led to a new best; "" if there was none. */
const char *ds_narrate_outcome(const DsPaper *paper);
/* Adds a stage that shows a vector and, if `move` is not NULL, the slices that it takes. Takes over `sentence`. */
DsStage *ds_narrate_stage(const DsPaper *paper, DsStory *story, const int *vector, const DsMove *move, int line,
                          const char *title, char *sentence);
/* The closing stage of a diversification or perturbation. */
DsStage *ds_narrate_escape_result(const DsPaper *paper, DsStory *story, const char *preface);
