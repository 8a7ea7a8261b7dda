/* The modern engine's state, as others see it. */
#pragma once

#include "engines/modern/rounds/state.h"

DsStatus ds_modern_status(const DsEngine *engine);
void ds_modern_view(const DsEngine *engine, DsView *view);
/* The standings and the sets that are running, ranked. */
GArray *ds_modern_race(const DsModern *modern);
/* The solution on the map, less the routes of the chain `except`, which may be DS_NONE. `penalty` gets theirs. */
DsSolution *ds_modern_shown(const DsModern *modern, int except, double *penalty);

/* Tells the modern engine's steps. */

/* The move that the shown chain has just made. */
DsStory *ds_narrate_move(const DsModern *modern, const DsTranscript *transcript, unsigned events, double best_before);
/* A step that is not a move: an estimate, or the end of a lap or round. */
DsStory *ds_narrate_progress(const DsModern *modern, unsigned events);
