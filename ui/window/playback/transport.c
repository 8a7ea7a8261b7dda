/* The controls and figures of a run. */
#include "session/playback/running.h"
#include "session/view/readouts.h"
#include "widgets/assumptions.h"
#include "window/playback/playback.h"

/* The bar along the bottom: play, step, speed, and which solution is on the map. */

/* The slider is in powers of ten of moves a second. Its right end is full speed. */
#define FULL_SPEED 7.0
#define ROUNDING 0.29 /* in powers of ten: how far a round speed may be from the slider that chose it */

struct _DsTransport {
    DsPanel parent;
    GtkRange *slider;
};

G_DEFINE_FINAL_TYPE(DsTransport, ds_transport, DS_TYPE_PANEL)

static gboolean on_slide(DsTransport *transport, GtkScrollType type, double position) {
    ds_session_set_speed(ds_panel_session(transport),
                         position >= FULL_SPEED ? INFINITY : ds_round_step(1.3 * pow(10, MAX(position, 0))));
    return FALSE;
}

static void update(DsPanel *panel, unsigned changes) {
    DsTransport *transport = DS_TRANSPORT(panel);
    double speed = ds_session_speed(ds_panel_session(transport));
    double position = MIN(log10(speed), FULL_SPEED);
    if (isinf(speed) || fabs(gtk_range_get_value(transport->slider) - position) > ROUNDING)
        gtk_range_set_value(transport->slider, position);
}

static void ds_transport_class_init(DsTransportClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_OPTIONS;
    DS_PANEL_CLASS(class)->update = update;
    g_type_ensure(DS_TYPE_RUN_PROGRESS);
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("transport"));
    gtk_widget_class_bind_template_child(widget_class, DsTransport, slider);
    gtk_widget_class_bind_template_child_full(widget_class, "progress", FALSE, 0);
    gtk_widget_class_bind_template_callback(widget_class, on_slide);
}

static void ds_transport_init(DsTransport *transport) {
    gtk_widget_init_template(GTK_WIDGET(transport));
    gtk_range_set_range(transport->slider, 0, FULL_SPEED);
    gtk_range_set_increments(transport->slider, 1.0 / 3, 1);
}

/* The best cost and the cost breakdown. The template binds all of it. */

struct _DsReadout {
    DsPanel parent;
};

G_DEFINE_FINAL_TYPE(DsReadout, ds_readout, DS_TYPE_PANEL)

static void ds_readout_class_init(DsReadoutClass *class) {
    g_type_ensure(DS_TYPE_COST_READOUT);
    g_type_ensure(ds_assumptions_get_type());
    gtk_widget_class_set_template_from_resource(GTK_WIDGET_CLASS(class), DS_TEMPLATE("readout"));
    gtk_widget_class_bind_template_child_full(GTK_WIDGET_CLASS(class), "figures", FALSE, 0);
}

static void ds_readout_init(DsReadout *readout) {
    gtk_widget_init_template(GTK_WIDGET(readout));
}
