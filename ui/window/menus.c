#include "window/menus.h"

#include "io/examples.h"
#include "widgets/panel.h"
#include "window/feature.h"

static GMenu *group_menu_new(DsMenuGroup group) {
    GMenu *menu = g_menu_new();
    for (int i = 0; ds_menu_entry_at(i); i++) {
        const DsMenuEntry *entry = ds_menu_entry_at(i);
        if (entry->group != group)
            continue;
        g_autofree char *action = g_strconcat("win.", entry->action, NULL);
        g_autofree char *first_key = entry->keys ? g_strndup(entry->keys, strcspn(entry->keys, "|")) : NULL;
        g_autoptr(GMenuItem) item = g_menu_item_new(_(entry->label), action);
        if (first_key)
            g_menu_item_set_attribute(item, "accel", "s", first_key);
        g_menu_append_item(menu, item);
    }
    for (int i = 0; ds_feature_at(i); i++)
        if (ds_feature_at(i)->extend_menu)
            ds_feature_at(i)->extend_menu(group, menu);
    return menu;
}

static GMenu *main_menu_new(void) {
    static const DsMenuGroup nested[] = {DS_GROUP_EXPORT, DS_GROUP_RUN,   DS_GROUP_EDIT,
                                         DS_GROUP_VIEW,   DS_GROUP_PANEL, DS_GROUP_THEME};
    GMenu *menu = group_menu_new(DS_GROUP_FILE);
    g_autoptr(GMenu) submenus = g_menu_new();
    g_autoptr(GMenu) last = group_menu_new(DS_GROUP_WINDOW);
    for (size_t i = 0; i < G_N_ELEMENTS(nested); i++) {
        g_autoptr(GMenu) submenu = group_menu_new(nested[i]);
        g_menu_append_submenu(submenus, ds_group_title(nested[i]), G_MENU_MODEL(submenu));
    }
    g_menu_append_section(menu, NULL, G_MENU_MODEL(submenus));
    g_menu_append_section(menu, NULL, G_MENU_MODEL(last));
    return menu;
}

static void append_example(GMenu *menu, const char *label, const char *action, const char *path) {
    g_autoptr(GString) plain = g_string_new(label);
    g_string_replace(plain, "_", "__", 0);
    g_autoptr(GMenuItem) item = g_menu_item_new(plain->str, NULL);
    g_menu_item_set_action_and_target_value(item, action, g_variant_new_string(path));
    g_menu_append_item(menu, item);
}

/* A menu of hundreds of files would be slow to build and to read, so each set opens the file dialog in its folder. */
static void append_public_sets(GMenu *menu, const char *root) {
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) folders = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GMenu) sets = g_menu_new();
    g_autofree char *top = g_canonicalize_filename(root, NULL);
    ds_collect_instances(top, paths);
    for (guint i = 0; i < paths->len; i++) {
        g_autofree char *folder = g_path_get_dirname(paths->pdata[i]);
        if (!g_utf8_validate(folder, -1, NULL) || !g_hash_table_add(folders, g_strdup(folder)))
            continue;
        g_autofree char *label = g_strconcat(g_str_equal(folder, top) ? folder : folder + strlen(top) + 1, "…", NULL);
        append_example(sets, label, "win.browse", folder);
    }
    if (paths->len > 0)
        g_menu_append_submenu(menu, _("Public instances"), G_MENU_MODEL(sets));
}

static GMenu *open_menu_new(void) {
    GMenu *menu = group_menu_new(DS_GROUP_OPEN);
    g_autoptr(GMenu) examples = g_menu_new();
    for (int i = 0; ds_example_at(i); i++)
        append_example(examples, _(ds_example_at(i)->title), "win.open-path", ds_example_at(i)->name);
    if (ds_collection_folder())
        append_public_sets(examples, ds_collection_folder());
    g_menu_append_section(menu, _("Examples"), G_MENU_MODEL(examples));
    return menu;
}

/* NULL for a button that has a popover of its own. */
static GMenu *named_menu_new(const char *name) {
    static const struct {
        const char *name;
        DsMenuGroup group;
    } plain[] = {{"learn-menu", DS_GROUP_LEARN},
                 {"analyse-menu", DS_GROUP_ANALYSE},
                 {"step-menu", DS_GROUP_STEP},
                 {"layers-menu", DS_GROUP_LAYERS}};
    for (size_t i = 0; i < G_N_ELEMENTS(plain); i++)
        if (g_str_equal(name, plain[i].name))
            return group_menu_new(plain[i].group);
    if (g_str_equal(name, "open-menu"))
        return open_menu_new();
    return g_str_equal(name, "main-menu") ? main_menu_new() : NULL;
}

/* A closed menu would leave the keyboard on its button, where Enter opens it again. */
static void on_menu_closed(GtkWidget *popover) {
    gtk_widget_activate_action(popover, "win.return-keyboard", NULL);
}

static void dress_menu_button(GtkMenuButton *button) {
    GtkWidget *widget = GTK_WIDGET(button);
    const char *name =
        gtk_widget_get_tooltip_text(widget) ? gtk_widget_get_tooltip_text(widget) : gtk_menu_button_get_label(button);
    g_autoptr(GMenu) menu = named_menu_new(gtk_widget_get_name(widget));
    if (menu)
        gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
    g_signal_connect(gtk_menu_button_get_popover(button), "closed", G_CALLBACK(on_menu_closed), NULL);
    ds_widget_describe(widget, name, NULL);
    ds_widget_describe(gtk_widget_get_first_child(widget), name, NULL);
}

static const DsMenuEntry *entry_of(GtkActionable *button) {
    const char *name = gtk_actionable_get_action_name(button);
    g_autofree char *detailed =
        name ? g_action_print_detailed_name(name + strlen("win."), gtk_actionable_get_action_target_value(button))
             : NULL;
    for (int i = 0; detailed && ds_menu_entry_at(i); i++)
        if (g_str_equal(detailed, ds_menu_entry_at(i)->action))
            return ds_menu_entry_at(i);
    return NULL;
}

static void dress_button(GtkWidget *button) {
    const DsMenuEntry *entry = entry_of(GTK_ACTIONABLE(button));
    g_autofree char *tooltip = g_strdup(gtk_widget_get_tooltip_text(button));
    gtk_widget_set_focus_on_click(button, FALSE);
    if (tooltip) {
        ds_widget_describe(button, tooltip, NULL);
    } else if (entry) {
        g_autofree char *key = ds_menu_entry_key_label(entry);
        tooltip = key ? g_strdup_printf("%s (%s)", _(entry->label), key) : g_strdup(_(entry->label));
        ds_widget_describe(button, _(entry->label), tooltip);
    }
}

void ds_dress_buttons(GtkWidget *widget) {
    if (GTK_IS_MENU_BUTTON(widget))
        dress_menu_button(GTK_MENU_BUTTON(widget));
    else if (GTK_IS_BUTTON(widget) || GTK_IS_CHECK_BUTTON(widget))
        dress_button(widget);
    else if (!GTK_IS_WINDOW_CONTROLS(widget))
        for (GtkWidget *child = gtk_widget_get_first_child(widget); child; child = gtk_widget_get_next_sibling(child))
            ds_dress_buttons(child);
}
