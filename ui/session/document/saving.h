/* Saves and exports what a session has, and keeps a copy of unsaved edits. */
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
/* The report's title. It is the instance's name unless a title that is not blank has been set. */
const char *ds_session_report_title(const DsSession *session);
void ds_session_set_report_title(DsSession *session, const char *title);
/* The user's own words for the report's first page; empty if there are none. */
const char *ds_session_report_summary(const DsSession *session);
void ds_session_set_report_summary(DsSession *session, const char *summary);
bool ds_session_can_save(const DsSession *session, DsSaveKind kind);
/* `view` is the map's, for DS_SAVE_MAP. */
bool ds_session_save(DsSession *session, DsSaveKind kind, const char *path, const DsViewport *view, bool accept_loss,
                     GError **error);

/* Recovery. Unsaved edits are copied to the user's state folder, so that they survive a crash. */

typedef struct DsRecovery DsRecovery;

/* Starts keeping a copy of the session's unsaved edits. */
DsRecovery *ds_recovery_new(DsSession *session);
/* Removes the copy: the user has saved or given up the edits. */
void ds_recovery_free(DsRecovery *recovery);

/* A copy whose program is no longer running, or NULL. */
char *ds_recovery_find_orphan(void);
/* Opens such a copy as unsaved work, and then removes it. */
bool ds_recovery_restore(DsRecovery *recovery, const char *orphan, GError **error);
/* A sentence that says which instance the copy holds, and when it was made. */
char *ds_recovery_describe(const char *orphan);
void ds_recovery_discard(const char *orphan);
