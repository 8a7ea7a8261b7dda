#include "window/shortcuts.h"

#include "widgets/setting-control.h"
#include "window/commands.h"

enum { N_COLUMNS = 3 };

struct _DsShortcuts {
    AdwWindow parent;
    GtkBox *columns;
};

G_DEFINE_FINAL_TYPE(DsShortcuts, ds_shortcuts, ADW_TYPE_WINDOW)

static void append_group(GtkBox *column, DsMenuGroup group) {
    GtkWidget *heading = g_object_new(GTK_TYPE_LABEL, "label", ds_group_title(group), "xalign", 0.0F, NULL);
    gtk_widget_add_css_class(heading, "heading");
    gtk_box_append(column, heading);
    for (int i = 0; ds_menu_entry_at(i); i++) {
        const DsMenuEntry *entry = ds_menu_entry_at(i);
        if (entry->group != group || !entry->keys)
            continue;
        g_autofree char *key = ds_menu_entry_key_label(entry);
        GtkWidget *label = gtk_label_new(key);
        gtk_widget_add_css_class(label, "value");
        gtk_box_append(column, ds_form_row_new(_(entry->label), label));
    }
}

static void ds_shortcuts_class_init(DsShortcutsClass *class) {
    gtk_widget_class_set_template_from_resource(GTK_WIDGET_CLASS(class), DS_TEMPLATE("shortcuts"));
    gtk_widget_class_bind_template_child(GTK_WIDGET_CLASS(class), DsShortcuts, columns);
}

static void ds_shortcuts_init(DsShortcuts *shortcuts) {
    static const struct {
        DsMenuGroup group;
        int column;
    } places[] = {{DS_GROUP_RUN, 0},  {DS_GROUP_STEP, 0},   {DS_GROUP_LEARN, 0}, {DS_GROUP_ANALYSE, 1},
                  {DS_GROUP_VIEW, 1}, {DS_GROUP_LAYERS, 1}, {DS_GROUP_PANEL, 1}, {DS_GROUP_OPEN, 2},
                  {DS_GROUP_FILE, 2}, {DS_GROUP_EXPORT, 2}, {DS_GROUP_EDIT, 2},  {DS_GROUP_WINDOW, 1}};
    GtkBox *columns[N_COLUMNS];
    gtk_widget_init_template(GTK_WIDGET(shortcuts));
    for (int i = 0; i < N_COLUMNS; i++) {
        columns[i] = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 2));
        gtk_box_append(shortcuts->columns, GTK_WIDGET(columns[i]));
    }
    for (size_t i = 0; i < G_N_ELEMENTS(places); i++)
        append_group(columns[places[i].column], places[i].group);
}
