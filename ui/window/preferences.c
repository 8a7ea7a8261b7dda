#include "window/preferences.h"

#include "io/file.h"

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

void ds_preferences_load(DsSession *session, DsLook *look) {
    g_autofree char *path = file_path();
    g_autoptr(GKeyFile) file = g_key_file_new();
    int version = g_key_file_load_from_file(file, path, G_KEY_FILE_NONE, NULL)
                      ? g_key_file_get_integer(file, GROUP, "version", NULL)
                      : 0;
    if (version < 1 || version > VERSION)
        return;
    read_size(file, "width", SMALLEST_WINDOW, &look->width);
    read_size(file, "height", SMALLEST_WINDOW, &look->height);
    read_size(file, "side-width", SMALLEST_PANE, &look->side_width);
    read_size(file, "lower-height", SMALLEST_PANE, &look->lower_height);
    look->maximised = g_key_file_get_boolean(file, GROUP, "maximised", NULL);
    look->side_folded = g_key_file_get_boolean(file, GROUP, "side-folded", NULL);
    look->lower_folded = g_key_file_get_boolean(file, GROUP, "lower-folded", NULL);
    look->scheme = read_scheme(file);
    for (DsOption option = 0; option < DS_N_KEPT_OPTIONS; option++)
        if (g_key_file_has_key(file, GROUP, ds_option_key(option), NULL))
            ds_session_set_option(session, option, g_key_file_get_boolean(file, GROUP, ds_option_key(option), NULL));
}

void ds_preferences_save(const DsSession *session, const DsLook *look) {
    g_autoptr(GKeyFile) file = g_key_file_new();
    g_key_file_set_integer(file, GROUP, "version", VERSION);
    g_key_file_set_integer(file, GROUP, "width", look->width);
    g_key_file_set_integer(file, GROUP, "height", look->height);
    g_key_file_set_boolean(file, GROUP, "maximised", look->maximised);
    g_key_file_set_integer(file, GROUP, "side-width", look->side_width);
    g_key_file_set_integer(file, GROUP, "lower-height", look->lower_height);
    g_key_file_set_boolean(file, GROUP, "side-folded", look->side_folded);
    g_key_file_set_boolean(file, GROUP, "lower-folded", look->lower_folded);
    g_key_file_set_string(file, GROUP, "theme", ds_scheme_key(look->scheme));
    for (DsOption option = 0; option < DS_N_KEPT_OPTIONS; option++)
        g_key_file_set_boolean(file, GROUP, ds_option_key(option), ds_session_option(session, option));
    g_autofree char *path = file_path();
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *text = g_key_file_to_data(file, NULL, NULL);
    g_mkdir_with_parents(folder, 0700);
    ds_file_write(path, text, -1, NULL); /* not worth keeping a window open for */
}
