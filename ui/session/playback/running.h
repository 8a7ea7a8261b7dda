/* Plays, steps and steers the session's run through its worker. Without a worker these do nothing. */
#pragma once

#include "session/session.h"
#include "session/state.h"

/* A new run, paused, with the session's settings and starting routes. */
void ds_session_restart(DsSession *session);
/* A saved run of the session's instance, at its start with its future ahead. */
void ds_session_replay(DsSession *session, const DsRecord *record);
/* Hands the run over, paused, or an empty one if it has not moved. The caller starts or resumes another. */
DsLiveRun ds_session_park_run(DsSession *session);
/* Takes over a parked run of the session's instance, at the moment where it was left. */
void ds_session_resume_run(DsSession *session, DsLiveRun *parked);
/* Once a frame: takes the newest snapshot, and animates. True if it should be called again next frame. */
bool ds_session_tick(DsSession *session);

bool ds_session_can_run(const DsSession *session);
/* Whether the snapshot shows the outcome of every order so far. */
bool ds_session_is_settled(const DsSession *session);
bool ds_session_is_playing(const DsSession *session);
/* Playing, or on a long way to a step. */
bool ds_session_is_busy(const DsSession *session);

void ds_session_play(DsSession *session, bool playing);
/* Steps a second, or INFINITY. Setting it also passes on the options that bear on playing. */
double ds_session_speed(const DsSession *session);
void ds_session_set_speed(DsSession *session, double speed);
void ds_session_step_to(DsSession *session, unsigned events);
/* To the next or previous stage of the story, or past its ends to the next or previous step. */
void ds_session_step(DsSession *session, int direction);
void ds_session_seek(DsSession *session, int64_t step);
void ds_session_set_temperature(DsSession *session, double temperature);
/* Perturbs (`customer` on r1, or -1) or diversifies now, and tells the story. `tidy_first` lets an untouched run finish
 * a level. */
void ds_session_escape(DsSession *session, DsCommand command, int customer, bool tidy_first);

void ds_session_set(DsSession *session, int setting, double value);
/* A run that is under way goes on under the new values. Another preset or seed, or an ended run, starts a new one. */
void ds_session_use_settings(DsSession *session, const DsSettings *settings);
void ds_session_use_preset(DsSession *session, const char *preset);
/* Pins the run, and starts the modern engine from its best solution. */
void ds_session_polish(DsSession *session);

/* Earlier runs that stay on the chart. They outlive edits, so one may be of the instance as it was. */

/* DsSnapshots, the oldest first. */
const GPtrArray *ds_session_pins(const DsSession *session);
/* Does nothing for NULL, or a run that has not moved. */
void ds_session_pin(DsSession *session, const DsSnapshot *snapshot);
void ds_session_unpin(DsSession *session, const DsSnapshot *snapshot);
/* Whether its best routes visit the places that the instance has now. */
bool ds_session_can_show_pin(const DsSession *session, const DsSnapshot *pin);
/* Shows them as the loaded solution. */
void ds_session_show_pin(DsSession *session, const DsSnapshot *pin);

/* The stages of the story that explains a step, and their animation. */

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
void ds_session_add_flashes(DsSession *session, const GPtrArray *stories);
/* Moves the animations on. True while there is more to come. */
bool ds_session_animate(DsSession *session);
