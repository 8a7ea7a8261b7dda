/* Animates the story of a step stage by stage, and flashes perturbations while the run plays. */
#include "draw/stage.h"
#include "session/playback/running.h"
#include "session/state.h"
#include "session/view/viewing.h"

/* In microseconds. */
enum { BRISK_STAGE_TIME = 1300000, FEATURED_FLASH_TIME = 1800000, FLASH_TIME = 700000 };
enum { MOST_FLASHES_SHOWN = 40 };

int ds_session_stage_index(const DsSession *session) {
    return session->stage;
}

void ds_session_reset_stage(DsSession *session, int stage) {
    session->stage = stage;
    session->alternative = -1;
    session->stage_time = 1;
    session->stage_began = 0;
    session->stages_roll = false;
}

static void begin_animation(DsSession *session, bool animated) {
    session->stage_began = animated || session->stages_roll ? g_get_monotonic_time() : 0;
    session->stage_time = animated ? 0 : 1;
    ds_session_refresh(session, DS_CHANGED_FIGURES | DS_CHANGED_CLOCK);
}

bool ds_session_go_to_stage(DsSession *session, int stage, bool roll_on) {
    const DsStory *story = ds_session_story(session);
    if (!story || stage < 0 || stage >= (int)story->stages->len)
        return false;
    ds_session_reset_stage(session, stage);
    session->stages_roll = roll_on && stage + 1 < (int)story->stages->len;
    g_clear_pointer(&session->remark, g_free);
    begin_animation(session, session->options[DS_OPTION_ANIMATE] && !session->playing);
    return true;
}

void ds_session_toggle_rolling(DsSession *session) {
    const DsStory *story = ds_session_story(session);
    if (story && !session->stages_roll) {
        ds_session_go_to_stage(session, (session->stage + 1) % (int)story->stages->len, true);
    } else {
        session->stages_roll = false;
        ds_session_changed(session, DS_CHANGED_FIGURES);
    }
}

int ds_session_alternative(const DsSession *session) {
    return session->alternative;
}

void ds_session_show_alternative(DsSession *session, int index) {
    const DsStory *story = ds_session_story(session);
    if (!story || index < 0 || index >= (int)ds_story_stage(story, session->stage)->alternatives->len)
        index = -1;
    if (index == session->alternative)
        return;
    ds_session_reset_stage(session, session->stage);
    session->alternative = index;
    begin_animation(session, false);
}

/* A stage that only repeats the previous one needs no time for reading. */
static double stage_duration(const DsSession *session) {
    const DsStory *story = ds_session_story(session);
    return ds_stage_repeats(story, session->stage)
               ? BRISK_STAGE_TIME
               : G_USEC_PER_SEC * ds_reading_seconds(ds_story_stage(story, session->stage)->sentence);
}

static bool animate_stage(DsSession *session, int64_t now) {
    if (!ds_session_stage(session) || !session->stage_began)
        return false;
    int64_t elapsed = now - session->stage_began;
    if (session->stage_time < 1) {
        double seconds = ds_stage_motion_seconds(ds_session_story(session), session->stage);
        session->stage_time = MIN(1, (double)elapsed / G_USEC_PER_SEC / seconds);
        ds_session_changed(session, DS_CHANGED_PICTURE);
    } else if (!session->stages_roll) {
        session->stage_began = 0;
    } else if ((double)elapsed > stage_duration(session)) {
        ds_session_go_to_stage(session, session->stage + 1, true);
    }
    return session->stage_began != 0;
}

void ds_session_add_flashes(DsSession *session, const GPtrArray *stories) {
    GArray *flashes = session->flashes;
    if (flashes->len == 0)
        session->flashes_aged = g_get_monotonic_time();
    for (guint i = 0; stories && i < stories->len; i++) {
        /* The featured one is kept first. */
        bool features = flashes->len == 0 || !g_array_index(flashes, DsFlash, 0).featured;
        DsFlash flash = {ds_story_ref(stories->pdata[i]), 0, features};
        g_array_insert_val(flashes, features ? 0 : flashes->len, flash);
        if (flashes->len > MOST_FLASHES_SHOWN)
            g_array_remove_index(flashes, 1);
    }
}

static bool age_flashes(DsSession *session, int64_t now) {
    if (session->flashes->len == 0)
        return false;
    for (guint i = session->flashes->len; i-- > 0;) {
        DsFlash *flash = &g_array_index(session->flashes, DsFlash, i);
        flash->age += (double)(now - session->flashes_aged) / (flash->featured ? FEATURED_FLASH_TIME : FLASH_TIME);
        if (flash->age >= 1)
            g_array_remove_index(session->flashes, i);
    }
    session->flashes_aged = now;
    ds_session_changed(session, DS_CHANGED_PICTURE);
    return true;
}

bool ds_session_animate(DsSession *session) {
    int64_t now = g_get_monotonic_time();
    bool flashing = age_flashes(session, now);
    return animate_stage(session, now) || flashing;
}
