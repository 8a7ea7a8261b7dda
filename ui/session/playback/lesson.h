/* Brings the session to a lesson's picture, and tells what the learner has done to it since. */
#pragma once

#include "session/session.h"
#include "teach/lessons/page.h"

typedef enum { DS_TASK_PENDING, DS_TASK_DONE, DS_TASK_WRONG } DsTaskState;

/* Replaces the instance if need be, whatever is unsaved. `story` is told in place of the picture's own. */
void ds_session_show_picture(DsSession *session, const DsPicture *picture, const DsStory *story);
/* Whether the map and the settings are still as that left them. */
bool ds_session_keeps_picture(const DsSession *session, const DsPicture *picture);
/* For a page that waits for an action. */
DsTaskState ds_session_check_task(const DsSession *session, const DsPage *page);
/* Unless the settings have been changed since the picture, starts a new run with `own`, which suited `own_instance`. */
void ds_session_leave_picture(DsSession *session, const DsPicture *picture, const DsSettings *own,
                              const DsInstance *own_instance);
