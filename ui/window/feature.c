/* Lists the features, installs the actions, and keeps each action enabled or disabled. */
#include "window/feature.h"

#include "session/document/editing.h"
#include "session/document/opening.h"
#include "session/playback/running.h"
#include "session/view/viewing.h"

extern const DsFeature ds_lessons_feature;
extern const DsFeature ds_quiz_feature;
extern const DsFeature ds_challenge_feature;
extern const DsFeature ds_experiments_feature;
extern const DsFeature ds_side_by_side_feature;
extern const DsFeature ds_plugins_feature;
extern const DsFeature ds_import_feature;
extern const DsFeature ds_tables_feature;
extern const DsFeature ds_what_if_feature;
extern const DsFeature ds_scenarios_feature;
extern const DsFeature ds_report_feature;
extern const DsFeature ds_animation_feature;
extern const DsFeature ds_backdrop_feature;

const DsFeature *ds_feature_at(int index) {
    /* In the order of their menu entries. */
    static const DsFeature *const features[] = {
        &ds_lessons_feature,      &ds_quiz_feature,
        &ds_challenge_feature,    &ds_experiments_feature,
        &ds_side_by_side_feature, &ds_plugins_feature,
        &ds_import_feature,       &ds_tables_feature,
        &ds_what_if_feature,      &ds_scenarios_feature,
        &ds_report_feature,       &ds_animation_feature,
        &ds_backdrop_feature,     NULL,
    };
    return features[index];
}

/* NULL past the last. */
static const DsHandler *handler_list_at(int index) {
    static const DsHandler *const lists[] = {ds_run_handlers, ds_edit_handlers, ds_view_handlers};
    if (index < (int)G_N_ELEMENTS(lists))
        return lists[index];
    const DsFeature *feature = ds_feature_at(index - (int)G_N_ELEMENTS(lists));
    return feature ? feature->handlers : NULL;
}

static bool activity_allows(DsWindow *window, const DsHandler *handler) {
    gpointer panel = ds_window_activity_panel(window, window->activity);
    return !panel || !window->activity->allows || window->activity->allows(panel, handler->name);
}

static bool is_met(DsWindow *window, const DsHandler *handler) {
    const DsSession *session = window->session;
    DsPick selected = ds_session_selected(session);
    const bool met[DS_N_NEEDS] = {[DS_NEEDS_NOTHING] = true,
                                  [DS_NEEDS_RUN] = ds_session_can_run(session),
                                  [DS_NEEDS_ESCAPES] =
                                      ds_session_can_run(session) &&
                                      ds_session_settings(session)->engine->commands & 1U << DS_COMMAND_PERTURB,
                                  [DS_NEEDS_STORY] = ds_session_story(session),
                                  [DS_NEEDS_SERVABLE] = !ds_session_obstacle(session),
                                  [DS_NEEDS_UNDO] = ds_session_can_step_history(session, -1),
                                  [DS_NEEDS_REDO] = ds_session_can_step_history(session, 1),
                                  [DS_NEEDS_NODE] = selected.kind == DS_PICK_NODE,
                                  [DS_NEEDS_LOADED] = ds_session_loaded(session) && !ds_session_obstacle(session)};
    return met[handler->need] && (!handler->applies || handler->applies(window)) && activity_allows(window, handler);
}

static void on_activate(GSimpleAction *action, GVariant *target, DsWindow *window) {
    const DsHandler *handler = g_object_get_data(G_OBJECT(action), "handler");
    if (!(handler->flags & DS_KEEPS_WELCOME))
        ds_session_end_welcome(window->session);
    /* While the run is busy, an action may stay enabled for a moment after its story has gone. */
    if (is_met(window, handler))
        handler->run(window, target ? g_variant_get_string(target, NULL) : NULL);
}

static void update_actions(gpointer data, unsigned changes) {
    DsWindow *window = data;
    for (int i = 0; handler_list_at(i); i++)
        for (const DsHandler *handler = handler_list_at(i); handler->name; handler++) {
            GSimpleAction *action = G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(window), handler->name));
            g_simple_action_set_enabled(action, is_met(window, handler));
            if (handler->state)
                g_simple_action_set_state(action, handler->state(window));
        }
}

static void add_action(DsWindow *window, const DsHandler *handler) {
    const GVariantType *type = handler->flags & DS_HAS_TARGET ? G_VARIANT_TYPE_STRING : NULL;
    g_autoptr(GSimpleAction) action = handler->state
                                          ? g_simple_action_new_stateful(handler->name, type, handler->state(window))
                                          : g_simple_action_new(handler->name, type);
    g_object_set_data(G_OBJECT(action), "handler", (gpointer)handler);
    g_signal_connect(action, "activate", G_CALLBACK(on_activate), window);
    g_action_map_add_action(G_ACTION_MAP(window), G_ACTION(action));
}

/* Setting the speed also sends the worker the options that affect playing. */
static void on_playing_option(DsSession *session) {
    ds_session_set_speed(session, ds_session_speed(session));
}

static void add_options(DsWindow *window) {
    static const DsOption plain[] = {
        DS_OPTION_CENTROIDS,     DS_OPTION_DIRECTION, DS_OPTION_TERRITORY, DS_OPTION_LEGEND,
        DS_OPTION_PERTURBATIONS, DS_OPTION_ANIMATE,   DS_OPTION_EASE_IN,   DS_OPTION_PAUSE_AT_PERTURBATION,
        DS_OPTION_PRESENT,       DS_OPTION_COMPARE};
    for (size_t i = 0; i < G_N_ELEMENTS(plain); i++) {
        g_autoptr(GPropertyAction) action =
            g_property_action_new(ds_option_key(plain[i]), window->session, ds_option_key(plain[i]));
        g_action_map_add_action(G_ACTION_MAP(window), G_ACTION(action));
    }
    g_signal_connect(window->session, "notify::perturbations", G_CALLBACK(on_playing_option), NULL);
    g_signal_connect(window->session, "notify::ease-in", G_CALLBACK(on_playing_option), NULL);
    g_signal_connect(window->session, "notify::pause-at-perturbation", G_CALLBACK(on_playing_option), NULL);
}

void ds_window_add_actions(DsWindow *window) {
    for (int i = 0; handler_list_at(i); i++)
        for (const DsHandler *handler = handler_list_at(i); handler->name; handler++)
            add_action(window, handler);
    add_options(window);
    ds_session_watch(window->session, DS_CHANGED_ALL & ~(DS_CHANGED_PICTURE | DS_CHANGED_CLOCK), update_actions,
                     window);
}
