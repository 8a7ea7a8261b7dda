/* Tells the modern engine's steps. */
#pragma once

#include "engines/modern/state.h"

/* The move that the shown chain has just made. */
DsStory *ds_narrate_move(const DsModern *modern, const DsTranscript *transcript, unsigned events, double best_before);
/* A step that is not a move: an estimate, or the end of a lap or round. */
DsStory *ds_narrate_race(const DsModern *modern, unsigned events);
