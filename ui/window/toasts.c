#include "window/toasts.h"

/* libadwaita 1.2 can crash if a toast is dismissed while it slides in. So news replaces the last in its toast, and one
 * that is withdrawn stays a moment. The timer is ours, since the toast's own does not start again. */
enum { SHOWN_MS = 5000, WITHDRAWN_MS = 600 };

static void stop_timer(DsWindow *window) {
    g_clear_handle_id(&window->toast_timer, g_source_remove);
}

static void on_gone(DsWindow *window, AdwToast *toast) {
    if (window->toast != toast)
        return;
    window->toast = NULL;
    stop_timer(window);
}

static gboolean on_time_up(gpointer data) {
    DsWindow *window = data;
    window->toast_timer = 0;
    adw_toast_dismiss(window->toast);
    return G_SOURCE_REMOVE;
}

static void show_text(DsWindow *window, const char *text) {
    g_autofree char *markup = g_markup_escape_text(text, -1);
    if (window->toast) {
        adw_toast_set_title(window->toast, markup);
        return;
    }
    window->toast = g_object_new(ADW_TYPE_TOAST, "title", markup, "timeout", 0, NULL);
    g_signal_connect_object(window->toast, "dismissed", G_CALLBACK(on_gone), window, G_CONNECT_SWAPPED);
    adw_toast_overlay_add_toast(window->toasts, window->toast);
}

static void on_news(DsWindow *window, const char *text) {
    if (text)
        show_text(window, text);
    stop_timer(window);
    if (window->toast && gtk_widget_get_realized(GTK_WIDGET(window)))
        window->toast_timer = g_timeout_add(text ? SHOWN_MS : WITHDRAWN_MS, on_time_up, window);
}

static void on_realized(DsWindow *window) {
    if (window->toast)
        window->toast_timer = g_timeout_add(SHOWN_MS, on_time_up, window);
}

void ds_window_add_toasts(DsWindow *window) {
    g_signal_connect_object(window->session, "toast", G_CALLBACK(on_news), window, G_CONNECT_SWAPPED);
    g_signal_connect(window, "realize", G_CALLBACK(on_realized), NULL);
    g_signal_connect(window, "unrealize", G_CALLBACK(stop_timer), NULL);
}
