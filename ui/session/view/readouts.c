#include "session/view/readouts.h"

#include "draw/stage.h"
#include "model/best-known.h"
#include "model/wording.h"
#include "session/playback/running.h"
#include "session/state.h"
#include "session/view/viewing.h"

#define LONG_FIGURE 1e5

struct _DsCostReadout {
    DsModel parent;
};

G_DEFINE_FINAL_TYPE(DsCostReadout, ds_cost_readout, DS_TYPE_MODEL)

static void show_gap(DsModel *model, const DsSession *session, double cost) {
    if (isfinite(cost) && !isnan(session->best_known))
        ds_model_print(model, "verdict", _("%s%% above the best known, %s"),
                       ds_fixed(ds_gap_percent(cost, session->best_known), 2).text,
                       ds_cost_text(session->instance, session->best_known).text);
    else
        ds_model_set_text(model, "verdict", NULL);
    ds_model_set_flag(model, "has-verdict", !isnan(session->best_known) && !session->lesson_story);
}

static void show_headline(DsModel *model, const DsSession *session) {
    const DsStage *stage = ds_session_stage(session);
    const DsSnapshot *snapshot = session->run.snapshot;
    const DsEvaluation *evaluation = ds_session_evaluation(session);
    double best = stage ? stage->best : snapshot ? snapshot->status.now.best : INFINITY;
    double temperature = stage ? stage->temperature : snapshot ? snapshot->status.now.temperature : NAN;
    if (session->show == DS_SHOW_LOADED) {
        ds_model_print(model, "headline", _("Loaded %s"), ds_cost_text(session->instance, evaluation->cost).text);
        show_gap(model, session, session->evaluation->feasible ? evaluation->cost : INFINITY);
        ds_model_set_text(model, "temperature", NULL);
        return;
    }
    if (isfinite(best))
        ds_model_print(model, "headline", _("Best %s"), ds_cost_text(session->instance, best).text);
    else if (session->shown->n_routes == 0)
        ds_model_set_text(model, "headline", _("No routes yet"));
    else
        ds_model_set_text(model, "headline", _("None feasible yet"));
    show_gap(model, session, best);
    ds_model_print(model, "temperature", isnan(temperature) ? "" : "T %s", ds_brief(temperature).text);
}

/* NAN if the solution is infeasible and no engine has given it a penalty. */
static double shown_penalty(const DsSession *session) {
    const DsStage *stage = ds_session_stage(session);
    const DsSnapshot *snapshot = session->run.snapshot;
    if (stage)
        return stage->after ? stage->penalty_after : stage->penalty;
    if (session->evaluation->feasible || session->shown->n_routes == 0)
        return 0;
    return session->show != DS_SHOW_LOADED && snapshot && ds_solution_equal(session->shown, snapshot->view.current)
               ? snapshot->view.penalty
               : NAN;
}

static double total_of(const DsEvaluation *evaluation, double penalty) {
    return evaluation->cost + (isnan(penalty) ? 0 : penalty);
}

static void show_column(DsModel *model, const DsInstance *instance, const char *suffix, const DsEvaluation *evaluation,
                        double penalty) {
    const struct {
        const char *name;
        double value;
    } rows[] = {{"opening", evaluation->opening},
                {"vehicles", evaluation->vehicles},
                {"distance", evaluation->distance},
                {"penalty", penalty},
                {"total", total_of(evaluation, penalty)}};
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autofree char *name = g_strconcat(rows[i].name, suffix, NULL);
        ds_model_set_text(model, name, isnan(rows[i].value) ? "–" : ds_cost_text(instance, rows[i].value).text);
    }
}

static DsDigits count_text(int before, int now) {
    DsDigits text;
    g_snprintf(text.text, sizeof text.text, before == now ? "%d" : "%d→%d", before, now);
    return text;
}

static void show_breakdown(DsModel *model, const DsSession *session) {
    const DsStage *stage = ds_session_stage(session);
    const DsEvaluation *evaluation = session->evaluation;
    const DsSolution *origin = stage && stage->after ? stage->solution : NULL;
    g_autoptr(DsEvaluation) origin_evaluation = origin ? ds_evaluate(session->instance, origin) : NULL;
    const DsEvaluation *before = origin ? origin_evaluation : evaluation;
    double penalty = shown_penalty(session);
    bool sound = evaluation->feasible || session->shown->n_routes == 0;
    show_column(model, session->instance, "", evaluation, penalty);
    show_column(model, session->instance, "-before", before, origin ? stage->penalty : penalty);
    ds_model_set_flag(model, "has-change", origin);
    ds_model_print(model, "opening-label",
                   dngettext(GETTEXT_PACKAGE, "Opening %s depot", "Opening %s depots",
                             MAX(evaluation->open_depots, before->open_depots)),
                   count_text(before->open_depots, evaluation->open_depots).text);
    ds_model_print(
        model, "vehicles-label",
        dngettext(GETTEXT_PACKAGE, "Making %s trip", "Making %s trips", MAX(evaluation->routes, before->routes)),
        count_text(before->routes, evaluation->routes).text);
    /* Two columns of long figures leave no room for the counts. */
    if (origin && (total_of(evaluation, penalty) >= LONG_FIGURE || ds_instance_unit(session->instance, DS_MONEY))) {
        ds_model_set_text(model, "opening-label", _("Opening"));
        ds_model_set_text(model, "vehicles-label", _("Trips"));
    }
    ds_model_set_text(model, "total-label",
                      stage && stage->rejected ? _("Rejected")
                      : !sound                 ? _("Not feasible")
                      : origin                 ? _("Before, after")
                                               : _("Cost on the map"));
    if (origin)
        ds_model_print(
            model, "summary", _("Cost %s → %s"), ds_cost_text(session->instance, total_of(before, stage->penalty)).text,
            ds_per_period(session->instance, ds_cost_text(session->instance, total_of(evaluation, penalty))).text);
    else
        ds_model_print(
            model, "summary",
            sound         ? _("Cost %s")
            : penalty > 0 ? _("Cost %s with the penalty, not feasible")
                          : _("Cost %s, not feasible"),
            ds_per_period(session->instance, ds_cost_text(session->instance, total_of(evaluation, penalty))).text);
}

static void update_figures(DsModel *model, DsSession *session) {
    const DsUnit *period = ds_instance_unit(session->instance, DS_PERIOD);
    show_headline(model, session);
    show_breakdown(model, session);
    ds_model_set_text(model, "period", ds_total_unit(session->instance).text);
    ds_model_set_flag(model, "has-period", period);
}

static void ds_cost_readout_class_init(DsCostReadoutClass *class) {
    DsModelClass *model_class = DS_MODEL_CLASS(class);
    model_class->changes = DS_CHANGED_FIGURES;
    model_class->update = update_figures;
    ds_model_class_add(model_class, G_TYPE_STRING,
                       "headline period verdict temperature summary opening-label vehicles-label total-label "
                       "opening vehicles distance penalty total "
                       "opening-before vehicles-before distance-before penalty-before total-before");
    ds_model_class_add(model_class, G_TYPE_BOOLEAN, "has-period has-verdict has-change");
}

static void ds_cost_readout_init(DsCostReadout *figures) {}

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

static void update_caption(DsModel *model, DsSession *session) {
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
    model_class->update = update_caption;
    ds_model_class_add(model_class, G_TYPE_STRING, "markup position roll-icon");
    ds_model_class_add(model_class, G_TYPE_BOOLEAN, "has-words has-stages has-follow-up");
}

static void ds_caption_init(DsCaption *caption) {}

struct _DsRunProgress {
    DsModel parent;
};

G_DEFINE_FINAL_TYPE(DsRunProgress, ds_run_progress, DS_TYPE_MODEL)

/* NULL if it cannot be estimated. */
static char *time_left(const DsSession *session, const DsSnapshot *snapshot) {
    if (snapshot->status.finished)
        return g_strdup(_("ended"));
    if (isinf(snapshot->status.moves_left))
        return g_strdup(_("no end while T is held"));
    if (!ds_session_is_playing(session) || snapshot->moves_per_second <= 0 || snapshot->is_easing_in)
        return NULL;
    double seconds = snapshot->status.moves_left / snapshot->moves_per_second;
    if (seconds < 100)
        return g_strdup_printf(_("about %.0f s left"), ceil(seconds));
    return seconds < 6000 ? g_strdup_printf(_("about %.0f min left"), seconds / 60)
                          : g_strdup_printf(_("about %s h left"), ds_compact(round(seconds / 3600)).text);
}

static void update_progress(DsModel *model, DsSession *session) {
    const DsSnapshot *snapshot = ds_session_snapshot(session);
    DsStatus status = snapshot ? snapshot->status : (DsStatus){.moves_left = 1};
    double moves = (double)status.now.moves;
    g_autofree char *made = g_strdup_printf(_("Moves: %s"), ds_compact(moves).text);
    g_autofree char *left = snapshot ? time_left(session, snapshot) : NULL;
    g_autofree char *news = g_strjoin(" · ", made, left, NULL);
    bool busy = ds_session_is_busy(session);
    ds_model_set_text(model, "news", news);
    ds_model_set_number(model, "fraction", status.finished ? 1 : moves / fmax(1, moves + status.moves_left));
    ds_model_set_text(model, "play-icon", busy ? "media-playback-pause-symbolic" : "media-playback-start-symbolic");
    ds_model_set_text(model, "play-label", busy ? _("Pause") : _("Play"));
    if (isinf(ds_session_speed(session)))
        ds_model_set_text(model, "speed", _("Full speed"));
    else
        ds_model_print(model, "speed", "%s/s", ds_compact(ds_session_speed(session)).text);
    ds_model_set_flag(model, "has-loaded", ds_session_loaded(session));
}

static void ds_run_progress_class_init(DsRunProgressClass *class) {
    DsModelClass *model_class = DS_MODEL_CLASS(class);
    model_class->changes = DS_CHANGED_FIGURES | DS_CHANGED_OPTIONS;
    model_class->update = update_progress;
    ds_model_class_add(model_class, G_TYPE_STRING, "news play-icon play-label speed");
    ds_model_class_add(model_class, G_TYPE_DOUBLE, "fraction");
    ds_model_class_add(model_class, G_TYPE_BOOLEAN, "has-loaded");
}

static void ds_run_progress_init(DsRunProgress *progress) {}
