/* Drives the session's run through its worker. Without a worker these do nothing. */
#pragma once

#include "session/session.h"

/* A new run, paused, with the session's settings and starting routes. */
void ds_session_restart(DsSession *session);
/* A saved run of the session's instance, at its start with its future ahead. */
void ds_session_replay(DsSession *session, const DsRecord *record);
/* Once a frame: takes the newest snapshot, and animates. True if it should be called again next frame. */
bool ds_session_tick(DsSession *session);
/* Whether the snapshot shows the outcome of every order so far. */
bool ds_session_is_settled(const DsSession *session);

void ds_session_play(DsSession *session, bool playing);
/* Steps a second, or INFINITY. Also passes on the options that bear on playing. */
void ds_session_set_speed(DsSession *session, double speed);
void ds_session_step_to(DsSession *session, unsigned events);
/* To the next or previous stage of the story, or past its ends to the next or previous step. */
void ds_session_step(DsSession *session, int direction);
void ds_session_seek(DsSession *session, int64_t step);

void ds_session_set(DsSession *session, int setting, double value);
/* Within one engine the run goes on under the new values; another engine or seed starts a new run. */
void ds_session_use_settings(DsSession *session, const DsSettings *settings);
void ds_session_use_preset(DsSession *session, const char *preset);
void ds_session_set_temperature(DsSession *session, double temperature);
/* Perturbs (`customer` on r1, or -1) or diversifies now, and tells the story. `tidy_first` lets an untouched run finish
 * a level. */
void ds_session_escape(DsSession *session, DsCommand command, int customer, bool tidy_first);
/* Pins the run, and starts the modern engine from its best solution. */
void ds_session_polish(DsSession *session);

void ds_session_pin(DsSession *session);
void ds_session_unpin(DsSession *session, int index);
