#include "window/what-if/analysis.h"

#include "session/document/plans.h"
#include "session/playback/running.h"
#include "session/view/viewing.h"
#include "window/commands.h"

enum { HIDDEN = DS_HIDES_SIDE | DS_HIDES_LOWER | DS_HIDES_TRANSPORT | DS_HIDES_PRESETS | DS_HIDES_MAP_CONTROLS };

gpointer ds_analysis_begin(DsWindow *window, const DsActivity *activity, GtkWidget *(*panel_new)(DsSession *session)) {
    ds_window_end_activity(window);
    ds_session_play(window->session, false);
    ds_session_set_tool(window->session, DS_TOOL_SELECT);
    /* Advice about the run would lie over the map, with a button that does nothing here. */
    if (!ds_session_notice(window->session)->is_error)
        ds_session_notify(window->session, NULL, NULL, NULL);
    GtkWidget *panel = panel_new(window->session);
    ds_window_begin_activity(window, activity, panel, HIDDEN);
    return panel;
}

void ds_analysis_amend(gpointer panel, DsScene *scene) {
    ds_session_amend_scene(ds_panel_session(panel), scene);
}

bool ds_analysis_allows(gpointer panel, const char *action) {
    return !ds_action_touches_run(action) || g_str_equal(action, "undo") || g_str_equal(action, "redo");
}

bool ds_analysis_is_open(DsWindow *window) {
    return window->activity && window->activity->overlay.amend == ds_analysis_amend;
}
