/* Changes by hand, with undo. Each starts a new run from the routes on the map. */
#pragma once

#include "session/session.h"

/* Makes an instance the session's own, with nothing to undo. The caller starts its run. */
void ds_session_adopt(DsSession *session, const DsInstance *instance, const DsSolution *start);
/* `edited` has the same nodes as the session's instance, in the same order. */
void ds_session_edit(DsSession *session, const DsInstance *edited);
void ds_session_add_node(DsSession *session, bool depot, DsPoint at);
void ds_session_remove_node(DsSession *session, int node);
/* Remarks on the change in cost. */
void ds_session_edit_routes(DsSession *session, const DsSolution *routes);
/* A new run from these routes, or from the engine's own start for NULL. Undo brings back unsaved routes that this
 * replaces. */
void ds_session_start_from(DsSession *session, const DsSolution *routes);
/* `direction` is -1 to undo and 1 to redo. */
void ds_session_revisit(DsSession *session, int direction);
void ds_revision_free(gpointer data);

/* "The cost goes from … to …", with the first violation if there is one. */
char *ds_describe_change(const DsInstance *instance, double cost_before, const DsSolution *after);

static inline bool ds_session_is_modified(const DsSession *session) {
    return session->revision != session->saved_revision;
}
