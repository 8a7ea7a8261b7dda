/* The two small plots of the side panel, which are only looked at. */
#include "draw/charts/plots.h"
#include "session/view/viewing.h"
#include "widgets/widgets.h"

struct _DsAcceptanceView {
    DsCanvas parent;
};

G_DEFINE_FINAL_TYPE(DsAcceptanceView, ds_acceptance_view, DS_TYPE_CANVAS)

static void draw_acceptance(DsCanvas *canvas, cairo_t *cr, double width, double height) {
    const DsSnapshot *snapshot = ds_session_snapshot(ds_panel_session(canvas));
    DsTheme theme = ds_session_theme(ds_panel_session(canvas));
    ds_draw_acceptance(cr, &theme, width, height, snapshot ? &snapshot->record.curve : &(DsCurve){0});
}

static void ds_acceptance_view_class_init(DsAcceptanceViewClass *class) {
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_FIGURES | DS_CHANGED_OPTIONS;
    DS_CANVAS_CLASS(class)->draw = draw_acceptance;
}

static void ds_acceptance_view_init(DsAcceptanceView *view) {
    ds_widget_describe(GTK_WIDGET(view), _("Worse moves accepted, by temperature"), NULL);
}

struct _DsStaleGauge {
    DsCanvas parent;
};

G_DEFINE_FINAL_TYPE(DsStaleGauge, ds_stale_gauge, DS_TYPE_CANVAS)

static void draw_gauge(DsCanvas *canvas, cairo_t *cr, double width, double height) {
    DsSession *session = ds_panel_session(canvas);
    const DsSnapshot *snapshot = ds_session_snapshot(session);
    DsTheme theme = ds_session_theme(session);
    ds_draw_stale_gauge(cr, &theme, width, height, ds_session_settings(session),
                        snapshot ? snapshot->view.stale_levels : 0);
}

static void ds_stale_gauge_class_init(DsStaleGaugeClass *class) {
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_FIGURES | DS_CHANGED_SETTINGS | DS_CHANGED_OPTIONS;
    DS_CANVAS_CLASS(class)->draw = draw_gauge;
}

static void ds_stale_gauge_init(DsStaleGauge *gauge) {
    ds_widget_describe(GTK_WIDGET(gauge), _("Levels without a new best"),
                       _("Triangles mark diversifications; perturbations begin at the diamond."));
}
