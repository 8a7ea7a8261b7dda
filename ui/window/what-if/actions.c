/* The window's what-if actions and their menu entry. */
#include "session/document/what-if.h"
#include "session/view/viewing.h"
#include "window/feature.h"
#include "window/what-if/analysis.h"
#include "window/what-if/panel.h"

static DsWhatIfPanel *panel_of(DsWindow *window) {
    return ds_window_activity_panel(window, &ds_what_if_activity);
}

/* It shows the best plan, also if the panel is open already. */
static void what_if(DsWindow *window, const char *unused) {
    if (!panel_of(window)) {
        ds_analysis_begin(window, &ds_what_if_activity, ds_what_if_panel_new);
        ds_session_prepare_what_if(window->session);
    }
    ds_what_if_model_choose(ds_what_if_panel_model(panel_of(window)), (DsCase){DS_CASE_BEST});
    ds_session_select(window->session, (DsPick){0});
}

static bool has_selected_depot(DsWindow *window) {
    DsPick selected = ds_session_selected(window->session);
    return selected.kind == DS_PICK_NODE && ds_is_depot(ds_session_instance(window->session), selected.node);
}

static void what_if_depot(DsWindow *window, const char *unused) {
    int depot = ds_session_selected(window->session).node;
    what_if(window, NULL);
    ds_what_if_panel_show_depot(panel_of(window), depot);
}

static void end_analysis(DsWindow *window, const char *unused) {
    ds_window_end_activity(window);
}

static void on_instance_changed(gpointer data, unsigned changes) {
    DsWindow *window = data;
    if (changes & DS_CHANGED_DOCUMENT)
        ds_session_forget_what_if(window->session);
    if (changes & DS_CHANGED_DOCUMENT && ds_analysis_is_open(window))
        ds_window_end_activity(window);
    else if (panel_of(window) && !ds_session_what_if_is_current(window->session))
        ds_session_prepare_what_if(window->session);
}

static void attach(DsWindow *window) {
    ds_session_watch(window->session, DS_CHANGED_DOCUMENT | DS_CHANGED_INSTANCE, on_instance_changed, window);
}

static const DsHandler handlers[] = {
    {"what-if", what_if, DS_NEEDS_SERVABLE},
    {"what-if-depot", what_if_depot, DS_NEEDS_SERVABLE, .applies = has_selected_depot},
    {"end-analysis", end_analysis, .applies = ds_analysis_is_open},
    {0},
};

static const DsMenuEntry entries[] = {
    {DS_GROUP_ANALYSE, "what-if", N_("What if: which depots to open"), "<Shift>w"},
    {0},
};

const DsFeature ds_what_if_feature = {handlers, entries, attach};
