/* Explains a step of the paper's engine as a story. Each is explained before it changes X. */
#pragma once

#include "engines/paper/state.h"

/* steps.c and perturbation.c have a function for each kind of step. */

void ds_explain_move(const DsPaper *paper, const DsNeighbour *y, DsDecision decision, DsStory *story);
void ds_explain_cooling(const DsPaper *paper, double temperature_before, DsStory *story);
void ds_explain_local_search(const DsPaper *paper, DsStory *story);
/* The result of these three is in `paper->candidate`. */
void ds_explain_diversification(const DsPaper *paper, DsStory *story);
void ds_explain_perturbation(const DsPaper *paper, DsStory *story);
void ds_explain_plugin_perturbation(const DsPaper *paper, DsStory *story);
void ds_explain_end_test(const DsPaper *paper, DsEnd end, DsStory *story);
/* Says whether the last diversification or perturbation led to a new best. It is "" if there has been none. */
const char *ds_explain_outcome(const DsPaper *paper);

/* steps.c also has what their stages share. */

/* Adds a stage that shows a vector and its routes. */
DsStage *ds_explain_vector(const DsPaper *paper, DsStory *story, DsStageKind kind, const int *vector, int line,
                           const char *title);
/* Makes the stage show its routes changing into those of its `vector_after`. */
void ds_stage_decode_change(const DsPaper *paper, DsStage *stage);
/* The closing words of a diversification or perturbation. */
void ds_say_escape_result(const DsPaper *paper, DsStory *story, DsStage *stage);
GArray *ds_vector_copy(const DsPaper *paper, const int *vector);
/* How much of a vector's cost is penalty, given the routes that it decodes to. */
double ds_paper_penalty(const DsPaper *paper, DsCost cost, const DsSolution *decoded);
double ds_vector_penalty(const DsPaper *paper, const int *vector, const DsSolution *decoded);

/* change.c describes a change of a stage's vector, whichever operator made it. Each function gives the stage its
 * `vector_after` and its ribbons. */

void ds_stage_show_move(DsStage *stage, const DsMove *move);
/* These also say what the change is. `after` is any rearrangement of the stage's vector. */
void ds_stage_describe_move(DsStage *stage, const DsMove *move);
void ds_stage_describe_rearrangement(DsStage *stage, const int *after);
