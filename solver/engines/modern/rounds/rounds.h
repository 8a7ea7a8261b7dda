/* The course of a round: its beginning, its levels, the division into regions, and its end. */
#pragma once

#include "engines/modern/rounds/state.h"

/* Call this once set-up is over. It takes the user's start, or builds first routes with every depot allowed. */
void ds_rounds_prepare(DsModern *modern);
/* Chooses the next round's kind and length, and starts its chains. */
void ds_round_begin(DsModern *modern, int threads);
void ds_round_end(DsModern *modern);

/* Fixes the chains' temperatures and numbers of moves for the next level. */
void ds_level_begin(DsModern *modern);
/* Call this after a round's last level. It extends the round if a cheap solution is not yet feasible. */
void ds_extend_round_if_promising(DsModern *modern);

/* Divides the first chain's solution into regions or, if it `continues`, the solution that was last gathered. */
void ds_regional_begin(DsModern *modern, bool continues, int threads);
bool ds_regional_is_due(const DsModern *modern);
void ds_regional_divide_anew(DsModern *modern, int threads);
/* Joins the regions, and offers their best to the standings. */
void ds_regional_gather(DsModern *modern);
