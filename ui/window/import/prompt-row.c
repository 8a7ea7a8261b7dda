#include "window/import/parts.h"

struct _DsImportPrompt {
    GtkBox parent;
    GtkImage *icon;
    GtkLabel *text;
};

G_DEFINE_FINAL_TYPE(DsImportPrompt, ds_import_prompt_row, GTK_TYPE_BOX)

static void add_button(DsImportPrompt *row, const char *label, const char *action, GVariant *target) {
    gtk_box_append(GTK_BOX(row), g_object_new(GTK_TYPE_BUTTON, "label", label, "valign", GTK_ALIGN_CENTER,
                                              "action-target", target, "action-name", action, NULL));
}

GtkWidget *ds_import_prompt_row_new(const GPtrArray *prompts, guint index, guint shown_table) {
    DsImportPrompt *row = g_object_new(ds_import_prompt_row_get_type(), NULL);
    if (index >= prompts->len) {
        gtk_image_set_from_icon_name(row->icon, "object-select-symbolic");
        gtk_label_set_text(row->text, _("Nothing is missing."));
        return GTK_WIDGET(row);
    }
    const DsDiagnostic *prompt = prompts->pdata[index];
    bool is_need = ds_diagnostic_blocks(prompt);
    gtk_widget_add_css_class(GTK_WIDGET(row), is_need ? "need" : "doubt");
    gtk_image_set_from_icon_name(row->icon, is_need ? "dialog-question-symbolic" : "dialog-warning-symbolic");
    gtk_label_set_text(row->text, prompt->text);
    if (prompt->table > 0 && (guint)prompt->table - 1 != shown_table && prompt->remedy != DS_REMEDY_ADD_CUSTOMERS) {
        add_button(row, _("Show"), "import.show", g_variant_new_uint32(prompt->table - 1));
        return GTK_WIDGET(row);
    }
    for (int button = 0; ds_remedy_button(prompt->remedy, button); button++)
        add_button(row, ds_remedy_button(prompt->remedy, button), "import.remedy",
                   g_variant_new("(uu)", index, button));
    return GTK_WIDGET(row);
}

static void ds_import_prompt_row_class_init(DsImportPromptClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("import-prompt"));
    gtk_widget_class_bind_template_child(widget_class, DsImportPrompt, icon);
    gtk_widget_class_bind_template_child(widget_class, DsImportPrompt, text);
}

static void ds_import_prompt_row_init(DsImportPrompt *row) {
    gtk_widget_init_template(GTK_WIDGET(row));
}
