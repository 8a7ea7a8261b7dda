/* What the quiz and "Beat the solver" share. Each shows routes of its own in place of the session's run. */
#pragma once

#include "window/parts.h"

enum {
    DS_HIDES_RUN = DS_HIDES_SIDE | DS_HIDES_LOWER | DS_HIDES_TRANSPORT | DS_HIDES_MAP_CONTROLS,
};

/* Takes all that belongs to the session's run out of a scene. */
void ds_scene_show_only(DsScene *scene, const DsSolution *solution, const DsEvaluation *evaluation);
/* Escape, unless it has a field or a presentation to leave first. */
bool ds_key_leaves_activity(DsWindow *window, guint key);
/* Enter or Space, unless the user has given the keyboard to a control. */
bool ds_key_presses_map(DsWindow *window, guint key);
