#include "window/experiments/feature.h"

#include "draw/export.h"
#include "session/view/viewing.h"
#include "window/dialog.h"
#include "window/experiments/panel.h"
#include "window/feature.h"
#include "window/side-by-side/feature.h"

#define LAB_KEY "depotscope-lab"

enum { WIDTH = 520, PRESENTING_WIDTH = 420 /* before the theme's scale */ };

static const DsActivity activity = {.width = WIDTH, .key = ds_experiment_panel_key, .end = ds_experiment_panel_end};

DsLab *ds_window_lab(DsWindow *window) {
    if (!g_object_get_data(G_OBJECT(window), LAB_KEY))
        g_object_set_data_full(G_OBJECT(window), LAB_KEY, ds_lab_new(window->session), g_object_unref);
    return g_object_get_data(G_OBJECT(window), LAB_KEY);
}

/* A presentation leaves the map too narrow for its figures, and the panel has the cost. */
static void suit_mode(DsWindow *window) {
    if (!ds_window_activity_panel(window, &activity))
        return;
    bool presents = ds_session_option(window->session, DS_OPTION_PRESENT);
    ds_window_hide_for_activity(window,
                                DS_HIDES_SIDE | DS_HIDES_TOOLS | DS_HIDES_VECTOR | (presents ? DS_HIDES_FIGURES : 0));
    gtk_paned_set_position(window->activity_split,
                           presents ? (int)(PRESENTING_WIDTH * ds_session_theme(window->session).scale) : WIDTH);
}

static void attach(DsWindow *window) {
    g_signal_connect_object(window->session, "notify::present", G_CALLBACK(suit_mode), window,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}

static void open_panel(DsWindow *window, const char *unused) {
    if (!ds_window_activity_panel(window, &activity)) {
        ds_window_begin_activity(window, &activity, ds_experiment_panel_new(window->session, ds_window_lab(window)), 0);
        suit_mode(window);
    }
    gtk_widget_grab_focus(ds_window_activity_panel(window, &activity));
}

static void close_panel(DsWindow *window, const char *unused) {
    if (ds_window_activity_panel(window, &activity))
        ds_window_end_activity(window);
}

void ds_window_save_experiment(DsWindow *window, bool as_plot, const char *path) {
    const DsFindings *findings = ds_lab_findings(ds_window_lab(window));
    g_autoptr(GError) error = NULL;
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *news = g_strdup_printf(_("Saved %s."), name);
    const DsReadyQuestion *question = ds_lab_question(ds_window_lab(window));
    g_autofree char *scope = ds_lab_scope(ds_window_lab(window));
    g_autofree char *title = question ? g_strjoin(" ", _(question->title), scope, NULL) : g_strdup(scope);
    GtkWidget *panel = ds_window_activity_panel(window, &activity);
    if (as_plot ? ds_export_dot_plot(findings, title, ds_session_option(window->session, DS_OPTION_DARK), path, &error)
                : ds_experiment_save_rows(findings->experiment, path, &error))
        gtk_widget_activate_action(panel ? panel : GTK_WIDGET(window), "win.say", "s", news);
    else
        ds_session_fail(window->session, error);
}

static void restore_own_settings(DsWindow *window, const char *unused) {
    ds_lab_restore_own_settings(ds_window_lab(window));
}

static void on_file_chosen(DsWindow *window, const DsQuestion *question, int answer, const char *path) {
    ds_window_save_experiment(window, question->number, path);
}

static void export(DsWindow *window, const char *what) {
    const DsFindings *findings = ds_lab_findings(ds_window_lab(window));
    if (!findings)
        return;
    bool as_plot = g_str_equal(what, "plot");
    g_autofree char *suggested = g_strdelimit(
        g_strconcat(findings->experiment->subjects[0].name, "-experiment", as_plot ? ".png" : ".csv", NULL), "/\n",
        '-');
    ds_ask_for_file(window,
                    &(DsQuestion){as_plot ? _("Save as .png, .svg or .pdf") : _("Save the rows as .csv"),
                                  .answered = on_file_chosen, .number = as_plot},
                    NULL, suggested);
}

/* The run on the map, beside the reference's of the same seed; a run of the reference, beside the second variant's. */
static void pair_opened_run(DsWindow *window, const char *unused) {
    DsLab *lab = ds_window_lab(window);
    const DsRunId *run = ds_lab_opened_run(lab);
    if (!run)
        return;
    const DsExperiment *experiment = ds_lab_findings(lab)->experiment;
    g_auto(DsRecord) reference = ds_experiment_record(experiment, (DsRunId){0, 0, run->seed});
    g_auto(DsRecord) other = ds_experiment_record(experiment, (DsRunId){MAX(run->variant, 1), 0, run->seed});
    ds_window_show_pair(window, &reference, &other);
}

static const DsHandler handlers[] = {
    {"experiments", open_panel},
    {"close-experiments", close_panel},
    {"export-experiment", export, DS_NEEDS_NOTHING, DS_HAS_TARGET},
    {"restore-own-settings", restore_own_settings},
    {"pair-experiment-run", pair_opened_run},
    {0},
};

static const DsMenuEntry entries[] = {
    {DS_GROUP_ANALYSE, "experiments", N_("Experiments"), "<Shift>e"},
    {0},
};

const DsFeature ds_experiments_feature = {handlers, entries, attach};
