#include "model/best-known.h"
#include "session/state.h"
#include "session/view/readouts.h"
#include "session/view/viewing.h"

#define LONG_FIGURE 1e5

struct _DsFigures {
    DsModel parent;
};

G_DEFINE_FINAL_TYPE(DsFigures, ds_figures, DS_TYPE_MODEL)

static void show_gap(DsModel *model, const DsSession *session, double cost) {
    if (isfinite(cost) && !isnan(session->best_known))
        ds_model_print(model, "verdict", _("%s%% above the best known, %s"),
                       ds_fixed(ds_gap_percent(cost, session->best_known), 2).text, ds_brief(session->best_known).text);
    else
        ds_model_set_text(model, "verdict", NULL);
    ds_model_set_flag(model, "has-verdict", !isnan(session->best_known) && !session->lesson_story);
}

static void show_headline(DsModel *model, const DsSession *session) {
    const DsStage *stage = ds_session_stage(session);
    const DsSnapshot *snapshot = session->run.snapshot;
    const DsEvaluation *evaluation = ds_session_report(session);
    double best = stage ? stage->best : snapshot ? snapshot->status.now.best : INFINITY;
    double temperature = stage ? stage->temperature : snapshot ? snapshot->status.now.temperature : NAN;
    if (session->show == DS_SHOW_LOADED) {
        ds_model_print(model, "headline", _("Loaded %s"), ds_brief(evaluation->cost).text);
        show_gap(model, session, session->evaluation->feasible ? evaluation->cost : INFINITY);
        ds_model_set_text(model, "temperature", NULL);
        return;
    }
    if (isfinite(best))
        ds_model_print(model, "headline", _("Best %s"), ds_brief(best).text);
    else if (session->shown->n_routes == 0)
        ds_model_set_text(model, "headline", _("No routes yet"));
    else
        ds_model_set_text(model, "headline", _("None feasible yet"));
    show_gap(model, session, best);
    ds_model_print(model, "temperature", isnan(temperature) ? "" : "T %s", ds_brief(temperature).text);
}

/* NAN where no engine has put a price on what is wrong. */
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

static void show_column(DsModel *model, const char *suffix, const DsEvaluation *evaluation, double penalty) {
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
        ds_model_set_text(model, name, isnan(rows[i].value) ? "–" : ds_brief(rows[i].value).text);
    }
}

static DsDigits count_text(int before, int now) {
    DsDigits text;
    g_snprintf(text.text, sizeof text.text, before == now ? "%d" : "%d→%d", before, now);
    return text;
}

static void show_bill(DsModel *model, const DsSession *session) {
    const DsStage *stage = ds_session_stage(session);
    const DsEvaluation *evaluation = session->evaluation;
    const DsSolution *origin = stage && stage->after ? stage->solution : NULL;
    g_autoptr(DsEvaluation) origin_report = origin ? ds_evaluate(session->instance, origin) : NULL;
    const DsEvaluation *before = origin ? origin_report : evaluation;
    double penalty = shown_penalty(session);
    bool sound = evaluation->feasible || session->shown->n_routes == 0;
    show_column(model, "", evaluation, penalty);
    show_column(model, "-before", before, origin ? stage->penalty : penalty);
    ds_model_set_flag(model, "has-change", origin);
    ds_model_print(model, "opening-label",
                   dngettext(GETTEXT_PACKAGE, "Opening %s depot", "Opening %s depots",
                             MAX(evaluation->open_depots, before->open_depots)),
                   count_text(before->open_depots, evaluation->open_depots).text);
    ds_model_print(
        model, "vehicles-label",
        dngettext(GETTEXT_PACKAGE, "Using %s vehicle", "Using %s vehicles", MAX(evaluation->routes, before->routes)),
        count_text(before->routes, evaluation->routes).text);
    /* Two columns of long figures leave no room for the counts. */
    if (origin && total_of(evaluation, penalty) >= LONG_FIGURE) {
        ds_model_set_text(model, "opening-label", _("Opening"));
        ds_model_set_text(model, "vehicles-label", _("Vehicle costs"));
    }
    ds_model_set_text(model, "total-label",
                      stage && stage->rejected ? _("Rejected")
                      : !sound                 ? _("Not feasible")
                      : origin                 ? _("Before, after")
                                               : _("Cost on the map"));
    if (origin)
        ds_model_print(model, "summary", _("Cost %s → %s"), ds_brief(total_of(before, stage->penalty)).text,
                       ds_brief(total_of(evaluation, penalty)).text);
    else
        ds_model_print(model, "summary",
                       sound         ? _("Cost %s")
                       : penalty > 0 ? _("Cost %s with the penalty, not feasible")
                                     : _("Cost %s, not feasible"),
                       ds_brief(total_of(evaluation, penalty)).text);
}

static void update(DsModel *model, DsSession *session) {
    show_headline(model, session);
    show_bill(model, session);
}

static void ds_figures_class_init(DsFiguresClass *class) {
    DsModelClass *model_class = DS_MODEL_CLASS(class);
    model_class->changes = DS_CHANGED_FIGURES;
    model_class->update = update;
    ds_model_class_add(model_class, G_TYPE_STRING,
                       "headline verdict temperature summary opening-label vehicles-label total-label "
                       "opening vehicles distance penalty total "
                       "opening-before vehicles-before distance-before penalty-before total-before");
    ds_model_class_add(model_class, G_TYPE_BOOLEAN, "has-verdict has-change");
}

static void ds_figures_init(DsFigures *figures) {}
