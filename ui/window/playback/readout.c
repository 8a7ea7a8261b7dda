/* The headline and the bill. The template binds all of it. */
#include "session/view/readouts.h"
#include "widgets/widgets.h"

struct _DsReadout {
    DsPanel parent;
};

G_DEFINE_FINAL_TYPE(DsReadout, ds_readout, DS_TYPE_PANEL)

static void ds_readout_class_init(DsReadoutClass *class) {
    g_type_ensure(DS_TYPE_FIGURES);
    gtk_widget_class_set_template_from_resource(GTK_WIDGET_CLASS(class), DS_TEMPLATE("readout"));
    gtk_widget_class_bind_template_child_full(GTK_WIDGET_CLASS(class), "figures", FALSE, 0);
}

static void ds_readout_init(DsReadout *readout) {
    gtk_widget_init_template(GTK_WIDGET(readout));
}
