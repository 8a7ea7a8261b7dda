/* Saves and exports what a session has. */
#pragma once

#include "io/native/document.h"
#include "io/save.h"
#include "session/session.h"

typedef enum {
    DS_SAVE_INSTANCE,
    DS_SAVE_SOLUTION,
    DS_SAVE_ROUTES, /* this and the next two differ only in the name that is suggested */
    DS_SAVE_WORKBOOK,
    DS_SAVE_GEOJSON,
    DS_SAVE_REPORT,
    DS_SAVE_RUN,
    DS_SAVE_TRACE,
    DS_SAVE_SETTINGS,
    DS_SAVE_MAP,
    DS_SAVE_CHART,
    DS_SAVE_STAGES,
    DS_N_SAVE_KINDS
} DsSaveKind;

static inline bool ds_save_is_of_plan(DsSaveKind kind) {
    return kind >= DS_SAVE_SOLUTION && kind <= DS_SAVE_REPORT;
}

/* Where Save writes, or NULL. */
const char *ds_session_path(const DsSession *session);
/* The report's title. It is the instance's name unless a title that is not blank has been set. */
const char *ds_session_report_title(const DsSession *session);
void ds_session_set_report_title(DsSession *session, const char *title);
/* The user's own words for the report's first page; empty if there are none. */
const char *ds_session_report_summary(const DsSession *session);
void ds_session_set_report_summary(DsSession *session, const char *summary);
bool ds_session_can_save(const DsSession *session, DsSaveKind kind);
/* Runs as a task. `view` is the map's, for DS_SAVE_MAP. */
bool ds_session_save(DsSession *session, DsSaveKind kind, const char *path, const DsViewport *view, bool accept_loss,
                     GError **error);
/* What Save would write as our own JSON. The caller clears it. */
DsDocument ds_session_document(const DsSession *session);

/* Another window or program may change the file that Save writes to. */

/* Whether `path` is that file, and it has been changed since it was read or written here. */
bool ds_session_would_overwrite_changes(const DsSession *session, const char *path);
/* The user has agreed to replace the file as it is now. */
void ds_session_allow_overwriting(DsSession *session);
/* Shows a notice if it has been changed, once for each change. */
void ds_session_check_file(DsSession *session);
