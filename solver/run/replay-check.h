/* Notices when a run with a plug-in does not repeat itself, as happens if the plug-in keeps state of its own. */
#pragma once

#include "run/curve.h"

typedef struct DsReplayCheck DsReplayCheck;

DsReplayCheck *ds_replay_check_new(void);
void ds_replay_check_free(DsReplayCheck *check);
/* Call after each advance of the engine, with the curve and the furthest step from before that advance. */
void ds_replay_check_observe(DsReplayCheck *check, const DsStatus *status, const DsCurve *curve, int64_t furthest);
/* Forgets the steps after this one. */
void ds_replay_check_truncate(DsReplayCheck *check, int64_t step);
/* What to tell the user, or NULL if no replay has differed. */
char *ds_replay_check_warning(const DsReplayCheck *check);
