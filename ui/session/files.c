#include "session/files.h"

#include "draw/export.h"
#include "formats/document.h"
#include "formats/examples.h"
#include "formats/file.h"
#include "formats/losses.h"
#include "formats/route-sheet.h"
#include "formats/sol.h"
#include "run/record-file.h"
#include "run/settings-file.h"
#include "session/editing.h"
#include "session/running.h"
#include "session/viewing.h"

void ds_session_open_instance(DsSession *session, const DsInstance *instance, const DsSolution *start) {
    ds_session_adopt(session, instance, start);
    ds_session_restart(session);
    ds_session_changed(session, DS_CHANGED_ALL);
}

static bool open_instance(DsSession *session, const char *text, const char *path, const DsReadOptions *options,
                          GError **error) {
    g_autoptr(DsInstance) instance = ds_instance_parse_file(text, path, options, error);
    if (!instance)
        return false;
    g_autoptr(GError) damage = NULL;
    g_autoptr(DsSolution) routes = ds_document_routes(text, instance, &damage);
    if (damage) {
        g_propagate_error(error, g_steal_pointer(&damage));
        return ds_file_blame(error, path);
    }
    ds_session_open_instance(session, instance, routes);
    /* Other formats may hold things that were not read, such as extra columns, so Save never writes over them unasked.
     */
    if (ds_file_has_extension(path, ".json") && strstr(text, "\"depotscope-instance\""))
        session->path = g_strdup(path);
    if (options->remarks->len > 0 && !session->notice.text)
        ds_session_notify(
            session, g_strndup(options->remarks->str, MIN(strcspn(options->remarks->str, "\n"), options->remarks->len)),
            NULL, NULL);
    return true;
}

static bool open_run(DsSession *session, const char *text, GError **error) {
    g_auto(DsRecord) record = {0};
    if (!ds_record_parse(text, &record, error))
        return false;
    ds_session_adopt(session, record.instance, NULL);
    ds_session_replay(session, &record);
    ds_session_changed(session, DS_CHANGED_ALL);
    if (ds_record_can_replay(&record))
        ds_session_notify(session, g_strdup(_("This is a saved run, at its start. Play it, or click its chart.")),
                          _("Go to its end"), "win.to-end");
    else
        ds_session_notify(session,
                          g_strdup(_("This run is from another version of the engine. Its curve and its solution are "
                                     "shown, but it cannot be stepped.")),
                          NULL, NULL);
    return true;
}

static bool open_solution(DsSession *session, const char *text, GError **error) {
    g_autoptr(DsSolFile) file = ds_sol_parse(text, session->instance, error);
    if (!file)
        return false;
    ds_solution_set(&session->loaded, file->solution);
    g_clear_pointer(&session->loaded_report, ds_report_free);
    const DsReport *report = session->loaded_report = ds_sol_check(file, session->instance);
    ds_session_show(session, DS_SHOW_LOADED);
    ds_session_notify(
        session,
        report->feasible
            ? g_strdup_printf(_("The loaded solution is feasible and costs %s."), ds_brief(report->cost).text)
            : g_strdup_printf(_("The loaded solution is wrong: %s. The Inspect page lists all its faults."),
                              g_array_index(report->violations, DsViolation, 0).message),
        session->obstacle ? NULL : _("Continue from it"), "win.continue");
    return true;
}

static bool open_settings(DsSession *session, const char *text, GError **error) {
    DsSettings settings;
    if (!ds_settings_parse_file(text, session->instance, &settings, error))
        return false;
    settings.seed = session->settings.seed;
    ds_session_use_settings(session, &settings);
    return true;
}

bool ds_file_replaces_instance(const char *path) {
    g_autofree char *text = ds_text_load(path, &(DsReadOptions){0}, NULL);
    return !text || ds_sniff(text) == DS_CONTENT_INSTANCE || ds_sniff(text) == DS_CONTENT_RUN;
}

bool ds_session_open(DsSession *session, const char *path, const DsReadOptions *options, GError **error) {
    g_autoptr(DsInstance) example = g_file_test(path, G_FILE_TEST_IS_REGULAR) ? NULL : ds_example_load(path);
    if (example) {
        ds_session_open_instance(session, example, NULL);
        return true;
    }
    g_autoptr(GString) remarks = g_string_new(NULL);
    DsReadOptions own = options ? *options : (DsReadOptions){0};
    own.remarks = remarks;
    g_autofree char *text = ds_text_load(path, &own, error);
    if (!text)
        return false;
    DsContent content = ds_sniff(text);
    if (content == DS_CONTENT_INSTANCE)
        return open_instance(session, text, path, &own, error);
    return (content == DS_CONTENT_RUN        ? open_run
            : content == DS_CONTENT_SOLUTION ? open_solution
                                             : open_settings)(session, text, error) ||
           ds_file_blame(error, path);
}

bool ds_session_can_save(const DsSession *session, DsSaveKind kind) {
    switch (kind) {
    case DS_SAVE_SOLUTION:
    case DS_SAVE_ROUTES: return session->shown->n_routes > 0;
    case DS_SAVE_RUN:
    case DS_SAVE_TRACE:
    case DS_SAVE_CHART: return session->snapshot;
    case DS_SAVE_STAGES: return ds_session_story(session);
    default: return true;
    }
}

/* Loaded or hand-made routes while they are on the map; otherwise the best, since a current solution is only passing.
 */
static const DsSolution *solution_to_save(const DsSession *session) {
    bool by_hand = session->show == DS_SHOW_LOADED || session->shown == session->start;
    return by_hand || !ds_session_best(session) ? session->shown : ds_session_best(session);
}

static bool save_instance(DsSession *session, const char *path, bool accept_loss, GError **error) {
    DsFormat format = DS_FORMAT_NATIVE;
    if (!ds_format_for_path(path, &format, error))
        return false;
    bool native = format == DS_FORMAT_NATIVE;
    if (!(native ? ds_document_save(session->instance, session->start, path, error)
                 : ds_instance_save(session->instance, path, accept_loss, error)))
        return false;
    g_autofree char *losses = ds_format_losses(session->instance, format),
                    *omissions = ds_format_omissions(session->instance, format), *kept = g_strdup(path);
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
    if (kind == DS_SAVE_STAGES)
        return ds_export_story(session->instance, ds_session_story(session), session->options[DS_OPTION_DARK], path,
                               error);
    if (kind == DS_SAVE_CHART) {
        DsChart chart = ds_session_chart(session, DS_PICTURE_WIDTH, DS_PICTURE_HEIGHT / 2.0);
        chart.theme.scale = 1.3;
        return ds_export_chart(&chart, path, error);
    }
    DsScene scene = ds_session_scene(session);
    double larger = MAX(1, 1.5 * DS_PICTURE_WIDTH / view->width);
    scene.view = *view;
    scene.view.width = round(view->width * larger);
    scene.view.height = round(view->height * larger);
    scene.view.zoom *= larger;
    scene.theme.scale *= larger;
    scene.stage_time = 1;
    scene.hovered = (DsPick){0};
    return ds_export_map(&scene, path, error);
}

static bool save(DsSession *session, DsSaveKind kind, const char *path, const DsViewport *view, bool accept_loss,
                 GError **error) {
    switch (kind) {
    case DS_SAVE_INSTANCE: return save_instance(session, path, accept_loss, error);
    case DS_SAVE_SOLUTION: return ds_sol_save(session->instance, solution_to_save(session), path, error);
    case DS_SAVE_ROUTES: return ds_route_sheet_save(session->instance, solution_to_save(session), path, error);
    case DS_SAVE_RUN: return ds_record_save(&session->snapshot->record, path, error);
    case DS_SAVE_TRACE: return ds_curve_save_trace(&session->snapshot->record.curve, path, error);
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
    if (kind == DS_SAVE_SOLUTION || kind == DS_SAVE_ROUTES) {
        g_autoptr(DsReport) report = ds_check(session->instance, solution_to_save(session));
        ds_session_remark(session,
                          g_strdup_printf(report->feasible ? _("Saved %s, with a cost of %s.")
                                                           : _("Saved %s, with a cost of %s. It is not feasible."),
                                          name, ds_brief(report->cost).text));
    } else {
        ds_session_remark(session, g_strdup_printf(_("Saved %s."), name));
    }
    return true;
}
