#include "session/scenarios.h"

#include "session/plans.h"
#include "session/state.h"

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
    /* No revision is the one on disk now, whatever undo brings back. */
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
