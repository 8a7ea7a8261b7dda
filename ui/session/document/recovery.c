/* Keeps the copy of unsaved edits, and finds the copies that crashes left. One copy is written at a time; edits that
 * are made meanwhile go into the next. */
#include "session/document/recovery.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

#include "io/file.h"
#include "io/progress.h"
#include "run/background-job.h"
#include "session/document/editing.h"
#include "session/document/opening.h"
#include "session/document/saving.h"
#include "session/state.h"

enum { DELAY = 30 /* ms, so that the changes of one action make one copy */ };

struct DsRecovery {
    DsSession *session;
    char *path;
    int lock; /* the kernel drops a lock when its process dies, which tells a live copy from an orphan */
    /* What the copy holds, or will hold once it is written. */
    unsigned kept_revision;    /* 0 while there is no copy */
    GPtrArray *kept_scenarios; /* or NULL */
    guint timer;

    DsBackgroundJob *job; /* or NULL; while it runs, it owns the document and the error */
    GCancellable *cancellable;
    DsDocument document;
    GError *error;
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
    recovery->kept_revision = 0;
    if (recovery->lock < 0)
        return;
    ds_recovery_discard(recovery->path);
    close(recovery->lock);
    recovery->lock = -1;
}

/* Takes the lock, and notes that the copy is about to hold the session's present state. */
static void claim_copy(DsRecovery *recovery) {
    const DsSession *session = recovery->session;
    g_autofree char *place = folder();
    g_mkdir_with_parents(place, 0700);
    if (recovery->lock < 0)
        recovery->lock = take_lock(recovery->path);
    recovery->kept_revision = session->revision;
    g_clear_pointer(&recovery->kept_scenarios, g_ptr_array_unref);
    recovery->kept_scenarios = session->scenarios ? g_ptr_array_ref(session->scenarios) : NULL;
}

static bool is_behind(const DsRecovery *recovery) {
    return recovery->kept_revision != recovery->session->revision ||
           recovery->kept_scenarios != recovery->session->scenarios;
}

bool ds_recovery_is_current(const DsRecovery *recovery) {
    return !recovery->job && !recovery->timer;
}

static void write_copy(DsBackgroundJob *job, gpointer data) {
    DsRecovery *recovery = data;
    g_cancellable_push_current(recovery->cancellable);
    ds_document_write(&recovery->document, true, recovery->path, &recovery->error);
    g_cancellable_pop_current(recovery->cancellable);
    ds_document_clear(&recovery->document);
}

/* Waits for the job, if there is one, and returns its error or NULL. */
static GError *end_job(DsRecovery *recovery) {
    g_clear_pointer(&recovery->job, ds_background_job_free);
    g_clear_object(&recovery->cancellable);
    return g_steal_pointer(&recovery->error);
}

static void stop_writing(DsRecovery *recovery) {
    g_cancellable_cancel(recovery->cancellable);
    g_autoptr(GError) error = end_job(recovery);
}

static void catch_up(DsRecovery *recovery);

static void on_progress(gpointer data) {
    DsRecovery *recovery = data;
    if (!ds_background_job_has_ended(recovery->job))
        return;
    g_autoptr(GError) error = end_job(recovery);
    if (ds_is_cancellation(error)) {
        recovery->kept_revision = 0;
    } else if (error) {
        g_prefix_error(&error, "%s ", _("Your edits would not outlive a crash:"));
        ds_session_fail(recovery->session, error);
    }
    catch_up(recovery);
}

static void catch_up(DsRecovery *recovery) {
    bool is_modified = ds_session_is_modified(recovery->session);
    if (recovery->job && !is_modified) {
        g_cancellable_cancel(recovery->cancellable);
    } else if (!is_modified) {
        drop_copy(recovery);
    } else if (!recovery->job && is_behind(recovery)) {
        claim_copy(recovery);
        recovery->document = ds_session_document(recovery->session);
        recovery->cancellable = g_cancellable_new();
        recovery->job = ds_background_job_start(write_copy, on_progress, recovery);
    }
}

static gboolean on_timer(gpointer data) {
    DsRecovery *recovery = data;
    recovery->timer = 0;
    catch_up(recovery);
    return G_SOURCE_REMOVE;
}

static void on_change(DsSession *session, unsigned changes, DsRecovery *recovery) {
    if (changes & DS_CHANGED_INSTANCE && !recovery->timer)
        recovery->timer = g_timeout_add(DELAY, on_timer, recovery);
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
    g_clear_handle_id(&recovery->timer, g_source_remove);
    stop_writing(recovery);
    drop_copy(recovery);
    g_free(recovery->path);
    g_free(recovery);
}

char *ds_recovery_find_orphan(void) {
    g_autofree char *place = folder();
    ds_remove_abandoned_saves(place);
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
    g_autofree char *name = ds_document_peek_name(orphan);
    g_autoptr(GDateTime) time = g_date_time_new_from_unix_local(status.st_mtime);
    g_autofree char *when = g_date_time_format(time, "%F %R");
    return g_strdup_printf(_("Depotscope ended before your edits to “%s” were saved. The last was made on %s. "
                             "Recovering them closes what is open now."),
                           name ? name : _("Untitled"), when);
}

static bool open_orphan(DsSession *session, const char *orphan, GError **error) {
    DsReading *reading = ds_session_read(session, (const char *[]){orphan, NULL}, NULL);
    bool is_open = reading && !reading->error && ds_session_take(session, reading, error);
    if (!reading)
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_CANCELLED, g_strerror(ECANCELED));
    else if (reading->error)
        g_propagate_error(error, g_steal_pointer(&reading->error));
    g_clear_pointer(&reading, ds_reading_free);
    return is_open;
}

bool ds_recovery_restore(DsRecovery *recovery, const char *orphan, GError **error) {
    DsSession *session = recovery->session;
    if (!open_orphan(session, orphan, error))
        return false;
    g_clear_pointer(&session->path, g_free);
    session->saved_revision = 0;
    ds_session_changed(session, DS_CHANGED_INSTANCE);
    /* The orphan becomes this session's copy, so that there is no moment without one. */
    stop_writing(recovery);
    claim_copy(recovery);
    if (g_rename(orphan, recovery->path) == 0)
        ds_recovery_discard(orphan);
    else
        recovery->kept_revision = 0;
    return true;
}
