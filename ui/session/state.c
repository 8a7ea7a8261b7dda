/* Creates and frees the session, and keeps its options, notices and watchers. */
#include "session/state.h"

#include "engines/names.h"
#include "io/progress.h"
#include "model/summary.h"
#include "run/presets.h"

enum { LONGEST_MESSAGE = 3000 /* letters; only a very long name makes one longer */ };

G_DEFINE_FINAL_TYPE(DsSession, ds_session, G_TYPE_OBJECT)

static const struct {
    const char *key;
    bool standard;
} options[DS_N_OPTIONS] = {
    [DS_OPTION_LABELS] = {"labels", false},
    [DS_OPTION_SMALL_MAP_LABELS] = {"small-map-labels", true},
    [DS_OPTION_CENTROIDS] = {"centroids", true},
    [DS_OPTION_DIRECTION] = {"direction", false},
    [DS_OPTION_TERRITORY] = {"territory", false},
    [DS_OPTION_LEGEND] = {"legend", true},
    [DS_OPTION_PERTURBATIONS] = {"perturbations", true},
    [DS_OPTION_ANIMATE] = {"animate", true},
    [DS_OPTION_EASE_IN] = {"ease-in", true},
    [DS_OPTION_PAUSE_AT_PERTURBATION] = {"pause-at-perturbation", false},
    [DS_OPTION_BASE_MAP] = {"base-map", true},
    [DS_OPTION_DARK] = {"dark", false},
    [DS_OPTION_PRESENT] = {"present", false},
    [DS_OPTION_WELCOME] = {"welcome", false},
    [DS_OPTION_COMPARE] = {"compare", false},
};

const char *ds_option_key(DsOption option) {
    return options[option].key;
}

bool ds_session_option(const DsSession *session, DsOption option) {
    return session->options[option];
}

void ds_session_set_option(DsSession *session, DsOption option, bool on) {
    if (session->options[option] == on)
        return;
    session->options[option] = on;
    g_object_notify(G_OBJECT(session), options[option].key);
    ds_session_changed(session, DS_CHANGED_OPTIONS | DS_CHANGED_PICTURE | DS_CHANGED_FIGURES);
}

/* A property's id is its option's, plus one. */
static void get_property(GObject *object, guint id, GValue *value, GParamSpec *spec) {
    g_value_set_boolean(value, DS_SESSION(object)->options[id - 1]);
}

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec) {
    ds_session_set_option(DS_SESSION(object), (DsOption)(id - 1), g_value_get_boolean(value));
}

void ds_session_close(DsSession *session) {
    g_clear_pointer(&session->run.worker, ds_worker_free);
    g_ptr_array_set_size(session->undo, 0);
    g_ptr_array_set_size(session->redo, 0);
    g_clear_object(&session->what_if);
    g_source_destroy(session->wake);
}

static void finalize(GObject *object) {
    DsSession *session = DS_SESSION(object);
    ds_session_close(session);
    ds_live_run_clear(&session->run);
    g_source_unref(session->wake);
    g_ptr_array_unref(session->undo);
    g_ptr_array_unref(session->redo);
    g_ptr_array_unref(session->pins);
    g_clear_pointer(&session->scenarios, g_ptr_array_unref);
    g_array_unref(session->flashes);
    ds_solution_set(&session->start, NULL);
    ds_solution_set(&session->loaded, NULL);
    ds_solution_unref(session->shown);
    g_clear_pointer(&session->lesson_story, ds_story_unref);
    g_clear_pointer(&session->loaded_evaluation, ds_evaluation_free);
    ds_evaluation_free(session->evaluation);
    g_clear_pointer(&session->backdrop, ds_backdrop_unref);
    ds_symbology_free(session->symbology);
    ds_instance_unref(session->instance);
    ds_matrix_origin_clear(&session->origin);
    g_free(session->stamp);
    g_free(session->noticed_stamp);
    void *blocks[] = {session->path,         session->obstacle,           session->notice.text,
                      session->remark,       session->highlighted_depots, session->selection,
                      session->report_title, session->report_summary};
    for (size_t i = 0; i < G_N_ELEMENTS(blocks); i++)
        g_free(blocks[i]);
    G_OBJECT_CLASS(ds_session_parent_class)->finalize(object);
}

static void ds_session_class_init(DsSessionClass *class) {
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->get_property = get_property;
    object_class->set_property = set_property;
    object_class->finalize = finalize;
    for (DsOption option = 0; option < DS_N_OPTIONS; option++)
        g_object_class_install_property(object_class, option + 1,
                                        g_param_spec_boolean(options[option].key, NULL, NULL, options[option].standard,
                                                             G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY));
    g_signal_new("changed", DS_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
    g_signal_new("toast", DS_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
    g_signal_new("wait", DS_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static gboolean on_wake(GSource *source, GSourceFunc callback, gpointer session) {
    g_source_set_ready_time(source, -1);
    ds_session_changed(session, DS_CHANGED_CLOCK);
    return G_SOURCE_CONTINUE;
}

static void clear_flash(gpointer flash) {
    ds_story_unref((DsStory *)((DsFlash *)flash)->story);
}

static void ds_session_init(DsSession *session) {
    static const GSourceFuncs wake_functions = {.dispatch = on_wake};
    session->instance = ds_instance_new();
    session->symbology = ds_symbology_new(session->instance, NULL);
    session->obstacle = ds_find_obstacle(session->instance, NULL);
    session->best_known = NAN;
    session->undo = ds_revisions_new();
    session->redo = ds_revisions_new();
    ds_preset(DS_DEFAULT_PRESET, NULL, &session->settings, NULL);
    session->speed = INFINITY;
    session->pins = g_ptr_array_new_with_free_func((GDestroyNotify)ds_snapshot_unref);
    session->shown = ds_solution_new();
    session->evaluation = ds_evaluate(session->instance, session->shown);
    session->alternative = -1;
    session->stage_time = 1;
    session->flashes = g_array_new(FALSE, FALSE, sizeof(DsFlash));
    g_array_set_clear_func(session->flashes, clear_flash);
    session->presenting_scale = 1;
    for (DsOption option = 0; option < DS_N_OPTIONS; option++)
        session->options[option] = options[option].standard;
    session->wake = g_source_new((GSourceFuncs *)&wake_functions, sizeof(GSource));
    g_source_set_callback(session->wake, NULL, session, NULL);
    g_source_attach(session->wake, NULL);
}

typedef struct {
    unsigned changes;
    DsWatcher watcher;
    gpointer owner;
} Watch;

static void on_changed(DsSession *session, unsigned changes, const Watch *watch) {
    if (watch->changes & changes)
        watch->watcher(watch->owner, changes);
}

static void free_watch(gpointer watch, GClosure *closure) {
    g_free(watch);
}

void ds_session_watch(DsSession *session, unsigned changes, DsWatcher watcher, gpointer owner) {
    Watch watch = {changes, watcher, owner};
    GClosure *closure = g_cclosure_new(G_CALLBACK(on_changed), g_memdup2(&watch, sizeof watch), free_watch);
    g_object_watch_closure(owner, closure);
    g_signal_connect_closure(session, "changed", closure, FALSE);
    watcher(owner, DS_CHANGED_ALL);
}

void ds_session_changed(DsSession *session, unsigned changes) {
    if (session->is_waiting)
        session->held_changes |= changes;
    else if (!g_source_is_destroyed(session->wake))
        g_signal_emit_by_name(session, "changed", changes);
}

const DsInstance *ds_session_instance(const DsSession *session) {
    return session->instance;
}

const DsSettings *ds_session_settings(const DsSession *session) {
    return &session->settings;
}

const DsSnapshot *ds_session_snapshot(const DsSession *session) {
    return session->run.snapshot;
}

const char *ds_session_obstacle(const DsSession *session) {
    return session->obstacle;
}

double ds_session_best_known(const DsSession *session) {
    return session->best_known;
}

const DsNotice *ds_session_notice(const DsSession *session) {
    return &session->notice;
}

/* Takes over the text, which may be NULL. */
static char *shortened(char *text) {
    g_autofree char *whole = text;
    return whole ? ds_shorten(whole, LONGEST_MESSAGE) : NULL;
}

void ds_session_set_notice(DsSession *session, DsNotice notice) {
    g_free(session->notice.text);
    session->notice = notice;
    session->notice.text = shortened(notice.text);
    ds_session_changed(session, DS_CHANGED_NOTICE);
}

void ds_session_notify(DsSession *session, char *text, const char *button, const char *action) {
    ds_session_set_notice(session, (DsNotice){text, false, button, action});
}

void ds_session_fail(DsSession *session, const GError *error) {
    if (ds_is_cancellation(error))
        ds_session_toast(session, g_strdup(_("Cancelled. Nothing was changed.")));
    else
        ds_session_set_notice(session, (DsNotice){g_strdup(error->message), true, NULL, NULL});
}

void ds_session_remark(DsSession *session, char *text) {
    g_free(session->remark);
    session->remark = shortened(text);
    ds_session_changed(session, DS_CHANGED_FIGURES);
}

void ds_session_toast(DsSession *session, char *text) {
    g_autofree char *shown = shortened(text);
    g_signal_emit_by_name(session, "toast", shown);
}
