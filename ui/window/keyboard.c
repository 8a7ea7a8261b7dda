/* Sends each key to the focused widget or to a command, and commits half-typed values before anything else is done. */
#include "window/keyboard.h"

#include "widgets/number-entry.h"
#include "window/commands.h"
#include "window/inspect/inspect.h"
#include "window/tables/tables-page.h"

bool ds_window_finish_typing(DsWindow *window) {
    if (!ds_tables_page_finish_typing(DS_TABLES_PAGE(window->tables)))
        return false;
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(window));
    if (focus && GTK_IS_EDITABLE(focus))
        ds_window_activate(window, "focus-map");
    return true;
}

/* Buttons do not take the keyboard, so a field would not learn that it was left. */
static void on_press(DsWindow *window, int presses, double x, double y, GtkGesture *click) {
    GdkEvent *event = gtk_event_controller_get_current_event(GTK_EVENT_CONTROLLER(click));
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(window));
    GtkWidget *target = gtk_widget_pick(GTK_WIDGET(window), x, y, GTK_PICK_INSENSITIVE);
    if (!focus || !GTK_IS_EDITABLE(focus) || !target || target == GTK_WIDGET(window) ||
        gdk_event_get_surface(event) != gtk_native_get_surface(GTK_NATIVE(window)))
        return;
    GtkWidget *field = gtk_widget_get_parent(focus);
    if (target == field || gtk_widget_is_ancestor(target, field))
        return;
    if (!ds_tables_page_finish_typing(DS_TABLES_PAGE(window->tables)))
        gtk_gesture_set_state(click, GTK_EVENT_SEQUENCE_CLAIMED);
    else if (gtk_widget_is_ancestor(field, window->side) && gtk_widget_get_ancestor(target, GTK_TYPE_BUTTON))
        ds_window_finish_typing(window);
}

static void on_focus(DsWindow *window) {
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(window));
    if (focus && !gtk_widget_get_ancestor(focus, GTK_TYPE_MENU_BUTTON))
        window->tables_had_keyboard = gtk_widget_is_ancestor(focus, window->tables);
}

void ds_window_return_keyboard(DsWindow *window, const char *unused) {
    if (!window->tables_had_keyboard || !ds_tables_page_focus_selection(DS_TABLES_PAGE(window->tables)))
        ds_window_activate(window, "focus-map");
}

void ds_window_watch_typing(DsWindow *window) {
    GtkEventController *click =
        g_object_new(GTK_TYPE_GESTURE_CLICK, "button", 0, "propagation-phase", GTK_PHASE_CAPTURE, NULL);
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_press), window);
    gtk_widget_add_controller(GTK_WIDGET(window), click);
    g_signal_connect(window, "notify::focus-widget", G_CALLBACK(on_focus), NULL);
}

/* Keys. */

static bool is_navigation(guint key) {
    return key >= GDK_KEY_Home && key <= GDK_KEY_End;
}

/* The instance's own figures do not count, because people type "12 000" or "60 mph" there. */
static bool is_number_setting(GtkWidget *focus) {
    return gtk_widget_get_ancestor(focus, ds_number_entry_get_type()) &&
           !gtk_widget_get_ancestor(focus, ds_node_form_get_type());
}

/* With Ctrl: selecting, the clipboard, undo and redo. */
static bool edits_text(guint key) {
    guint letter = gdk_keyval_to_lower(key);
    return letter >= GDK_KEY_a && letter <= GDK_KEY_z && strchr("acvxyz", (int)letter);
}

/* Keys come here before the focused widget, or Space would press whichever button was last used. So typing, menus,
 * sliders and the table must be given back the keys that they need. */
static bool focus_needs_key(GtkWidget *focus, GdkEvent *event) {
    guint key = gdk_key_event_get_keyval(event);
    bool bare = !(gdk_event_get_modifier_state(event) & (GDK_CONTROL_MASK | GDK_ALT_MASK)) &&
                (key < GDK_KEY_F1 || key > GDK_KEY_F12);
    bool control = gdk_event_get_modifier_state(event) & GDK_CONTROL_MASK;
    /* No setting contains a space or an H, so these keep working as Play and as a lesson's help. */
    if (!focus || ((key == GDK_KEY_space || key == GDK_KEY_h) && is_number_setting(focus)))
        return false;
    if (gtk_widget_get_ancestor(focus, GTK_TYPE_POPOVER))
        return true;
    if (GTK_IS_EDITABLE(focus) && key == GDK_KEY_Escape)
        return gtk_widget_has_css_class(gtk_widget_get_parent(focus), "cell-editor");
    if (GTK_IS_EDITABLE(focus))
        return bare || (control && edits_text(key));
    if (GTK_IS_LABEL(focus) && control && (key == GDK_KEY_a || key == GDK_KEY_c))
        return true;
    if (gtk_widget_get_ancestor(focus, GTK_TYPE_COLUMN_VIEW))
        return (is_navigation(key) && key != GDK_KEY_Left && key != GDK_KEY_Right) || (control && key == GDK_KEY_space);
    if (key == GDK_KEY_space)
        return gtk_widget_has_visible_focus(focus) && (GTK_IS_SWITCH(focus) || GTK_IS_CHECK_BUTTON(focus));
    return (GTK_IS_RANGE(focus) || GTK_IS_PANED(focus)) && is_navigation(key);
}

static bool is_in_tables(DsWindow *window, GtkWidget *focus) {
    return focus && gtk_widget_is_ancestor(focus, window->tables) && !GTK_IS_EDITABLE(focus);
}

/* Commits a half-typed cell, runs the command, and then reopens the cell. */
static void run_command(DsWindow *window, const char *action) {
    bool was_typing = ds_tables_page_is_typing(DS_TABLES_PAGE(window->tables));
    if (!ds_window_finish_typing(window))
        return;
    g_autoptr(GObject) held = g_object_ref(G_OBJECT(window));
    ds_window_activate(window, action);
    if (was_typing && gtk_widget_get_realized(GTK_WIDGET(window)))
        ds_tables_page_resume_typing(DS_TABLES_PAGE(window->tables));
}

static gboolean on_key(GtkEventControllerKey *controller, guint key, guint code, GdkModifierType modifiers,
                       gpointer data) {
    DsWindow *window = data;
    GdkEvent *event = gtk_event_controller_get_current_event(GTK_EVENT_CONTROLLER(controller));
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(window));
    if (focus_needs_key(focus, event))
        return FALSE;
    gpointer panel = ds_window_activity_panel(window, window->activity);
    if (panel && window->activity->key && window->activity->key(panel, key, modifiers))
        return TRUE;
    if (key == GDK_KEY_space && panel && focus && gtk_widget_has_visible_focus(focus) &&
        gtk_widget_is_ancestor(focus, panel))
        return FALSE;
    if (is_in_tables(window, focus) && ds_tables_page_take_key(DS_TABLES_PAGE(window->tables), key, modifiers))
        return TRUE;
    /* A dead key has just opened a cell's editor, so it is forwarded there. */
    if (gtk_window_get_focus(GTK_WINDOW(window)) != focus && GTK_IS_TEXT(gtk_window_get_focus(GTK_WINDOW(window))))
        return gtk_event_controller_key_forward(controller, gtk_window_get_focus(GTK_WINDOW(window)));
    if ((key == GDK_KEY_Return || key == GDK_KEY_KP_Enter) && !panel && focus == GTK_WIDGET(window->map))
        return ds_tables_page_edit_selection(DS_TABLES_PAGE(window->tables));
    if (key == GDK_KEY_Escape) {
        ds_window_activate(window, "escape");
        return TRUE;
    }
    const DsMenuEntry *found = NULL;
    GdkKeyMatch strongest = GDK_KEY_MATCH_NONE;
    for (int i = 0; ds_menu_entry_at(i); i++) {
        if (!ds_menu_entry_at(i)->keys)
            continue;
        g_autoptr(GtkShortcutTrigger) trigger = gtk_shortcut_trigger_parse_string(ds_menu_entry_at(i)->keys);
        GdkKeyMatch match = gtk_shortcut_trigger_trigger(trigger, event, FALSE);
        found = match > strongest ? ds_menu_entry_at(i) : found;
        strongest = MAX(match, strongest);
    }
    if (found)
        run_command(window, found->action);
    return found != NULL;
}

void ds_window_add_keys(DsWindow *window) {
    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect(keys, "key-pressed", G_CALLBACK(on_key), window);
    gtk_widget_add_controller(GTK_WIDGET(window), keys);
}
