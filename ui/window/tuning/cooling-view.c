/* The schedule's curve. A drag shows its value as it goes, and changes the setting when it ends. */
#include "draw/charts/cooling.h"
#include "session/playback/running.h"
#include "session/view/viewing.h"
#include "widgets/widgets.h"

struct _DsCoolingView {
    DsCanvas parent;
    DsHandle dragged;
    DsCoolingPlot preview; /* during a drag */
};

G_DEFINE_FINAL_TYPE(DsCoolingView, ds_cooling_view, DS_TYPE_CANVAS)

static DsCoolingPlot plot_of(DsCoolingView *view) {
    if (view->dragged != DS_HANDLE_NONE)
        return view->preview;
    DsSession *session = ds_panel_session(view);
    const DsSettings *settings = ds_session_settings(session);
    const DsSnapshot *snapshot = ds_session_snapshot(session);
    DsPoint size = ds_canvas_size(view);
    /* The modern engine's settings are not in the unit of its T. */
    bool has_now =
        snapshot && snapshot->status.now.step > 0 && settings->engine->commands & 1U << DS_COMMAND_TEMPERATURE;
    DsCoolingPlot plot = {ds_session_theme(session),
                          size.x,
                          size.y,
                          *settings,
                          ds_cooling_axes(settings),
                          has_now ? snapshot->status.now.temperature : NAN};
    plot.lit = ds_canvas_pointer(view) ? ds_cooling_handle_at(&plot, *ds_canvas_pointer(view)) : DS_HANDLE_NONE;
    return plot;
}

static void draw(DsCanvas *canvas, cairo_t *cr, double width, double height) {
    DsCoolingPlot plot = plot_of(DS_COOLING_VIEW(canvas));
    ds_draw_cooling(cr, &plot);
}

static void point(DsCanvas *canvas) {
    static const char *const cursors[] = {"ns-resize", "ns-resize", "ew-resize", NULL};
    gtk_widget_set_cursor_from_name(GTK_WIDGET(canvas), cursors[plot_of(DS_COOLING_VIEW(canvas)).lit]);
    gtk_widget_queue_draw(GTK_WIDGET(canvas));
}

static void press(DsCanvas *canvas, DsPoint at) {
    DsCoolingView *view = DS_COOLING_VIEW(canvas);
    view->preview = plot_of(view);
    view->dragged = view->preview.lit = ds_cooling_handle_at(&view->preview, at);
}

static void drag(DsCanvas *canvas, DsPoint from, DsPoint to) {
    DsCoolingView *view = DS_COOLING_VIEW(canvas);
    if (view->dragged == DS_HANDLE_NONE || (from.x == to.x && from.y == to.y))
        return;
    int setting = ds_handle_setting(&view->preview.settings, view->dragged);
    view->preview.settings.values[setting] = ds_cooling_value_at(&view->preview, view->dragged, to);
    g_signal_emit_by_name(view, "previewed", setting, view->preview.settings.values[setting]);
    gtk_widget_queue_draw(GTK_WIDGET(view));
}

static void release(DsCanvas *canvas) {
    DsCoolingView *view = DS_COOLING_VIEW(canvas);
    DsSession *session = ds_panel_session(view);
    DsHandle handle = view->dragged;
    view->dragged = DS_HANDLE_NONE;
    if (handle != DS_HANDLE_NONE && view->preview.settings.engine == ds_session_settings(session)->engine) {
        int setting = ds_handle_setting(&view->preview.settings, handle);
        ds_session_set(session, setting, view->preview.settings.values[setting]);
    }
    point(canvas);
}

static void ds_cooling_view_class_init(DsCoolingViewClass *class) {
    DsCanvasClass *canvas_class = DS_CANVAS_CLASS(class);
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_SETTINGS | DS_CHANGED_FIGURES | DS_CHANGED_OPTIONS;
    canvas_class->draw = draw;
    canvas_class->point = point;
    canvas_class->press = press;
    canvas_class->drag = drag;
    canvas_class->release = release;
    g_signal_new("previewed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
                 G_TYPE_INT, G_TYPE_DOUBLE);
}

static void ds_cooling_view_init(DsCoolingView *view) {
    view->dragged = DS_HANDLE_NONE;
    ds_widget_describe(GTK_WIDGET(view), _("Planned cooling"), NULL);
}
