/* The page on which the user puts an experiment together. */
#include "model/wording.h"
#include "widgets/number-entry.h"
#include "widgets/setting-control.h"
#include "widgets/settings-text.h"
#include "window/experiments/design.h"
#include "window/experiments/panel.h"

struct _DsDesignForm {
    DsPanel parent;
    GtkToggleButton *as_list, *as_range;
    GtkListBox *listed;
    AdwActionRow *base_row, *values_row, *seeds_row;
    AdwComboRow *setting_row;
    AdwBin *from, *to;
    GtkWidget *add;

    DsLab *lab;
    DsNumberEntry *n_values, *n_seeds;
    int numbers[DS_MAX_SETTINGS]; /* the settings that setting_row offers */
    int edited;                   /* the listed settings that the dialog is for */
    bool is_filling;
};

G_DEFINE_FINAL_TYPE(DsDesignForm, ds_design_form, DS_TYPE_PANEL)

static const DsInstance *instance_of(DsDesignForm *form) {
    return ds_session_instance(ds_panel_session(form));
}

static void show_consequences(DsDesignForm *form) {
    const DsDesign *design = ds_lab_design(form->lab);
    DsSettings variants[DS_MOST_VARIANTS];
    int count = ds_design_variants(design, variants);
    g_autoptr(GString) values = g_string_new(NULL);
    double seconds = 0;
    bool is_guessed = true;
    for (int v = 0; v < count; v++) {
        double own = ds_guess_seconds(&variants[v], instance_of(form), design->n_seeds);
        seconds += own;
        is_guessed &= own > 0;
        g_string_append_printf(values, v ? " · %s" : "%s",
                               ds_with_local_mark(ds_exact(variants[v].values[design->setting])).text);
    }
    g_autofree char *runs = g_strdup_printf(_("%d runs"), count * design->n_seeds);
    g_autofree char *duration = is_guessed ? ds_duration_text(seconds) : NULL;
    g_autofree char *work = g_strjoin(", ", runs, duration, NULL);
    adw_action_row_set_subtitle(form->values_row, values->str);
    adw_action_row_set_subtitle(form->seeds_row, work);
}

static double value_in(AdwBin *holder) {
    return ds_setting_field_get(DS_SETTING_FIELD(adw_bin_get_child(holder)));
}

void ds_design_form_commit(DsDesignForm *form) {
    if (form->is_filling)
        return;
    /* A complaint about an earlier entry has been dealt with. */
    gtk_widget_activate_action(GTK_WIDGET(form), "win.say", "s", "");
    DsDesign *design = ds_lab_design(form->lab);
    design->is_range = gtk_toggle_button_get_active(form->as_range);
    design->from = value_in(form->from);
    design->to = value_in(form->to);
    design->n_values = (int)ds_number_entry_get(form->n_values);
    design->n_seeds = (int)ds_number_entry_get(form->n_seeds);
    show_consequences(form);
}

static void show_end(DsDesignForm *form, AdwBin *holder, const char *name, double value) {
    const DsDesign *design = ds_lab_design(form->lab);
    GtkWidget *field = ds_setting_field_new(&design->listed[0].engine->settings[design->setting]);
    ds_setting_field_show(DS_SETTING_FIELD(field), value);
    ds_widget_describe(adw_bin_get_child(ADW_BIN(field)), name, NULL);
    adw_bin_set_child(holder, field);
    g_signal_connect_swapped(field, "chosen", G_CALLBACK(ds_design_form_commit), form);
}

static void show_ends(DsDesignForm *form) {
    const DsDesign *design = ds_lab_design(form->lab);
    show_end(form, form->from, _("First value"), design->from);
    show_end(form, form->to, _("Last value"), design->to);
    show_consequences(form);
}

static void on_setting(DsDesignForm *form) {
    guint selected = adw_combo_row_get_selected(form->setting_row);
    if (form->is_filling || selected == GTK_INVALID_LIST_POSITION)
        return;
    ds_design_choose_setting(ds_lab_design(form->lab), form->numbers[selected]);
    show_ends(form);
}

static void show_range(DsDesignForm *form) {
    const DsDesign *design = ds_lab_design(form->lab);
    const DsEngineClass *engine = design->listed[0].engine;
    g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
    int count = 0;
    int selected = 0;
    for (int s = 0; s < engine->n_settings; s++) {
        if (!ds_setting_is_number(&engine->settings[s]))
            continue;
        selected = s == design->setting ? count : selected;
        form->numbers[count++] = s;
        gtk_string_list_append(labels, _(engine->settings[s].label));
    }
    g_autofree char *base = ds_settings_title(&design->listed[0], instance_of(form));
    adw_action_row_set_subtitle(form->base_row, base);
    adw_combo_row_set_model(form->setting_row, G_LIST_MODEL(labels));
    adw_combo_row_set_selected(form->setting_row, selected);
    show_ends(form);
}

static void on_applied(DsDesignForm *form, DsSettingsDialog *dialog) {
    DsDesign *design = ds_lab_design(form->lab);
    ds_design_put(design, MIN(form->edited, design->n_listed), ds_settings_dialog_settings(dialog));
    ds_design_form_show(form, form->lab);
}

static void edit(DsDesignForm *form, int index) {
    const DsDesign *design = ds_lab_design(form->lab);
    const DsSettings *settings = &design->listed[index < design->n_listed ? index : 0];
    form->edited = index;
    g_signal_connect_object(
        ds_settings_dialog_open(GTK_WIDGET(form), _("Settings"), settings, instance_of(form), false), "applied",
        G_CALLBACK(on_applied), form, G_CONNECT_SWAPPED);
}

static void on_listed_row(DsDesignForm *form, GtkListBoxRow *row) {
    edit(form, gtk_list_box_row_get_index(row));
}

static void on_base_row(DsDesignForm *form) {
    edit(form, 0);
}

static void on_add(DsDesignForm *form) {
    edit(form, ds_lab_design(form->lab)->n_listed);
}

static void on_remove(DsDesignForm *form, GtkWidget *button) {
    GtkWidget *row = gtk_widget_get_ancestor(button, GTK_TYPE_LIST_BOX_ROW);
    ds_design_remove(ds_lab_design(form->lab), gtk_list_box_row_get_index(GTK_LIST_BOX_ROW(row)));
    ds_design_form_show(form, form->lab);
}

static GtkWidget *listed_row_new(DsDesignForm *form, int index) {
    const DsDesign *design = ds_lab_design(form->lab);
    g_autofree char *title = ds_settings_title(&design->listed[index], instance_of(form));
    AdwActionRow *row =
        g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "title", title, "activatable", TRUE, "subtitle",
                     index == 0 ? _("The reference: the others are set against it") : "", NULL);
    GtkWidget *remove = g_object_new(GTK_TYPE_BUTTON, "icon-name", "user-trash-symbolic", "valign", GTK_ALIGN_CENTER,
                                     "has-frame", FALSE, "sensitive", design->n_listed > 1, NULL);
    g_signal_connect_swapped(remove, "clicked", G_CALLBACK(on_remove), form);
    adw_action_row_add_suffix(row, gtk_image_new_from_icon_name("document-edit-symbolic"));
    adw_action_row_add_suffix(row, ds_widget_describe(remove, _("Remove"), _("Remove")));
    return GTK_WIDGET(row);
}

static void show_listed(DsDesignForm *form) {
    const DsDesign *design = ds_lab_design(form->lab);
    bool had_focus = gtk_widget_get_focus_child(GTK_WIDGET(form->listed));
    gtk_widget_set_sensitive(form->add, design->n_listed < DS_MOST_VARIANTS);
    if (had_focus)
        gtk_widget_grab_focus(form->add);
    for (GtkListBoxRow *row = NULL; (row = gtk_list_box_get_row_at_index(form->listed, 0));)
        gtk_list_box_remove(form->listed, GTK_WIDGET(row));
    for (int i = 0; i < design->n_listed; i++)
        gtk_list_box_append(form->listed, listed_row_new(form, i));
}

void ds_design_form_show(DsDesignForm *form, DsLab *lab) {
    const DsDesign *design = ds_lab_design(lab);
    form->lab = lab;
    form->is_filling = true;
    gtk_toggle_button_set_active(design->is_range ? form->as_range : form->as_list, TRUE);
    ds_number_entry_set(form->n_values, design->n_values);
    ds_number_entry_set(form->n_seeds, design->n_seeds);
    show_listed(form);
    show_range(form);
    form->is_filling = false;
}

static void ds_design_form_class_init(DsDesignFormClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("design-form"));
    gtk_widget_class_bind_template_child(widget_class, DsDesignForm, as_list);
    gtk_widget_class_bind_template_child(widget_class, DsDesignForm, as_range);
    gtk_widget_class_bind_template_child(widget_class, DsDesignForm, listed);
    gtk_widget_class_bind_template_child(widget_class, DsDesignForm, base_row);
    gtk_widget_class_bind_template_child(widget_class, DsDesignForm, values_row);
    gtk_widget_class_bind_template_child(widget_class, DsDesignForm, seeds_row);
    gtk_widget_class_bind_template_child(widget_class, DsDesignForm, setting_row);
    gtk_widget_class_bind_template_child(widget_class, DsDesignForm, from);
    gtk_widget_class_bind_template_child(widget_class, DsDesignForm, to);
    gtk_widget_class_bind_template_child(widget_class, DsDesignForm, add);
    gtk_widget_class_bind_template_callback(widget_class, ds_design_form_commit);
    gtk_widget_class_bind_template_callback(widget_class, on_setting);
    gtk_widget_class_bind_template_callback(widget_class, on_listed_row);
    gtk_widget_class_bind_template_callback(widget_class, on_base_row);
    gtk_widget_class_bind_template_callback(widget_class, on_add);
}

static DsNumberEntry *add_count(DsDesignForm *form, AdwActionRow *row, const char *name, int least, int most) {
    GtkWidget *entry = ds_number_entry_new(adw_preferences_row_get_title(ADW_PREFERENCES_ROW(row)),
                                           (DsNumberRange){least, most, true});
    gtk_widget_set_name(entry, name);
    g_signal_connect_swapped(entry, "committed", G_CALLBACK(ds_design_form_commit), form);
    adw_action_row_add_suffix(row, entry);
    return DS_NUMBER_ENTRY(entry);
}

static void ds_design_form_init(DsDesignForm *form) {
    form->is_filling = true; /* until there is a lab */
    gtk_widget_init_template(GTK_WIDGET(form));
    form->n_values = add_count(form, form->values_row, "n-values", 2, DS_MOST_VARIANTS);
    form->n_seeds = add_count(form, form->seeds_row, "n-seeds", DS_FEWEST_SEEDS, DS_MOST_SEEDS);
}
