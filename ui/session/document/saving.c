#include "session/document/saving.h"

#include "analysis/plans/comparison.h"
#include "draw/export.h"
#include "draw/report/report.h"
#include "io/export/routes.h"
#include "io/file.h"
#include "io/native/document.h"
#include "io/native/sol.h"
#include "io/save.h"
#include "run/record.h"
#include "run/settings-file.h"
#include "session/document/plans.h"
#include "session/document/task.h"
#include "session/document/what-if.h"
#include "session/state.h"
#include "session/view/viewing.h"

enum { TITLE_ROOM = 30 };
#define RELOAD_ACTION "win.reload"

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

/* Scenarios and what-if are compared with the present plan, so with either that plan is saved too. */
DsDocument ds_session_document(const DsSession *session) {
    bool is_compared = ds_scenarios_count(session->scenarios) > 0 || ds_session_what_if(session);
    bool keeps_plan = (is_compared && ds_session_has_solved(session)) || ds_session_seeks_plan(session);
    const DsSolution *routes = keeps_plan ? ds_session_own_solution(session) : session->start;
    return (DsDocument){ds_instance_ref(session->instance), routes ? ds_solution_ref(routes) : NULL,
                        keeps_plan && ds_session_is_solved(session),
                        session->scenarios ? g_ptr_array_ref(session->scenarios) : NULL};
}

/* The stamp of the session's file if that is no longer what was read or written here; otherwise NULL. A file that has
 * been deleted holds nothing that a save could lose. */
static char *foreign_stamp(const DsSession *session) {
    g_autofree char *stamp = session->path ? ds_file_stamp(session->path) : NULL;
    return g_strcmp0(stamp, session->stamp) != 0 ? g_steal_pointer(&stamp) : NULL;
}

bool ds_session_would_overwrite_changes(const DsSession *session, const char *path) {
    g_autofree char *stamp = foreign_stamp(session);
    g_autoptr(GFile) own = stamp ? g_file_new_for_path(session->path) : NULL;
    g_autoptr(GFile) file = g_file_new_for_path(path);
    return own && g_file_equal(own, file);
}

void ds_session_allow_overwriting(DsSession *session) {
    g_free(session->stamp);
    session->stamp = session->path ? ds_file_stamp(session->path) : NULL;
}

void ds_session_check_file(DsSession *session) {
    g_autofree char *stamp = foreign_stamp(session);
    if (!stamp || g_strcmp0(stamp, session->noticed_stamp) == 0)
        return;
    g_free(session->noticed_stamp);
    session->noticed_stamp = g_steal_pointer(&stamp);
    g_autofree char *name = g_filename_display_basename(session->path);
    ds_session_notify(session, g_strdup_printf(_("Another window or program has changed “%s”."), name),
                      _("Open it again"), RELOAD_ACTION);
}

/* One save. The main thread fills it in, and a task writes it. It borrows from the session, which stands still. */
typedef struct {
    DsSaveKind kind;
    const char *path;
    bool accept_loss;
    DsFormat format; /* of an instance */
    DsDocument document;
    DsScene scene;
    DsChart chart;
    DsReportContent report;      /* its plan is that of every kind that saves one */
    const DsInstance *annotated; /* the plan's instance, for a table of routes */
    const DsStory *story;
    const DsRecord *record;
    const DsSettings *settings;
} Save;

static bool write_instance(const Save *save, GError **error) {
    return save->format == DS_FORMAT_NATIVE
               ? ds_document_write(&save->document, false, save->path, error)
               : ds_instance_save(save->document.instance, save->path, save->accept_loss, error);
}

static bool write_stages(const Save *save, GError **error) {
    DsMapStyle style = ds_map_style_of(&save->scene);
    style.labels = false;
    return ds_export_stages(save->story, &style, save->path, error);
}

static bool write_file(gpointer data, GError **error) {
    const Save *save = data;
    const DsPlan *plan = save->report.plan;
    switch (save->kind) {
    case DS_SAVE_INSTANCE: return write_instance(save, error);
    case DS_SAVE_SOLUTION: return ds_sol_save(plan->instance, plan->solution, save->path, error);
    case DS_SAVE_REPORT: return ds_export_report(&save->report, save->path, error);
    case DS_SAVE_RUN: return ds_record_save(save->record, save->path, error);
    case DS_SAVE_TRACE: return ds_curve_save_trace(&save->record->curve, save->path, error);
    case DS_SAVE_SETTINGS: return ds_settings_save(save->settings, save->path, error);
    case DS_SAVE_MAP: return ds_export_map(&save->scene, save->path, error);
    case DS_SAVE_CHART: return ds_export_chart(&save->chart, save->path, error);
    case DS_SAVE_STAGES: return write_stages(save, error);
    default: return ds_route_sheet_save(save->annotated, plan->solution, save->path, error);
    }
}

static bool write_as_task(DsSession *session, Save *save, GError **error) {
    g_autofree char *name = g_filename_display_basename(save->path);
    g_autofree char *title = g_strdup_printf(_("Saving “%s”…"), name);
    return ds_session_run_task(session, title, write_file, save, error);
}

static void mark_saved(DsSession *session, const char *path, DsFormat format) {
    bool native = format == DS_FORMAT_NATIVE;
    g_autofree char *losses = ds_format_losses(session->instance, format);
    g_autofree char *omissions = ds_document_omissions(session->instance, session->scenarios, format);
    /* Only our own format holds the routes that were being edited. */
    if (native || (!losses && !omissions && !session->start))
        session->saved_revision = session->revision;
    if (omissions)
        ds_session_notify(session, g_strconcat(_("Saved, but:"), omissions, NULL), NULL, NULL);
    if (native) {
        g_free(session->path);
        session->path = g_strdup(path);
        ds_session_allow_overwriting(session);
    }
    if (native && g_strcmp0(session->notice.action, RELOAD_ACTION) == 0)
        ds_session_notify(session, NULL, NULL, NULL);
    ds_session_changed(session, DS_CHANGED_INSTANCE);
}

static bool save_instance(DsSession *session, Save *save, GError **error) {
    if (!ds_format_for_path(save->path, &save->format, error))
        return false;
    g_auto(DsDocument) document = ds_session_document(session);
    save->document = document;
    if (!write_as_task(session, save, error))
        return false;
    mark_saved(session, save->path, save->format);
    return true;
}

static DsScene scene_to_export(const DsSession *session, const DsViewport *view) {
    DsScene scene = ds_session_scene(session);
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
    return scene;
}

static DsReportContent report_content(const DsSession *session, const DsPlan *plan) {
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
    return content;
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

static bool save_plan(DsSession *session, Save *save, const char *name, GError **error) {
    g_autoptr(DsPlan) plan = ds_session_plan(session);
    g_autoptr(DsInstance) annotated = instance_to_export(plan, session->preview);
    save->annotated = annotated;
    save->report = report_content(session, plan);
    if (!write_as_task(session, save, error))
        return false;
    bool is_route_sheet = save->kind != DS_SAVE_SOLUTION && save->kind != DS_SAVE_REPORT;
    const char *caveat = is_route_sheet ? ds_route_sheet_caveat(plan->instance, save->path) : NULL;
    if (caveat)
        ds_session_notify(session, g_strdup(caveat), NULL, NULL);
    const DsEvaluation *evaluation = plan->evaluation;
    ds_session_toast(session,
                     g_strdup_printf(evaluation->feasible ? _("Saved %s, with a cost of %s.")
                                                          : _("Saved %s, with a cost of %s. It is not feasible."),
                                     name, ds_cost_text(plan->instance, evaluation->cost).text));
    return true;
}

static bool save_from_run(DsSession *session, Save *save, const DsViewport *view, GError **error) {
    save->scene = save->kind == DS_SAVE_MAP ? scene_to_export(session, view) : ds_session_scene(session);
    if (save->kind == DS_SAVE_CHART) {
        save->chart = ds_session_chart(session, DS_PICTURE_WIDTH, DS_PICTURE_HEIGHT / 2.0);
        save->chart.theme.scale = 1.3;
    }
    save->story = ds_session_story(session);
    save->record = session->run.snapshot ? &session->run.snapshot->record : NULL;
    save->settings = &session->settings;
    return write_as_task(session, save, error);
}

bool ds_session_save(DsSession *session, DsSaveKind kind, const char *path, const DsViewport *view, bool accept_loss,
                     GError **error) {
    if (!ds_session_can_save(session, kind))
        return ds_fail(error, 0, _("There is nothing of that kind to save now."));
    if (session->notice.is_error)
        ds_session_notify(session, NULL, NULL, NULL);
    /* The path may be the session's own, which saving replaces. */
    g_autofree char *destination = g_strdup(path);
    g_autofree char *name = g_filename_display_basename(path);
    Save save = {kind, destination, accept_loss};
    if (ds_save_is_of_plan(kind))
        return save_plan(session, &save, name, error);
    if (!(kind == DS_SAVE_INSTANCE ? save_instance(session, &save, error) : save_from_run(session, &save, view, error)))
        return false;
    ds_session_toast(session, g_strdup_printf(_("Saved %s."), name));
    return true;
}
