#include "draw/charts/chart.h"
#include "session/playback/running.h"
#include "session/view/viewing.h"
#include "widgets/widgets.h"

struct _DsChartView {
    DsCanvas parent;
    DsChartRange range;
};

G_DEFINE_FINAL_TYPE(DsChartView, ds_chart_view, DS_TYPE_CANVAS)

static DsChart chart_of(DsCanvas *canvas) {
    DsPoint size = ds_canvas_size(canvas);
    DsChart chart = ds_session_chart(ds_panel_session(canvas), size.x, size.y);
    chart.range = DS_CHART_VIEW(canvas)->range;
    chart.pointer = ds_canvas_pointer(canvas);
    return chart;
}

static void draw(DsCanvas *canvas, cairo_t *cr, double width, double height) {
    DsChart chart = chart_of(canvas);
    ds_draw_chart(cr, &chart);
}

/* A new run, or one that plays on past the zoomed part, gets the whole chart back. */
static void change(DsCanvas *canvas, unsigned changes) {
    DsChartView *view = DS_CHART_VIEW(canvas);
    const DsSnapshot *snapshot = ds_session_snapshot(ds_panel_session(view));
    if (!snapshot || (!ds_canvas_pointer(view) && ds_session_is_playing(ds_panel_session(view)) &&
                      (double)snapshot->status.now.step > view->range.last))
        view->range = (DsChartRange){0};
}

static void point(DsCanvas *canvas) {
    gtk_widget_queue_draw(GTK_WIDGET(canvas));
}

static void press(DsCanvas *canvas, DsPoint at) {
    DsChart chart = chart_of(canvas);
    if (at.x < ds_chart_axes(&chart).right + 12 * chart.theme.scale)
        ds_session_seek(ds_panel_session(canvas), ds_chart_step_at(&chart, at));
}

static void drag(DsCanvas *canvas, DsPoint from, DsPoint to) {
    press(canvas, to);
}

static void scroll(DsCanvas *canvas, const DsScroll *scroll) {
    DsChart chart = chart_of(canvas);
    if (chart.pointer)
        DS_CHART_VIEW(canvas)->range =
            ds_chart_zoomed(&chart, chart.pointer->x, pow(ds_scroll_zoom(scroll), 2), ds_scroll_slide(scroll));
    gtk_widget_queue_draw(GTK_WIDGET(canvas));
}

static void ds_chart_view_class_init(DsChartViewClass *class) {
    DsCanvasClass *canvas_class = DS_CANVAS_CLASS(class);
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_FIGURES | DS_CHANGED_PINS | DS_CHANGED_OPTIONS;
    canvas_class->draw = draw;
    canvas_class->change = change;
    canvas_class->point = point;
    canvas_class->press = press;
    canvas_class->drag = drag;
    canvas_class->scroll = scroll;
}

static void ds_chart_view_init(DsChartView *view) {
    ds_widget_describe(GTK_WIDGET(view), _("Chart and timeline"),
                       _("Click to go back to that moment. Scroll to zoom."));
    gtk_widget_set_cursor_from_name(GTK_WIDGET(view), "col-resize");
}
