#include "session/view/viewing.h"

#include "session/state.h"

enum { MOST_CUSTOMERS_ON_A_SMALL_MAP = 100 };

const DsStory *ds_session_story(const DsSession *session) {
    if (session->lesson_story)
        return session->lesson_story;
    return session->show == DS_SHOW_CURRENT && session->run.snapshot ? session->run.snapshot->story : NULL;
}

const DsStage *ds_session_stage(const DsSession *session) {
    const DsStory *story = ds_session_story(session);
    const DsStage *stage = story ? ds_story_stage(story, session->stage) : NULL;
    return stage && session->alternative >= 0 ? stage->alternatives->pdata[session->alternative] : stage;
}

const DsSolution *ds_session_shown(const DsSession *session) {
    return session->shown;
}

const DsEvaluation *ds_session_evaluation(const DsSession *session) {
    return session->show == DS_SHOW_LOADED ? session->loaded_evaluation : session->evaluation;
}

const DsSolution *ds_session_best(const DsSession *session) {
    return session->run.snapshot ? session->run.snapshot->view.best : NULL;
}

const DsSolution *ds_session_loaded(const DsSession *session) {
    return session->loaded;
}

const GArray *ds_session_vector(const DsSession *session) {
    const DsSnapshot *snapshot = session->run.snapshot;
    if (ds_session_stage(session))
        return ds_session_stage(session)->vector;
    if (!snapshot || session->show == DS_SHOW_LOADED)
        return NULL;
    return session->show == DS_SHOW_BEST && snapshot->view.best ? snapshot->view.best_vector : snapshot->view.vector;
}

/* Routes made by hand are shown as they were made until the run moves: the paper's decoding may cut them differently.
 */
static const DsSolution *current_solution(const DsSession *session) {
    const DsSnapshot *snapshot = session->run.snapshot;
    return !snapshot || (session->start && snapshot->status.now.step == 0) ? session->start : snapshot->view.current;
}

void ds_session_refresh(DsSession *session, unsigned changes) {
    const DsStage *stage = ds_session_stage(session);
    const DsSolution *solution = stage ? ds_stage_outcome(stage) : current_solution(session);
    if (session->show == DS_SHOW_BEST && !stage && ds_session_best(session))
        solution = ds_session_best(session);
    if (session->show == DS_SHOW_LOADED)
        solution = session->loaded;
    bool is_same = solution ? solution == session->shown : session->shown && session->shown->n_routes == 0;
    if (!is_same || changes & DS_CHANGED_INSTANCE) {
        g_autoptr(DsSolution) none = ds_solution_new();
        ds_solution_set(&session->shown, solution ? solution : none);
        ds_evaluation_free(session->evaluation);
        session->evaluation = ds_evaluate(session->instance, session->shown);
        if (session->shown->n_routes > 0)
            ds_symbology_follow(session->symbology, session->instance, session->evaluation);
    }
    ds_session_changed(session, changes | DS_CHANGED_PICTURE);
}

DsShow ds_session_showing(const DsSession *session) {
    return session->show;
}

void ds_session_show(DsSession *session, DsShow show) {
    session->show = show == DS_SHOW_LOADED && !session->loaded ? DS_SHOW_CURRENT : show;
    ds_session_refresh(session, DS_CHANGED_OPTIONS | DS_CHANGED_FIGURES);
}

void ds_session_load_solution(DsSession *session, const DsSolution *solution, DsEvaluation *evaluation) {
    ds_solution_set(&session->loaded, solution);
    g_clear_pointer(&session->loaded_evaluation, ds_evaluation_free);
    session->loaded_evaluation = evaluation;
    ds_session_show(session, DS_SHOW_LOADED);
}

DsTool ds_session_tool(const DsSession *session) {
    return session->tool;
}

void ds_session_set_tool(DsSession *session, DsTool tool) {
    static const char *const hints[] = {
        [DS_TOOL_MOVE] = N_("Drag a customer or a depot to move it."),
        [DS_TOOL_CUSTOMER] = N_("Click the map to add a customer."),
        [DS_TOOL_DEPOT] = N_("Click the map to add a depot."),
        [DS_TOOL_REROUTE] = N_("Drag a customer onto a route or a depot, or drag a route onto another depot."),
        [DS_TOOL_PERTURB] = N_("Click a route to make it r1."),
    };
    session->tool = tool;
    ds_session_remark(session, tool == DS_TOOL_SELECT ? NULL : g_strdup(_(hints[tool])));
    ds_session_changed(session, DS_CHANGED_OPTIONS);
}

DsOption ds_session_labels_option(const DsSession *session) {
    return session->instance->n_customers <= MOST_CUSTOMERS_ON_A_SMALL_MAP ? DS_OPTION_SMALL_MAP_LABELS
                                                                           : DS_OPTION_LABELS;
}

DsPick ds_session_selected(const DsSession *session) {
    return session->selected;
}

DsPick ds_session_hovered(const DsSession *session) {
    return session->hovered;
}

static void set_pick(DsSession *session, DsPick *slot, DsPick pick) {
    if (ds_pick_equal(*slot, pick))
        return;
    *slot = pick;
    ds_session_changed(session, DS_CHANGED_PICKS);
}

void ds_session_select(DsSession *session, DsPick pick) {
    if (session->selection) {
        g_clear_pointer(&session->selection, g_free);
        session->selected = pick;
        ds_session_changed(session, DS_CHANGED_PICKS);
    }
    set_pick(session, &session->selected, pick);
}

void ds_session_hover(DsSession *session, DsPick pick) {
    set_pick(session, &session->hovered, pick);
}

void ds_session_highlight_depots(DsSession *session, const DsDepotSet *depots) {
    if (depots && session->highlighted_depots ? ds_depot_set_equal(depots, session->highlighted_depots)
                                              : depots == session->highlighted_depots)
        return;
    g_free(session->highlighted_depots);
    session->highlighted_depots = depots ? g_memdup2(depots, sizeof *depots) : NULL;
    ds_session_changed(session, DS_CHANGED_PICKS);
}

void ds_session_set_presenting_scale(DsSession *session, double scale) {
    if (session->presenting_scale == scale)
        return;
    session->presenting_scale = scale;
    ds_session_changed(session, DS_CHANGED_OPTIONS | DS_CHANGED_PICTURE);
}

DsTheme ds_session_theme(const DsSession *session) {
    return ds_theme(session->options[DS_OPTION_DARK],
                    session->options[DS_OPTION_PRESENT] ? session->presenting_scale : 1);
}

static unsigned layers_of(const DsSession *session) {
    const bool *on = session->options;
    if (on[DS_OPTION_WELCOME])
        return DS_LAYER_LEGEND;
    return (on[ds_session_labels_option(session)] ? DS_LAYER_LABELS : 0) |
           (on[DS_OPTION_CENTROIDS] && !session->lesson_story ? DS_LAYER_CENTROIDS : 0) |
           (on[DS_OPTION_DIRECTION] ? DS_LAYER_DIRECTION : 0) | (on[DS_OPTION_TERRITORY] ? DS_LAYER_TERRITORY : 0) |
           (on[DS_OPTION_LEGEND] ? DS_LAYER_LEGEND : 0);
}

/* The loaded solution is set against the run's best, since the current one wanders. */
static void compare_with_loaded(const DsSession *session, DsScene *scene) {
    bool loaded = session->show == DS_SHOW_LOADED;
    const DsSolution *best = session->show == DS_SHOW_CURRENT ? NULL : ds_session_best(session);
    const char *only_loaded = _("only in the loaded one");
    const char *only_run = best ? _("only in this run's best") : _("only in the current one");
    scene->compared = !loaded ? session->loaded : best ? best : current_solution(session);
    scene->only_here = loaded ? only_loaded : only_run;
    scene->only_there = loaded ? only_run : only_loaded;
}

DsScene ds_session_scene(const DsSession *session) {
    bool loaded = session->show == DS_SHOW_LOADED;
    DsScene scene = {.instance = session->instance,
                     .symbology = session->symbology,
                     .solution = session->shown,
                     .evaluation = session->evaluation,
                     .theme = ds_session_theme(session),
                     .layers = layers_of(session),
                     .stage = ds_session_stage(session),
                     .stage_time = session->stage_time,
                     .highlighted_depots = session->highlighted_depots,
                     .selected = session->selected,
                     .selection = session->selection,
                     .hovered = session->hovered,
                     .culprit = session->culprit,
                     .backdrop = session->backdrop,
                     .hides_base_map = !session->options[DS_OPTION_BASE_MAP],
                     .show_violations = loaded || session->shown == session->start};
    if (session->options[DS_OPTION_COMPARE] && session->loaded && !scene.stage)
        compare_with_loaded(session, &scene);
    if (!scene.stage && !loaded) {
        scene.flashes = (const DsFlash *)(void *)session->flashes->data;
        scene.n_flashes = (int)session->flashes->len;
    }
    return scene;
}

DsChart ds_session_chart(const DsSession *session, double width, double height) {
    const DsSnapshot *snapshot = session->run.snapshot;
    DsChart chart = {ds_session_theme(session),
                     width,
                     height,
                     .best_known = session->best_known,
                     .n_overlays = (int)session->pins->len,
                     .instance = session->instance};
    for (int i = 0; i < chart.n_overlays; i++)
        chart.overlays[i] = &((const DsSnapshot *)session->pins->pdata[i])->record.curve;
    if (!snapshot)
        return chart;
    chart.curve = &snapshot->record.curve;
    chart.now = snapshot->status.now;
    chart.steps = snapshot->record.steps;
    return chart;
}
