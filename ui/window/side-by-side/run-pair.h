/* Two runs of one instance, each on its own thread, kept at the same step. Main thread only. */
#pragma once

#include "run/snapshot.h"

enum { DS_PAIR_SIZE = 2 };

typedef struct DsRunPair DsRunPair;

/* Both runs are paused at their starts. Only the inputs of each record are used, and not its results. */
DsRunPair *ds_run_pair_new(const DsRecord *first, const DsRecord *second);
void ds_run_pair_free(DsRunPair *pair);

/* Plays slowly at first and then ever faster, or at full speed if `full_speed`. If both runs have ended, they start
 * again. */
void ds_run_pair_play(DsRunPair *pair, bool full_speed);
void ds_run_pair_pause(DsRunPair *pair);
/* Pauses, and goes to a step. */
void ds_run_pair_seek(DsRunPair *pair, int64_t step);
/* Call it often while the pair is busy. True if there are new snapshots. */
bool ds_run_pair_tick(DsRunPair *pair);

bool ds_run_pair_is_playing(const DsRunPair *pair);
bool ds_run_pair_is_busy(const DsRunPair *pair);
bool ds_run_pair_has_ended(const DsRunPair *pair);
/* The step that it is at or on its way to, and the furthest that it has been. */
int64_t ds_run_pair_step(const DsRunPair *pair);
int64_t ds_run_pair_extent(const DsRunPair *pair);
const DsRecord *ds_run_pair_record(const DsRunPair *pair, int side);
/* NULL until both runs have started up. A run that has ended stays behind. */
const DsSnapshot *ds_run_pair_snapshot(const DsRunPair *pair, int side);
/* Which is ahead, and by how much. */
char *ds_run_pair_standing(const DsRunPair *pair);
