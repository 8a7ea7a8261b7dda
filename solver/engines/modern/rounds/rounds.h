/* The order of the rounds, and what happens between two. */
#pragma once

#include "engines/modern/rounds/state.h"

/* Once set-up is over: takes the start, or builds first routes with every depot on offer. */
void ds_rounds_prepare(DsModern *modern);
/* Chooses the next round's kind, length and entrants. */
void ds_round_begin(DsModern *modern, int threads);
void ds_round_end(DsModern *modern);

/* A lap: the stretch of a round for which the chains' temperatures and slices are fixed in advance. */

void ds_level_begin(DsModern *modern);
/* After a round's last lap: makes it longer if a cheap solution is still on its way to being feasible. */
void ds_extend_round_if_promising(DsModern *modern);

/* The course of a round that anneals one solution in regions. */

/* From the first chain's solution; or, if it `continues`, from the regions as they were last gathered. */
void ds_regional_begin(DsModern *modern, bool continues, int threads);
bool ds_regional_is_due(const DsModern *modern);
void ds_regional_divide_anew(DsModern *modern, int threads);
/* Joins the regions, and offers their best to the standings. */
void ds_regional_gather(DsModern *modern);
