/* What the user is looking at: which solution, which stage of a story, and what is picked. */
#pragma once

#include "session/session.h"

/* Works out `shown` and `report` anew, and tells the watchers. */
void ds_session_refresh(DsSession *session, unsigned changes);
void ds_session_show(DsSession *session, DsShow show);
void ds_session_set_option(DsSession *session, DsOption option, bool on);
void ds_session_set_tool(DsSession *session, DsTool tool);
void ds_session_select(DsSession *session, DsPick pick);
void ds_session_hover(DsSession *session, DsPick pick);

/* The story being told, and its stage on view; NULL if there is none. */
const DsStory *ds_session_story(const DsSession *session);
const DsStage *ds_session_stage(const DsSession *session);
/* False if the story has no such stage. */
bool ds_session_go_to_stage(DsSession *session, int stage, bool roll_on);
/* Moves the stage's animation on. True while there is more to come. */
bool ds_session_animate(DsSession *session);

/* The cheapest feasible solution so far, or NULL. */
const DsSolution *ds_session_best(const DsSession *session);
DsTheme ds_session_theme(const DsSession *session);
/* Everything but the viewport. */
DsScene ds_session_scene(const DsSession *session);
DsChart ds_session_chart(const DsSession *session, double width, double height);
