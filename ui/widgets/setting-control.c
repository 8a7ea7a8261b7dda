#include "widgets/setting-control.h"

#include "session/playback/running.h"
#include "widgets/setting-field.h"

struct _DsSettingControl {
    DsPanel parent;
    const DsEngineClass *engine;
    int setting;
};

G_DEFINE_FINAL_TYPE(DsSettingControl, ds_setting_control, DS_TYPE_PANEL)

/* Its page replaces it soon after the engine changes. */
static bool is_current(DsSettingControl *control) {
    return control->engine == ds_session_settings(ds_panel_session(control))->engine;
}

static void on_value(DsSettingControl *control, double value) {
    if (is_current(control))
        ds_session_set(ds_panel_session(control), control->setting, value);
}

void ds_setting_control_preview(DsSettingControl *control, int setting, double value) {
    if (setting == control->setting)
        ds_setting_field_show(DS_SETTING_FIELD(adw_bin_get_child(ADW_BIN(control))), value);
}

static void update(DsPanel *panel, unsigned changes) {
    DsSettingControl *control = DS_SETTING_CONTROL(panel);
    if (is_current(control))
        ds_setting_control_preview(control, control->setting,
                                   ds_session_settings(ds_panel_session(control))->values[control->setting]);
}

static void ds_setting_control_class_init(DsSettingControlClass *class) {
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_SETTINGS;
    DS_PANEL_CLASS(class)->update = update;
}

static void ds_setting_control_init(DsSettingControl *control) {}

GtkWidget *ds_setting_control_new(DsSession *session, int setting) {
    DsSettingControl *control = g_object_new(ds_setting_control_get_type(), "valign", GTK_ALIGN_CENTER, NULL);
    control->engine = ds_session_settings(session)->engine;
    control->setting = setting;
    GtkWidget *child = ds_setting_field_new(&control->engine->settings[setting]);
    g_signal_connect_swapped(child, "chosen", G_CALLBACK(on_value), control);
    g_object_set(control, "child", child, "session", session, NULL);
    return GTK_WIDGET(control);
}

GtkWidget *ds_form_row_new(const char *label, GtkWidget *control) {
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    gtk_box_append(GTK_BOX(row),
                   g_object_new(GTK_TYPE_LABEL, "label", label, "xalign", 0.0F, "hexpand", TRUE, "wrap", TRUE, NULL));
    gtk_box_append(GTK_BOX(row), control);
    return row;
}

void ds_container_empty(gpointer container) {
    for (GtkWidget *child = NULL; (child = gtk_widget_get_first_child(container));) {
        if (GTK_IS_GRID(container))
            gtk_grid_remove(container, child);
        else
            gtk_box_remove(container, child);
    }
}
