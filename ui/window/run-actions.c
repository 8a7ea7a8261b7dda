/* The actions that play, step and steer the run. */
#include "session/document/editing.h"
#include "session/playback/running.h"
#include "session/view/viewing.h"
#include "window/feature.h"

#define FASTEST_PACED 1e6

static void play(DsWindow *window, const char *unused) {
    ds_session_play(window->session, !ds_session_is_busy(window->session));
}

static void restart(DsWindow *window, const char *unused) {
    ds_session_start_from(window->session, NULL);
}

static void forward(DsWindow *window, const char *unused) {
    ds_session_step(window->session, 1);
}

static void back(DsWindow *window, const char *unused) {
    ds_session_step(window->session, -1);
}

static void to_start(DsWindow *window, const char *unused) {
    ds_session_seek(window->session, 0);
}

static void to_end(DsWindow *window, const char *unused) {
    ds_session_seek(window->session, DS_FOREVER);
}

static void step_to(DsWindow *window, const char *name) {
    /* In the order of DsEvent's bits. */
    static const char *const names[] = {"move",         "accepted",  "worse",   "best",  "level",
                                        "local-search", "diversify", "perturb", "round", NULL};
    unsigned event = 1U << ds_index_of(names, name);
    if (ds_session_settings(window->session)->engine->events & event)
        ds_session_step_to(window->session, event);
    else
        ds_session_toast(window->session, g_strdup(_("This engine has no such step.")));
}

static void roll(DsWindow *window, const char *unused) {
    ds_session_toggle_rolling(window->session);
}

static void alternative(DsWindow *window, const char *way) {
    int count = (int)ds_story_stage(ds_session_story(window->session), ds_session_stage_index(window->session))
                    ->alternatives->len;
    int place = ds_session_alternative(window->session) + 1 + (g_str_equal(way, "next") ? 1 : count);
    ds_session_show_alternative(window->session, place % (count + 1) - 1);
}

static void slower(DsWindow *window, const char *unused) {
    ds_session_set_speed(window->session, CLAMP(ds_session_speed(window->session) / 10, 1, FASTEST_PACED));
}

static void faster(DsWindow *window, const char *unused) {
    double speed = ds_session_speed(window->session);
    ds_session_set_speed(window->session, speed >= FASTEST_PACED ? INFINITY : 10 * speed);
}

/* Only the paper's heuristic perturbs, so it takes over from another engine, whose run is pinned. */
static void watch(DsWindow *window, const char *unused) {
    DsSession *session = window->session;
    if (!(ds_session_settings(session)->engine->commands & 1U << DS_COMMAND_PERTURB)) {
        ds_session_pin(session, ds_session_snapshot(session));
        ds_session_use_preset(session, "paper");
        ds_session_toast(session, g_strdup(_("Perturbations belong to the paper's method, so that is now chosen.")));
    }
    gtk_stack_set_visible_child_name(window->pages, "loop");
    ds_session_set_tool(session, DS_TOOL_SELECT);
    ds_map_view_fit(window->map);
    ds_session_escape(session, DS_COMMAND_PERTURB, -1, true);
}

static void perturb(DsWindow *window, const char *unused) {
    ds_session_escape(window->session, DS_COMMAND_PERTURB, -1, false);
}

static void diversify(DsWindow *window, const char *unused) {
    ds_session_escape(window->session, DS_COMMAND_DIVERSIFY, -1, false);
}

static void pin(DsWindow *window, const char *unused) {
    const DsSnapshot *snapshot = ds_session_snapshot(window->session);
    ds_session_pin(window->session, snapshot);
    if (!snapshot || snapshot->record.steps == 0)
        ds_session_toast(window->session, g_strdup(_("There is nothing to pin until the run has moved.")));
}

static void polish(DsWindow *window, const char *unused) {
    ds_session_polish(window->session);
}

static void preset(DsWindow *window, const char *name) {
    if (!g_str_equal(name, ds_session_settings(window->session)->preset))
        ds_session_use_preset(window->session, name);
}

static GVariant *preset_state(DsWindow *window) {
    return g_variant_new_string(ds_session_settings(window->session)->preset);
}

static void reset_settings(DsWindow *window, const char *unused) {
    ds_session_use_preset(window->session, ds_session_settings(window->session)->preset);
}

static void continue_loaded(DsWindow *window, const char *unused) {
    ds_session_start_from(window->session, ds_session_loaded(window->session));
    ds_session_play(window->session, true);
}

const DsHandler ds_run_handlers[] = {
    {"play", play, DS_NEEDS_RUN},
    {"restart", restart, DS_NEEDS_SERVABLE},
    {"forward", forward, DS_NEEDS_RUN},
    {"back", back, DS_NEEDS_RUN},
    {"to-start", to_start, DS_NEEDS_RUN},
    {"to-end", to_end, DS_NEEDS_RUN},
    {"step-to", step_to, DS_NEEDS_RUN, DS_HAS_TARGET},
    {"roll", roll, DS_NEEDS_STORY},
    {"alternative", alternative, DS_NEEDS_STORY, DS_HAS_TARGET},
    {"slower", slower},
    {"faster", faster},
    {"watch", watch, DS_NEEDS_RUN},
    {"perturb", perturb, DS_NEEDS_ESCAPES},
    {"diversify", diversify, DS_NEEDS_ESCAPES},
    {"pin", pin, DS_NEEDS_SERVABLE},
    {"polish", polish, DS_NEEDS_SERVABLE},
    {"preset", preset, DS_NEEDS_NOTHING, DS_HAS_TARGET, preset_state},
    {"reset-settings", reset_settings},
    {"continue", continue_loaded, DS_NEEDS_LOADED},
    {0},
};
