/* Gives a session what a file holds. A failure leaves the session as it was. */
#pragma once

#include "session/document/reading.h"
#include "session/session.h"

void ds_session_open_instance(DsSession *session, const DsInstance *instance, const DsSolution *start);
/* An instance, a run, a solution or settings: whichever was opened. */
bool ds_session_take(DsSession *session, const DsReading *reading, GError **error);
/* For the instance that is about to be opened. */
void ds_session_choose_engine(DsSession *session, DsAfterOpen after_open);
/* The instance of tables that lack nothing, with the engine that their after-open action names. */
void ds_session_take_import(DsSession *session, const DsReading *reading);
/* Whether nothing has been done to it since. */
bool ds_session_is_as_opened(const DsSession *session);

static inline bool ds_opened_replaces_instance(const DsOpened *opened) {
    return opened->content == DS_CONTENT_INSTANCE || opened->content == DS_CONTENT_RUN;
}

/* What a newcomer sees first: an example that solves itself. */

/* Plays the session's run slowly, with the option DS_OPTION_WELCOME on. */
void ds_session_begin_welcome(DsSession *session);
/* Goes back to the run's start. Does nothing if the welcome is over. */
void ds_session_end_welcome(DsSession *session);

/* The user's own backdrop. It stays when another instance is opened, and shows wherever it is in view. */

/* After a failure the one before stays. */
bool ds_session_load_backdrop(DsSession *session, const char *path, GError **error);
void ds_session_remove_backdrop(DsSession *session);
bool ds_session_has_backdrop(const DsSession *session);
