/* The plan that saves and analyses take: the session's own, or one that an activity shows in its place. */
#pragma once

#include "analysis/plans/plan.h"
#include "draw/map/plan-preview.h"
#include "io/native/document.h"
#include "session/session.h"

/* Loaded or hand-made routes while they are on the map, and otherwise the run's best solution. */
const DsSolution *ds_session_own_solution(const DsSession *session);
/* Whether that solution comes from a run, a file or the user, and is not just an engine's start. */
bool ds_session_has_solved(const DsSession *session);
/* Whether a run of the modern engine has made a step. Its users want the best plan, while the paper's engine is run to
 * be watched. */
bool ds_session_seeks_plan(const DsSession *session);
/* Whether the plan is the result of a finished run or what-if search. Plans from files and scenarios also count. */
bool ds_session_is_solved(const DsSession *session);
/* Whether the session's own instance and solution are those of a scenario. */
bool ds_session_is_at(const DsSession *session, const DsScenario *scenario);
/* What-if's best plan if it beats the session's own, and otherwise NULL. */
DsPlan *ds_session_better_plan(const DsSession *session);

/* The caller keeps the preview alive until it sets another or NULL, and notifies the watchers itself. */
void ds_session_set_preview(DsSession *session, const DsPlanPreview *preview);
/* The preview's plan if there is one, and otherwise the session's own. */
DsPlan *ds_session_plan(const DsSession *session);
/* NULL if there is none. */
const DsPlanPreview *ds_session_preview(const DsSession *session);
/* Whether that plan is the session's own, and has not been solved. */
bool ds_session_plan_is_unfinished(const DsSession *session);
/* Puts the preview, if there is one, in a scene of the session. */
void ds_session_amend_scene(const DsSession *session, DsScene *scene);
/* Adopts a plan, as an edit that can be undone. `news` says how that changes the data, or is NULL. */
void ds_session_use_plan(DsSession *session, const DsPlan *plan, const char *news);
/* After a run on the user's own data: says which depots to open, and leads on to what-if. */
void ds_session_tell_answer(DsSession *session);

/* The session's scenarios. They are saved with its file, so each change is unsaved work; undo leaves them alone. */

/* May be NULL. Each change replaces the list with a new one. */
GPtrArray *ds_session_scenarios(const DsSession *session);
/* `wish`, with a number after it if a scenario has that name. */
char *ds_session_free_scenario_name(const DsSession *session, const char *wish);
/* Replaces a scenario of the same name. */
void ds_session_keep_scenario(DsSession *session, const char *name, const DsPlan *plan);
/* These do nothing for a name that no scenario has. */
void ds_session_rename_scenario(DsSession *session, const char *name, const char *new_name);
void ds_session_delete_scenario(DsSession *session, const char *name);
void ds_session_open_scenario(DsSession *session, const char *name);
