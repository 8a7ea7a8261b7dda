/* Gives a session what a file holds. A failure leaves the session as it was. */
#pragma once

#include "session/reading.h"
#include "session/session.h"

void ds_session_open_instance(DsSession *session, const DsInstance *instance, const DsSolution *start);
/* An instance, a run, a solution or settings: whichever was opened. */
bool ds_session_take(DsSession *session, const DsOpened *opened, GError **error);
/* For the instance that is about to be opened. */
void ds_session_choose_engine(DsSession *session, DsSequel sequel);
/* The instance of tables that lack nothing, with the engine that their sequel names. */
void ds_session_take_import(DsSession *session, const DsReading *reading);
/* Whether nothing has been done to it since. */
bool ds_session_is_as_opened(const DsSession *session);
/* What was assumed or passed over in reading the instance, a line each; NULL if nothing was. */
const char *ds_session_reading_remarks(const DsSession *session);

static inline bool ds_opened_replaces_instance(const DsOpened *opened) {
    return opened->content == DS_CONTENT_INSTANCE || opened->content == DS_CONTENT_RUN;
}
