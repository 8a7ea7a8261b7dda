/* Shows the session's plug-in. Its switches and tallies are in the list of operators. */
#include "window/plugins/card.h"

struct _DsPluginCard {
    DsPanel parent;
    const DsEngineClass *engine; /* that the buttons were made for */
    GtkWidget *content, *load;
    GtkLabel *file, *printed;
    GtkBox *functions;
};

G_DEFINE_FINAL_TYPE(DsPluginCard, ds_plugin_card, DS_TYPE_PANEL)

static void add_function(DsPluginCard *card, const DsSetting *setting) {
    GtkWidget *button = gtk_button_new_with_label(_("Try it once"));
    gtk_widget_set_name(button, setting->key);
    gtk_widget_set_tooltip_text(button, _("Applies it to the solution on the map."));
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "s", setting->key);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "win.try-plugin");
    gtk_box_append(card->functions, ds_form_row_new(setting->label, button));
}

static void rebuild(DsPluginCard *card, const DsSettings *settings) {
    const DsEngineClass *engine = card->engine = settings->engine;
    gtk_widget_set_visible(card->content, engine->plugin != NULL);
    gtk_widget_set_visible(card->load, ds_plugin_is_missing(settings));
    ds_container_empty(card->functions);
    ds_label_show(card->file, engine->plugin ? engine->plugin->name : NULL);
    for (int i = 0; i < engine->n_settings; i++)
        if (ds_is_plugin_switch(engine, i, DS_PLUGIN_OPERATOR) ||
            ds_is_plugin_switch(engine, i, DS_PLUGIN_PERTURBATION))
            add_function(card, &engine->settings[i]);
}

static void update(DsPanel *panel, unsigned changes) {
    DsPluginCard *card = DS_PLUGIN_CARD(panel);
    const DsSettings *settings = ds_session_settings(ds_panel_session(card));
    const DsSnapshot *snapshot = ds_session_snapshot(ds_panel_session(card));
    if (card->engine != settings->engine)
        rebuild(card, settings);
    g_autofree char *printed = snapshot ? g_strdup(snapshot->view.printed) : NULL;
    ds_label_show(card->printed, printed ? g_strchomp(printed) : NULL);
}

static void ds_plugin_card_class_init(DsPluginCardClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_SETTINGS | DS_CHANGED_FIGURES;
    DS_PANEL_CLASS(class)->update = update;
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("plugin-card"));
    gtk_widget_class_bind_template_child(widget_class, DsPluginCard, content);
    gtk_widget_class_bind_template_child(widget_class, DsPluginCard, load);
    gtk_widget_class_bind_template_child(widget_class, DsPluginCard, file);
    gtk_widget_class_bind_template_child(widget_class, DsPluginCard, printed);
    gtk_widget_class_bind_template_child(widget_class, DsPluginCard, functions);
}

static void ds_plugin_card_init(DsPluginCard *card) {
    gtk_widget_init_template(GTK_WIDGET(card));
}
