/* The plan that saves and analyses take: the session's own, or one that an activity shows in its place. */
#pragma once

#include "analysis/plans/plan.h"
#include "draw/map/plan-preview.h"
#include "io/native/document.h"
#include "session/session.h"

/* Loaded or hand-made routes while they are on the map; otherwise the best, since a current solution is only passing.
 */
const DsSolution *ds_session_own_solution(const DsSession *session);
/* Whether that is anybody's work, and not just where an engine would begin. */
bool ds_session_has_solved(const DsSession *session);
/* Whether the modern engine's run has moved. That is run for its best plan, and the paper's to be watched. */
bool ds_session_seeks_plan(const DsSession *session);
/* Whether a run has ended on it, or a what-if search. Plans from files and scenarios are taken as they are. */
bool ds_session_is_solved(const DsSession *session);
/* Whether the session's own instance and solution are those of a scenario. */
bool ds_session_is_at(const DsSession *session, const DsScenario *scenario);
/* What-if's best plan if it beats the session's own, and otherwise NULL. */
DsPlan *ds_session_better_plan(const DsSession *session);

/* The caller keeps it until it sets another, or NULL, and tells the watchers. */
void ds_session_set_preview(DsSession *session, const DsPlanPreview *preview);
/* The preview's plan if there is one, and otherwise the session's own. */
DsPlan *ds_session_plan(const DsSession *session);
/* NULL if there is none. */
const DsPlanPreview *ds_session_preview(const DsSession *session);
/* Whether that plan is the session's own, and has not been solved. */
bool ds_session_plan_is_unfinished(const DsSession *session);
/* Puts the preview, if there is one, in a scene of the session. */
void ds_session_amend_scene(const DsSession *session, DsScene *scene);
/* Makes a plan the session's own, as an edit that can be undone. `news` says what that does to the data, or is NULL. */
void ds_session_use_plan(DsSession *session, const DsPlan *plan, const char *news);
/* After a run on the user's own data: says which depots to open, and leads on to what-if. */
void ds_session_tell_answer(DsSession *session);

/* The session's scenarios. They are saved with its file, so each change is unsaved work; undo leaves them alone. */

/* May be NULL. Another list stands in its place after each change. */
GPtrArray *ds_session_scenarios(const DsSession *session);
/* `wish`, with a number after it if a scenario has that name. */
char *ds_session_free_scenario_name(const DsSession *session, const char *wish);
/* Replaces a scenario of the same name. */
void ds_session_keep_scenario(DsSession *session, const char *name, const DsPlan *plan);
/* These do nothing for a name that no scenario has. */
void ds_session_rename_scenario(DsSession *session, const char *name, const char *new_name);
void ds_session_delete_scenario(DsSession *session, const char *name);
void ds_session_open_scenario(DsSession *session, const char *name);
