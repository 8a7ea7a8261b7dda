#include "session/document/plans.h"
#include "window/dialog.h"
#include "window/feature.h"
#include "window/scenarios/panel.h"
#include "window/what-if/analysis.h"

enum { LONGEST_NAME = 80 };

static DsScenariosPanel *panel_of(DsWindow *window) {
    return ds_window_activity_panel(window, &ds_scenarios_activity);
}

static bool is_open(DsWindow *window) {
    return panel_of(window) != NULL;
}

static void scenarios(DsWindow *window, const char *unused) {
    if (!is_open(window))
        ds_analysis_begin(window, &ds_scenarios_activity, ds_scenarios_panel_new);
    ds_scenarios_panel_focus_name(panel_of(window));
}

static void replace(DsWindow *window, const DsQuestion *question, int answer, const char *unused) {
    if (is_open(window))
        ds_scenarios_panel_keep(panel_of(window), question->argument);
}

static void keep_as_it_is(DsWindow *window, const char *name) {
    const GPtrArray *kept = ds_session_scenarios(window->session);
    g_autofree char *numbered = g_strdup_printf(_("Scenario %d"), ds_scenarios_count(kept) + 1);
    g_autofree char *standard = ds_session_free_scenario_name(window->session, numbered);
    g_autofree char *title = g_strdup_printf(_("Replace “%s”?"), name);
    if (!*name || ds_scenarios_find(kept, name) < 0)
        ds_scenarios_panel_keep(panel_of(window), *name ? name : standard);
    else
        ds_ask(window, &(DsQuestion){title, _("There is a scenario of that name. Undo will not bring it back."),
                                     .answers = {_("Cancel"), _("Replace")}, .answered = replace, .argument = name});
}

static void on_unsolved(DsWindow *window, const DsQuestion *question, int answer, const char *unused) {
    if (!is_open(window))
        return;
    if (answer == 1) {
        keep_as_it_is(window, question->argument);
        return;
    }
    ds_window_activate(window, "polish");
    ds_scenarios_panel_keep_when_solved(panel_of(window), question->argument);
}

static void keep(DsWindow *window, const char *name) {
    if (ds_session_is_solved(window->session) || !g_action_group_get_action_enabled(G_ACTION_GROUP(window), "polish"))
        keep_as_it_is(window, name);
    else
        ds_ask(window,
               &(DsQuestion){_("Solve first?"),
                             _("A scenario keeps its plan as it is, and this one has not been solved to the end."),
                             .answers = {_("Cancel"), _("Keep it anyway"), _("Solve")}, .answered = on_unsolved,
                             .argument = name});
}

static void open_scenario(DsWindow *window, const char *name) {
    ds_session_open_scenario(window->session, name);
    ds_window_end_activity(window);
}

static void on_renamed(DsWindow *window, const DsQuestion *question, int answer, const char *unused) {
    g_autofree char *name = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(question->extra))));
    ds_session_rename_scenario(window->session, question->argument, name);
}

static void rename_scenario(DsWindow *window, const char *name) {
    GtkWidget *entry =
        g_object_new(GTK_TYPE_ENTRY, "text", name, "max-length", LONGEST_NAME, "activates-default", TRUE, NULL);
    ds_ask(window, &(DsQuestion){_("Rename the scenario"), .extra = ds_widget_describe(entry, _("Name"), NULL),
                                 .answers = {_("Cancel"), _("Rename")}, .answered = on_renamed, .argument = name});
    gtk_widget_grab_focus(entry);
}

static void on_deleted(DsWindow *window, const DsQuestion *question, int answer, const char *unused) {
    ds_session_delete_scenario(window->session, question->argument);
}

static void delete_scenario(DsWindow *window, const char *name) {
    g_autofree char *title = g_strdup_printf(_("Delete “%s”?"), name);
    ds_ask(window, &(DsQuestion){title, _("Undo will not bring it back."), .answers = {_("Cancel"), _("Delete")},
                                 .answered = on_deleted, .argument = name});
}

static const DsHandler handlers[] = {
    {"scenarios", scenarios},
    {"keep-scenario", keep, .flags = DS_HAS_TARGET, .applies = is_open},
    {"open-scenario", open_scenario, .flags = DS_HAS_TARGET, .applies = is_open},
    {"rename-scenario", rename_scenario, .flags = DS_HAS_TARGET, .applies = is_open},
    {"delete-scenario", delete_scenario, .flags = DS_HAS_TARGET, .applies = is_open},
    {0},
};

static const DsMenuEntry entries[] = {
    {DS_GROUP_ANALYSE, "scenarios", N_("Scenarios: keep and compare"), "<Shift>n"},
    {0},
};

const DsFeature ds_scenarios_feature = {handlers, entries};
