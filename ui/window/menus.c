#include "window/menus.h"

#include "formats/collection.h"
#include "formats/examples.h"

GMenu *ds_menu_new(DsGroup group) {
    GMenu *menu = g_menu_new();
    for (int i = 0; ds_menu_entry_at(i); i++) {
        const DsMenuEntry *entry = ds_menu_entry_at(i);
        if (entry->group != group)
            continue;
        g_autofree char *action = g_strconcat("win.", entry->action, NULL),
                        *first_key = g_strndup(entry->keys, strcspn(entry->keys, "|"));
        g_autoptr(GMenuItem) item = g_menu_item_new(_(entry->label), action);
        g_menu_item_set_attribute(item, "accel", "s", first_key);
        g_menu_append_item(menu, item);
    }
    return menu;
}

GMenu *ds_main_menu_new(void) {
    static const DsGroup nested[] = {DS_GROUP_EXPORT, DS_GROUP_RUN, DS_GROUP_EDIT, DS_GROUP_VIEW};
    GMenu *menu = ds_menu_new(DS_GROUP_FILE);
    g_autoptr(GMenu) submenus = g_menu_new();
    g_autoptr(GMenu) last = ds_menu_new(DS_GROUP_HELP);
    for (size_t i = 0; i < G_N_ELEMENTS(nested); i++) {
        g_autoptr(GMenu) submenu = ds_menu_new(nested[i]);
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
        g_menu_append_section(menu, _("Public instances"), G_MENU_MODEL(sets));
}

GMenu *ds_examples_menu_new(void) {
    GMenu *menu = g_menu_new();
    for (int i = 0; ds_example_at(i); i++)
        append_example(menu, _(ds_example_at(i)->title), "win.open-path", ds_example_at(i)->name);
    if (ds_collection_folder())
        append_public_sets(menu, ds_collection_folder());
    return menu;
}
