#include "session/preferences.h"

#include "formats/file.h"

#define GROUP "window"
enum { VERSION = 1, SMALLEST = 200, LARGEST = 16000 };

const char *ds_option_key(DsOption option) {
    static const char *const keys[DS_N_OPTIONS] = {"labels",    "centroids", "direction",
                                                   "territory", "legend",    "dark",
                                                   "animate",   "ease-in",   "pause-at-perturbation",
                                                   "present",   "compare"};
    return keys[option];
}

static char *file_path(void) {
    return g_build_filename(g_get_user_config_dir(), "depotscope", "preferences.ini", NULL);
}

static void read_size(GKeyFile *file, const char *key, int *size) {
    int value = g_key_file_get_integer(file, GROUP, key, NULL);
    if (value >= SMALLEST && value <= LARGEST)
        *size = value;
}

void ds_preferences_load(DsSession *session, DsGeometry *geometry) {
    g_autofree char *path = file_path();
    g_autoptr(GKeyFile) file = g_key_file_new();
    if (!g_key_file_load_from_file(file, path, G_KEY_FILE_NONE, NULL) ||
        g_key_file_get_integer(file, GROUP, "version", NULL) != VERSION)
        return;
    read_size(file, "width", &geometry->width);
    read_size(file, "height", &geometry->height);
    geometry->maximised = g_key_file_get_boolean(file, GROUP, "maximised", NULL);
    for (DsOption option = 0; option < DS_N_KEPT_OPTIONS; option++)
        if (g_key_file_has_key(file, GROUP, ds_option_key(option), NULL))
            session->options[option] = g_key_file_get_boolean(file, GROUP, ds_option_key(option), NULL);
}

void ds_preferences_save(const DsSession *session, const DsGeometry *geometry) {
    g_autoptr(GKeyFile) file = g_key_file_new();
    g_key_file_set_integer(file, GROUP, "version", VERSION);
    g_key_file_set_integer(file, GROUP, "width", geometry->width);
    g_key_file_set_integer(file, GROUP, "height", geometry->height);
    g_key_file_set_boolean(file, GROUP, "maximised", geometry->maximised);
    for (DsOption option = 0; option < DS_N_KEPT_OPTIONS; option++)
        g_key_file_set_boolean(file, GROUP, ds_option_key(option), session->options[option]);
    g_autofree char *path = file_path(), *folder = g_path_get_dirname(path),
                    *text = g_key_file_to_data(file, NULL, NULL);
    g_mkdir_with_parents(folder, 0700);
    ds_file_write(path, text, -1, NULL); /* not worth keeping a window open for */
}
