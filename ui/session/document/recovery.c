#include "session/document/recovery.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

#include "session/document/editing.h"
#include "session/document/opening.h"
#include "session/document/saving.h"
#include "session/state.h"

/* The kernel drops a lock when its process dies, which tells a live copy from an orphan. */
struct DsRecovery {
    DsSession *session;
    char *path;
    int lock;
    unsigned kept_revision;    /* 0 while there is no copy */
    GPtrArray *kept_scenarios; /* or NULL */
    guint idle;
};

static char *folder(void) {
    return g_build_filename(g_get_user_state_dir(), "depotscope", NULL);
}

/* A descriptor that holds the copy's lock, or -1. */
static int take_lock(const char *path) {
    g_autofree char *lock_path = g_strconcat(path, ".lock", NULL);
    int lock = g_open(lock_path, O_CREAT | O_RDWR | O_CLOEXEC, 0600);
    if (lock < 0 || flock(lock, LOCK_EX | LOCK_NB) == 0)
        return lock;
    close(lock);
    return -1;
}

void ds_recovery_discard(const char *orphan) {
    g_autofree char *lock_path = g_strconcat(orphan, ".lock", NULL);
    g_unlink(orphan);
    g_unlink(lock_path);
}

static void drop_copy(DsRecovery *recovery) {
    g_clear_pointer(&recovery->kept_scenarios, g_ptr_array_unref);
    if (recovery->lock < 0)
        return;
    ds_recovery_discard(recovery->path);
    close(recovery->lock);
    recovery->lock = -1;
    recovery->kept_revision = 0;
}

static bool keep_copy(DsRecovery *recovery, GError **error) {
    const DsSession *session = recovery->session;
    g_autofree char *place = folder();
    g_mkdir_with_parents(place, 0700);
    if (recovery->lock < 0)
        recovery->lock = take_lock(recovery->path);
    recovery->kept_revision = session->revision;
    g_clear_pointer(&recovery->kept_scenarios, g_ptr_array_unref);
    recovery->kept_scenarios = session->scenarios ? g_ptr_array_ref(session->scenarios) : NULL;
    return ds_session_write_document(session, recovery->path, error);
}

static bool is_behind(const DsRecovery *recovery) {
    return recovery->kept_revision != recovery->session->revision ||
           recovery->kept_scenarios != recovery->session->scenarios;
}

static gboolean catch_up(gpointer data) {
    DsRecovery *recovery = data;
    g_autoptr(GError) error = NULL;
    recovery->idle = 0;
    if (!ds_session_is_modified(recovery->session)) {
        drop_copy(recovery);
    } else if (is_behind(recovery) && !keep_copy(recovery, &error)) {
        g_prefix_error(&error, "%s ", _("Your edits would not outlive a crash:"));
        ds_session_fail(recovery->session, error);
    }
    return G_SOURCE_REMOVE;
}

static void on_change(DsSession *session, unsigned changes, DsRecovery *recovery) {
    if (changes & DS_CHANGED_INSTANCE && !recovery->idle)
        recovery->idle = g_timeout_add(30, catch_up, recovery);
}

DsRecovery *ds_recovery_new(DsSession *session) {
    g_autofree char *place = folder(), *id = g_uuid_string_random();
    DsRecovery *recovery = g_new(DsRecovery, 1);
    *recovery = (DsRecovery){session, g_strdup_printf("%s/unsaved-%s.json", place, id), -1};
    g_signal_connect(session, "changed", G_CALLBACK(on_change), recovery);
    return recovery;
}

void ds_recovery_free(DsRecovery *recovery) {
    g_signal_handlers_disconnect_by_data(recovery->session, recovery);
    g_clear_handle_id(&recovery->idle, g_source_remove);
    drop_copy(recovery);
    g_free(recovery->path);
    g_free(recovery);
}

char *ds_recovery_find_orphan(void) {
    g_autofree char *place = folder();
    g_autoptr(GDir) listing = g_dir_open(place, 0, NULL);
    for (const char *name = NULL; listing && (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(place, name, NULL);
        int lock = g_str_has_prefix(name, "unsaved-") && g_str_has_suffix(name, ".json") ? take_lock(path) : -1;
        if (lock < 0)
            continue;
        close(lock);
        return g_steal_pointer(&path);
    }
    return NULL;
}

char *ds_recovery_describe(const char *orphan) {
    GStatBuf status = {0};
    g_stat(orphan, &status);
    g_autoptr(DsInstance) instance = ds_instance_load(orphan, NULL, NULL);
    g_autoptr(GDateTime) time = g_date_time_new_from_unix_local(status.st_mtime);
    g_autofree char *when = g_date_time_format(time, "%F %R");
    return g_strdup_printf(_("Depotscope ended before your edits to “%s” were saved. The last was made on %s. "
                             "Recovering them closes what is open now."),
                           instance && instance->name ? instance->name : _("Untitled"), when);
}

bool ds_recovery_restore(DsRecovery *recovery, const char *orphan, GError **error) {
    DsSession *session = recovery->session;
    g_auto(DsOpened) opened = {0};
    if (!ds_open(orphan, NULL, &opened, error) || !ds_session_take(session, &opened, error))
        return false;
    g_clear_pointer(&session->path, g_free);
    session->saved_revision = 0;
    ds_session_changed(session, DS_CHANGED_INSTANCE);
    if (!keep_copy(recovery, error))
        return false;
    ds_recovery_discard(orphan);
    return true;
}
