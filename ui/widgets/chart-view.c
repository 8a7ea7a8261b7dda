#include "session/running.h"
#include "session/viewing.h"
#include "widgets/widgets.h"

enum { HEIGHT = 118 };

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer session) {
    DsChart chart = ds_session_chart(session, width, height);
    ds_draw_chart(cr, &chart);
}

static void on_drag(GtkGestureDrag *gesture, double dx, double dy, gpointer session) {
    GtkWidget *area = gtk_event_controller_get_widget(GTK_EVENT_CONTROLLER(gesture));
    DsChart chart = ds_session_chart(session, gtk_widget_get_width(area), gtk_widget_get_height(area));
    DsPoint press = {0, 0};
    gtk_gesture_drag_get_start_point(gesture, &press.x, &press.y);
    ds_session_seek(session, ds_chart_step_at(&chart, (DsPoint){press.x + dx, press.y + dy}));
}

static void on_press(GtkGestureDrag *gesture, double x, double y, gpointer session) {
    on_drag(gesture, 0, 0, session);
}

GtkWidget *ds_chart_view_new(DsSession *session) {
    GtkWidget *area =
        ds_canvas_new(session, _("Chart and timeline"), HEIGHT, DS_CHANGED_FIGURES | DS_CHANGED_PINS, draw, session);
    gtk_widget_set_tooltip_text(area,
                                _("Click or drag to go back to that moment, or click a marker to see its event."));
    gtk_widget_set_name(area, "chart");
    gtk_widget_set_cursor_from_name(area, "col-resize");
    g_signal_connect(ds_listen(area, gtk_gesture_drag_new(), "drag-begin", G_CALLBACK(on_press), session),
                     "drag-update", G_CALLBACK(on_drag), session);
    return area;
}
