#include "window/side-by-side/pair-chart.h"

#include "draw/charts/chart.h"
#include "session/view/viewing.h"

struct _DsPairChart {
    DsCanvas parent;
    const DsRunPair *pair;
};

G_DEFINE_FINAL_TYPE(DsPairChart, ds_pair_chart, DS_TYPE_CANVAS)

void ds_pair_chart_show(DsPairChart *chart, const DsRunPair *pair) {
    chart->pair = pair;
    gtk_widget_queue_draw(GTK_WIDGET(chart));
}

static DsChart chart_of(DsCanvas *canvas) {
    const DsRunPair *pair = DS_PAIR_CHART(canvas)->pair;
    const DsSession *session = ds_panel_session(canvas);
    DsPoint size = ds_canvas_size(canvas);
    DsChart chart = {ds_session_theme(session), size.x, size.y, .best_known = ds_session_best_known(session)};
    chart.steps = pair ? ds_run_pair_extent(pair) : 0;
    for (int side = 0; chart.steps > 0 && side < DS_N_SIDES; side++) {
        const DsSnapshot *snapshot = ds_run_pair_snapshot(pair, side);
        chart.overlays[chart.n_overlays++] = &snapshot->record.curve;
        chart.now.step = MAX(chart.now.step, snapshot->status.now.step);
    }
    return chart;
}

static void draw(DsCanvas *canvas, cairo_t *cr, double width, double height) {
    DsChart chart = chart_of(canvas);
    ds_draw_chart(cr, &chart);
    if (chart.steps > 0)
        return;
    g_auto(DsPen) pen = ds_pen_begin(cr, &chart.theme);
    ds_pen_text(&pen, (DsPoint){width / 2, height / 2}, 12, chart.theme.muted, DS_TEXT_CENTRE,
                _("Both best costs are drawn here as the runs go."));
}

static void press(DsCanvas *canvas, DsPoint at) {
    DsChart chart = chart_of(canvas);
    gtk_widget_activate_action(GTK_WIDGET(canvas), "pair.seek", "x", ds_chart_step_at(&chart, at));
}

static void drag(DsCanvas *canvas, DsPoint from, DsPoint to) {
    press(canvas, to);
}

static void ds_pair_chart_class_init(DsPairChartClass *class) {
    DsCanvasClass *canvas_class = DS_CANVAS_CLASS(class);
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_OPTIONS;
    canvas_class->draw = draw;
    canvas_class->press = press;
    canvas_class->drag = drag;
}

static void ds_pair_chart_init(DsPairChart *chart) {
    ds_widget_describe(GTK_WIDGET(chart), _("Chart and timeline"), _("Click to go back to that moment."));
    gtk_widget_set_cursor_from_name(GTK_WIDGET(chart), "col-resize");
}
