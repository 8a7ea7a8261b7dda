/* The panel beside the map: the questions, the design and the results, one at a time. */
#include "window/experiments/panel.h"

#include "draw/export.h"
#include "run/presets.h"
#include "session/view/viewing.h"
#include "widgets/panel.h"
#include "window/dialog.h"
#include "window/experiments/design.h"
#include "window/experiments/lab.h"
#include "window/feature.h"
#include "window/side-by-side/pair-window.h"

G_DECLARE_FINAL_TYPE(DsExperimentPanel, ds_experiment_panel, DS, EXPERIMENT_PANEL, DsPanel)

enum { SLOW_RUN_SECONDS = 5 };

struct _DsExperimentPanel {
    DsPanel parent;
    GtkLabel *title, *complaint, *warning;
    GtkWidget *back, *questions_page, *design_page, *last_row;
    GtkStack *pages;
    GtkListBox *questions;
    DsDesignForm *form;
    DsResultsPage *results;
    DsLab *lab;
};

G_DEFINE_FINAL_TYPE(DsExperimentPanel, ds_experiment_panel, DS_TYPE_PANEL)

static gboolean grab_focus(GtkWidget *widget) {
    DsExperimentPanel *panel = DS_EXPERIMENT_PANEL(widget);
    GtkWidget *page = gtk_stack_get_visible_child(panel->pages);
    if (page == panel->questions_page)
        return gtk_widget_grab_focus(GTK_WIDGET(gtk_list_box_get_row_at_index(panel->questions, 0)));
    if (page != panel->design_page)
        return gtk_widget_grab_focus(page);
    gtk_root_set_focus(gtk_widget_get_root(widget), NULL);
    return gtk_widget_child_focus(page, GTK_DIR_TAB_FORWARD);
}

static void turn_to(DsExperimentPanel *panel, gpointer page, const char *title) {
    gtk_stack_set_visible_child(panel->pages, page);
    gtk_widget_set_visible(panel->back, page != panel->questions_page);
    gtk_widget_set_visible(panel->last_row, ds_lab_findings(panel->lab) != NULL);
    ds_label_show(panel->title, title);
    ds_label_show(panel->complaint, NULL);
    if (gtk_widget_get_mapped(GTK_WIDGET(panel)))
        grab_focus(GTK_WIDGET(panel));
}

static void show_questions(DsExperimentPanel *panel) {
    turn_to(panel, panel->questions_page, _("Experiments"));
}

static void show_design(DsExperimentPanel *panel) {
    ds_design_form_show(panel->form, panel->lab);
    turn_to(panel, panel->design_page, _("Your own question"));
}

static void show_results(DsExperimentPanel *panel) {
    const DsReadyQuestion *question = ds_lab_question(panel->lab);
    turn_to(panel, panel->results, question ? _(question->title) : _("Your own question"));
}

static void show_start(DsExperimentPanel *panel, const GError *error) {
    if (error)
        ds_label_show(panel->complaint, error->message);
    else
        show_results(panel);
}

static void on_question(DsExperimentPanel *panel, GtkListBoxRow *row) {
    g_autoptr(GError) error = NULL;
    ds_lab_ask(panel->lab, ds_ready_question_at(gtk_list_box_row_get_index(row)), &error);
    show_start(panel, error);
}

static void on_run(DsExperimentPanel *panel) {
    g_autoptr(GError) error = NULL;
    ds_design_form_commit(panel->form);
    ds_lab_run_design(panel->lab, &error);
    show_start(panel, error);
}

static void change_design(GtkWidget *widget, const char *action, GVariant *unused) {
    DsExperimentPanel *panel = DS_EXPERIMENT_PANEL(widget);
    if (ds_lab_question(panel->lab))
        *ds_lab_design(panel->lab) = ds_design_of(ds_lab_findings(panel->lab)->experiment);
    show_design(panel);
}

/* In place of the window's toast, which would cover the panel's buttons. */
static void say(GtkWidget *panel, const char *action, GVariant *text) {
    ds_label_show(DS_EXPERIMENT_PANEL(panel)->complaint, g_variant_get_string(text, NULL));
}

static void escape(DsExperimentPanel *panel) {
    GtkWidget *page = gtk_stack_get_visible_child(panel->pages);
    if (page == panel->questions_page)
        gtk_widget_activate_action(GTK_WIDGET(panel), "win.close-experiments", NULL);
    else if (page == GTK_WIDGET(panel->results) && ds_lab_is_running(panel->lab))
        ds_lab_cancel(panel->lab);
    else
        show_questions(panel);
}

static bool ds_experiment_panel_key(gpointer data, guint key, GdkModifierType modifiers) {
    DsExperimentPanel *panel = data;
    DsDotPlotView *plot = ds_results_page_plot(panel->results);
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(data));
    if (!focus || !gtk_widget_is_ancestor(focus, data) || modifiers & gtk_accelerator_get_default_mod_mask())
        return false;
    if (focus == GTK_WIDGET(plot) && ds_dot_plot_view_key(plot, key))
        return true;
    if (key == GDK_KEY_Escape)
        escape(panel);
    else if (key == GDK_KEY_Up || key == GDK_KEY_Down)
        gtk_widget_child_focus(data, key == GDK_KEY_Up ? GTK_DIR_TAB_BACKWARD : GTK_DIR_TAB_FORWARD);
    else
        return false;
    return true;
}

static void ds_experiment_panel_end(gpointer panel) {
    ds_lab_cancel(DS_EXPERIMENT_PANEL(panel)->lab);
    ds_lab_offer_own_settings(DS_EXPERIMENT_PANEL(panel)->lab);
}

static void warn_of_slow_runs(DsExperimentPanel *panel) {
    const DsInstance *instance = ds_session_instance(ds_panel_session(panel));
    DsSettings settings;
    ds_preset(DS_QUESTION_PRESET, instance, &settings, NULL);
    g_autofree char *duration = ds_duration_text(ds_guess_seconds(&settings, instance, 2 * DS_USUAL_SEEDS));
    g_autofree char *warning = g_strdup_printf(_("This instance is large: a question takes %s or more. Try a smaller "
                                                 "one, or your own question with a move limit."),
                                               duration);
    ds_label_show(panel->warning, ds_preset_seconds(&settings, instance) > SLOW_RUN_SECONDS ? warning : NULL);
}

static void update(DsPanel *widget, unsigned changes) {
    DsExperimentPanel *panel = DS_EXPERIMENT_PANEL(widget);

    warn_of_slow_runs(panel);
    if (changes & DS_CHANGED_DOCUMENT && panel->lab)
        show_questions(panel);
}

/* The lab must outlive it. */
static GtkWidget *ds_experiment_panel_new(DsSession *session, DsLab *lab) {
    DsExperimentPanel *panel = g_object_new(ds_experiment_panel_get_type(), "session", session, NULL);
    panel->lab = lab;
    g_object_set(panel->form, "session", session, NULL);
    g_object_set(panel->results, "session", session, NULL);
    ds_results_page_set_lab(panel->results, lab);
    if (ds_lab_is_current(lab))
        show_results(panel);
    else
        show_questions(panel);
    return GTK_WIDGET(panel);
}

static void ds_experiment_panel_class_init(DsExperimentPanelClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_DOCUMENT | DS_CHANGED_INSTANCE;
    DS_PANEL_CLASS(class)->update = update;
    widget_class->grab_focus = grab_focus;
    g_type_ensure(ds_design_form_get_type());
    g_type_ensure(ds_results_page_get_type());
    gtk_widget_class_install_action(widget_class, "experiment.change", NULL, change_design);
    gtk_widget_class_install_action(widget_class, "win.say", "s", say);
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("experiment-panel"));
    gtk_widget_class_bind_template_child(widget_class, DsExperimentPanel, title);
    gtk_widget_class_bind_template_child(widget_class, DsExperimentPanel, complaint);
    gtk_widget_class_bind_template_child(widget_class, DsExperimentPanel, warning);
    gtk_widget_class_bind_template_child(widget_class, DsExperimentPanel, back);
    gtk_widget_class_bind_template_child(widget_class, DsExperimentPanel, questions_page);
    gtk_widget_class_bind_template_child(widget_class, DsExperimentPanel, design_page);
    gtk_widget_class_bind_template_child(widget_class, DsExperimentPanel, last_row);
    gtk_widget_class_bind_template_child(widget_class, DsExperimentPanel, pages);
    gtk_widget_class_bind_template_child(widget_class, DsExperimentPanel, questions);
    gtk_widget_class_bind_template_child(widget_class, DsExperimentPanel, form);
    gtk_widget_class_bind_template_child(widget_class, DsExperimentPanel, results);
    gtk_widget_class_bind_template_callback(widget_class, show_questions);
    gtk_widget_class_bind_template_callback(widget_class, show_design);
    gtk_widget_class_bind_template_callback(widget_class, show_results);
    gtk_widget_class_bind_template_callback(widget_class, on_question);
    gtk_widget_class_bind_template_callback(widget_class, on_run);
}

static void ds_experiment_panel_init(DsExperimentPanel *panel) {
    gtk_widget_init_template(GTK_WIDGET(panel));
    for (int i = 0; ds_ready_question_at(i); i++) {
        const DsReadyQuestion *question = ds_ready_question_at(i);
        AdwActionRow *row = g_object_new(ADW_TYPE_ACTION_ROW, "name", question->name, "use-markup", FALSE, "title",
                                         _(question->title), "subtitle", _(question->line), "activatable", TRUE, NULL);
        adw_action_row_add_suffix(row, gtk_image_new_from_icon_name("media-playback-start-symbolic"));
        gtk_list_box_append(panel->questions, GTK_WIDGET(row));
    }
}

/* The window's actions and menu entry. */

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

static bool has_plugin(DsWindow *window) {
    const DsSettings *settings = ds_session_settings(window->session);
    return settings->engine->plugin && !ds_plugin_is_missing(settings);
}

static void ask_about_plugin(DsWindow *window, const char *unused) {
    g_autoptr(GError) error = NULL;
    open_panel(window, NULL);
    ds_lab_ask_about_plugin(ds_window_lab(window), &error);
    show_start(ds_window_activity_panel(window, &activity), error);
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

/* Shows the opened run beside the reference's run of the same seed. A run of the reference is paired with the second
 * variant's. */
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
    {"test-plugin", ask_about_plugin, DS_NEEDS_SERVABLE, .applies = has_plugin},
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
