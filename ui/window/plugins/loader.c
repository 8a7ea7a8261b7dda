/* Watches a plug-in's file, runs it on a thread, and hands the result to the session. */
#include "window/plugins/loader.h"

#include <gio/gio.h>

#include "run/presets.h"
#include "session/playback/running.h"

/* An editor may save in several writes, so a reload waits until the file has been quiet for this long. */
enum { QUIET_TIME = 150 /* ms */ };

struct _DsPluginLoader {
    GObject parent;
    DsSession *session;
    const DsEngineClass *engine; /* the session's, when it was last looked at */
    char *path;                  /* or NULL */
    GFileMonitor *monitor;       /* or NULL */
    guint reload;                /* the source that is waiting to reload, or 0 */
    GCancellable *loading;       /* of the load under way, or NULL */
};

G_DEFINE_FINAL_TYPE(DsPluginLoader, ds_plugin_loader, G_TYPE_OBJECT)

typedef struct {
    char *path;
    DsSettings settings;
    bool is_reload, is_for_saved_run;
} Load;

static void free_load(gpointer data) {
    Load *load = data;
    g_free(load->path);
    g_free(load);
}

static void cancel_load(DsPluginLoader *loader) {
    g_clear_handle_id(&loader->reload, g_source_remove);
    g_cancellable_cancel(loader->loading);
    g_clear_object(&loader->loading);
}

static void stop_watching(DsPluginLoader *loader) {
    if (loader->monitor)
        g_file_monitor_cancel(loader->monitor);
    g_clear_object(&loader->monitor);
    g_clear_pointer(&loader->path, g_free);
    g_clear_handle_id(&loader->reload, g_source_remove);
}

static void run_file(GTask *task, gpointer unused, gpointer data, GCancellable *cancellable) {
    Load *load = data;
    GError *error = NULL;
    g_cancellable_push_current(cancellable);
    bool ok = (load->is_for_saved_run ? ds_plugin_load_same : ds_plugin_load)(&load->settings, load->path, &error);
    g_cancellable_pop_current(cancellable);
    if (ok)
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static void replay_with(DsSession *session, const DsSettings *loaded) {
    g_auto(DsRecord) record = ds_record_share(&ds_session_snapshot(session)->record);
    record.settings.engine = loaded->engine;
    ds_session_replay(session, &record);
    ds_session_notify(session, g_strdup(_("This is a saved run, at its start. Play it, or click its chart.")),
                      _("Go to its end"), "win.to-end");
}

static void start_run_with(DsSession *session, const Load *load) {
    DsSettings settings = *ds_session_settings(session);
    bool was_playing = ds_session_is_playing(session);
    if (settings.engine == load->settings.engine)
        return;
    if (!ds_is_paper_engine(settings.engine))
        settings = load->settings;
    ds_plugin_carry_over(&settings, &load->settings);
    ds_session_pin(session, ds_session_snapshot(session));
    ds_session_use_settings(session, &settings);
    ds_session_toast(session, g_strdup_printf(_("Loaded %s, and began a new run."), settings.engine->plugin->name));
    if (was_playing)
        ds_session_play(session, true);
}

static void on_loaded(GObject *source, GAsyncResult *result, gpointer data) {
    g_autoptr(GError) error = NULL;
    /* The loader may be gone. */
    if (g_cancellable_is_cancelled(g_task_get_cancellable(G_TASK(result))))
        return;
    DsPluginLoader *loader = data;
    DsSession *session = loader->session;
    const Load *load = g_task_get_task_data(G_TASK(result));
    g_clear_object(&loader->loading);
    if (!g_task_propagate_boolean(G_TASK(result), &error)) {
        ds_session_set_notice(session, (DsNotice){g_strdup(error->message), true,
                                                  load->is_for_saved_run ? _("Load a plug-in…") : _("Edit"),
                                                  load->is_for_saved_run ? "win.load-plugin" : "win.edit-plugin"});
        return;
    }
    if (ds_session_notice(session)->is_error)
        ds_session_notify(session, NULL, NULL, NULL);
    if (load->is_for_saved_run)
        replay_with(session, &load->settings);
    else
        start_run_with(session, load);
    if (!load->is_reload)
        g_signal_emit_by_name(loader, "loaded");
}

static void begin_load(DsPluginLoader *loader, const char *path, bool is_reload) {
    const DsSession *session = loader->session;
    Load load = {g_strdup(path), *ds_session_settings(session), is_reload};
    load.is_for_saved_run = ds_plugin_is_missing(&load.settings) && ds_session_snapshot(session);
    if (load.is_for_saved_run)
        load.settings = ds_session_snapshot(session)->record.settings;
    if (!ds_is_paper_engine(load.settings.engine)) {
        ds_preset("paper-quick", ds_session_instance(session), &load.settings, NULL);
        load.settings.seed = ds_session_settings(session)->seed;
    }
    cancel_load(loader);
    loader->loading = g_cancellable_new();
    g_autoptr(GTask) task = g_task_new(NULL, loader->loading, on_loaded, loader);
    g_task_set_task_data(task, g_memdup2(&load, sizeof load), free_load);
    g_task_run_in_thread(task, run_file);
}

static gboolean reload(gpointer data) {
    DsPluginLoader *loader = data;
    loader->reload = 0;
    if (g_file_test(loader->path, G_FILE_TEST_EXISTS))
        begin_load(loader, loader->path, true);
    return G_SOURCE_REMOVE;
}

static void on_file_changed(DsPluginLoader *loader) {
    g_clear_handle_id(&loader->reload, g_source_remove);
    loader->reload = g_timeout_add(QUIET_TIME, reload, loader);
}

static void watch_file(DsPluginLoader *loader, const char *path) {
    g_autoptr(GFile) file = g_file_new_for_path(path);
    if (g_strcmp0(loader->path, g_file_peek_path(file)) == 0)
        return;
    stop_watching(loader);
    loader->path = g_file_get_path(file);
    loader->monitor = g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL);
    if (loader->monitor)
        g_signal_connect_object(loader->monitor, "changed", G_CALLBACK(on_file_changed), loader, G_CONNECT_SWAPPED);
}

/* A plug-in can also come and go with the settings, as when a run of an experiment or a lesson is opened. */
static void follow_settings(gpointer owner, unsigned changes) {
    DsPluginLoader *loader = owner;
    const DsEngineClass *engine = ds_session_settings(loader->session)->engine;
    if (engine == loader->engine)
        return;
    loader->engine = engine;
    cancel_load(loader);
    if (engine && engine->plugin && engine->plugin->path)
        watch_file(loader, engine->plugin->path);
    else
        stop_watching(loader);
}

void ds_plugin_loader_load(DsPluginLoader *loader, const char *path) {
    /* The file is watched even if it fails to load, so that saving a correction is enough. */
    if (!ds_plugin_is_missing(ds_session_settings(loader->session)))
        watch_file(loader, path);
    begin_load(loader, path, false);
}

void ds_plugin_loader_remove(DsPluginLoader *loader) {
    DsSettings settings = *ds_session_settings(loader->session);
    cancel_load(loader);
    stop_watching(loader);
    ds_plugin_remove(&settings);
    if (ds_session_notice(loader->session)->is_error)
        ds_session_notify(loader->session, NULL, NULL, NULL);
    ds_session_pin(loader->session, ds_session_snapshot(loader->session));
    ds_session_use_settings(loader->session, &settings);
}

const char *ds_plugin_loader_path(const DsPluginLoader *loader) {
    return loader->path;
}

DsPluginLoader *ds_plugin_loader_new(DsSession *session) {
    DsPluginLoader *loader = g_object_new(ds_plugin_loader_get_type(), NULL);
    loader->session = g_object_ref(session);
    ds_session_watch(session, DS_CHANGED_SETTINGS, follow_settings, loader);
    return loader;
}

static void dispose(GObject *object) {
    DsPluginLoader *loader = DS_PLUGIN_LOADER(object);
    cancel_load(loader);
    stop_watching(loader);
    g_clear_object(&loader->session);
    G_OBJECT_CLASS(ds_plugin_loader_parent_class)->dispose(object);
}

static void ds_plugin_loader_class_init(DsPluginLoaderClass *class) {
    G_OBJECT_CLASS(class)->dispose = dispose;
    g_signal_new("loaded", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void ds_plugin_loader_init(DsPluginLoader *loader) {}
