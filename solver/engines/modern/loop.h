/* The modern engine's loop: set-up and estimates, then laps of moves, round after round. */
#pragma once

#include "engines/modern/state.h"

void ds_modern_advance(DsEngine *engine, DsRequest *request);
