/* Opening and saving for a session. A failure leaves the session as it was. */
#pragma once

#include "formats/formats.h"
#include "session/session.h"

typedef enum {
    DS_SAVE_INSTANCE,
    DS_SAVE_SOLUTION,
    DS_SAVE_ROUTES,
    DS_SAVE_RUN,
    DS_SAVE_TRACE,
    DS_SAVE_SETTINGS,
    DS_SAVE_MAP,
    DS_SAVE_CHART,
    DS_SAVE_STAGES,
    DS_N_SAVE_KINDS
} DsSaveKind;

void ds_session_open_instance(DsSession *session, const DsInstance *instance, const DsSolution *start);
/* Whether opening a file would replace the instance, as a solution or settings file does not. */
bool ds_file_replaces_instance(const char *path);
/* An instance, an example's name, a run, a solution or settings: whichever the content is. */
bool ds_session_open(DsSession *session, const char *path, const DsReadOptions *options, GError **error);

bool ds_session_can_save(const DsSession *session, DsSaveKind kind);
/* `view` is the map's, for DS_SAVE_MAP. */
bool ds_session_save(DsSession *session, DsSaveKind kind, const char *path, const DsViewport *view, bool accept_loss,
                     GError **error);
