/* The session's what-if study, which a thread fills in. An edit stops the search, and sets the study aside. */
#pragma once

#include "analysis/what-if/what-if.h"
#include "session/session.h"

/* Of the present instance, as far as it has got; NULL if there is none. */
const DsWhatIf *ds_session_what_if(const DsSession *session);
/* Whether there is such a study, and its fixed depots are those of the user's plan if there is one. */
bool ds_session_what_if_is_current(const DsSession *session);
/* Gives the study the session's solution, and searches for whatever has not been worked out. */
void ds_session_prepare_what_if(DsSession *session);
/* Each search that follows a whole one is longer than the last. */
void ds_session_search_what_if(DsSession *session);
void ds_session_stop_what_if(DsSession *session);
/* Stops it too, and takes nothing from it. */
void ds_session_forget_what_if(DsSession *session);
/* From 0 to 1 during a search, and otherwise NAN. */
double ds_session_what_if_progress(const DsSession *session);
