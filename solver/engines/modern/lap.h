/* A lap: the stretch of a round for which the chains' temperatures and slices are fixed in advance. */
#pragma once

#include "engines/modern/state.h"

void ds_level_begin(DsModern *modern);
/* After a round's last lap: makes it longer if a cheap solution is still on its way to being feasible. */
void ds_extend_round_if_promising(DsModern *modern);
