/* Tells a story in time: stage after stage, or as a glimpse while the run plays. */
#pragma once

#include "session/session.h"

int ds_session_stage_index(const DsSession *session);
/* False if the story has no such stage. With `roll_on`, the later stages follow by themselves. */
bool ds_session_go_to_stage(DsSession *session, int stage, bool roll_on);
/* Holds a rolling story, or lets it roll, from its start if it is at its end. */
void ds_session_toggle_rolling(DsSession *session);

/* Of the stage's alternatives: the one on view, or -1. */
int ds_session_alternative(const DsSession *session);
/* Anything out of range shows the stage itself. */
void ds_session_show_alternative(DsSession *session, int index);

/* Forgets the position in the last story. The caller refreshes. */
void ds_session_reset_stage(DsSession *session, int stage);
/* `stories` may be NULL. */
void ds_session_add_glimpses(DsSession *session, const GPtrArray *stories);
/* Moves the animations on. True while there is more to come. */
bool ds_session_animate(DsSession *session);
