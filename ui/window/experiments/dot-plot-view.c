#include "window/experiments/dot-plot-view.h"

#include "session/view/viewing.h"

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

static void draw(DsCanvas *canvas, cairo_t *cr, double width, double height) {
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

/* False if there is no dot. A pointer at rest is reported again when the page shifts, so one that is on nothing leaves
 * alone what the keys chose. */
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
    view->has_pointed &= findings->experiment->n_done > 0; /* or it is of the experiment before */
    gtk_widget_set_size_request(GTK_WIDGET(view), -1, (int)(height * ds_session_theme(ds_panel_session(view)).scale));
    gtk_widget_queue_draw(GTK_WIDGET(view));
}

static void change(DsCanvas *canvas, unsigned changes) {
    fit_findings(DS_DOT_PLOT_VIEW(canvas));
}

void ds_dot_plot_view_set_lab(DsDotPlotView *view, DsLab *lab) {
    view->lab = lab;
    g_signal_connect_object(lab, "changed", G_CALLBACK(fit_findings), view, G_CONNECT_SWAPPED);
    fit_findings(view);
}

static void ds_dot_plot_view_class_init(DsDotPlotViewClass *class) {
    DsCanvasClass *canvas_class = DS_CANVAS_CLASS(class);
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_OPTIONS;
    canvas_class->draw = draw;
    canvas_class->change = change;
    canvas_class->point = point;
    canvas_class->press = press;
}

static void ds_dot_plot_view_init(DsDotPlotView *view) {
    gtk_widget_set_focusable(GTK_WIDGET(view), TRUE);
    ds_widget_describe(GTK_WIDGET(view), _("Dot plot. The arrow keys choose a run, and Enter opens it."), NULL);
}
