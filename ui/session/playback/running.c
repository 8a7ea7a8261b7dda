#include "session/playback/running.h"

#include "model/evaluation.h"
#include "run/presets.h"
#include "session/playback/advice.h"
#include "session/state.h"
#include "session/view/viewing.h"

enum {
    FIGURES_INTERVAL = 200000,   /* µs */
    MOST_CUSTOMERS_TIDIED = 250, /* on a larger instance a level takes too long to wait for */
    WELCOME_SPEED = 20000,       /* steps a second: routes untangle within seconds, and then keep stirring */
    RUN_CHANGES = DS_CHANGED_INSTANCE | DS_CHANGED_SETTINGS | DS_CHANGED_FIGURES | DS_CHANGED_OPTIONS
};

static void on_snapshot(gpointer wake) {
    g_source_set_ready_time(wake, 0);
}

static void send(DsSession *session, DsOrder order) {
    if (session->run.worker)
        session->run.orders_sent = ds_worker_send(session->run.worker, order);
}

bool ds_session_can_run(const DsSession *session) {
    return session->run.worker;
}

bool ds_session_is_playing(const DsSession *session) {
    return session->playing;
}

bool ds_session_is_busy(const DsSession *session) {
    const DsSnapshot *snapshot = session->run.snapshot;
    return session->playing || (snapshot && snapshot->busy && snapshot->orders_done == session->run.orders_sent);
}

bool ds_session_is_settled(const DsSession *session) {
    return !session->run.worker || (session->run.snapshot && !session->run.snapshot->busy &&
                                    session->run.snapshot->orders_done == session->run.orders_sent);
}

static void stop_run(DsSession *session) {
    ds_live_run_clear(&session->run);
    g_clear_pointer(&session->lesson_story, ds_story_unref);
    g_array_set_size(session->flashes, 0);
    ds_session_reset_stage(session, 0);
    session->playing = false;
    session->show = session->show == DS_SHOW_BEST ? DS_SHOW_CURRENT : session->show;
}

static void start_worker(DsSession *session, const DsRecord *record) {
    session->run.worker = ds_worker_new(record, (int)g_get_num_processors(), on_snapshot, session->wake);
    ds_session_set_speed(session, session->speed);
}

void ds_session_restart(DsSession *session) {
    stop_run(session);
    if (ds_plugin_is_missing(&session->settings)) {
        ds_session_toast(session, g_strdup_printf(_("This run is without the plug-in %s, which has not been loaded."),
                                                  session->settings.engine->plugin->name));
        ds_plugin_remove(&session->settings);
    }
    if (!session->obstacle && !g_source_is_destroyed(session->wake)) {
        g_auto(DsRecord) record = ds_record_begin(session->instance, &session->settings, session->start);
        start_worker(session, &record);
    }
    ds_session_refresh(session, RUN_CHANGES);
    ds_advise_before_run(session);
}

void ds_session_replay(DsSession *session, const DsRecord *record) {
    stop_run(session);
    session->settings = record->settings;
    ds_solution_set(&session->start, record->start);
    if (ds_record_can_replay(record))
        start_worker(session, record);
    else
        session->run.snapshot = ds_snapshot_of_record(record);
    ds_session_refresh(session, RUN_CHANGES);
}

DsLiveRun ds_session_park_run(DsSession *session) {
    DsLiveRun parked = {0};
    if (session->run.snapshot && session->run.snapshot->record.steps > 0) {
        send(session, (DsOrder){DS_ORDER_PAUSE});
        parked = session->run;
        session->run = (DsLiveRun){0};
    }
    stop_run(session);
    return parked;
}

void ds_session_resume_run(DsSession *session, DsLiveRun *parked) {
    if (parked->worker) {
        stop_run(session);
        session->run = *parked;
        *parked = (DsLiveRun){0};
        session->settings = session->run.snapshot->settings;
        ds_session_set_speed(session, session->speed);
    } else {
        ds_session_replay(session, &parked->snapshot->record);
        send(session, (DsOrder){DS_ORDER_SEEK, .step = parked->snapshot->status.now.step});
    }
    if (session->run.snapshot && session->run.snapshot->status.finished && ds_session_best(session))
        session->show = DS_SHOW_BEST;
    ds_session_refresh(session, RUN_CHANGES | DS_CHANGED_CLOCK);
    ds_advise_before_run(session);
}

static void take_snapshot(DsSession *session, DsSnapshot *snapshot) {
    g_autoptr(DsSnapshot) previous = g_steal_pointer(&session->run.snapshot);
    session->run.snapshot = snapshot;
    bool up_to_date = snapshot->orders_done == session->run.orders_sent,
         new_story = !previous || previous->story != snapshot->story;
    bool was_playing = session->playing;
    /* A short run can be over by its first snapshot. */
    bool ended = snapshot->status.finished && (previous ? !previous->status.finished : was_playing);
    unsigned changes = 0;
    if (up_to_date && !snapshot->busy)
        session->playing = false;
    /* In the past, the controls show the settings of that moment. */
    if (up_to_date && !ds_settings_equal(&session->settings, &snapshot->settings)) {
        session->settings = snapshot->settings;
        changes |= DS_CHANGED_SETTINGS;
    }
    if (ended && was_playing && session->show == DS_SHOW_CURRENT && snapshot->view.best) {
        session->show = DS_SHOW_BEST;
        changes |= DS_CHANGED_OPTIONS;
    }
    /* A playing run shows each step's outcome. */
    if (new_story && !session->lesson_story)
        ds_session_reset_stage(session,
                               snapshot->story && session->playing ? (int)snapshot->story->stages->len - 1 : 0);
    if (was_playing)
        ds_session_add_flashes(session, snapshot->passed_stories);
    session->figures_stale = true;
    ds_session_refresh(session, changes);
    if (new_story && snapshot->story && !session->playing)
        ds_session_go_to_stage(session, 0, session->options[DS_OPTION_ANIMATE]);
    if (previous && previous->branches != snapshot->branches)
        ds_session_pin(session, previous);
    if (snapshot->replay_differs && !(previous && previous->replay_differs))
        ds_session_notify(session, g_strdup(snapshot->view.warning), NULL, NULL);
    if (snapshot->view.failure && !(previous && previous->view.failure))
        ds_session_set_notice(session,
                              (DsNotice){g_strdup(snapshot->view.failure), true, _("Edit"), "win.edit-plugin"});
    else if (ended && !snapshot->view.failure)
        ds_advise_after_run(session);
}

bool ds_session_tick(DsSession *session) {
    DsSnapshot *snapshot = session->run.worker ? ds_worker_take(session->run.worker) : NULL;
    if (snapshot)
        take_snapshot(session, snapshot);
    int64_t now = g_get_monotonic_time();
    if (session->figures_stale && (now >= session->figures_due || !session->run.snapshot ||
                                   !session->run.snapshot->busy || session->run.snapshot->story)) {
        session->figures_stale = false;
        session->figures_due = now + FIGURES_INTERVAL;
        ds_session_changed(session, DS_CHANGED_FIGURES);
    }
    /* Staying on the frame clock while snapshots keep coming spares a frame's delay for each. */
    return ds_session_animate(session) || session->figures_stale || snapshot;
}

/* Sends an order that moves the run, and switches the map to the current solution so that the effect is seen. */
static void travel(DsSession *session, DsOrder order) {
    if (!session->run.worker)
        return;
    session->playing = order.kind == DS_ORDER_PLAY;
    session->stages_roll = false;
    if (session->lesson_story)
        ds_session_reset_stage(session, 0);
    g_clear_pointer(&session->lesson_story, ds_story_unref);
    g_array_set_size(session->flashes, 0);
    send(session, order);
    bool keeps_view = order.kind == DS_ORDER_PAUSE || (session->playing && session->show == DS_SHOW_BEST);
    g_clear_pointer(&session->remark, g_free);
    ds_session_show(session, keeps_view ? session->show : DS_SHOW_CURRENT);
}

static DsOrder play_order(const DsSession *session) {
    return (DsOrder){DS_ORDER_PLAY, session->options[DS_OPTION_PAUSE_AT_PERTURBATION] ? DS_EVENT_PERTURB : 0,
                     session->options[DS_OPTION_PERTURBATIONS] ? DS_EVENT_PERTURB : 0};
}

void ds_session_play(DsSession *session, bool playing) {
    if (playing && session->run.worker && session->run.snapshot && session->run.snapshot->status.finished &&
        ds_session_is_settled(session)) {
        session->show = DS_SHOW_CURRENT;
        send(session, (DsOrder){DS_ORDER_SEEK, .step = 0});
    }
    DsOrder order = playing ? play_order(session) : (DsOrder){DS_ORDER_PAUSE};
    order.waits = playing;
    travel(session, order);
}

double ds_session_speed(const DsSession *session) {
    return session->speed;
}

void ds_session_set_speed(DsSession *session, double speed) {
    session->speed = speed;
    /* An engine with a time budget does not start slowly. */
    bool eases = session->options[DS_OPTION_EASE_IN] && !(session->settings.engine->commands & 1U << DS_COMMAND_PACE);
    if (session->options[DS_OPTION_WELCOME])
        send(session, (DsOrder){DS_ORDER_SPEED, .value = WELCOME_SPEED, .eases_in = true});
    else
        send(session, (DsOrder){DS_ORDER_SPEED, .value = speed, .eases_in = eases, .waits = true});
    if (session->playing)
        send(session, play_order(session));
    ds_session_changed(session, DS_CHANGED_OPTIONS);
}

void ds_session_step_to(DsSession *session, unsigned events) {
    travel(session, (DsOrder){DS_ORDER_STEP, events, .waits = events == DS_EVENT_STEP});
}

void ds_session_seek(DsSession *session, int64_t step) {
    if (session->run.snapshot)
        travel(session, (DsOrder){DS_ORDER_SEEK, .step = CLAMP(step, 0, session->run.snapshot->record.steps)});
}

void ds_session_step(DsSession *session, int direction) {
    if ((session->lesson_story || ds_session_is_settled(session)) &&
        ds_session_go_to_stage(session, session->stage + direction, false))
        return;
    if (direction > 0)
        ds_session_step_to(session, DS_EVENT_STEP);
    else
        travel(session, (DsOrder){DS_ORDER_BACK, .waits = true});
}

static bool is_at_start(const DsSession *session) {
    return !session->playing &&
           (!session->run.snapshot || (ds_session_is_settled(session) && session->run.snapshot->status.now.step == 0));
}

void ds_session_use_settings(DsSession *session, const DsSettings *settings) {
    const DsSnapshot *snapshot = session->run.snapshot;
    DsSettings before = session->settings;
    bool ended = snapshot && snapshot->status.finished && ds_session_is_settled(session);
    session->settings = *settings;
    if (!session->run.worker || is_at_start(session) || ended || before.engine != settings->engine ||
        before.seed != settings->seed || before.preset != settings->preset) {
        if (ended || (snapshot && snapshot->status.now.step < snapshot->record.steps))
            ds_session_pin(session, snapshot);
        ds_session_restart(session);
        return;
    }
    for (int i = 0; i < settings->engine->n_settings; i++)
        if (before.values[i] != settings->values[i])
            send(session,
                 (DsOrder){DS_ORDER_INTERVENE, .command = DS_COMMAND_SET, .setting = i, .value = settings->values[i]});
    ds_session_changed(session, DS_CHANGED_SETTINGS);
}

void ds_session_set(DsSession *session, int setting, double value) {
    DsSettings settings = session->settings;
    if (settings.values[setting] != value && ds_settings_set(&settings, setting, value, NULL))
        ds_session_use_settings(session, &settings);
}

void ds_session_use_preset(DsSession *session, const char *preset) {
    DsSettings settings;
    if (!ds_preset(preset, session->instance, &settings, NULL))
        return;
    settings.seed = session->settings.seed;
    ds_plugin_carry_over(&settings, &session->settings);
    ds_session_use_settings(session, &settings);
}

void ds_session_set_temperature(DsSession *session, double temperature) {
    send(session, (DsOrder){DS_ORDER_INTERVENE, .command = DS_COMMAND_TEMPERATURE, .value = temperature});
}

void ds_session_escape(DsSession *session, DsCommand command, int customer, bool tidy_first) {
    if (!(session->settings.engine->commands & 1U << command))
        return;
    bool untouched =
        !session->run.snapshot ||
        session->run.snapshot->view.tallies[ds_settings_find(&session->settings, "local-search")].tried == 0;
    bool tidies = tidy_first && untouched && session->instance->n_customers <= MOST_CUSTOMERS_TIDIED;
    send(session, tidies ? (DsOrder){DS_ORDER_STEP, DS_EVENT_LOCAL_SEARCH} : (DsOrder){DS_ORDER_PAUSE});
    send(session, (DsOrder){DS_ORDER_INTERVENE, .command = command, .value = customer, .waits = true});
    ds_session_step_to(session, DS_EVENT_STEP);
}

void ds_session_try_operator(DsSession *session, int setting) {
    const DsSnapshot *snapshot = session->run.snapshot;
    if (!ds_is_plugin_switch(session->settings.engine, setting, DS_PLUGIN_OPERATOR))
        return;
    /* A move starts from the current solution, so any other on the map has to begin a new run. */
    const DsSolution *shown = ds_session_shown(session);
    bool shows_other = session->show != DS_SHOW_CURRENT && ds_solution_is_complete(session->instance, shown) &&
                       !(snapshot && ds_solution_equal(shown, snapshot->view.current));
    if (shows_other)
        ds_solution_set(&session->start, shown);
    if (shows_other || (snapshot && snapshot->view.failure)) {
        ds_session_pin(session, snapshot);
        ds_session_restart(session);
    }
    send(session, (DsOrder){DS_ORDER_PAUSE});
    send(session, (DsOrder){DS_ORDER_INTERVENE, .command = DS_COMMAND_TRY, .value = setting, .waits = true});
    ds_session_step_to(session, DS_EVENT_STEP);
}

void ds_session_polish(DsSession *session) {
    if (session->obstacle)
        return;
    bool has_moved = session->run.snapshot && session->run.snapshot->record.steps > 0;
    if (has_moved)
        ds_solution_set(&session->start,
                        ds_session_best(session) ? ds_session_best(session) : session->run.snapshot->view.current);
    if (session->start && !ds_solution_is_complete(session->instance, session->start))
        ds_solution_set(&session->start, NULL);
    ds_session_pin(session, session->run.snapshot);
    uint64_t seed = session->settings.seed;
    ds_preset("modern", session->instance, &session->settings, NULL);
    session->settings.seed = seed;
    ds_session_restart(session);
    ds_session_play(session, true);
}

const GPtrArray *ds_session_pins(const DsSession *session) {
    return session->pins;
}

void ds_session_pin(DsSession *session, const DsSnapshot *snapshot) {
    if (!snapshot || snapshot->record.steps == 0 || g_ptr_array_find(session->pins, snapshot, NULL))
        return;
    if (session->pins->len == DS_MOST_OVERLAYS)
        g_ptr_array_remove_index(session->pins, 0);
    g_ptr_array_add(session->pins, ds_snapshot_ref(snapshot));
    ds_session_changed(session, DS_CHANGED_PINS);
}

void ds_session_unpin(DsSession *session, const DsSnapshot *snapshot) {
    if (g_ptr_array_remove(session->pins, (gpointer)snapshot))
        ds_session_changed(session, DS_CHANGED_PINS);
}

bool ds_session_can_show_pin(const DsSession *session, const DsSnapshot *pin) {
    const DsInstance *then = pin->record.instance;
    const DsInstance *now = session->instance;
    bool same = pin->record.best && then->n_nodes == now->n_nodes && then->n_depots == now->n_depots;
    for (int i = 0; same && then != now && i < now->n_nodes; i++)
        same = then->nodes[i].id == now->nodes[i].id;
    return same;
}

void ds_session_show_pin(DsSession *session, const DsSnapshot *pin) {
    guint index = 0;
    if (!ds_session_can_show_pin(session, pin) || !g_ptr_array_find(session->pins, pin, &index))
        return;
    ds_session_load_solution(session, pin->record.best, ds_evaluate(session->instance, pin->record.best));
    ds_session_remark(session, g_strdup_printf(_("The best routes of run %c are now the loaded solution. Compare shows "
                                                 "how they differ from this run's best."),
                                               'A' + (int)index));
}
