/* Saves and exports what a session has. */
#pragma once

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
/* The instance's name, until another is set. A blank one brings that back. */
const char *ds_session_report_title(const DsSession *session);
void ds_session_set_report_title(DsSession *session, const char *title);
bool ds_session_can_save(const DsSession *session, DsSaveKind kind);
/* The instance with its routes and scenarios, in our own JSON. The session does not count as saved. */
bool ds_session_write_document(const DsSession *session, const char *path, GError **error);
/* `view` is the map's, for DS_SAVE_MAP. */
bool ds_session_save(DsSession *session, DsSaveKind kind, const char *path, const DsViewport *view, bool accept_loss,
                     GError **error);
