/* What the narrators share: stages that show a vector and its change, and closing words. */
#pragma once

#include "engines/paper/narrate.h"
#include "engines/story.h"

DsStage *ds_narrate_vector(const DsPaper *paper, DsStory *story, DsStageKind kind, const int *vector, int line,
                           const char *title);
GArray *ds_vector_copy(const DsPaper *paper, const int *vector);
/* The penalty of a vector, given its routes. */
double ds_vector_penalty(const DsPaper *paper, const int *vector, const DsSolution *decoded);

/* Each gives the stage's vector its Y row and ribbons. */
void ds_stage_apply_move(DsStage *stage, const DsMove *move);
void ds_stage_swap_zeros(DsStage *stage);
/* Shows the change to the routes of the Y row. */
void ds_stage_decode_change(const DsPaper *paper, DsStage *stage);

/* If the step found a new best, which is `vector`, says so. */
void ds_say_if_best(const DsPaper *paper, DsStory *story, DsStage *stage, const int *vector);
/* The closing words of a diversification or perturbation. */
void ds_say_escape_result(const DsPaper *paper, DsStory *story, DsStage *stage);
