#include "widgets/setting-control.h"

#include "run/presets.h"
#include "session/playback/running.h"
#include "widgets/number-entry.h"
#include "widgets/panel.h"
#include "widgets/settings-text.h"

struct _DsSettingField {
    AdwBin parent;
};

G_DEFINE_FINAL_TYPE(DsSettingField, ds_setting_field, ADW_TYPE_BIN)

void ds_setting_field_show(DsSettingField *field, double value) {
    GtkWidget *child = adw_bin_get_child(ADW_BIN(field));
    if (GTK_IS_SWITCH(child))
        gtk_switch_set_active(GTK_SWITCH(child), value != 0);
    else if (GTK_IS_DROP_DOWN(child))
        gtk_drop_down_set_selected(GTK_DROP_DOWN(child), (guint)value);
    else
        ds_number_entry_set(DS_NUMBER_ENTRY(child), value);
}

double ds_setting_field_get(DsSettingField *field) {
    GtkWidget *child = adw_bin_get_child(ADW_BIN(field));
    if (GTK_IS_SWITCH(child))
        return gtk_switch_get_active(GTK_SWITCH(child));
    if (GTK_IS_DROP_DOWN(child))
        return gtk_drop_down_get_selected(GTK_DROP_DOWN(child));
    return ds_number_entry_get(DS_NUMBER_ENTRY(child));
}

static void on_chosen(DsSettingField *field) {
    g_signal_emit_by_name(field, "chosen", ds_setting_field_get(field));
}

static GtkWidget *child_new(DsSettingField *field, const DsSetting *setting) {
    if (setting->kind == DS_SETTING_REAL || setting->kind == DS_SETTING_INTEGER) {
        GtkWidget *entry =
            ds_number_entry_new("", (DsNumberRange){setting->low, setting->high, setting->kind == DS_SETTING_INTEGER});
        g_signal_connect_swapped(entry, "committed", G_CALLBACK(on_chosen), field);
        return entry;
    }
    if (!setting->choices) {
        GtkWidget *toggle = g_object_new(GTK_TYPE_SWITCH, "focus-on-click", FALSE, "halign", GTK_ALIGN_END, NULL);
        g_signal_connect_swapped(toggle, "notify::active", G_CALLBACK(on_chosen), field);
        return toggle;
    }
    GtkStringList *labels = gtk_string_list_new(NULL);
    for (int i = 0; i <= (int)setting->high; i++)
        gtk_string_list_append(labels, _(setting->choices[i].label));
    GtkWidget *list = gtk_drop_down_new(G_LIST_MODEL(labels), NULL);
    g_signal_connect_swapped(list, "notify::selected", G_CALLBACK(on_chosen), field);
    return list;
}

GtkWidget *ds_setting_field_new(const DsSetting *setting) {
    DsSettingField *field = g_object_new(ds_setting_field_get_type(), "valign", GTK_ALIGN_CENTER, NULL);
    GtkWidget *child = ds_widget_describe(child_new(field, setting), _(setting->label), _(setting->help));
    gtk_widget_set_name(child, setting->key);
    adw_bin_set_child(ADW_BIN(field), child);
    return GTK_WIDGET(field);
}

static void ds_setting_field_class_init(DsSettingFieldClass *class) {
    g_signal_new("chosen", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_DOUBLE);
}

static void ds_setting_field_init(DsSettingField *field) {}

struct _DsSettingControl {
    DsPanel parent;
    const DsEngineClass *engine;
    int setting;
};

G_DEFINE_FINAL_TYPE(DsSettingControl, ds_setting_control, DS_TYPE_PANEL)

/* False once the engine has changed. The page then soon replaces the control. */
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

struct _DsSettingsDialog {
    AdwWindow parent;
    GtkDropDown *presets;
    GtkBox *general, *operators, *parameters;
    GtkLabel *complaint;
    GtkWidget *apply;

    DsInstance *instance;
    DsSettings settings;
    DsSettingField *fields[DS_MAX_SETTINGS];
    DsNumberEntry *seed; /* or NULL */
};

G_DEFINE_FINAL_TYPE(DsSettingsDialog, ds_settings_dialog, ADW_TYPE_WINDOW)

const DsSettings *ds_settings_dialog_settings(const DsSettingsDialog *dialog) {
    return &dialog->settings;
}

static void show_settings(DsSettingsDialog *dialog) {
    const DsEngineClass *engine = dialog->settings.engine;
    ds_container_empty(dialog->operators);
    ds_container_empty(dialog->parameters);
    for (int s = 0; s < engine->n_settings; s++) {
        const DsSetting *setting = &engine->settings[s];
        dialog->fields[s] = DS_SETTING_FIELD(ds_setting_field_new(setting));
        ds_setting_field_show(dialog->fields[s], dialog->settings.values[s]);
        gtk_box_append(setting->kind == DS_SETTING_OPERATOR ? dialog->operators : dialog->parameters,
                       ds_form_row_new(_(setting->label), GTK_WIDGET(dialog->fields[s])));
    }
}

static void on_preset(DsSettingsDialog *dialog) {
    uint64_t seed = dialog->settings.seed;
    ds_preset(ds_preset_name((int)gtk_drop_down_get_selected(dialog->presets)), dialog->instance, &dialog->settings,
              NULL);
    dialog->settings.seed = seed;
    show_settings(dialog);
}

static void on_apply(DsSettingsDialog *dialog) {
    ds_label_show(dialog->complaint, NULL);
    for (int s = 0; s < dialog->settings.engine->n_settings; s++)
        dialog->settings.values[s] = ds_setting_field_get(dialog->fields[s]);
    if (dialog->seed)
        dialog->settings.seed = (uint64_t)ds_number_entry_get(dialog->seed);
    if (gtk_widget_get_visible(GTK_WIDGET(dialog->complaint)))
        return;
    g_signal_emit_by_name(dialog, "applied");
    gtk_window_destroy(GTK_WINDOW(dialog));
}

/* A number field asks its window to do these two things. */
static void say(GtkWidget *dialog, const char *action, GVariant *text) {
    ds_label_show(DS_SETTINGS_DIALOG(dialog)->complaint, g_variant_get_string(text, NULL));
}

static void leave_field(GtkWidget *dialog, const char *action, GVariant *unused) {
    gtk_widget_grab_focus(DS_SETTINGS_DIALOG(dialog)->apply);
}

DsSettingsDialog *ds_settings_dialog_open(GtkWidget *owner, const char *title, const DsSettings *settings,
                                          const DsInstance *instance, bool with_seed) {
    DsSettingsDialog *dialog =
        g_object_new(ds_settings_dialog_get_type(), "title", title, "transient-for", gtk_widget_get_root(owner), NULL);
    dialog->instance = ds_instance_ref(instance);
    dialog->settings = *settings;
    for (int i = 0; ds_preset_name(i); i++) {
        gtk_string_list_append(GTK_STRING_LIST(gtk_drop_down_get_model(dialog->presets)),
                               ds_preset_title(ds_preset_name(i)));
        if (g_str_equal(settings->preset, ds_preset_name(i)))
            gtk_drop_down_set_selected(dialog->presets, i);
    }
    g_signal_connect_swapped(dialog->presets, "notify::selected", G_CALLBACK(on_preset), dialog);
    if (with_seed) {
        dialog->seed = DS_NUMBER_ENTRY(ds_number_entry_new(_("Seed"), (DsNumberRange){0, DS_MAX_VALUE, true}));
        ds_number_entry_set(dialog->seed, (double)settings->seed);
        gtk_box_append(dialog->general, ds_form_row_new(_("Seed"), GTK_WIDGET(dialog->seed)));
    }
    show_settings(dialog);
    gtk_window_set_focus(GTK_WINDOW(dialog), NULL);
    gtk_window_present(GTK_WINDOW(dialog));
    return dialog;
}

static void finalize(GObject *dialog) {
    g_clear_pointer(&DS_SETTINGS_DIALOG(dialog)->instance, ds_instance_unref);
    G_OBJECT_CLASS(ds_settings_dialog_parent_class)->finalize(dialog);
}

static void ds_settings_dialog_class_init(DsSettingsDialogClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_signal_new("applied", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    gtk_widget_class_install_action(widget_class, "win.say", "s", say);
    gtk_widget_class_install_action(widget_class, "win.focus-map", NULL, leave_field);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("settings-dialog"));
    gtk_widget_class_bind_template_child(widget_class, DsSettingsDialog, presets);
    gtk_widget_class_bind_template_child(widget_class, DsSettingsDialog, general);
    gtk_widget_class_bind_template_child(widget_class, DsSettingsDialog, operators);
    gtk_widget_class_bind_template_child(widget_class, DsSettingsDialog, parameters);
    gtk_widget_class_bind_template_child(widget_class, DsSettingsDialog, complaint);
    gtk_widget_class_bind_template_child(widget_class, DsSettingsDialog, apply);
    gtk_widget_class_bind_template_callback(widget_class, on_apply);
}

static void ds_settings_dialog_init(DsSettingsDialog *dialog) {
    gtk_widget_init_template(GTK_WIDGET(dialog));
}
