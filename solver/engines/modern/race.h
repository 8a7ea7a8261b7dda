/* The order of the rounds, and what happens between two. */
#pragma once

#include "engines/modern/state.h"

/* Once set-up is over: takes the start, or builds first routes with every depot on offer. */
void ds_rounds_prepare(DsModern *modern);
/* Chooses the next round's kind, length and entrants. */
void ds_round_begin(DsModern *modern, int threads);
void ds_round_end(DsModern *modern);
