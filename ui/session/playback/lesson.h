/* Puts the session in the state that a step of a lesson shows (its picture), and checks what the learner has done
 * since. */
#pragma once

#include "session/session.h"
#include "teach/lessons/page.h"

typedef enum { DS_TASK_PENDING, DS_TASK_DONE, DS_TASK_WRONG } DsTaskState;

/* Replaces the instance if needed, even with unsaved edits. `story` is shown in place of the picture's own. */
void ds_session_show_picture(DsSession *session, const DsPicture *picture, const DsStory *story);
/* Whether the map and the settings are still as the picture set them. */
bool ds_session_keeps_picture(const DsSession *session, const DsPicture *picture);
/* Whether the learner has done the action that the page asks for. */
DsTaskState ds_session_check_task(const DsSession *session, const DsPage *page);
/* Starts a new run with the user's settings `own`, which were for `own_instance`. Does nothing if the settings have
 * been changed since the picture. */
void ds_session_leave_picture(DsSession *session, const DsPicture *picture, const DsSettings *own,
                              const DsInstance *own_instance);
