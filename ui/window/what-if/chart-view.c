#include "window/what-if/chart-view.h"

#include "analysis/what-if/results.h"
#include "draw/charts/what-if.h"
#include "session/document/what-if.h"
#include "session/view/viewing.h"

#define LARGEST_SCALE 1.2 /* a presentation's panel is not much wider */

struct _DsWhatIfChartView {
    DsCanvas parent;
    DsWhatIfModel *model;
    DsSeries series;
};

G_DEFINE_FINAL_TYPE(DsWhatIfChartView, ds_what_if_chart_view, DS_TYPE_CANVAS)

void ds_what_if_chart_view_follow(DsWhatIfChartView *view, DsSession *session, DsWhatIfModel *model, DsSeries series) {
    view->model = g_object_ref(model);
    g_object_set(view, "session", session, "has-tooltip", TRUE, NULL);
    ds_what_if_chart_view_set_series(view, series);
}

void ds_what_if_chart_view_set_series(DsWhatIfChartView *view, DsSeries series) {
    view->series = series;
    ds_widget_describe(GTK_WIDGET(view),
                       series == DS_BY_COUNT ? _("Cost by the number of open depots") : _("Cost by change in demand"),
                       NULL);
    gtk_widget_queue_draw(GTK_WIDGET(view));
}

/* Its study is NULL while there is nothing to draw. */
static DsWhatIfChart chart_of(DsWhatIfChartView *view) {
    DsSession *session = ds_panel_session(view);
    const DsWhatIf *study = ds_session_what_if(session);
    DsPoint size = ds_canvas_size(view);
    DsWhatIfChart chart = {study && ds_what_if_best(study)->solution ? study : NULL,
                           view->series,
                           ds_what_if_model_chosen(view->model),
                           ds_session_theme(session),
                           size.x,
                           size.y};
    chart.theme.scale = MIN(chart.theme.scale, LARGEST_SCALE);
    return chart;
}

static void draw(DsCanvas *canvas, cairo_t *cr, double width, double height) {
    DsWhatIfChart chart = chart_of(DS_WHAT_IF_CHART_VIEW(canvas));
    if (chart.study)
        ds_draw_what_if_chart(cr, &chart);
    else
        ds_pen_background(&(DsPen){cr, &chart.theme});
}

static void press(DsCanvas *canvas, DsPoint at) {
    DsWhatIfChartView *view = DS_WHAT_IF_CHART_VIEW(canvas);
    DsWhatIfChart chart = chart_of(view);
    if (chart.study)
        ds_what_if_model_choose(view->model, ds_what_if_chart_case_at(&chart, at.x));
}

static gboolean query_tooltip(GtkWidget *widget, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip) {
    DsWhatIfChart chart = chart_of(DS_WHAT_IF_CHART_VIEW(widget));
    DsCase subject = chart.study ? ds_what_if_chart_case_at(&chart, x) : (DsCase){DS_CASE_BEST};
    if (subject.kind == DS_CASE_BEST)
        return FALSE;
    DsDigits cost = ds_case_cost(chart.study, subject);
    g_autofree char *title = ds_case_title(chart.study, subject);
    g_autofree char *more =
        *cost.text ? ds_case_price(chart.study, subject) : ds_case_why_no_plan(chart.study, subject);
    g_autofree char *text = g_strconcat(title, "\n", cost.text, *cost.text ? " · " : "", more, NULL);
    gtk_tooltip_set_text(tooltip, text);
    return TRUE;
}

static void finalize(GObject *object) {
    g_clear_object(&DS_WHAT_IF_CHART_VIEW(object)->model);
    G_OBJECT_CLASS(ds_what_if_chart_view_parent_class)->finalize(object);
}

static void ds_what_if_chart_view_class_init(DsWhatIfChartViewClass *class) {
    G_OBJECT_CLASS(class)->finalize = finalize;
    GTK_WIDGET_CLASS(class)->query_tooltip = query_tooltip;
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_ANALYSIS | DS_CHANGED_INSTANCE | DS_CHANGED_OPTIONS;
    DS_CANVAS_CLASS(class)->draw = draw;
    DS_CANVAS_CLASS(class)->press = press;
}

static void ds_what_if_chart_view_init(DsWhatIfChartView *view) {}
