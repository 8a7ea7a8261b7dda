#include "session/session.h"

#include "run/presets.h"
#include "session/editing.h"

typedef struct {
    unsigned changes;
    DsWatcher watcher;
    gpointer data;
} Watch;

static gboolean on_wake(GSource *source, GSourceFunc callback, gpointer data) {
    g_source_set_ready_time(source, -1);
    ds_session_changed(data, DS_CHANGED_CLOCK);
    return G_SOURCE_CONTINUE;
}

DsSession *ds_session_new(void) {
    static const GSourceFuncs wake_functions = {.dispatch = on_wake};
    DsSession *session = g_new(DsSession, 1);
    *session = (DsSession){.instance = ds_instance_new(),
                           .best_known = NAN,
                           .undo = g_ptr_array_new_with_free_func(ds_revision_free),
                           .redo = g_ptr_array_new_with_free_func(ds_revision_free),
                           .speed = INFINITY,
                           .wake = g_source_new((GSourceFuncs *)&wake_functions, sizeof(GSource)),
                           .pins = g_ptr_array_new_with_free_func((GDestroyNotify)ds_snapshot_unref),
                           .shown = ds_solution_new(),
                           .stage_time = 1,
                           .watchers = g_array_new(FALSE, FALSE, sizeof(Watch)),
                           .options = {[DS_OPTION_CENTROIDS] = true,
                                       [DS_OPTION_LEGEND] = true,
                                       [DS_OPTION_ANIMATE] = true,
                                       [DS_OPTION_EASE_IN] = true}};
    session->report = ds_check(session->instance, session->shown);
    ds_preset(DS_DEFAULT_PRESET, NULL, &session->settings, NULL);
    g_source_set_callback(session->wake, NULL, session, NULL);
    g_source_attach(session->wake, NULL);
    return session;
}

void ds_session_close(DsSession *session) {
    g_clear_pointer(&session->worker, ds_worker_free);
    g_source_destroy(session->wake);
    g_array_set_size(session->watchers, 0);
}

void ds_session_free(DsSession *session) {
    ds_session_close(session);
    g_source_unref(session->wake);
    g_array_unref(session->watchers);
    GPtrArray *lists[] = {session->undo, session->redo, session->pins};
    for (size_t i = 0; i < G_N_ELEMENTS(lists); i++)
        g_ptr_array_unref(lists[i]);
    DsSolution **solutions[] = {&session->start, &session->loaded, &session->shown};
    for (size_t i = 0; i < G_N_ELEMENTS(solutions); i++)
        ds_solution_set(solutions[i], NULL);
    g_clear_pointer(&session->snapshot, ds_snapshot_unref);
    g_clear_pointer(&session->loaded_report, ds_report_free);
    ds_report_free(session->report);
    ds_instance_unref(session->instance);
    void *blocks[] = {session->path, session->obstacle, session->notice.text, session->remark, session};
    for (size_t i = 0; i < G_N_ELEMENTS(blocks); i++)
        g_free(blocks[i]);
}

void ds_session_watch(DsSession *session, unsigned changes, DsWatcher watcher, gpointer data) {
    Watch watch = {changes, watcher, data};
    g_array_append_val(session->watchers, watch);
    watcher(data, DS_CHANGED_ALL);
}

void ds_session_changed(DsSession *session, unsigned changes) {
    for (guint i = 0; i < session->watchers->len; i++) {
        Watch watch = g_array_index(session->watchers, Watch, i);
        if (watch.changes & changes)
            watch.watcher(watch.data, changes);
    }
}

static void set_notice(DsSession *session, DsNotice notice) {
    g_free(session->notice.text);
    session->notice = notice;
    ds_session_changed(session, DS_CHANGED_NOTICE);
}

void ds_session_notify(DsSession *session, char *text, const char *button, const char *action) {
    set_notice(session, (DsNotice){text, false, button, action});
}

void ds_session_fail(DsSession *session, const GError *error) {
    set_notice(session, (DsNotice){g_strdup(error->message), true, NULL, NULL});
}

void ds_session_remark(DsSession *session, char *text) {
    g_free(session->remark);
    session->remark = text;
    ds_session_changed(session, DS_CHANGED_FIGURES);
}
