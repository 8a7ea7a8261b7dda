#include "widgets/setting-control.h"

#include "session/running.h"

#define KEY "depotscope-setting"

typedef struct {
    DsSession *session;
    const DsEngineClass *engine;
    int setting;
    bool updating;
} Binding;

static void on_input(GtkWidget *control, GParamSpec *property, gpointer data) {
    const Binding *binding = data;
    if (binding->updating || binding->engine != binding->session->settings.engine)
        return;
    double value = GTK_IS_SWITCH(control)      ? (double)gtk_switch_get_active(GTK_SWITCH(control))
                   : GTK_IS_DROP_DOWN(control) ? gtk_drop_down_get_selected(GTK_DROP_DOWN(control))
                                               : gtk_spin_button_get_value(GTK_SPIN_BUTTON(control));
    /* Stepping adds up in binary; keep the value that the control shows, so that it can be given as a flag. */
    char shown[G_ASCII_DTOSTR_BUF_SIZE];
    ds_session_set(binding->session, binding->setting,
                   g_ascii_strtod(g_ascii_formatd(shown, sizeof shown, "%.15g", value), NULL));
}

void ds_setting_control_update(GtkWidget *control) {
    Binding *binding = g_object_get_data(G_OBJECT(control), KEY);
    double value = binding->session->settings.values[binding->setting];
    binding->updating = true;
    if (GTK_IS_SWITCH(control))
        gtk_switch_set_active(GTK_SWITCH(control), value != 0);
    else if (GTK_IS_DROP_DOWN(control))
        gtk_drop_down_set_selected(GTK_DROP_DOWN(control), (guint)value);
    else if (gtk_spin_button_get_value(GTK_SPIN_BUTTON(control)) != value)
        gtk_spin_button_set_value(GTK_SPIN_BUTTON(control), value);
    binding->updating = false;
}

static GtkWidget *choice_list_new(const DsSetting *setting) {
    GtkStringList *labels = gtk_string_list_new(NULL);
    for (int i = 0; i <= (int)setting->high; i++)
        gtk_string_list_append(labels, _(setting->choices[i].label));
    return gtk_drop_down_new(G_LIST_MODEL(labels), NULL);
}

GtkWidget *ds_setting_control_new(DsSession *session, int index) {
    const DsSetting *setting = &session->settings.engine->settings[index];
    bool numeric = setting->kind == DS_SETTING_REAL || setting->kind == DS_SETTING_INTEGER;
    GtkWidget *control = numeric ? ds_number_new("", setting->low, setting->high, setting->kind == DS_SETTING_INTEGER)
                         : setting->choices ? choice_list_new(setting)
                                            : gtk_switch_new();
    Binding *binding = g_new(Binding, 1);
    *binding = (Binding){session, session->settings.engine, index, false};
    g_object_set_data_full(G_OBJECT(control), KEY, binding, g_free);
    g_object_set(control, "name", setting->key, "valign", GTK_ALIGN_CENTER, "focus-on-click", numeric, NULL);
    ds_setting_control_update(control);
    g_signal_connect(control,
                     numeric            ? "notify::value"
                     : setting->choices ? "notify::selected"
                                        : "notify::active",
                     G_CALLBACK(on_input), binding);
    return ds_named(control, _(setting->label), _(setting->help));
}
