/* The main window: builds the widgets around one session, and shows its title and toasts. */
#include "engines/names.h"
#include "session/document/editing.h"
#include "session/document/task.h"
#include "session/playback/running.h"
#include "window/commands.h"
#include "window/dialog.h"
#include "window/feature.h"
#include "window/inspect/inspect.h"
#include "window/keyboard.h"
#include "window/playback/playback.h"
#include "window/preferences.h"
#include "window/saving.h"
#include "window/shell.h"
#include "window/tables/tables-page.h"
#include "window/tuning/tuning.h"
#include "window/waiting.h"

/* libadwaita 1.2 can crash if a toast is dismissed while it slides in. So a new message replaces the text of the
 * present toast, and a withdrawn toast stays for a moment. We keep our own timer, because the toast's cannot be
 * restarted. */
enum { SHOWN_MS = 5000, WITHDRAWN_MS = 600 };

static void stop_toast_timer(DsWindow *window) {
    g_clear_handle_id(&window->toast_timer, g_source_remove);
}

static void on_toast_dismissed(DsWindow *window, AdwToast *toast) {
    if (window->toast != toast)
        return;
    window->toast = NULL;
    stop_toast_timer(window);
}

static gboolean on_toast_timeout(gpointer data) {
    DsWindow *window = data;
    window->toast_timer = 0;
    adw_toast_dismiss(window->toast);
    return G_SOURCE_REMOVE;
}

static void show_toast(DsWindow *window, const char *text) {
    g_autofree char *markup = g_markup_escape_text(text, -1);
    if (window->toast) {
        adw_toast_set_title(window->toast, markup);
        return;
    }
    window->toast = g_object_new(ADW_TYPE_TOAST, "title", markup, "timeout", 0, NULL);
    g_signal_connect_object(window->toast, "dismissed", G_CALLBACK(on_toast_dismissed), window, G_CONNECT_SWAPPED);
    adw_toast_overlay_add_toast(window->toasts, window->toast);
}

static void on_toast(DsWindow *window, const char *text) {
    if (text)
        show_toast(window, text);
    stop_toast_timer(window);
    if (window->toast && gtk_widget_get_realized(GTK_WIDGET(window)))
        window->toast_timer = g_timeout_add(text ? SHOWN_MS : WITHDRAWN_MS, on_toast_timeout, window);
}

static void on_realized(DsWindow *window) {
    if (window->toast)
        window->toast_timer = g_timeout_add(SHOWN_MS, on_toast_timeout, window);
}

static void ds_window_add_toasts(DsWindow *window) {
    g_signal_connect_object(window->session, "toast", G_CALLBACK(on_toast), window, G_CONNECT_SWAPPED);
    g_signal_connect(window, "realize", G_CALLBACK(on_realized), NULL);
    g_signal_connect(window, "unrealize", G_CALLBACK(stop_toast_timer), NULL);
}

enum { WIDTH = 1280, HEIGHT = 760 };

G_DEFINE_FINAL_TYPE(DsWindow, ds_window, ADW_TYPE_APPLICATION_WINDOW)

static gboolean on_tick(GtkWidget *widget, GdkFrameClock *clock, gpointer unused) {
    DsWindow *window = DS_WINDOW(widget);
    if (ds_session_is_waiting(window->session) || ds_session_tick(window->session))
        return G_SOURCE_CONTINUE;
    window->tick = 0;
    return G_SOURCE_REMOVE;
}

static void show_title(DsWindow *window) {
    const DsInstance *instance = ds_session_instance(window->session);
    g_autofree char *shown = ds_shorten(instance->name ? instance->name : _("Untitled"), DS_LONGEST_SHOWN_NAME);
    g_autofree char *name =
        g_strdelimit(g_strconcat(ds_session_is_modified(window->session) ? "• " : "", shown, NULL), "\n", ' ');
    g_autofree char *title = g_strconcat(name, " – Depotscope", NULL);
    g_autofree char *places = ds_count_places(instance);
    g_autofree char *heading = g_strdup_printf("%s · %s", name, places);
    gtk_window_set_title(GTK_WINDOW(window), title);
    adw_window_title_set_title(window->title,
                               ds_session_option(window->session, DS_OPTION_WELCOME) ? "Depotscope" : heading);
}

static void on_change(gpointer data, unsigned changes) {
    DsWindow *window = data;
    /* The frame clock runs only while something changes, so a paused window uses no CPU. */
    if (changes & DS_CHANGED_CLOCK && !window->tick)
        window->tick = gtk_widget_add_tick_callback(GTK_WIDGET(window), on_tick, NULL, NULL);
    if (changes & DS_CHANGED_DOCUMENT) {
        g_clear_pointer(&window->source, ds_reading_free);
        g_clear_pointer(&window->save_folder, g_free);
    }
    if (changes & (DS_CHANGED_OPTIONS | DS_CHANGED_SETTINGS))
        ds_layout_update(window);
    if (changes & (DS_CHANGED_OPTIONS | DS_CHANGED_INSTANCE))
        show_title(window);
}

/* Whoever changed the file did so in another window, so coming back to this one is the time to look. */
static void on_focus_changed(DsWindow *window) {
    if (gtk_window_is_active(GTK_WINDOW(window)) && !ds_session_is_waiting(window->session))
        ds_session_check_file(window->session);
}

static void close_for_good(DsWindow *window, const char *unused) {
    window->closing = true;
    gtk_window_close(GTK_WINDOW(window));
}

static gboolean close_request(GtkWindow *widget) {
    DsWindow *window = DS_WINDOW(widget);
    if (!ds_window_finish_typing(window))
        return TRUE;
    if (!window->closing && ds_session_is_modified(window->session)) {
        ds_window_guard_unsaved(window, close_for_good, NULL);
        return TRUE;
    }
    DsPreferences preferences = ds_layout_preferences(window);
    ds_preferences_save(window->session, &preferences);
    return GTK_WINDOW_CLASS(ds_window_parent_class)->close_request(widget);
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline) {
    ds_layout_suggest_sizes(DS_WINDOW(widget), width, height);
    GTK_WIDGET_CLASS(ds_window_parent_class)->size_allocate(widget, width, height, baseline);
}

/* A window is unrealised when it is destroyed, before its widgets go. */
static void unrealize(GtkWidget *widget) {
    DsWindow *window = DS_WINDOW(widget);
    ds_window_dismiss_questions(window);
    if (window->import_dialog)
        gtk_window_destroy(window->import_dialog);
    ds_window_end_activity(window);
    ds_session_close(window->session);
    g_clear_pointer(&window->reading, ds_reading_free);
    g_clear_pointer(&window->source, ds_reading_free);
    g_clear_pointer(&window->save_folder, g_free);
    g_clear_pointer(&window->recovery, ds_recovery_free);
    GTK_WIDGET_CLASS(ds_window_parent_class)->unrealize(widget);
}

static void bind_children(GtkWidgetClass *class) {
    gtk_widget_class_bind_template_child(class, DsWindow, session);
    gtk_widget_class_bind_template_child(class, DsWindow, toasts);
    gtk_widget_class_bind_template_child(class, DsWindow, title);
    gtk_widget_class_bind_template_child(class, DsWindow, side_split);
    gtk_widget_class_bind_template_child(class, DsWindow, lower_split);
    gtk_widget_class_bind_template_child(class, DsWindow, activity_split);
    gtk_widget_class_bind_template_child(class, DsWindow, tables_split);
    gtk_widget_class_bind_template_child(class, DsWindow, narrow_tables);
    gtk_widget_class_bind_template_child(class, DsWindow, wide_tables);
    gtk_widget_class_bind_template_child(class, DsWindow, tables);
    gtk_widget_class_bind_template_child(class, DsWindow, map_pane);
    gtk_widget_class_bind_template_child(class, DsWindow, pages);
    gtk_widget_class_bind_template_child(class, DsWindow, header);
    gtk_widget_class_bind_template_child(class, DsWindow, presets);
    gtk_widget_class_bind_template_child(class, DsWindow, side);
    gtk_widget_class_bind_template_child(class, DsWindow, lower);
    gtk_widget_class_bind_template_child(class, DsWindow, strip);
    gtk_widget_class_bind_template_child(class, DsWindow, race);
    gtk_widget_class_bind_template_child(class, DsWindow, transport);
}

static void ds_window_class_init(DsWindowClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    const GType parts[] = {
        DS_TYPE_SESSION,           ds_split_get_type(),     ds_map_pane_get_type(),   ds_preset_chooser_get_type(),
        ds_strip_view_get_type(),  ds_race_view_get_type(), ds_chart_view_get_type(), ds_readout_get_type(),
        ds_tune_page_get_type(),   ds_loop_page_get_type(), ds_runs_page_get_type(),  ds_inspect_page_get_type(),
        ds_tables_page_get_type(), ds_transport_get_type()};
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        g_type_ensure(parts[i]);
    widget_class->size_allocate = size_allocate;
    widget_class->unrealize = unrealize;
    GTK_WINDOW_CLASS(class)->close_request = close_request;
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("window"));
    bind_children(widget_class);
}

static void restore_preferences(DsWindow *window) {
    window->preferences = (DsPreferences){WIDTH, HEIGHT};
    ds_preferences_load(window->session, &window->preferences);
    gtk_window_set_default_size(GTK_WINDOW(window), window->preferences.width, window->preferences.height);
    ds_split_set_size(window->side_split, window->preferences.side_width);
    ds_split_set_size(window->lower_split, window->preferences.lower_height);
    ds_style_choose(window->preferences.scheme);
    g_object_bind_property(adw_style_manager_get_default(), "dark", window->session, "dark", G_BINDING_SYNC_CREATE);
}

static void ds_window_init(DsWindow *window) {
    GtkWidget *widget = GTK_WIDGET(window);
    gtk_widget_init_template(widget);
    gtk_widget_add_css_class(widget, "main");
    window->map = ds_map_pane_view(window->map_pane);
    restore_preferences(window);
    ds_window_add_actions(window);
    ds_window_add_keys(window);
    ds_window_watch_typing(window);
    ds_set_up_buttons(widget);
    ds_window_add_toasts(window);
    ds_allow_waiting(GTK_WINDOW(window), window->toasts);
    g_signal_connect_object(window->session, "wait", G_CALLBACK(ds_window_wait), window, G_CONNECT_SWAPPED);
    g_signal_connect(window, "notify::is-active", G_CALLBACK(on_focus_changed), NULL);
    window->recovery = ds_recovery_new(window->session);
    ds_session_watch(window->session, DS_CHANGED_CLOCK | DS_CHANGED_OPTIONS | DS_CHANGED_SETTINGS | DS_CHANGED_INSTANCE,
                     on_change, window);
    for (int i = 0; ds_feature_at(i); i++)
        if (ds_feature_at(i)->attach)
            ds_feature_at(i)->attach(window);
    gtk_window_set_focus(GTK_WINDOW(window), GTK_WIDGET(window->map));
}

DsWindow *ds_window_new(GtkApplication *application) {
    DsWindow *window = g_object_new(ds_window_get_type(), "application", application, NULL);
    /* Only now, since GTK sets "maximized" to its default during construction. */
    if (window->preferences.maximised)
        gtk_window_maximize(GTK_WINDOW(window));
    return window;
}
