/* What the modern engine shows of itself: its state for the window, and a story for each step. */
#pragma once

#include "engines/modern/rounds/state.h"

DsStatus ds_modern_status(const DsEngine *engine);
void ds_modern_view(const DsEngine *engine, DsView *view);
/* The standings and the sets that are running, ranked. */
GArray *ds_modern_race(const DsModern *modern);
/* The solution on the map, without the routes of the chain `except`, which may be DS_NONE. `penalty` gets its
 * penalties. */
DsSolution *ds_modern_shown(const DsModern *modern, int except, double *penalty);

/* The story of the move that the shown chain has just made. */
DsStory *ds_narrate_move(const DsModern *modern, const DsTranscript *transcript, unsigned events, double best_before);
/* The story of a step that is not a move: an estimate, or the end of a level or a round. */
DsStory *ds_narrate_progress(const DsModern *modern, unsigned events);
