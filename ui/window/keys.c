#include "window/keys.h"

#include "window/commands.h"
#include "window/dialog.h"

static bool is_navigation(guint key) {
    return key >= GDK_KEY_Home && key <= GDK_KEY_End;
}

/* Keys come here before the focused widget, or Space would press whichever button was last used. So typing, menus,
 * sliders and the table must be given back the keys that they need. */
static bool focus_needs_key(GtkWidget *focus, GdkEvent *event) {
    guint key = gdk_key_event_get_keyval(event);
    bool bare = !(gdk_event_get_modifier_state(event) & (GDK_CONTROL_MASK | GDK_ALT_MASK)) &&
                (key < GDK_KEY_F1 || key > GDK_KEY_F12);
    if (!focus)
        return false;
    if (gtk_widget_get_ancestor(focus, GTK_TYPE_POPOVER))
        return true;
    if (GTK_IS_EDITABLE(focus))
        return key != GDK_KEY_Escape && (bare || gdk_keyval_to_lower(key) == GDK_KEY_z || key == GDK_KEY_y);
    if (gtk_accessible_get_accessible_role(GTK_ACCESSIBLE(focus)) == GTK_ACCESSIBLE_ROLE_TABLE)
        return key == GDK_KEY_Page_Up || key == GDK_KEY_Page_Down;
    if (key == GDK_KEY_space)
        return gtk_widget_has_visible_focus(focus) && (GTK_IS_SWITCH(focus) || GTK_IS_CHECK_BUTTON(focus));
    return GTK_IS_RANGE(focus) && is_navigation(key);
}

static gboolean on_key(GtkEventControllerKey *controller, guint key, guint code, GdkModifierType modifiers,
                       gpointer data) {
    DsWindow *window = data;
    GdkEvent *event = gtk_event_controller_get_current_event(GTK_EVENT_CONTROLLER(controller));
    if (focus_needs_key(gtk_window_get_focus(window->widget), event))
        return FALSE;
    if (key == GDK_KEY_Escape) {
        ds_window_activate(window, "escape");
        return TRUE;
    }
    const DsMenuEntry *found = NULL;
    GdkKeyMatch strongest = GDK_KEY_MATCH_NONE;
    for (int i = 0; ds_menu_entry_at(i); i++) {
        g_autoptr(GtkShortcutTrigger) trigger = gtk_shortcut_trigger_parse_string(ds_menu_entry_at(i)->keys);
        GdkKeyMatch match = gtk_shortcut_trigger_trigger(trigger, event, FALSE);
        found = match > strongest ? ds_menu_entry_at(i) : found;
        strongest = MAX(match, strongest);
    }
    if (found)
        ds_window_activate(window, found->action);
    return found != NULL;
}

void ds_window_add_keys(DsWindow *window) {
    gtk_event_controller_set_propagation_phase(ds_listen(GTK_WIDGET(window->widget), gtk_event_controller_key_new(),
                                                         "key-pressed", G_CALLBACK(on_key), window),
                                               GTK_PHASE_CAPTURE);
}

static void append_group(GtkWidget *column, DsGroup group, GdkDisplay *display) {
    gtk_box_append(GTK_BOX(column), ds_label_new(ds_group_title(group), "heading"));
    for (int i = 0; ds_menu_entry_at(i); i++) {
        const DsMenuEntry *entry = ds_menu_entry_at(i);
        if (entry->group != group)
            continue;
        g_autofree char *first_key = g_strndup(entry->keys, strcspn(entry->keys, "|"));
        g_autoptr(GtkShortcutTrigger) trigger = gtk_shortcut_trigger_parse_string(first_key);
        g_autofree char *keys = gtk_shortcut_trigger_to_label(trigger, display);
        GtkWidget *row = ds_row_new(_(entry->label), gtk_label_new(keys));
        gtk_widget_add_css_class(gtk_widget_get_last_child(row), "value");
        gtk_box_append(GTK_BOX(column), row);
    }
}

void ds_window_show_shortcuts(DsWindow *window) {
    static const int column_of[DS_N_GROUPS] = {
        [DS_GROUP_RUN] = 0,   [DS_GROUP_STEP] = 1, [DS_GROUP_EDIT] = 1,   [DS_GROUP_VIEW] = 2, [DS_GROUP_LAYERS] = 0,
        [DS_GROUP_PANEL] = 2, [DS_GROUP_FILE] = 3, [DS_GROUP_EXPORT] = 3, [DS_GROUP_HELP] = 3};
    GtkWidget *sheet = ds_box_new(GTK_ORIENTATION_HORIZONTAL, 28, "small", NULL), *columns[4];
    for (size_t i = 0; i < G_N_ELEMENTS(columns); i++)
        gtk_box_append(GTK_BOX(sheet), columns[i] = ds_box_new(GTK_ORIENTATION_VERTICAL, 3, NULL, NULL));
    for (DsGroup group = 0; group < DS_N_GROUPS; group++)
        append_group(columns[column_of[group]], group, gtk_widget_get_display(sheet));
    ds_ask(window, &(DsQuestion){.title = _("Keyboard shortcuts"), .extra = sheet, .answers = {_("Close")}});
}
