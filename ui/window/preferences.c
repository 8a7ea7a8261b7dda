#include "window/preferences.h"

#include <adwaita.h>
#include <gdk/gdk.h>

#include "io/file.h"
#include "window-resources.h"

#define GROUP "window"
enum { VERSION = 2, SMALLEST_WINDOW = 200, SMALLEST_PANE = 50, LARGEST = 16000 };

const char *ds_scheme_key(int scheme) {
    static const char *const keys[] = {"system", "light", "dark", NULL};
    return keys[scheme];
}

static char *file_path(void) {
    return g_build_filename(g_get_user_config_dir(), "depotscope", "preferences.ini", NULL);
}

static void read_size(GKeyFile *file, const char *key, int smallest, int *size) {
    int value = g_key_file_get_integer(file, GROUP, key, NULL);
    if (value >= smallest && value <= LARGEST)
        *size = value;
}

static DsScheme read_scheme(GKeyFile *file) {
    g_autofree char *key = g_key_file_get_string(file, GROUP, "theme", NULL);
    for (int scheme = 0; ds_scheme_key(scheme); scheme++)
        if (g_strcmp0(key, ds_scheme_key(scheme)) == 0)
            return (DsScheme)scheme;
    /* Version 1 wrote dark=false whether or not the user had chosen, so only dark=true is taken as a choice. */
    return g_key_file_get_boolean(file, GROUP, "dark", NULL) ? DS_SCHEME_DARK : DS_SCHEME_SYSTEM;
}

void ds_preferences_load(DsSession *session, DsPreferences *preferences) {
    g_autofree char *path = file_path();
    g_autoptr(GKeyFile) file = g_key_file_new();
    int version = g_key_file_load_from_file(file, path, G_KEY_FILE_NONE, NULL)
                      ? g_key_file_get_integer(file, GROUP, "version", NULL)
                      : 0;
    if (version < 1 || version > VERSION)
        return;
    read_size(file, "width", SMALLEST_WINDOW, &preferences->width);
    read_size(file, "height", SMALLEST_WINDOW, &preferences->height);
    read_size(file, "side-width", SMALLEST_PANE, &preferences->side_width);
    read_size(file, "lower-height", SMALLEST_PANE, &preferences->lower_height);
    preferences->maximised = g_key_file_get_boolean(file, GROUP, "maximised", NULL);
    preferences->side_folded = g_key_file_get_boolean(file, GROUP, "side-folded", NULL);
    preferences->lower_folded = g_key_file_get_boolean(file, GROUP, "lower-folded", NULL);
    preferences->scheme = read_scheme(file);
    for (DsOption option = 0; option < DS_N_KEPT_OPTIONS; option++)
        if (g_key_file_has_key(file, GROUP, ds_option_key(option), NULL))
            ds_session_set_option(session, option, g_key_file_get_boolean(file, GROUP, ds_option_key(option), NULL));
}

void ds_preferences_save(const DsSession *session, const DsPreferences *preferences) {
    g_autoptr(GKeyFile) file = g_key_file_new();
    g_key_file_set_integer(file, GROUP, "version", VERSION);
    g_key_file_set_integer(file, GROUP, "width", preferences->width);
    g_key_file_set_integer(file, GROUP, "height", preferences->height);
    g_key_file_set_boolean(file, GROUP, "maximised", preferences->maximised);
    g_key_file_set_integer(file, GROUP, "side-width", preferences->side_width);
    g_key_file_set_integer(file, GROUP, "lower-height", preferences->lower_height);
    g_key_file_set_boolean(file, GROUP, "side-folded", preferences->side_folded);
    g_key_file_set_boolean(file, GROUP, "lower-folded", preferences->lower_folded);
    g_key_file_set_string(file, GROUP, "theme", ds_scheme_key(preferences->scheme));
    for (DsOption option = 0; option < DS_N_KEPT_OPTIONS; option++)
        g_key_file_set_boolean(file, GROUP, ds_option_key(option), ds_session_option(session, option));
    g_autofree char *path = file_path();
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *text = g_key_file_to_data(file, NULL, NULL);
    g_mkdir_with_parents(folder, 0700);
    ds_file_write(path, text, -1, NULL); /* a failure must not stop the window from closing */
}

enum { PAST_ONE_SERVER_TICK = 2000 /* microseconds */ };

/* Works around lost selections in text fields under X11, whose timestamps are in milliseconds. When a field gets new
 * text, the selection is released and taken again within one of them. GTK 4.8 then mistakes the release for a loss of
 * the new selection, and unselects the text. */
static void on_primary_changed(GdkClipboard *primary) {
    if (gdk_clipboard_is_local(primary) && !gdk_clipboard_get_content(primary))
        g_usleep(PAST_ONE_SERVER_TICK);
}

static void ds_guard_primary_selection(GdkDisplay *display) {
    g_signal_connect(gdk_display_get_primary_clipboard(display), "changed", G_CALLBACK(on_primary_changed), NULL);
}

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
