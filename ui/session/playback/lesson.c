#include "session/playback/lesson.h"

#include "run/presets.h"
#include "session/document/editing.h"
#include "session/playback/running.h"
#include "session/state.h"
#include "session/view/viewing.h"

static bool has_same_start(const DsRecord *a, const DsRecord *b) {
    return a->start && b->start ? ds_solution_equal(a->start, b->start) : a->start == b->start;
}

/* Whether the session has the same run, at the same step and of the same length. */
static bool is_at(const DsSession *session, const DsSnapshot *wanted) {
    const DsSnapshot *now = session->run.snapshot;
    return now && ds_session_is_settled(session) && now->record.instance == wanted->record.instance &&
           now->status.now.step == wanted->status.now.step && now->record.steps == wanted->record.steps &&
           now->record.interventions->len == wanted->record.interventions->len &&
           ds_settings_equal(&now->settings, &wanted->settings) && has_same_start(&now->record, &wanted->record);
}

static void show_pins(DsSession *session, const GPtrArray *pins) {
    g_ptr_array_set_size(session->pins, 0);
    for (guint i = 0; i < pins->len; i++)
        g_ptr_array_add(session->pins, ds_snapshot_ref(pins->pdata[i]));
}

void ds_session_show_picture(DsSession *session, const DsPicture *picture, const DsStory *story) {
    const DsSnapshot *snapshot = picture->snapshot;
    bool adopts = session->instance != snapshot->record.instance;
    if (adopts)
        ds_session_adopt(session, snapshot->record.instance, NULL);
    if (!is_at(session, snapshot)) {
        DsLiveRun run = {.snapshot = ds_snapshot_ref(snapshot)};
        ds_session_resume_run(session, &run);
        ds_live_run_clear(&run);
    }
    show_pins(session, picture->pins);
    g_clear_pointer(&session->lesson_story, ds_story_unref);
    session->lesson_story = ds_story_ref(story);
    session->show = picture->shows_best ? DS_SHOW_BEST : DS_SHOW_CURRENT;
    session->selected = (DsPick){0};
    ds_session_go_to_stage(session, 0, false);
    ds_session_changed(session, adopts ? DS_CHANGED_ALL : DS_CHANGED_OPTIONS | DS_CHANGED_PINS | DS_CHANGED_PICKS);
}

bool ds_session_keeps_picture(const DsSession *session, const DsPicture *picture) {
    return session->lesson_story && ds_settings_equal(&session->settings, &picture->snapshot->settings);
}

/* Whether each setting has its value in either `from` or `to`. */
static bool is_on_the_way(const DsSettings *now, const DsSettings *from, const DsSettings *to) {
    bool on_the_way = now->preset == from->preset && (now->seed == from->seed || now->seed == to->seed);
    for (int i = 0; on_the_way && i < now->engine->n_settings; i++)
        on_the_way = now->values[i] == from->values[i] || now->values[i] == to->values[i];
    return on_the_way;
}

static DsTaskState check_run_position(const DsSession *session, const DsPage *page) {
    if (!ds_session_is_settled(session) || is_at(session, page->before.snapshot))
        return DS_TASK_PENDING;
    if (is_at(session, page->answer_moment.snapshot))
        return DS_TASK_DONE;
    return page->action.key == DS_KEY_PLAY && !session->run.snapshot->status.finished ? DS_TASK_PENDING : DS_TASK_WRONG;
}

DsTaskState ds_session_check_task(const DsSession *session, const DsPage *page) {
    const DsSettings *wanted = &page->answer_moment.snapshot->settings;
    if (!ds_settings_equal(&session->settings, wanted))
        return is_on_the_way(&session->settings, &page->before.snapshot->settings, wanted) ? DS_TASK_PENDING
                                                                                           : DS_TASK_WRONG;
    switch (page->action.key) {
    case DS_KEY_SET:
    case DS_KEY_PRESET: return DS_TASK_DONE;
    case DS_KEY_SHOW:
        return (session->show == DS_SHOW_BEST) != page->before.shows_best ? DS_TASK_DONE : DS_TASK_PENDING;
    default: return check_run_position(session, page);
    }
}

void ds_session_leave_picture(DsSession *session, const DsPicture *picture, const DsSettings *own,
                              const DsInstance *own_instance) {
    DsSettings left = picture->snapshot->settings;
    ds_preset_refit(&left, picture->snapshot->record.instance, session->instance);
    if (!session->lesson_story && !ds_settings_equal(&session->settings, &left))
        return;
    /* A notice about a file that has just been opened must survive the restart. */
    DsNotice notice = session->notice;
    notice.text = notice.is_error ? NULL : g_strdup(notice.text);
    session->settings = *own;
    ds_preset_refit(&session->settings, own_instance, session->instance);
    ds_session_restart(session);
    if (notice.text)
        ds_session_set_notice(session, notice);
}
