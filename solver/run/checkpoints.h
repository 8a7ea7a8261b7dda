/* Engine states to go back to. When they fill their memory, every second one is dropped and the spacing doubles. */
#pragma once

#include "engines/engine.h"

typedef struct {
    int64_t step;
    guint interventions; /* how many had been applied */
    GBytes *state;
} DsCheckpoint;

typedef struct {
    GArray *list;
    size_t bytes, most_bytes;
    int64_t spacing, worked; /* microseconds of engine time between checkpoints, and since the last */
} DsCheckpoints;

DsCheckpoints ds_checkpoints_begin(size_t most_bytes);
void ds_checkpoints_clear(DsCheckpoints *checkpoints);
/* Counts engine time spent past the last checkpoint, and tells whether another is due. */
bool ds_checkpoints_due(DsCheckpoints *checkpoints, int64_t step, int64_t microseconds);
/* Takes over the state. */
void ds_checkpoints_add(DsCheckpoints *checkpoints, DsCheckpoint checkpoint);
/* The last one at or before a step. */
const DsCheckpoint *ds_checkpoints_before(const DsCheckpoints *checkpoints, int64_t step);
void ds_checkpoints_truncate(DsCheckpoints *checkpoints, int64_t step);
