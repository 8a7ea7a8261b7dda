#include "window/style.h"

#include "window-resources.h"

#define RESOURCES "/org/depotscope/Depotscope/"

void ds_style_install(GdkDisplay *display) {
    if (g_object_get_data(G_OBJECT(display), "depotscope-style") || !ds_window_get_resource())
        return;
    GtkCssProvider *provider = gtk_css_provider_new();
    gtk_css_provider_load_from_resource(provider, RESOURCES "style.css");
    gtk_style_context_add_provider_for_display(display, GTK_STYLE_PROVIDER(provider),
                                               GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
    gtk_icon_theme_add_resource_path(gtk_icon_theme_get_for_display(display), RESOURCES "icons");
    g_object_set_data_full(G_OBJECT(display), "depotscope-style", provider, g_object_unref);
}

bool ds_style_is_dark(GtkSettings *settings) {
    gboolean preferred = FALSE;
    g_autofree char *theme = NULL;
    g_object_get(settings, "gtk-application-prefer-dark-theme", &preferred, "gtk-theme-name", &theme, NULL);
    g_autofree char *name = g_ascii_strdown(g_getenv("GTK_THEME") ? g_getenv("GTK_THEME") : theme ? theme : "", -1);
    return preferred || g_str_has_suffix(name, "dark");
}
