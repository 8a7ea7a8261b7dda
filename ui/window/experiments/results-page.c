#include "window/experiments/results-page.h"

#include "analysis/experiments/findings.h"
#include "window/experiments/duration.h"

struct _DsResultsPage {
    DsPanel parent;
    GtkLabel *scope, *conclusion, *method, *opened;
    GtkProgressBar *progress;
    GtkWidget *running, *cancel, *pair, *exports;
    DsDotPlotView *plot;
    DsLab *lab;
};

G_DEFINE_FINAL_TYPE(DsResultsPage, ds_results_page, DS_TYPE_PANEL)

DsDotPlotView *ds_results_page_plot(DsResultsPage *page) {
    return page->plot;
}

static void show_progress(DsResultsPage *page, const DsExperiment *experiment) {
    int size = ds_experiment_size(experiment);
    double seconds = ds_lab_seconds_left(page->lab);
    g_autofree char *runs = g_strdup_printf(_("%d of %d runs"), experiment->n_done, size);
    g_autofree char *duration = isnan(seconds) ? NULL : ds_duration_text(seconds);
    g_autofree char *text = duration ? g_strdup_printf(_("%s, %s to go"), runs, duration) : g_strdup(runs);
    gtk_progress_bar_set_fraction(page->progress, (double)experiment->n_done / size);
    gtk_progress_bar_set_text(page->progress, text);
    if (!ds_lab_is_running(page->lab) && gtk_widget_is_focus(page->cancel))
        gtk_widget_grab_focus(GTK_WIDGET(page->plot));
    gtk_widget_set_visible(page->running, ds_lab_is_running(page->lab));
}

static char *conclusion_of(const DsLab *lab) {
    const DsFindings *findings = ds_lab_findings(lab);
    const DsExperiment *experiment = findings->experiment;
    if (ds_lab_is_running(lab))
        return NULL;
    if (ds_lab_failure(lab))
        return g_strdup_printf(_("The experiment stopped: %s."), ds_lab_failure(lab)->message);
    g_autofree char *conclusion = ds_findings_conclusion(findings);
    if (experiment->n_done == ds_experiment_size(experiment))
        return g_steal_pointer(&conclusion);
    return g_strdup_printf(_("Stopped after %d of %d runs. %s"), experiment->n_done, ds_experiment_size(experiment),
                           conclusion);
}

static char *opened_text(const DsLab *lab) {
    const DsFindings *findings = ds_lab_findings(lab);
    const DsRunId *run = ds_lab_opened_run(lab);
    if (!ds_lab_is_current(lab))
        return g_strdup(
            _("These runs are of another instance, or of this one before an edit, so they cannot be opened."));
    if (!run)
        return g_strdup(_("Click a dot to open that run on the map."));
    g_autofree char *text = ds_run_text(findings, *run);
    return g_strdup_printf(_("On the map: “%s”, %s"), findings->experiment->variants[run->variant].label, text);
}

static char *method_of(const DsFindings *findings) {
    bool has_intervals = false;
    for (int v = 1; v < findings->experiment->n_variants; v++)
        has_intervals |= !isnan(findings->of[v].difference_margin);
    if (!has_intervals)
        return NULL;
    /* xgettext:no-c-format */
    const char *interval = _("Each difference from the reference is taken seed by seed, and ± gives its 95% interval.");
    g_autofree char *correction =
        findings->n_tests > 1
            ? g_strdup_printf(
                  _("With %d comparisons a fluke is likelier than with one, so each interval is made wider."),
                  findings->n_tests)
            : NULL;
    return g_strjoin(" ", interval, correction, NULL);
}

static void show_lab(DsResultsPage *page) {
    const DsFindings *findings = ds_lab_findings(page->lab);
    if (!findings)
        return;
    const DsExperiment *experiment = findings->experiment;
    g_autofree char *scope = ds_lab_scope(page->lab);
    g_autofree char *conclusion = conclusion_of(page->lab);
    g_autofree char *opened = opened_text(page->lab);
    g_autofree char *method = ds_lab_is_running(page->lab) ? NULL : method_of(findings);
    show_progress(page, experiment);
    ds_label_show(page->scope, scope);
    ds_label_show(page->conclusion, conclusion);
    ds_label_show(page->opened, opened);
    ds_label_show(page->method, method);
    gtk_widget_set_visible(page->pair, ds_lab_opened_run(page->lab) != NULL);
    gtk_widget_set_sensitive(page->exports, experiment->n_done > 0 && !ds_lab_is_running(page->lab));
}

static void on_cancel(DsResultsPage *page) {
    ds_lab_cancel(page->lab);
}

void ds_results_page_set_lab(DsResultsPage *page, DsLab *lab) {
    page->lab = lab;
    g_object_set(page->plot, "session", ds_panel_session(page), NULL);
    ds_dot_plot_view_set_lab(page->plot, lab);
    g_signal_connect_object(lab, "changed", G_CALLBACK(show_lab), page, G_CONNECT_SWAPPED);
    show_lab(page);
}

static gboolean grab_focus(GtkWidget *widget) {
    DsResultsPage *page = DS_RESULTS_PAGE(widget);
    return gtk_widget_grab_focus(ds_lab_is_running(page->lab) ? page->cancel : GTK_WIDGET(page->plot));
}

static void ds_results_page_class_init(DsResultsPageClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    widget_class->grab_focus = grab_focus;
    g_type_ensure(ds_dot_plot_view_get_type());
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("results-page"));
    gtk_widget_class_bind_template_child(widget_class, DsResultsPage, scope);
    gtk_widget_class_bind_template_child(widget_class, DsResultsPage, conclusion);
    gtk_widget_class_bind_template_child(widget_class, DsResultsPage, method);
    gtk_widget_class_bind_template_child(widget_class, DsResultsPage, opened);
    gtk_widget_class_bind_template_child(widget_class, DsResultsPage, progress);
    gtk_widget_class_bind_template_child(widget_class, DsResultsPage, running);
    gtk_widget_class_bind_template_child(widget_class, DsResultsPage, cancel);
    gtk_widget_class_bind_template_child(widget_class, DsResultsPage, pair);
    gtk_widget_class_bind_template_child(widget_class, DsResultsPage, exports);
    gtk_widget_class_bind_template_child(widget_class, DsResultsPage, plot);
    gtk_widget_class_bind_template_callback(widget_class, on_cancel);
}

static void ds_results_page_init(DsResultsPage *page) {
    gtk_widget_init_template(GTK_WIDGET(page));
}
