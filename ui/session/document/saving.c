#include "session/document/saving.h"

#include "analysis/plans/comparison.h"
#include "draw/export.h"
#include "draw/report/report.h"
#include "io/export/routes.h"
#include "io/native/document.h"
#include "io/native/sol.h"
#include "io/save.h"
#include "run/record.h"
#include "run/settings-file.h"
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

/* Scenarios and a what-if study are set against the present plan, so with them that is saved too. */
bool ds_session_write_document(const DsSession *session, const char *path, GError **error) {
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
    scene.lit_set = NULL;
    scene.n_glimpses = 0;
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
                               .subtitle = preview ? preview->title : NULL,
                               .comparison = preview && preview->other_title ? preview->change : NULL,
                               .other_title = preview ? preview->other_title : NULL,
                               .is_unfinished = ds_session_plan_is_unfinished(session),
                               .atlas = scene.atlas,
                               .backdrop = scene.backdrop,
                               .hides_base_map = scene.hides_base_map};
    return ds_export_report(&content, path, error);
}

/* A plan other than the present one says so in the note, which a workbook repeats. */
static DsInstance *instance_to_hand_on(const DsPlan *plan, const DsPlanPreview *preview) {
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
    g_autoptr(DsInstance) instance = instance_to_hand_on(plan, session->preview);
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
                                         name, ds_brief(evaluation->cost).text));
    } else {
        ds_session_toast(session, g_strdup_printf(_("Saved %s."), name));
    }
    return true;
}
