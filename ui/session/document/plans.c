#include "session/document/plans.h"

#include "analysis/plans/comparison.h"
#include "session/state.h"
#include "session/view/viewing.h"

const DsSolution *ds_session_own_solution(const DsSession *session) {
    bool by_hand = session->show == DS_SHOW_LOADED || session->shown == session->start;
    if (by_hand || !session->run.snapshot)
        return session->shown;
    return ds_session_best(session) ? ds_session_best(session) : session->run.snapshot->view.current;
}

bool ds_session_has_solved(const DsSession *session) {
    return session->show == DS_SHOW_LOADED || session->start ||
           (session->run.snapshot && session->run.snapshot->status.now.step > 0);
}

bool ds_session_seeks_plan(const DsSession *session) {
    return session->settings.engine->commands & 1U << DS_COMMAND_PACE && session->run.snapshot &&
           session->run.snapshot->status.now.step > 0;
}

const DsPlanPreview *ds_session_preview(const DsSession *session) {
    return session->preview;
}

void ds_session_set_preview(DsSession *session, const DsPlanPreview *preview) {
    session->preview = preview;
}

DsPlan *ds_session_plan(const DsSession *session) {
    if (session->preview)
        return ds_plan_ref(session->preview->plan);
    return ds_plan_new(session->instance, ds_session_own_solution(session));
}

void ds_session_amend_scene(const DsSession *session, DsScene *scene) {
    if (session->preview)
        ds_plan_preview_amend(session->preview, scene);
}

void ds_session_tell_answer(DsSession *session) {
    bool is_from_file =
        session->instance->n_customers > 0 && session->instance->nodes[session->instance->n_depots].line > 0;
    if (!is_from_file || !isnan(session->best_known) || session->preview || !ds_session_best(session))
        return;
    g_autoptr(DsPlan) plan = ds_plan_new(session->instance, ds_session_best(session));
    g_autofree char *decision = ds_tell_decision(plan);
    /* What was said about reading the file stays, under the answer. */
    const char *earlier = session->notice.text;
    g_autofree char *answer =
        g_strdup_printf(dngettext(GETTEXT_PACKAGE, "%s The plan costs %s, with %d trip of up to %s.",
                                  "%s The plan costs %s, with %d trips of up to %s each.", plan->evaluation->routes),
                        decision, ds_total_text(plan->instance, plan->evaluation->cost).text, plan->evaluation->routes,
                        ds_load_text(plan->instance, session->instance->vehicle_capacity).text);
    if (!session->notice.is_error && !session->notice.button)
        ds_session_notify(session, g_strjoin("\n", answer, earlier, NULL), _("What if, and the report"), "win.what-if");
}
