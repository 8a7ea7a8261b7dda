#include "session/document/opening.h"

#include "io/backdrop/backdrop.h"
#include "io/file.h"
#include "io/import/import.h"
#include "io/native/sol.h"
#include "model/wording.h"
#include "run/presets.h"
#include "run/record.h"
#include "run/settings-file.h"
#include "session/document/editing.h"
#include "session/document/task.h"
#include "session/playback/running.h"
#include "session/state.h"
#include "session/view/viewing.h"

enum { MOST_REMARKS_NOTIFIED = 5 /* more would hide the map */ };

void ds_session_open_instance(DsSession *session, const DsInstance *instance, const DsSolution *start) {
    ds_session_adopt(session, instance, start);
    ds_session_restart(session);
    ds_session_changed(session, DS_CHANGED_ALL);
}

/* Its offers stay. */
static void reword_notice(DsSession *session, char *text) {
    DsNotice notice = session->notice;
    notice.text = text;
    ds_session_set_notice(session, notice);
}

/* The Inspect page keeps them all. */
static void tell_remarks(DsSession *session) {
    g_auto(GStrv) lines = ds_instance_remarks(session->instance, true);
    if (!*lines)
        return;
    GString *text = g_string_new(session->notice.text ? session->notice.text : _("How the file was read:"));
    for (guint i = 0; lines[i] && i < MOST_REMARKS_NOTIFIED; i++)
        g_string_append_printf(text, "\n• %s", lines[i]);
    if (g_strv_length(lines) > MOST_REMARKS_NOTIFIED)
        g_string_append_printf(text, _("\n• And %u more, on the Inspect page."),
                               g_strv_length(lines) - MOST_REMARKS_NOTIFIED);
    reword_notice(session, g_string_free(text, FALSE));
}

static void open_instance(DsSession *session, const DsReading *reading) {
    const DsOpened *opened = &reading->opened;
    ds_session_open_instance(session, opened->instance, opened->routes);
    session->scenarios = opened->scenarios ? g_ptr_array_ref(opened->scenarios) : NULL;
    session->solved_revision = opened->is_solved ? session->revision : 0;
    /* Other formats may hold things that were not read, such as extra columns, so Save never writes over them. */
    if (opened->is_native && ds_file_has_extension(opened->path, ".json")) {
        session->path = g_strdup(opened->path);
        g_free(session->stamp);
        session->stamp = g_strdup(reading->stamp);
    }
    tell_remarks(session);
}

void ds_session_choose_engine(DsSession *session, DsAfterOpen after_open) {
    DsSettings settings;
    ds_preset(after_open == DS_AFTER_OPEN_WATCH ? DS_DEFAULT_PRESET : "modern", session->instance, &settings, NULL);
    settings.seed = session->settings.seed;
    if (after_open != DS_AFTER_OPEN_NOTHING && settings.engine->create != session->settings.engine->create)
        session->settings = settings;
}

void ds_session_take_import(DsSession *session, const DsReading *reading) {
    const DsImportResult *result = &reading->import->result;
    DsAfterOpen after_open = reading->after_open;
    ds_session_choose_engine(session, after_open);
    GPtrArray *scenarios = reading->continues ? g_steal_pointer(&session->scenarios) : NULL;
    ds_session_open_instance(session, result->instance, NULL);
    session->scenarios = scenarios;
    if (scenarios || ds_reading_is_unsaved(reading)) {
        session->saved_revision = 0; /* no file has this */
        ds_session_changed(session, DS_CHANGED_INSTANCE);
    }
    bool is_ready = !session->notice.text;
    if (after_open == DS_AFTER_OPEN_OFFER && is_ready)
        ds_session_notify(session, g_strdup(_("The modern engine is chosen, since it is the faster.")), _("Solve"),
                          "win.play");
    g_autofree char *odd_rows = ds_import_odd_rows(reading->import);
    if (!reading->is_reviewed)
        tell_remarks(session);
    else if (odd_rows)
        reword_notice(session, g_strjoin("\n", odd_rows, session->notice.text, NULL));
    if (after_open <= DS_AFTER_OPEN_WATCH && is_ready)
        ds_session_play(session, true);
}

bool ds_session_is_as_opened(const DsSession *session) {
    return session->undo->len == 0;
}

typedef struct {
    const char *text;
    DsRecord *record;
} RunText;

static bool parse_run(gpointer data, GError **error) {
    const RunText *run = data;
    return ds_record_parse(run->text, run->record, error) && ds_check_not_cancelled(error);
}

static bool open_run(DsSession *session, const char *text, GError **error) {
    g_auto(DsRecord) record = {0};
    if (!ds_session_run_task(session, _("Reading the run…"), parse_run, &(RunText){text, &record}, error))
        return false;
    ds_session_adopt(session, record.instance, NULL);
    ds_session_replay(session, &record);
    ds_session_changed(session, DS_CHANGED_ALL);
    if (ds_record_can_replay(&record))
        ds_session_notify(session, g_strdup(_("This is a saved run, at its start. Play it, or click its chart.")),
                          _("Go to its end"), "win.to-end");
    else if (ds_plugin_is_missing(&record.settings))
        ds_session_notify(session,
                          g_strdup_printf(_("This run was made with the plug-in %s. Its curve and its solution are "
                                            "shown. To step through it, load that file."),
                                          record.settings.engine->plugin->name),
                          _("Load a plug-in…"), "win.load-plugin");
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
    const char *name = session->instance->name ? session->instance->name : _("Untitled");
    if (ds_sol_is_foreign(file, session->instance) && file->instance_name)
        return ds_fail(error, 0,
                       _("these routes are for another instance, “%s”, and do not fit “%s”. Open that instance first."),
                       file->instance_name, name);
    if (ds_sol_is_foreign(file, session->instance))
        return ds_fail(error, 0,
                       _("these routes are for another instance, and do not fit “%s”. Open their own instance first."),
                       name);
    ds_session_load_solution(session, file->solution, ds_sol_evaluate(file, session->instance));
    const DsEvaluation *evaluation = session->loaded_evaluation;
    ds_session_notify(
        session,
        evaluation->feasible
            ? g_strdup_printf(_("The loaded solution is feasible and costs %s."),
                              ds_cost_text(session->instance, evaluation->cost).text)
            : g_strdup_printf(_("The loaded solution is wrong: %s. The Inspect page lists all its faults."),
                              g_array_index(evaluation->violations, DsViolation, 0).message),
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

bool ds_session_take(DsSession *session, const DsReading *reading, GError **error) {
    const DsOpened *opened = &reading->opened;
    bool ok = true;
    switch (opened->content) {
    case DS_CONTENT_INSTANCE: open_instance(session, reading); break;
    case DS_CONTENT_RUN: ok = open_run(session, opened->text, error); break;
    case DS_CONTENT_SOLUTION: ok = open_solution(session, opened->text, error); break;
    case DS_CONTENT_SETTINGS: ok = open_settings(session, opened->text, error); break;
    }
    return ok || ds_file_blame(error, opened->path);
}

void ds_session_begin_welcome(DsSession *session) {
    ds_session_set_option(session, DS_OPTION_WELCOME, true);
    ds_session_set_speed(session, session->speed);
    ds_session_play(session, true);
}

void ds_session_end_welcome(DsSession *session) {
    if (!session->options[DS_OPTION_WELCOME])
        return;
    ds_session_set_option(session, DS_OPTION_WELCOME, false);
    ds_session_restart(session);
}

static void set_backdrop(DsSession *session, DsBackdrop *backdrop) {
    g_clear_pointer(&session->backdrop, ds_backdrop_unref);
    session->backdrop = backdrop;
    ds_session_changed(session, DS_CHANGED_OPTIONS | DS_CHANGED_PICTURE);
}

typedef struct {
    const char *path;
    const DsInstance *instance;
    DsBackdrop *backdrop;
} BackdropFile;

static bool read_backdrop(gpointer data, GError **error) {
    BackdropFile *file = data;
    file->backdrop = ds_backdrop_load(file->path, file->instance, error);
    return file->backdrop;
}

bool ds_session_load_backdrop(DsSession *session, const char *path, GError **error) {
    BackdropFile file = {path, session->instance};
    if (!ds_session_run_task(session, _("Reading the backdrop…"), read_backdrop, &file, error))
        return false;
    set_backdrop(session, file.backdrop);
    return true;
}

void ds_session_remove_backdrop(DsSession *session) {
    set_backdrop(session, NULL);
}

bool ds_session_has_backdrop(const DsSession *session) {
    return session->backdrop;
}
