#include "window/style.h"

#include <adwaita.h>

#include "widgets/primary-selection.h"
#include "window-resources.h"

#define RESOURCES "/org/depotscope/Depotscope/"
#define DARK_BY_THEME "depotscope-dark-by-theme"

static bool names_a_dark_theme(const char *name) {
    g_autofree char *lower = g_ascii_strdown(name ? name : "", -1);
    return g_str_has_suffix(lower, "dark");
}

static void add_style_sheets(GdkDisplay *display) {
    g_auto(GStrv) names = g_resources_enumerate_children(RESOURCES "styles", G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
    for (char **name = names; *name; name++) {
        g_autoptr(GtkCssProvider) provider = gtk_css_provider_new();
        g_autofree char *path = g_strconcat(RESOURCES "styles/", *name, NULL);
        gtk_css_provider_load_from_resource(provider, path);
        gtk_style_context_add_provider_for_display(display, GTK_STYLE_PROVIDER(provider),
                                                   GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
    }
}

/* Desktops without the colour-scheme portal say that they are dark by their GTK theme. libadwaita replaces that theme
 * without looking, and under GTK_THEME it leaves out its own style sheet, so both are read first. */
void ds_style_start(void) {
    bool dark = names_a_dark_theme(g_getenv("GTK_THEME"));
    g_unsetenv("GTK_THEME");
    gtk_init();
    gboolean preferred = FALSE;
    g_autofree char *theme = NULL;
    g_object_get(gtk_settings_get_default(), "gtk-application-prefer-dark-theme", &preferred, "gtk-theme-name", &theme,
                 NULL);
    g_object_set(gtk_settings_get_default(), "gtk-application-prefer-dark-theme", FALSE, NULL);
    adw_init();
    AdwStyleManager *manager = adw_style_manager_get_default();
    if (dark || preferred || names_a_dark_theme(theme))
        g_object_set_data(G_OBJECT(manager), DARK_BY_THEME, manager);

    GdkDisplay *display = gdk_display_get_default();
    ds_guard_primary_selection(display);
    g_resources_register(ds_window_get_resource());
    add_style_sheets(display);
    gtk_icon_theme_add_resource_path(gtk_icon_theme_get_for_display(display), RESOURCES "icons");
}

void ds_style_choose(DsScheme scheme) {
    AdwStyleManager *manager = adw_style_manager_get_default();
    bool dark =
        scheme == DS_SCHEME_DARK || (scheme == DS_SCHEME_SYSTEM && g_object_get_data(G_OBJECT(manager), DARK_BY_THEME));
    adw_style_manager_set_color_scheme(manager, dark                        ? ADW_COLOR_SCHEME_FORCE_DARK
                                                : scheme == DS_SCHEME_LIGHT ? ADW_COLOR_SCHEME_FORCE_LIGHT
                                                                            : ADW_COLOR_SCHEME_DEFAULT);
}
