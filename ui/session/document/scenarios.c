/* Keeps the session's scenarios, and compares or replaces its plan with theirs and with what-if's. */
#include "session/document/editing.h"
#include "session/document/plans.h"
#include "session/document/what-if.h"
#include "session/state.h"
#include "session/view/viewing.h"

/* Just after a file is opened, the session and the scenario hold separate copies of the instance, so costs are
 * compared. */
bool ds_session_is_at(const DsSession *session, const DsScenario *scenario) {
    const DsSolution *own = ds_session_own_solution(session);
    return ds_solution_equal(scenario->solution, own) &&
           (scenario->instance == session->instance ||
            (!ds_session_is_modified(session) &&
             ds_solution_cost(scenario->instance, own) == ds_solution_cost(session->instance, own)));
}

bool ds_session_is_solved(const DsSession *session) {
    const DsSnapshot *snapshot = session->run.snapshot;
    const DsWhatIf *study = ds_session_what_if(session);
    if (session->show == DS_SHOW_LOADED || (snapshot && snapshot->status.finished))
        return true;
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(session->instance, ds_session_own_solution(session));
    if (!evaluation->feasible || !ds_session_has_solved(session))
        return false;
    bool is_untouched = !snapshot || snapshot->status.now.step == 0;
    if (is_untouched && session->revision == session->solved_revision)
        return true;
    for (int i = 0; is_untouched && i < ds_scenarios_count(session->scenarios); i++)
        if (ds_session_is_at(session, ds_scenario_at(session->scenarios, i)))
            return true;
    return study && ds_what_if_best(study)->searched && !ds_is_cheaper(ds_what_if_best(study)->cost, evaluation->cost);
}

DsPlan *ds_session_better_plan(const DsSession *session) {
    const DsWhatIf *study = ds_session_what_if(session);
    if (!study || !ds_what_if_best(study)->solution || !ds_session_has_solved(session))
        return NULL;
    g_autoptr(DsEvaluation) own = ds_evaluate(session->instance, ds_session_own_solution(session));
    if (own->feasible && !ds_is_cheaper(ds_what_if_best(study)->cost, own->cost))
        return NULL;
    return ds_what_if_plan(study, (DsCase){DS_CASE_BEST});
}

bool ds_session_plan_is_unfinished(const DsSession *session) {
    const DsPlan *shown = session->preview ? session->preview->plan : NULL;
    bool is_own = !shown || (shown->instance == session->instance &&
                             ds_solution_equal(shown->solution, ds_session_own_solution(session)));
    return is_own && !ds_session_is_solved(session);
}

void ds_session_use_plan(DsSession *session, const DsPlan *plan, const char *news) {
    g_autoptr(DsPlan) held = ds_plan_ref(plan);
    ds_session_edit_all(session, held->instance, held->solution->n_routes > 0 ? held->solution : NULL);
    ds_session_toast(session, news ? g_strdup_printf(_("%s Undo brings your data and your plan back."), news)
                                   : g_strdup(_("This is now your plan. Undo brings the last one back.")));
}

GPtrArray *ds_session_scenarios(const DsSession *session) {
    return session->scenarios;
}

char *ds_session_free_scenario_name(const DsSession *session, const char *wish) {
    char *name = g_strdup(wish);
    for (int number = 2; ds_scenarios_find(session->scenarios, name) >= 0; number++) {
        g_free(name);
        name = g_strdup_printf("%s %d", wish, number);
    }
    return name;
}

static void put_scenario(DsSession *session, int index, const DsScenario *scenario) {
    g_autoptr(GPtrArray) before = session->scenarios;
    session->scenarios = ds_scenarios_with(before, index, scenario);
    /* The file on disk now differs from every revision, including those that undo can bring back. */
    session->saved_revision = 0;
    ds_session_changed(session, DS_CHANGED_INSTANCE);
}

void ds_session_keep_scenario(DsSession *session, const char *name, const DsPlan *plan) {
    int index = ds_scenarios_find(session->scenarios, name);
    if (index < 0 && ds_scenarios_count(session->scenarios) == DS_MAX_SCENARIOS) {
        ds_session_toast(session,
                         g_strdup_printf(_("A file holds at most %d scenarios. Delete one first."), DS_MAX_SCENARIOS));
        return;
    }
    char *news = g_strdup_printf(_("Kept “%s” as a scenario."), name);
    put_scenario(session, index < 0 ? ds_scenarios_count(session->scenarios) : index,
                 &(DsScenario){(char *)name, plan->instance, plan->solution});
    ds_session_toast(session, news);
}

void ds_session_rename_scenario(DsSession *session, const char *name, const char *new_name) {
    int index = ds_scenarios_find(session->scenarios, name);
    if (index < 0 || !*new_name || g_str_equal(name, new_name))
        return;
    g_autofree char *free_name = ds_session_free_scenario_name(session, new_name);
    DsScenario renamed = *ds_scenario_at(session->scenarios, index);
    renamed.name = free_name;
    put_scenario(session, index, &renamed);
}

void ds_session_delete_scenario(DsSession *session, const char *name) {
    int index = ds_scenarios_find(session->scenarios, name);
    if (index >= 0)
        put_scenario(session, index, NULL);
}

void ds_session_open_scenario(DsSession *session, const char *name) {
    int index = ds_scenarios_find(session->scenarios, name);
    if (index < 0)
        return;
    const DsScenario *scenario = ds_scenario_at(session->scenarios, index);
    g_autoptr(DsPlan) plan = ds_plan_new(scenario->instance, scenario->solution);
    ds_session_use_plan(session, plan, _("These are now your data."));
}
