/* Edits by hand. Each edit pins the run and starts a new one from the routes on the map. Undo brings the old run back.
 */
#pragma once

#include "session/session.h"

/* Replaces the instance, and clears the undo history. The caller starts the run. */
void ds_session_adopt(DsSession *session, const DsInstance *instance, const DsSolution *start);
/* `edited` has the nodes of the session's instance in the same order, and perhaps more customers after them. */
void ds_session_edit(DsSession *session, const DsInstance *edited);
/* Like ds_session_edit, for a change of names or ids only. It keeps the best plan, and whether that counts as solved.
 */
void ds_session_relabel(DsSession *session, const DsInstance *edited);
/* An edit that may change anything, nodes included. `routes` are of `instance`, or NULL. */
void ds_session_edit_all(DsSession *session, const DsInstance *instance, const DsSolution *routes);
void ds_session_add_node(DsSession *session, bool depot, DsPoint at);
/* `removed` is by node. */
void ds_session_remove_nodes(DsSession *session, const bool *removed);
/* Also shows the change in cost in the caption. */
void ds_session_edit_routes(DsSession *session, const DsSolution *routes);
/* A new run from these routes, or from the engine's own start for NULL. Undo brings back unsaved routes that this
 * replaces. */
void ds_session_start_from(DsSession *session, const DsSolution *routes);
/* `direction` is -1 to undo and 1 to redo. */
void ds_session_step_history(DsSession *session, int direction);
bool ds_session_can_step_history(const DsSession *session, int direction);
bool ds_session_is_modified(const DsSession *session);

/* "The cost goes from … to …", with the first violation if there is one. */
char *ds_describe_change(const DsInstance *instance, double cost_before, const DsSolution *after);
