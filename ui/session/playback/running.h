/* Plays, steps and steers the session's run through its worker. Without a worker these do nothing. */
#pragma once

#include "session/session.h"
#include "session/state.h"

/* A new run, paused, with the session's settings and starting routes. */
void ds_session_restart(DsSession *session);
/* Loads a saved run of the session's instance, paused at its start. */
void ds_session_replay(DsSession *session, const DsRecord *record);
/* Pauses the run and returns it, or an empty one if it has not moved. The caller then starts or resumes another. */
DsLiveRun ds_session_park_run(DsSession *session);
/* Takes over a parked run of the session's instance, at the moment where it was left. */
void ds_session_resume_run(DsSession *session, DsLiveRun *parked);
/* Once a frame: takes the newest snapshot, and animates. True if it should be called again next frame. */
bool ds_session_tick(DsSession *session);

bool ds_session_can_run(const DsSession *session);
/* Whether the snapshot shows the outcome of every order so far. */
bool ds_session_is_settled(const DsSession *session);
bool ds_session_is_playing(const DsSession *session);
/* Whether the run is playing, or is still on its way to a distant step. */
bool ds_session_is_busy(const DsSession *session);

void ds_session_play(DsSession *session, bool playing);
/* In steps a second, or INFINITY. Setting it also sends the worker the options that affect playing. */
double ds_session_speed(const DsSession *session);
void ds_session_set_speed(DsSession *session, double speed);
void ds_session_step_to(DsSession *session, unsigned events);
/* To the next or previous stage of the story, or past its ends to the next or previous step. */
void ds_session_step(DsSession *session, int direction);
void ds_session_seek(DsSession *session, int64_t step);
void ds_session_set_temperature(DsSession *session, double temperature);
/* Perturbs or diversifies now, and shows the story. `customer` chooses its route as r1, or is -1. With `tidy_first`, a
 * run that has had no local search yet first runs until it has had one. */
void ds_session_escape(DsSession *session, DsCommand command, int customer, bool tidy_first);
/* Makes the next move with a plug-in's operator, on the solution that is on the map, and shows its story. */
void ds_session_try_operator(DsSession *session, int setting);

void ds_session_set(DsSession *session, int setting, double value);
/* A run that is under way goes on under the new values. Another preset or seed, or an ended run, starts a new one. */
void ds_session_use_settings(DsSession *session, const DsSettings *settings);
/* A plug-in stays if the preset can use it. */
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
/* Pauses or resumes the automatic advance through the stages. At the last stage it starts again from the first. */
void ds_session_toggle_rolling(DsSession *session);

/* The index of the stage's alternative that is on view, or -1. */
int ds_session_alternative(const DsSession *session);
/* Anything out of range shows the stage itself. */
void ds_session_show_alternative(DsSession *session, int index);

/* Forgets the position in the last story. The caller refreshes. */
void ds_session_reset_stage(DsSession *session, int stage);
/* `stories` may be NULL. */
void ds_session_add_flashes(DsSession *session, const GPtrArray *stories);
/* Moves the animations on. True while there is more to come. */
bool ds_session_animate(DsSession *session);
