/* The actions and menu entries with which the user writes, loads, tries and removes a plug-in. */
#include "window/plugins/feature.h"

#include "io/file.h"
#include "run/plugins/process.h"
#include "session/playback/running.h"
#include "window/dialog.h"
#include "window/feature.h"
#include "window/plugins/loader.h"

#define LOADER_KEY "depotscope-plugin-loader"

static DsPluginLoader *loader_of(DsWindow *window) {
    return g_object_get_data(G_OBJECT(window), LOADER_KEY);
}

static void show_controls(DsWindow *window) {
    ds_window_activate(window, "page::tune");
}

static void drop_loader(DsWindow *window) {
    g_object_set_data(G_OBJECT(window), LOADER_KEY, NULL);
}

static void attach(DsWindow *window) {
    DsPluginLoader *loader = ds_plugin_loader_new(window->session);
    g_object_set_data_full(G_OBJECT(window), LOADER_KEY, loader, g_object_unref);
    g_signal_connect_object(loader, "loaded", G_CALLBACK(show_controls), window, G_CONNECT_SWAPPED);
    g_signal_connect(window, "unrealize", G_CALLBACK(drop_loader), NULL);
}

/* The program for plain text is asked for, since the one for Python files may run them instead. */
static void edit(DsWindow *window, const char *unused) {
    const char *path = ds_plugin_loader_path(loader_of(window));
    if (!path)
        return;
    g_autofree char *type = g_content_type_from_mime_type("text/plain");
    g_autoptr(GAppInfo) editor = g_app_info_get_default_for_type(type, FALSE);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(GdkAppLaunchContext) context =
        gdk_display_get_app_launch_context(gtk_widget_get_display(GTK_WIDGET(window)));
    if (editor && g_app_info_launch(editor, &(GList){.data = file}, G_APP_LAUNCH_CONTEXT(context), NULL))
        return;
    g_autofree char *name = g_filename_display_name(path);
    ds_session_notify(window->session,
                      g_strdup_printf(_("No text editor could be started. Open %s in yours. Each time you save it, it "
                                        "is loaded again."),
                                      name),
                      NULL, NULL);
}

void ds_window_offer_plugin(DsWindow *window, const char *path) {
    ds_plugin_loader_load(loader_of(window), path);
}

void ds_window_write_operator(DsWindow *window, const char *path) {
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) text = ds_bundled("plugins/template.py");
    if (!ds_file_write(path, g_bytes_get_data(text, NULL), (gssize)g_bytes_get_size(text), &error)) {
        ds_session_fail(window->session, error);
        return;
    }
    if (ds_plugin_is_missing(ds_session_settings(window->session)))
        ds_plugin_loader_remove(loader_of(window));
    ds_window_offer_plugin(window, path);
    edit(window, NULL);
}

static bool check_python(DsWindow *window) {
    g_autoptr(GError) error = NULL;
    g_autofree char *python = ds_python_find(&error);
    if (!python)
        ds_session_fail(window->session, error);
    return !error;
}

static void on_template_named(DsWindow *window, const DsQuestion *question, int answer, const char *path) {
    ds_window_write_operator(window, path);
}

static void write_operator(DsWindow *window, const char *unused) {
    if (check_python(window))
        ds_ask_for_file(window, &(DsQuestion){_("Save your operator as"), .answered = on_template_named}, NULL,
                        "my_operator.py");
}

static void on_plugin_chosen(DsWindow *window, const DsQuestion *question, int answer, const char *path) {
    ds_window_offer_plugin(window, path);
}

static void choose_plugin(DsWindow *window, const DsQuestion *question, int answer, const char *unused) {
    ds_ask_for_file(window, &(DsQuestion){_("Choose a plug-in's Python file"), .answered = on_plugin_chosen}, NULL,
                    NULL);
}

static void load(DsWindow *window, const char *unused) {
    if (check_python(window))
        ds_ask(window, &(DsQuestion){_("A plug-in is a program"),
                                     _("It runs with your rights, so it can read, change and delete your files. Load "
                                       "only one that you wrote, or have read and trust."),
                                     .answers = {_("Cancel"), _("Choose a file…")}, .answered = choose_plugin});
}

static void remove_plugin(DsWindow *window, const char *unused) {
    ds_plugin_loader_remove(loader_of(window));
}

static bool has_plugin(DsWindow *window) {
    return ds_session_settings(window->session)->engine->plugin;
}

static bool has_file(DsWindow *window) {
    return !ds_plugin_is_missing(ds_session_settings(window->session));
}

static void try_once(DsWindow *window, const char *key) {
    const DsSettings *settings = ds_session_settings(window->session);
    int setting = ds_settings_find(settings, key);
    if (!ds_is_plugin_switch(settings->engine, setting, DS_PLUGIN_PERTURBATION)) {
        ds_session_try_operator(window->session, setting);
        return;
    }
    /* The first perturbation that is on is the one in use. */
    DsSettings chosen = *settings;
    for (int i = 0; i <= setting; i++)
        if (ds_is_plugin_switch(chosen.engine, i, DS_PLUGIN_PERTURBATION))
            chosen.values[i] = i == setting;
    if (!ds_settings_equal(&chosen, settings))
        ds_session_use_settings(window->session, &chosen);
    ds_session_escape(window->session, DS_COMMAND_PERTURB, -1, false);
}

static void extend_menu(DsMenuGroup group, GMenu *menu) {
    if (group != DS_GROUP_LEARN)
        return;
    g_autofree char *python = ds_python_find(NULL);
    g_menu_append(menu, python ? _("Write an operator…") : _("Write an operator (install Python 3 first)"),
                  "win.write-operator");
    g_menu_append(menu, python ? _("Load a plug-in…") : _("Load a plug-in (install Python 3 first)"),
                  "win.load-plugin");
}

static const DsHandler handlers[] = {
    {"write-operator", write_operator},
    {"load-plugin", load},
    {"edit-plugin", edit, .applies = has_file},
    {"remove-plugin", remove_plugin, .applies = has_plugin},
    {"try-plugin", try_once, DS_NEEDS_RUN, DS_HAS_TARGET, .applies = has_plugin},
    {0},
};

static const DsMenuEntry entries[] = {{0}};

const DsFeature ds_plugins_feature = {handlers, entries, attach, extend_menu};
