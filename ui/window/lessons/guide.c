#include "window/lessons/guide.h"

#include "io/file.h"
#include "session/document/editing.h"
#include "session/playback/lesson.h"
#include "session/playback/running.h"
#include "teach/lessons/course.h"
#include "teach/lessons/page.h"

struct _DsGuide {
    GObject parent;
    DsSession *session;
    DsLesson *lesson;
    int language;
    GCancellable *stopped;
    DsSettings own_settings; /* the user's, and the instance that they were for */
    DsInstance *own_instance;

    DsPlayed *played; /* or NULL */
    bool *answered;   /* by step, since the lesson was opened */
    DsLessonProgress progress;
    DsAttempt attempt;
    const DsPicture *picture; /* the picture that the session was last given, or NULL */
    const DsSolution *plan;   /* the learner's routes in that picture; only compared, never read */
    bool has_strayed;
    guint review;
};

G_DEFINE_FINAL_TYPE(DsGuide, ds_guide, G_TYPE_OBJECT)

const DsLesson *ds_guide_lesson(const DsGuide *guide) {
    return guide->lesson;
}

const char *ds_guide_title(const DsGuide *guide) {
    return ds_lesson_title(guide->lesson, guide->language);
}

int ds_guide_step(const DsGuide *guide) {
    return guide->progress.step;
}

DsAttempt *ds_guide_attempt(DsGuide *guide) {
    return guide->played ? &guide->attempt : NULL;
}

bool ds_guide_can_go_on(const DsGuide *guide) {
    return guide->played && guide->progress.passed > guide->progress.step;
}

bool ds_guide_has_strayed(const DsGuide *guide) {
    return guide->has_strayed;
}

static bool is_users_own(const DsGuide *guide) {
    return guide->picture && (ds_session_is_modified(guide->session) ||
                              ds_session_instance(guide->session) != guide->picture->snapshot->record.instance);
}

void ds_guide_put_back(DsGuide *guide) {
    if (is_users_own(guide))
        return;
    g_autoptr(DsStory) story = ds_attempt_story(&guide->attempt);
    guide->picture = ds_attempt_picture(&guide->attempt);
    guide->plan = guide->attempt.plan;
    guide->has_strayed = false;
    ds_session_show_picture(guide->session, guide->picture, story);
    g_signal_emit_by_name(guide, "changed");
}

void ds_guide_follow_attempt(DsGuide *guide) {
    bool is_new_picture = guide->picture != ds_attempt_picture(&guide->attempt);
    DsLessonProgress *progress = &guide->progress;
    guide->answered[progress->step] = guide->attempt.state >= DS_ATTEMPT_RIGHT;
    if (ds_attempt_is_over(&guide->attempt))
        progress->passed = MAX(progress->passed, progress->step + 1);
    if (is_new_picture)
        ds_lesson_keep_progress(guide->lesson, *progress);
    if (is_new_picture || guide->plan != guide->attempt.plan || guide->has_strayed)
        ds_guide_put_back(guide);
    else
        g_signal_emit_by_name(guide, "changed");
}

void ds_guide_go(DsGuide *guide, int step) {
    if (!guide->played || step < 0 || step > guide->progress.passed || step >= (int)guide->played->pages->len)
        return;
    guide->progress.step = step;
    ds_attempt_clear(&guide->attempt);
    guide->attempt = ds_attempt_begin(guide->played->pages->pdata[step]);
    if (guide->answered[step])
        ds_attempt_give_up(&guide->attempt);
    ds_guide_follow_attempt(guide);
}

void ds_guide_try_again(DsGuide *guide) {
    guide->answered[guide->progress.step] = false;
    ds_guide_go(guide, guide->progress.step);
}

bool ds_guide_awaits(const DsGuide *guide, const char *action) {
    if (!guide->played || !ds_attempt_awaits(&guide->attempt, DS_WAITS_FOR_ACTION))
        return false;
    const DsLessonLine *awaited = &guide->attempt.page->action;
    bool is_one_move = awaited->key == DS_KEY_STEP_TO && g_str_equal(awaited->value, "move");
    /* These would cut short the run's way to where the step begins. */
    if (awaited->key >= DS_KEY_STEP_TO && !ds_session_is_settled(guide->session))
        return false;
    return g_str_equal(action, ds_lesson_key_name(awaited->key)) || (is_one_move && g_str_equal(action, "forward"));
}

static void review_action(DsGuide *guide) {
    DsTaskState task = ds_session_check_task(guide->session, guide->attempt.page);
    if (task == DS_TASK_PENDING)
        return;
    ds_attempt_act(&guide->attempt, task == DS_TASK_DONE);
    guide->has_strayed = true;
    ds_guide_follow_attempt(guide);
}

static gboolean review(gpointer data) {
    g_autoptr(DsGuide) guide = g_object_ref(data);
    guide->review = 0;
    if (is_users_own(guide)) {
        ds_session_toast(guide->session, g_strdup(_("You have left the lesson. The Learn menu keeps your place.")));
        g_signal_emit_by_name(guide, "over");
    } else if (ds_attempt_awaits(&guide->attempt, DS_WAITS_FOR_ACTION)) {
        review_action(guide);
    } else if (guide->has_strayed == ds_session_keeps_picture(guide->session, guide->picture)) {
        guide->has_strayed = !guide->has_strayed;
        g_signal_emit_by_name(guide, "changed");
    }
    return G_SOURCE_REMOVE;
}

/* The session is in the middle of a change, so it is checked later from an idle callback. */
static void on_session_changed(gpointer data, unsigned changes) {
    DsGuide *guide = data;
    if (!guide->picture || g_cancellable_is_cancelled(guide->stopped))
        return;
    if (!guide->review)
        guide->review = g_idle_add_full(G_PRIORITY_HIGH_IDLE, review, guide, NULL);
    /* Offers to go on in some other way would compete with the lesson. */
    if (changes & DS_CHANGED_NOTICE && ds_session_notice(guide->session)->button && !is_users_own(guide))
        ds_session_notify(guide->session, NULL, NULL, NULL);
}

static void play_lesson(GTask *task, gpointer source, gpointer unused, GCancellable *stopped) {
    const DsGuide *guide = source;
    GError *error = NULL;
    g_autoptr(DsPlayed) played = ds_lesson_play(guide->lesson, guide->language, stopped, &error);
    if (played && played->false_claims->len > 0)
        ds_fail(&error, 0, "%s", (const char *)played->false_claims->pdata[0]);
    if (error)
        g_task_return_error(task, error);
    else
        g_task_return_pointer(task, g_steal_pointer(&played), (GDestroyNotify)ds_played_free);
}

static void on_played(GObject *source, GAsyncResult *result, gpointer unused) {
    DsGuide *guide = DS_GUIDE(source);
    g_autoptr(GError) error = NULL;
    g_autoptr(DsPlayed) played = g_task_propagate_pointer(G_TASK(result), &error);
    if (g_cancellable_is_cancelled(guide->stopped))
        return;
    if (error) {
        ds_file_blame(&error, guide->lesson->source);
        ds_session_fail(guide->session, error);
    }
    if (error || ds_session_instance(guide->session) != guide->own_instance) {
        g_signal_emit_by_name(guide, "over");
        return;
    }
    ds_session_set_speed(guide->session, INFINITY);
    guide->played = g_steal_pointer(&played);
    ds_guide_go(guide, guide->progress.step);
    const GString *remarks = guide->played->remarks;
    ds_session_notify(guide->session, remarks->len > 0 ? g_strchomp(g_strdup(remarks->str)) : NULL, NULL, NULL);
}

DsGuide *ds_guide_new(DsSession *session, DsLesson *lesson) {
    DsGuide *guide = g_object_new(ds_guide_get_type(), NULL);
    guide->session = g_object_ref(session);
    guide->lesson = lesson;
    guide->language = ds_lesson_language(lesson, g_get_language_names());
    guide->own_settings = *ds_session_settings(session);
    guide->own_instance = ds_instance_ref(ds_session_instance(session));
    guide->answered = g_new0(bool, lesson->steps->len);
    guide->progress = ds_lesson_progress(lesson);
    if (ds_lesson_is_finished(lesson, guide->progress) && guide->progress.step + 1 == guide->progress.passed)
        guide->progress.step = 0;
    if (ds_session_is_busy(session))
        ds_session_play(session, false);
    ds_session_watch(session, DS_CHANGED_ALL & ~(DS_CHANGED_PICTURE | DS_CHANGED_CLOCK), on_session_changed, guide);
    g_autoptr(GTask) task = g_task_new(guide, guide->stopped, on_played, NULL);
    g_task_run_in_thread(task, play_lesson);
    return guide;
}

void ds_guide_stop(DsGuide *guide) {
    g_cancellable_cancel(guide->stopped);
    g_clear_handle_id(&guide->review, g_source_remove);
    if (guide->picture)
        ds_session_leave_picture(guide->session, guide->picture, &guide->own_settings, guide->own_instance);
}

static void finalize(GObject *object) {
    DsGuide *guide = DS_GUIDE(object);
    ds_attempt_clear(&guide->attempt);
    g_clear_pointer(&guide->played, ds_played_free);
    ds_lesson_free(guide->lesson);
    ds_instance_unref(guide->own_instance);
    g_free(guide->answered);
    g_object_unref(guide->stopped);
    g_object_unref(guide->session);
    G_OBJECT_CLASS(ds_guide_parent_class)->finalize(object);
}

static void ds_guide_class_init(DsGuideClass *class) {
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_signal_new("changed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    g_signal_new("over", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void ds_guide_init(DsGuide *guide) {
    guide->stopped = g_cancellable_new();
}
