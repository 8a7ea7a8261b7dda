#include "draw/stage.h"
#include "session/playback/running.h"
#include "session/state.h"
#include "session/view/readouts.h"
#include "session/view/viewing.h"

struct _DsCaption {
    DsModel parent;
};

G_DEFINE_FINAL_TYPE(DsCaption, ds_caption, DS_TYPE_MODEL)

static const char *plain_news(const DsSession *session) {
    const DsSnapshot *snapshot = session->run.snapshot;
    if (session->show == DS_SHOW_LOADED)
        return _("This is the loaded solution. Compare shows how it differs from this run's best.");
    if (!snapshot || !session->run.worker)
        return "";
    if (snapshot->view.warning)
        return snapshot->view.warning;
    if (snapshot->status.finished)
        return _("The run has ended. Click the chart to go back to any moment of it.");
    if (snapshot->status.now.step == 0 && !session->playing)
        return session->start ? _("The run will start from these routes. Press Play.")
                              : _("This is the start. Press Play to watch the routes untangle, or step through the "
                                  "moves one at a time.");
    if (session->show == DS_SHOW_BEST)
        return snapshot->view.best ? _("This is the best feasible solution so far.")
                                   : _("No solution has been feasible yet, so this is the current one.");
    return ds_session_is_busy(session) ? _("Running. Pause and step to see a move explained.")
                                       : _("Paused. Step to see the next move explained.");
}

const DsStage *ds_session_offering_stage(const DsSession *session) {
    const DsStory *story = session->remark || session->playing ? NULL : ds_session_story(session);
    return story ? ds_story_stage(story, session->stage) : NULL;
}

static void update(DsModel *model, DsSession *session) {
    const DsStory *story = session->remark ? NULL : ds_session_story(session);
    DsTheme theme = ds_session_theme(session);
    g_autofree char *markup =
        story ? ds_stage_markup(ds_session_stage(session), ds_story_stage(story, session->stage)->title, &theme)
              : g_markup_escape_text(session->remark ? session->remark : plain_news(session), -1);
    int stages = story && !session->playing ? (int)story->stages->len : 0;
    bool at_last = session->stage + 1 == stages;
    ds_model_set_text(model, "markup", markup);
    ds_model_set_flag(model, "has-words", *markup && !session->options[DS_OPTION_WELCOME]);
    ds_model_set_flag(model, "has-stages", stages > 1);
    ds_model_set_flag(model, "has-follow-up", at_last && story->events & (DS_EVENT_PERTURB | DS_EVENT_DIVERSIFY));
    ds_model_print(model, "position", "%d / %d", session->stage + 1, stages);
    ds_model_set_text(model, "roll-icon",
                      session->stages_roll ? "media-playback-pause-symbolic"
                      : at_last            ? "view-refresh-symbolic"
                                           : "media-playback-start-symbolic");
}

static void ds_caption_class_init(DsCaptionClass *class) {
    DsModelClass *model_class = DS_MODEL_CLASS(class);
    model_class->changes = DS_CHANGED_FIGURES;
    model_class->update = update;
    ds_model_class_add(model_class, G_TYPE_STRING, "markup position roll-icon");
    ds_model_class_add(model_class, G_TYPE_BOOLEAN, "has-words has-stages has-follow-up");
}

static void ds_caption_init(DsCaption *caption) {}
