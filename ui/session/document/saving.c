#include "session/document/saving.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

#include "analysis/plans/comparison.h"
#include "draw/export.h"
#include "draw/report/report.h"
#include "io/export/routes.h"
#include "io/native/document.h"
#include "io/native/sol.h"
#include "io/save.h"
#include "run/record.h"
#include "run/settings-file.h"
#include "session/document/editing.h"
#include "session/document/opening.h"
#include "session/document/plans.h"
#include "session/document/what-if.h"
#include "session/state.h"
#include "session/view/viewing.h"

enum { TITLE_ROOM = 30 };

const char *ds_session_path(const DsSession *session) {
    return session->path;
}

const char *ds_session_report_title(const DsSession *session) {
    if (session->report_title && *session->report_title)
        return session->report_title;
    return session->instance->name ? session->instance->name : _("Untitled");
}

void ds_session_set_report_title(DsSession *session, const char *title) {
    g_free(session->report_title);
    session->report_title = g_strstrip(g_strdup(title));
}

const char *ds_session_report_summary(const DsSession *session) {
    return session->report_summary ? session->report_summary : "";
}

void ds_session_set_report_summary(DsSession *session, const char *summary) {
    g_free(session->report_summary);
    session->report_summary = g_strstrip(g_strdup(summary));
}

bool ds_session_can_save(const DsSession *session, DsSaveKind kind) {
    if (ds_save_is_of_plan(kind))
        return (session->preview ? session->preview->plan->solution : session->shown)->n_routes > 0;
    switch (kind) {
    case DS_SAVE_RUN:
    case DS_SAVE_TRACE:
    case DS_SAVE_CHART: return session->run.snapshot;
    case DS_SAVE_STAGES: return ds_session_story(session);
    default: return true;
    }
}

/* Writes the instance, routes and scenarios in our own JSON, without marking the session as saved. Scenarios and
 * what-if are compared with the present plan, so with either that plan is saved too. */
static bool ds_session_write_document(const DsSession *session, const char *path, GError **error) {
    bool is_compared = ds_scenarios_count(session->scenarios) > 0 || ds_session_what_if(session);
    bool keeps_plan = (is_compared && ds_session_has_solved(session)) || ds_session_seeks_plan(session);
    return ds_document_save(session->instance, keeps_plan ? ds_session_own_solution(session) : session->start,
                            keeps_plan && ds_session_is_solved(session), session->scenarios, path, error);
}

static bool save_instance(DsSession *session, const char *path, bool accept_loss, GError **error) {
    DsFormat format = DS_FORMAT_NATIVE;
    if (!ds_format_for_path(path, &format, error))
        return false;
    bool native = format == DS_FORMAT_NATIVE;
    if (!(native ? ds_session_write_document(session, path, error)
                 : ds_instance_save(session->instance, path, accept_loss, error)))
        return false;
    g_autofree char *losses = ds_format_losses(session->instance, format);
    g_autofree char *omissions = ds_document_omissions(session->instance, session->scenarios, format);
    g_autofree char *kept = g_strdup(path);
    /* Only our own format holds the routes that were being edited. */
    if (native || (!losses && !omissions && !session->start))
        session->saved_revision = session->revision;
    if (omissions)
        ds_session_notify(session, g_strconcat(_("Saved, but:"), omissions, NULL), NULL, NULL);
    if (native) {
        g_free(session->path);
        session->path = g_steal_pointer(&kept);
    }
    ds_session_changed(session, DS_CHANGED_INSTANCE);
    return true;
}

static bool save_picture(const DsSession *session, DsSaveKind kind, const char *path, const DsViewport *view,
                         GError **error) {
    DsScene scene = ds_session_scene(session);
    if (kind == DS_SAVE_STAGES) {
        DsMapStyle style = ds_map_style_of(&scene);
        style.labels = false;
        return ds_export_stages(ds_session_story(session), &style, path, error);
    }
    if (kind == DS_SAVE_CHART) {
        DsChart chart = ds_session_chart(session, DS_PICTURE_WIDTH, DS_PICTURE_HEIGHT / 2.0);
        chart.theme.scale = 1.3;
        return ds_export_chart(&chart, path, error);
    }
    ds_session_amend_scene(session, &scene);
    double larger = MAX(1, 1.5 * DS_PICTURE_WIDTH / view->width);
    scene.theme.scale *= larger;
    scene.layers |= DS_LAYER_TITLE;
    scene.stage_time = 1;
    scene.selected = scene.hovered = (DsPick){0};
    scene.highlighted_depots = NULL;
    scene.n_flashes = 0;
    scene.view = *view;
    scene.view.width = round(view->width * larger);
    scene.view.height = round(view->height * larger);
    scene.view.zoom *= larger;
    /* The window's view leaves room under the map for the caption, and the picture needs it above for its title. */
    ds_viewport_pan(&scene.view, 0, TITLE_ROOM * scene.theme.scale);
    return ds_export_map(&scene, path, error);
}

static bool save_report(const DsSession *session, const DsPlan *plan, const char *path, GError **error) {
    const DsPlanPreview *preview = session->preview;
    bool has_study = plan->instance == session->instance || preview->is_what_if_case;
    DsScene scene = ds_session_scene(session);
    ds_session_amend_scene(session, &scene);
    DsReportContent content = {.plan = plan,
                               .study = has_study ? ds_session_what_if(session) : NULL,
                               .title = ds_session_report_title(session),
                               .summary = session->report_summary,
                               .subtitle = preview ? preview->title : NULL,
                               .comparison = preview && preview->other_title ? preview->change : NULL,
                               .other_title = preview ? preview->other_title : NULL,
                               .is_unfinished = ds_session_plan_is_unfinished(session),
                               .symbology = scene.symbology,
                               .backdrop = scene.backdrop,
                               .hides_base_map = scene.hides_base_map};
    return ds_export_report(&content, path, error);
}

/* A plan other than the present one says so in the note, which a workbook repeats. */
static DsInstance *instance_to_export(const DsPlan *plan, const DsPlanPreview *preview) {
    if (!preview || !preview->title)
        return ds_instance_ref(plan->instance);
    DsInstance *instance = ds_instance_copy(plan->instance);
    GString *note = g_string_new(NULL);
    if (preview->is_what_if_case)
        g_string_printf(note, _("%s: %s against the best plan found."), preview->title,
                        ds_relative_change(preview->change->before->evaluation->cost, plan->evaluation->cost).text);
    else
        g_string_printf(note, "%s.", preview->title);
    if (instance->note)
        ds_add_sentence(note, instance->note);
    g_free(instance->note);
    instance->note = g_string_free(note, FALSE);
    return instance;
}

static bool save_routes(DsSession *session, const DsPlan *plan, const char *path, GError **error) {
    const char *caveat = ds_route_sheet_caveat(plan->instance, path);
    g_autoptr(DsInstance) instance = instance_to_export(plan, session->preview);
    if (!ds_route_sheet_save(instance, plan->solution, path, error))
        return false;
    if (caveat)
        ds_session_notify(session, g_strdup(caveat), NULL, NULL);
    return true;
}

static bool save_plan(DsSession *session, DsSaveKind kind, const char *path, GError **error) {
    g_autoptr(DsPlan) plan = ds_session_plan(session);
    switch (kind) {
    case DS_SAVE_SOLUTION: return ds_sol_save(plan->instance, plan->solution, path, error);
    case DS_SAVE_REPORT: return save_report(session, plan, path, error);
    default: return save_routes(session, plan, path, error);
    }
}

static bool save(DsSession *session, DsSaveKind kind, const char *path, const DsViewport *view, bool accept_loss,
                 GError **error) {
    if (ds_save_is_of_plan(kind))
        return save_plan(session, kind, path, error);
    switch (kind) {
    case DS_SAVE_INSTANCE: return save_instance(session, path, accept_loss, error);
    case DS_SAVE_RUN: return ds_record_save(&session->run.snapshot->record, path, error);
    case DS_SAVE_TRACE: return ds_curve_save_trace(&session->run.snapshot->record.curve, path, error);
    case DS_SAVE_SETTINGS: return ds_settings_save(&session->settings, path, error);
    default: return save_picture(session, kind, path, view, error);
    }
}

bool ds_session_save(DsSession *session, DsSaveKind kind, const char *path, const DsViewport *view, bool accept_loss,
                     GError **error) {
    if (!ds_session_can_save(session, kind))
        return ds_fail(error, 0, _("There is nothing of that kind to save now."));
    if (session->notice.is_error)
        ds_session_notify(session, NULL, NULL, NULL);
    if (!save(session, kind, path, view, accept_loss, error))
        return false;
    g_autofree char *name = g_filename_display_basename(path);
    if (ds_save_is_of_plan(kind)) {
        g_autoptr(DsPlan) plan = ds_session_plan(session);
        const DsEvaluation *evaluation = plan->evaluation;
        ds_session_toast(session,
                         g_strdup_printf(evaluation->feasible ? _("Saved %s, with a cost of %s.")
                                                              : _("Saved %s, with a cost of %s. It is not feasible."),
                                         name, ds_cost_text(session->instance, evaluation->cost).text));
    } else {
        ds_session_toast(session, g_strdup_printf(_("Saved %s."), name));
    }
    return true;
}

/* Recovery after a crash. */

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
