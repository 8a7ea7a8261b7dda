/* The presets, each with a plain name and a line on what it is for. */
#include "run/presets.h"
#include "widgets/settings-text.h"
#include "window/tuning/tuning.h"

struct _DsPresetChooser {
    DsPanel parent;
    GtkMenuButton *button;
    GtkListBox *list;
};

G_DEFINE_FINAL_TYPE(DsPresetChooser, ds_preset_chooser, DS_TYPE_PANEL)

static void update(DsPanel *panel, unsigned changes) {
    DsPresetChooser *chooser = DS_PRESET_CHOOSER(panel);
    const DsSettings *settings = ds_session_settings(ds_panel_session(chooser));
    g_autofree char *described = ds_preset_describe(settings, ds_session_instance(ds_panel_session(chooser)));
    const char *name = ds_preset_title(settings->preset);
    g_autofree char *title =
        g_str_equal(described, settings->preset) ? g_strdup(name) : g_strdup_printf(_("%s (changed)"), name);
    if (g_strcmp0(title, gtk_menu_button_get_label(chooser->button)) != 0)
        gtk_menu_button_set_label(chooser->button, title);
}

static void ds_preset_chooser_class_init(DsPresetChooserClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_SETTINGS;
    DS_PANEL_CLASS(class)->update = update;
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("preset-chooser"));
    gtk_widget_class_bind_template_child(widget_class, DsPresetChooser, button);
    gtk_widget_class_bind_template_child(widget_class, DsPresetChooser, list);
}

static void ds_preset_chooser_init(DsPresetChooser *chooser) {
    gtk_widget_init_template(GTK_WIDGET(chooser));
    for (int i = 0; ds_preset_text_at(i); i++) {
        const DsPresetText *preset = ds_preset_text_at(i);
        GtkWidget *radio =
            g_object_new(GTK_TYPE_CHECK_BUTTON, "action-name", "win.preset", "action-target",
                         g_variant_new_string(preset->name), "valign", GTK_ALIGN_CENTER, "focusable", FALSE, NULL);
        AdwActionRow *row = g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "title", _(preset->title),
                                         "subtitle", _(preset->summary), "activatable-widget", radio, NULL);
        adw_action_row_add_prefix(row, ds_widget_describe(radio, _(preset->title), NULL));
        g_signal_connect_swapped(row, "activated", G_CALLBACK(gtk_menu_button_popdown), chooser->button);
        gtk_widget_set_can_target(radio, FALSE);
        gtk_list_box_append(chooser->list, GTK_WIDGET(row));
    }
}
