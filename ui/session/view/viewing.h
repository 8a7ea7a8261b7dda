/* What the user is looking at: which solution, which stage of a story, and what is picked. */
#pragma once

#include "session/document/typed-numbers.h"
#include "session/session.h"

/* Works out the solution on the map anew, and tells the watchers. */
void ds_session_refresh(DsSession *session, unsigned changes);
const DsSolution *ds_session_shown(const DsSession *session);
/* The evaluation of the solution on the map. For a loaded solution it includes the faults found in its file. */
const DsEvaluation *ds_session_evaluation(const DsSession *session);
/* The cheapest feasible solution so far, and the loaded one; each may be NULL. */
const DsSolution *ds_session_best(const DsSession *session);
const DsSolution *ds_session_loaded(const DsSession *session);
/* The paper's vector for the solution on the map, or NULL. */
const GArray *ds_session_vector(const DsSession *session);

DsShow ds_session_showing(const DsSession *session);
void ds_session_show(DsSession *session, DsShow show);
/* Shows it as the loaded solution. Takes over `evaluation`. */
void ds_session_load_solution(DsSession *session, const DsSolution *solution, DsEvaluation *evaluation);
DsTool ds_session_tool(const DsSession *session);
void ds_session_set_tool(DsSession *session, DsTool tool);
/* Which of the two options for labels holds on this map. */
DsOption ds_session_labels_option(const DsSession *session);

DsPick ds_session_selected(const DsSession *session);
DsPick ds_session_hovered(const DsSession *session);
void ds_session_select(DsSession *session, DsPick pick);
void ds_session_hover(DsSession *session, DsPick pick);
/* NULL for none. */
void ds_session_highlight_depots(DsSession *session, const DsDepotSet *depots);

/* The story being told, and the stage on view, which may be an alternative; NULL if there is none. */
const DsStory *ds_session_story(const DsSession *session);
const DsStage *ds_session_stage(const DsSession *session);

/* How much larger things are drawn in a presentation. */
void ds_session_set_presenting_scale(DsSession *session, double scale);
DsTheme ds_session_theme(const DsSession *session);
/* The caller sets the scene's viewport. */
DsScene ds_session_scene(const DsSession *session);
DsChart ds_session_chart(const DsSession *session, double width, double height);

/* Several places can be selected at once, and edited in one step. ds_session_selected then gives one of them. */

bool ds_session_is_selected(const DsSession *session, int node);
/* A new array, by node. */
bool *ds_session_selection(const DsSession *session);
/* How many of the selected places are among the DsSubjects. */
int ds_session_count_selected(const DsSession *session, unsigned subjects);
/* `nodes` is by node. `leader` is the one for ds_session_selected, if it is among them. */
void ds_session_select_nodes(DsSession *session, const bool *nodes, int leader);

/* The field's value in the selected places that have it; NAN if they differ. */
double ds_session_selected_value(const DsSession *session, DsField field);
/* Changes the field of the flagged places that have it. Nothing happens if all stay as they are. */
void ds_session_change_field(DsSession *session, const bool *nodes, DsField field, DsFieldChange change);
void ds_session_force_selected(DsSession *session, DsForce force);
/* How the selected depots are forced, if all alike; otherwise -1. */
int ds_session_selected_force(const DsSession *session);
void ds_session_remove_selected(DsSession *session);
