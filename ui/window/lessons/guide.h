/* Leads a learner through a lesson in a session: plays it in the background, shows each page, and watches what they do.
 *
 * It emits "changed" after anything that its panel shows, and "over" when the lesson cannot go on: it has a mistake, or
 * the user has opened or edited an instance, which is then left alone. */
#pragma once

#include "session/session.h"
#include "teach/lessons/attempt.h"

G_DECLARE_FINAL_TYPE(DsGuide, ds_guide, DS, GUIDE, GObject)

/* Takes over the lesson, and resumes it where it was left. The session's instance will be replaced. */
DsGuide *ds_guide_new(DsSession *session, DsLesson *lesson);
/* Gives the user their own settings back. No signal follows. */
void ds_guide_stop(DsGuide *guide);

const DsLesson *ds_guide_lesson(const DsGuide *guide);
const char *ds_guide_title(const DsGuide *guide);
int ds_guide_step(const DsGuide *guide);
/* NULL until the lesson has been played. After changing it, call ds_guide_follow_attempt. */
DsAttempt *ds_guide_attempt(DsGuide *guide);
void ds_guide_follow_attempt(DsGuide *guide);

/* Whether this step has been passed, now or earlier. */
bool ds_guide_can_go_on(const DsGuide *guide);
/* Does nothing for a step that is out of reach. */
void ds_guide_go(DsGuide *guide, int step);
/* Asks this step's question afresh. */
void ds_guide_try_again(DsGuide *guide);
/* Whether the learner has taken the run away from what the step's words describe. */
bool ds_guide_has_strayed(const DsGuide *guide);
void ds_guide_put_back(DsGuide *guide);
/* Whether the step waits for the window's action of this name. */
bool ds_guide_awaits(const DsGuide *guide, const char *action);
