/* The page that shows an experiment's progress, conclusion and dot plot. */
#include "analysis/experiments/findings.h"
#include "session/view/viewing.h"
#include "window/experiments/design.h"
#include "window/experiments/panel.h"

/* Before the theme's scale. */
enum { USUAL_HEIGHT = 360, REACH = 14 };

struct _DsDotPlotView {
    DsCanvas parent;
    DsLab *lab;
    DsRunId pointed; /* by the pointer or the keys */
    bool has_pointed, by_keys;
};

G_DEFINE_FINAL_TYPE(DsDotPlotView, ds_dot_plot_view, DS_TYPE_CANVAS)

static DsDotPlot plot_of(DsDotPlotView *view) {
    DsPoint size = ds_canvas_size(view);
    return (DsDotPlot){.findings = ds_lab_findings(view->lab),
                       .theme = ds_session_theme(ds_panel_session(view)),
                       .width = size.x,
                       .height = size.y,
                       .has_verdicts = !ds_lab_is_running(view->lab),
                       .opened = ds_lab_opened_run(view->lab),
                       .pointed = view->has_pointed ? &view->pointed : NULL};
}

DsDotLayout ds_dot_plot_view_layout(DsDotPlotView *view) {
    DsDotPlot plot = plot_of(view);
    return ds_dot_layout(&plot);
}

static void draw_plot(DsCanvas *canvas, cairo_t *cr, double width, double height) {
    DsDotPlot plot = plot_of(DS_DOT_PLOT_VIEW(canvas));
    if (plot.findings)
        ds_draw_dot_plot(cr, &plot);
}

static void point_at(DsDotPlotView *view, const DsDot *dot) {
    if (dot ? view->has_pointed && ds_run_id_equal(dot->run, view->pointed) : !view->has_pointed)
        return;
    view->has_pointed = dot;
    view->pointed = dot ? dot->run : view->pointed;
    gtk_widget_queue_draw(GTK_WIDGET(view));
}

/* Returns false if no dot is near. GTK reports a resting pointer again when the page shifts, so a pointer that is on no
 * dot does not undo a choice made with the keys. */
static bool point_near(DsDotPlotView *view, const DsPoint *pixel) {
    g_auto(DsDotLayout) layout = ds_dot_plot_view_layout(view);
    const DsDot *dot =
        pixel ? ds_dot_near(&layout, *pixel, REACH * ds_session_theme(ds_panel_session(view)).scale) : NULL;
    view->by_keys &= !dot;
    if (!view->by_keys)
        point_at(view, dot);
    gtk_widget_set_cursor_from_name(GTK_WIDGET(view), dot && ds_lab_is_current(view->lab) ? "pointer" : NULL);
    return dot;
}

static void point(DsCanvas *canvas) {
    point_near(DS_DOT_PLOT_VIEW(canvas), ds_canvas_pointer(canvas));
}

static void press(DsCanvas *canvas, DsPoint at) {
    DsDotPlotView *view = DS_DOT_PLOT_VIEW(canvas);
    if (point_near(view, &at))
        ds_lab_open_run(view->lab, view->pointed);
}

static void scroll_to(DsDotPlotView *view, const DsDot *dot, double room) {
    GtkWidget *scroller = gtk_widget_get_ancestor(GTK_WIDGET(view), GTK_TYPE_SCROLLED_WINDOW);
    GtkAdjustment *scroll = gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(scroller));
    graphene_point_t seen;
    if (!gtk_widget_compute_point(GTK_WIDGET(view), scroller, &GRAPHENE_POINT_INIT(0, (float)dot->at.y), &seen))
        return;
    double y = gtk_adjustment_get_value(scroll) + seen.y;
    gtk_adjustment_clamp_page(scroll, y - room, y + room);
}

bool ds_dot_plot_view_key(DsDotPlotView *view, guint key) {
    int along = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
    int down = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
    if ((key == GDK_KEY_Return || key == GDK_KEY_KP_Enter) && view->has_pointed) {
        ds_lab_open_run(view->lab, view->pointed);
        return true;
    }
    if (!along && !down)
        return false;
    g_auto(DsDotLayout) layout = ds_dot_plot_view_layout(view);
    const DsDot *dot = ds_dot_beside(&layout, view->has_pointed ? &view->pointed : NULL, along, down);
    view->by_keys = true;
    point_at(view, dot);
    if (dot)
        scroll_to(view, dot, layout.row_height);
    return true;
}

static void fit_findings(DsDotPlotView *view) {
    const DsFindings *findings = view->lab ? ds_lab_findings(view->lab) : NULL;
    if (!findings)
        return;
    int rows = findings->experiment->n_variants;
    double height = CLAMP(USUAL_HEIGHT, ds_dot_plot_height(rows, false), ds_dot_plot_height(rows, true));
    view->has_pointed &= findings->experiment->n_done > 0; /* otherwise it belongs to the previous experiment */
    gtk_widget_set_size_request(GTK_WIDGET(view), -1, (int)(height * ds_session_theme(ds_panel_session(view)).scale));
    gtk_widget_queue_draw(GTK_WIDGET(view));
}

static void change(DsCanvas *canvas, unsigned changes) {
    fit_findings(DS_DOT_PLOT_VIEW(canvas));
}

static void ds_dot_plot_view_set_lab(DsDotPlotView *view, DsLab *lab) {
    view->lab = lab;
    g_signal_connect_object(lab, "changed", G_CALLBACK(fit_findings), view, G_CONNECT_SWAPPED);
    fit_findings(view);
}

static void ds_dot_plot_view_class_init(DsDotPlotViewClass *class) {
    DsCanvasClass *canvas_class = DS_CANVAS_CLASS(class);
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_OPTIONS;
    canvas_class->draw = draw_plot;
    canvas_class->change = change;
    canvas_class->point = point;
    canvas_class->press = press;
}

static void ds_dot_plot_view_init(DsDotPlotView *view) {
    gtk_widget_set_focusable(GTK_WIDGET(view), TRUE);
    ds_widget_describe(GTK_WIDGET(view), _("Dot plot. The arrow keys choose a run, and Enter opens it."), NULL);
}

/* The page. */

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
